/** What our own macro packages need beyond the public API. It may change in any release. */
export * as t from '@babel/types';
export * from './index';

export { babelMacro } from './core/babel-macro';
export { CONFIG_FILE_NAMES, findConfigFile } from './core/config-file';
export { expandProgram, type ExpansionMetadata } from './core/expand-program';
export { defineMarker, preset } from './core/marker';
export type { Marker, MarkerContext, Subclass, ValueClassExtensions } from './core/marker';

export { MacroError, type LocatedDiagnostic } from './diagnostics/macro-error';
export { nearest, suggestion } from './diagnostics/suggest';

export { OptionCursor } from './options/cursor';
export { statOf } from './reader/files/disk';
export { foldersAbove } from './reader/files/project';
export { surveyProject } from './reader/files/project-survey';
export { isInstalled } from './reader/files/parse';
export { ModuleResolver } from './reader/files/resolver';

export { optionsKey } from './options/runtime-value';
export { childrenOf, dottedName, holds, staticKey, unwrap } from './options/syntax';

export { configureExtensions, generateExtensions } from './extensions/run-extensions';
export type { ConfiguredClass } from './extensions/run-extensions';
export type { Callable } from './reader/type-reader';
export { defaults } from './extensions/defaults';
export { findProperty } from './extensions/find-property';

export { ClassDraft, constructorOf } from './emit/class-draft';
export {
  declareObject,
  hasOwn,
  keyOf,
  type ObjectEntry,
  writeEntry,
  writeProperty,
} from './emit/properties';
export { allOf, anyOf, not, pure, pureBlock, sumOf } from './emit/templates';

export * from './contracts';

export * from './model/describe';
export * from './model/discriminant';
export * from './model/queries';
export { SizeLimit } from './model/size-limit';
export * from './model/walk';

export { Comparer } from './values/compare';
export { Copier, readProperties, refuseDepth } from './values/copy';
export { extraKeys, isInCase, kindOf, returnByMember, switchOn } from './values/dispatch';
export { comparedProperties, Hasher } from './values/hash';
export { Printer } from './values/print';
export { isUnbounded } from './values/reach';
export { holdsRedacted, isRedacted } from './values/redaction';
export { isRequired, mayBeNullish, namedError, requireValues } from './values/required';
export { checkData, subjectOf } from './values/rules';
export { DYNAMIC_CASES, extraValuesOf, type Shape, shapeKey, shapeOf } from './values/shape';
export { classTypeOf } from './core/marker-arguments';

export {
  allowQualifiers,
  type Constraint,
  Constraints,
  enforce,
  RULE_OPTIONS,
  satisfies,
} from './checks/constraints';
export { type TaggedMember, taggedMembers } from './checks/members';
export {
  callRuntime,
  emitLimits,
  LIMIT_OPTIONS,
  runtimeExport,
  TEXT_LIMIT_OPTIONS,
} from './checks/runtime';
export { type Adapter, ADAPTER_OPTIONS, type AdapterSource, findAdapter } from './codecs/adapters';
export {
  heldProperties,
  hasOwnWireForm,
  type ValueClassInfo,
  valueClassInfo,
} from './codecs/value-classes';
export { Converter } from './checks/emit/converter';
export {
  DEPTH,
  forEachKey,
  ifElse,
  INNER_DEPTH,
  knownKeys,
  readField,
  RUN,
  switchOnTag,
} from './checks/emit/shared';
export { emitTest } from './checks/emit/tester';
export * from './checks/forms/form';
export { reachForms } from './checks/forms/graph';
export { guardOf } from './checks/forms/guards';
export { type Choice, trialsOf } from './checks/forms/unions';
export { type CheckPlan, planChecks, planClassChecks } from './checks/plan';
export { JSON_OPTIONS, jsonFormat, type JsonOptions } from './codecs/json-format';
export { standardScalar } from './codecs/scalars';
export type { Scalar, WireFormat } from './codecs/wire-format';
