import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { lilconfigSync } from 'lilconfig';
import type * as Yaml from 'yaml';
import { loadScript } from './scripts';

/** Where babel-plugin-macros looks, in its order. */
export const CONFIG_FILE_NAMES = [
  'package.json',
  '.babel-plugin-macrosrc',
  '.babel-plugin-macrosrc.json',
  '.babel-plugin-macrosrc.yaml',
  '.babel-plugin-macrosrc.yml',
  '.babel-plugin-macrosrc.js',
  'babel-plugin-macros.config.js',
];

export interface ConfigFile {
  readonly path: string;
  /** What stands under `automacros`. */
  readonly content: unknown;
}

const withoutBom = (text: string): string => text.replace(/^\uFEFF/, '');

function loadYaml(_: string, text: string): unknown {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- slow to load, and seldom needed
  return (require('yaml') as typeof Yaml).parse(withoutBom(text));
}

function loadJavaScript(path: string): unknown {
  try {
    const exported = loadScript(path).exports as { default?: unknown } | undefined;
    return exported?.default ?? exported;
  } catch (cause) {
    throw new ConfigFileError(path, cause);
  }
}

const parsed = new Map<string, { text: string; value: unknown }>();

/** Loads a file again only when its text has changed. */
function cached(load: (path: string, text: string) => unknown): (path: string) => unknown {
  return (path) => {
    const text = readFileSync(path, 'utf8');
    const entry = parsed.get(path);
    if (entry?.text === text) return entry.value;
    try {
      const value = load(path, text);
      parsed.set(path, { text, value });
      return value;
    } catch (cause) {
      throw new ConfigFileError(path, cause);
    }
  };
}

export class ConfigFileError extends Error {
  constructor(
    readonly path: string,
    cause: unknown,
  ) {
    super(`Cannot read ${path}`, { cause });
  }
}

const yaml = cached(loadYaml);
const explorer = lilconfigSync('babel-plugin-macros', {
  // babel-plugin-macros keeps what it found for the life of the process, so we look for ourselves.
  cache: false,
  searchPlaces: CONFIG_FILE_NAMES,
  packageProp: 'babelMacros',
  loaders: {
    '.js': loadJavaScript,
    '.json': cached((_, text) => JSON.parse(withoutBom(text))),
    '.yaml': yaml,
    '.yml': yaml,
    noExt: yaml,
  },
});

/** The configuration file that governs a source file, as it is now. Throws `ConfigFileError`. */
export function findConfigFile(
  sourcePath: string,
): (ConfigFile & { readonly files: readonly string[] }) | undefined {
  const found = explorer.search(dirname(sourcePath));
  if (!found) return undefined;
  return {
    path: found.filepath,
    files: found.filepath.endsWith('.js') ? loadScript(found.filepath).files : [found.filepath],
    content: (found.config as { automacros?: unknown } | undefined)?.automacros,
  };
}
