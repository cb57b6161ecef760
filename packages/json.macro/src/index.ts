import {
  allowQualifiers,
  babelMacro,
  defineExtension,
  defineMarker,
  type Extension,
  JSON_OPTIONS,
} from '@automacros/toolkit/internal';
import { emitCodec } from './emit/codec';
import { addJsonMembers } from './emit/members';

export const autoJson = defineMarker({
  name: 'autoJson',
  host: 'checker',
  configSection: 'json',
  options: JSON_OPTIONS,
  expand: emitCodec,
});

export const json: Extension = defineExtension({
  name: 'json',
  configSection: 'json',
  options: JSON_OPTIONS,
  configure: allowQualifiers,
  generate: addJsonMembers,
});

export default babelMacro;
