import type * as Babel from '@babel/core';

export const PLUGIN_NAME = 'automacros';

/** What may stand under `automacros` in the configuration file. The macros check it. */
export type Settings = Readonly<Record<string, unknown>>;

/** Settings, and the folder that their paths and module names are relative to. */
export interface RootedSettings {
  readonly settings: Settings | undefined;
  readonly root: string;
}

interface LoadedOptions {
  readonly root: string;
  readonly plugins: readonly { readonly key: string; readonly options: Settings }[];
}

/** Babel is slow to load, and a file without macros never needs it. */
// eslint-disable-next-line @typescript-eslint/no-require-imports -- see above
export const babel = (): typeof Babel => require('@babel/core') as typeof Babel;

/** The settings that a project's Babel configuration gives to our plugin or to babel-plugin-macros. */
export function settingsInBabelConfig(options: Babel.TransformOptions): RootedSettings {
  // @types/babel__core lacks this function, which both Babel 7 and Babel 8 have.
  const { loadOptionsSync } = babel() as unknown as {
    loadOptionsSync(options: Babel.TransformOptions): LoadedOptions | null;
  };
  const loaded = loadOptionsSync(options);
  const optionsOf = (name: string): Settings | undefined =>
    loaded?.plugins.find(({ key }) => key === name)?.options;
  return {
    settings: optionsOf(PLUGIN_NAME) ?? (optionsOf('macros')?.automacros as Settings | undefined),
    root: loaded?.root ?? options.cwd ?? process.cwd(),
  };
}
