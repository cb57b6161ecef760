import type { ClassContext, ClassSetup, SubjectContext } from './class-context';
import type { ExtensionUse } from './extension';

export interface ConfiguredClass {
  readonly setup: ClassSetup;
  /** Those of the marker's extensions that apply to this class. */
  readonly extensions: readonly ExtensionUse[];
}

/** The first pass over a marker's extensions. */
export function configureExtensions(context: SubjectContext): ConfiguredClass {
  const setup: ClassSetup = {
    defaults: new Map(),
    settings: {
      freeze: true,
      memoizeHash: false,
      redactedMask: '***',
      withers: true,
      create: true,
      witherPrefix: 'with',
      witherSuffix: '',
    },
  };
  const applicable = context.extensions.filter(
    ({ definition, options, source }) =>
      source !== 'config' || (definition.applicable?.(context, options) ?? true),
  );
  const extensions = [
    ...applicable.filter(({ definition }) => definition.runsFirst),
    ...applicable.filter(({ definition }) => !definition.runsFirst),
  ];
  for (const { definition, options } of extensions)
    definition.configure?.(setup, options, { ...context, extensions });
  return { setup, extensions };
}

/** The second pass, after the marker has added its own members. */
export function generateExtensions(context: ClassContext): void {
  for (const { definition, options } of context.extensions) definition.generate?.(context, options);
}
