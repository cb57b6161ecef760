/** The public extension API. Everything here keeps working in later releases. */
export { defineExtension } from './extensions/extension';
export type {
  ConstraintSpec,
  Extension,
  ExtensionHost,
  ExtensionSpec,
  ExtensionUse,
} from './extensions/extension';
export type {
  BuilderInfo,
  ClassContext,
  ClassSetup,
  SubjectContext,
  ValueSettings,
} from './extensions/class-context';
export type { Context } from './core/marker';
export type { Diagnostic } from './diagnostics/diagnostic';

export { option } from './options/schema';
export type { Located, Option, OptionSchema, OptionsOf } from './options/schema';
export type { RuntimeValue } from './options/runtime-value';

export { expression, fn, literal, statements } from './emit/templates';
export { member, objectOf, readProperty } from './emit/properties';
export type { ClassDraft, Member } from './emit/class-draft';
export type { ClassName, Output } from './emit/output';

export { describeType } from './model/describe';
export { alternatives, resolve } from './model/queries';
export type * from './model/types';
export type { Site, Tag, ValueDeclaration } from './model/source';
export { findTag, hasTag } from './tags/tag-reader';

export type { ExtensionType } from './types';
