import {
  allowQualifiers,
  babelMacro,
  defineExtension,
  defineMarker,
  type Extension,
} from '@automacros/toolkit/internal';
import { emitCodec } from './emit/codec';
import { addFirebaseMembers } from './emit/members';
import { FIREBASE_OPTIONS } from './options';

export const autoFirebase = defineMarker({
  name: 'autoFirebase',
  host: 'checker',
  configSection: 'firebase',
  options: FIREBASE_OPTIONS,
  expand: emitCodec,
});

export const firebase: Extension = defineExtension({
  name: 'firebase',
  configSection: 'firebase',
  options: FIREBASE_OPTIONS,
  configure: allowQualifiers,
  generate: addFirebaseMembers,
});

export default babelMacro;
