import { option, type OptionsOf } from '@automacros/toolkit';

export const OPTIONS = {
  setterPrefix: option.typed(option.string),
  adderPrefix: option.typed(option.string),
  adderSuffix: option.typed(option.string),
  buildMethod: option.typed(option.string),
  builderMethod: option.typed(option.string),
  toBuilderMethod: option.typed(option.string),
  className: option.string,
  adders: option.typed(option.boolean),
  nested: option.typed(option.boolean),
  singular: option.typed(option.record(option.located(option.string))),
  converters: option.typed(option.record(option.expression)),
  timeNow: option.typed(option.boolean),
  ignoreNullish: option.boolean,
  emptyCollections: option.boolean,
  // Only the type checker acts on it.
  staged: option.typed(option.boolean),
  tags: option.tags,
};

export type BuilderOptions = OptionsOf<typeof OPTIONS>;

/** The options that govern a builder and all the builders nested in it. */
export interface Style {
  readonly setterPrefix: string;
  readonly adderPrefix: string;
  readonly adderSuffix: string;
  readonly buildMethod: string;
  readonly adders: boolean;
  readonly nested: boolean;
  readonly singular: ReadonlyMap<string, string>;
  readonly timeNow: boolean;
  readonly ignoreNullish: boolean;
  readonly emptyCollections: boolean;
}

export function styleOf(options: BuilderOptions): Style {
  return {
    setterPrefix: options.setterPrefix ?? '',
    adderPrefix: options.adderPrefix ?? 'add',
    adderSuffix: options.adderSuffix ?? '',
    buildMethod: options.buildMethod ?? 'build',
    adders: options.adders ?? true,
    nested: options.nested ?? true,
    singular: new Map(Array.from(options.singular ?? [], ([name, { value }]) => [name, value])),
    timeNow: options.timeNow ?? false,
    ignoreNullish: options.ignoreNullish ?? false,
    emptyCollections: options.emptyCollections ?? true,
  };
}
