import { join } from 'node:path';
import { isMainThread } from 'node:worker_threads';
import type { TransformOptions as BabelOptions } from '@babel/core';
import { mayUseMacros } from '../expansion/macro-imports';
import { CompiledSources } from '../freshness/compiled-sources';
import { Fingerprint } from '../freshness/fingerprint';
import { hash } from '../freshness/hash';
import { requirePeer } from '../peer';

/** The options of babel-jest. */
export interface TransformerConfig extends BabelOptions {
  readonly excludeJestPreset?: boolean;
}

interface JestOptions {
  readonly config: {
    readonly cwd: string;
    readonly rootDir: string;
    readonly cache: boolean;
    readonly cacheDirectory: string;
  };
}

type Step<Result> = (source: string, filename: string, options: JestOptions) => Result;

export interface Transformer {
  readonly getCacheKey: Step<string>;
  readonly getCacheKeyAsync: Step<Promise<string>>;
  readonly process: Step<{ code: string }>;
  readonly processAsync: Step<Promise<{ code: string }>>;
}

/** Workers end with their run. Only Jest's own process, with `--runInBand`, lives on in watch mode. */
const isWatching = isMainThread && process.argv.some((flag) => /^--watch(?:-?all)?\b/i.test(flag));
const compiled = isWatching ? new CompiledSources() : undefined;

/** babel-jest, with cache keys that cover what the macros generate. */
export function createTransformer(config: TransformerConfig = {}): Transformer {
  const babelJest = requirePeer('babel-jest', process.cwd()) as {
    createTransformer(config: TransformerConfig): Transformer;
  };
  const inner = babelJest.createTransformer(config);
  const babelOptions = { ...config };
  delete babelOptions.excludeJestPreset;
  const keyed = new Map<string, Fingerprint>();

  // Jest creates a transformer for each test file, before it looks at what it holds in memory.
  compiled?.touchOutdated();

  function extendKey(key: string, ...[source, filename, jest]: Parameters<Step<unknown>>): string {
    if (!mayUseMacros(source)) return key;
    const { cwd, rootDir: root, cache, cacheDirectory } = jest.config;
    const notes = cache ? join(cacheDirectory, 'automacros') : undefined;
    const fingerprint = new Fingerprint(source, { cwd, root, ...babelOptions, filename }, notes);
    keyed.set(filename, fingerprint);
    if (!fingerprint.failed) compiled?.add(fingerprint);
    return hash(key, fingerprint.digest);
  }

  /** Jest would store the result under a key that stands for other code. */
  function unlessOutdated<Result>(result: Result, filename: string): Result {
    const fingerprint = keyed.get(filename);
    if (!fingerprint || fingerprint.failed || !fingerprint.isOutdated()) return result;
    throw new Error(`A type that ${filename} uses changed while it was compiled. Run Jest again.`);
  }

  return {
    ...inner,
    getCacheKey: (...args) => extendKey(inner.getCacheKey(...args), ...args),
    getCacheKeyAsync: async (...args) => extendKey(await inner.getCacheKeyAsync(...args), ...args),
    process: (...args) => unlessOutdated(inner.process(...args), args[1]),
    processAsync: async (...args) => unlessOutdated(await inner.processAsync(...args), args[1]),
  };
}
