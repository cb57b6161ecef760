import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { dependenciesIn, isMacroError } from './expansion/expand-source';
import { macroFilesOf, mayUseMacros } from './expansion/macro-imports';
import { watchListOf } from './freshness/watch-list';
import { requirePeer } from './peer';

type Callback = (error: unknown, ...results: unknown[]) => void;

/** The part of webpack's loader context that is used here. */
interface LoaderContext {
  readonly resourcePath: string;
  readonly rootContext: string;
  async(): Callback;
  getOptions(schema?: unknown): { readonly metadataSubscribers?: readonly string[] };
  addDependency(file: string): void;
  addMissingDependency(file: string): void;
  addBuildDependency(file: string): void;
  addContextDependency(folder: string): void;
}

let babelLoader: typeof loader | undefined;

function declareDependencies(context: LoaderContext, dependencies: readonly string[]): void {
  for (const file of watchListOf(context.resourcePath, dependencies)) {
    if (existsSync(file)) context.addDependency(file);
    else context.addMissingDependency(file);
  }
}

/** The context as babel-loader sees it for a file with macros. */
function observed(context: LoaderContext, source: string): LoaderContext {
  return Object.assign(Object.create(context) as LoaderContext, {
    getOptions(schema?: unknown) {
      const options = context.getOptions(schema);
      const metadataSubscribers = [...(options.metadataSubscribers ?? []), 'automacrosMetadata'];
      // babel-loader's own cache knows only the source text.
      return { ...options, cacheDirectory: false, metadataSubscribers };
    },

    automacrosMetadata(metadata: unknown) {
      const dependencies = dependenciesIn(metadata);
      if (!dependencies) return;
      declareDependencies(context, dependencies);
      for (const file of macroFilesOf(source, context.resourcePath))
        context.addBuildDependency(file);
    },

    async(): Callback {
      const done = context.async();
      return (error, ...results) => {
        if (isMacroError(error)) {
          declareDependencies(context, error.dependencies);
          // The correction may be a file that does not exist yet.
          for (const { file } of error.diagnostics)
            if (/\.[cm]?tsx?$/.test(file)) context.addContextDependency(dirname(file));
        }
        done(error, ...results);
      };
    },
  });
}

/** babel-loader, with the same options, which also tells webpack what the macros read. */
function loader(this: LoaderContext, source: string, map?: unknown): void {
  babelLoader ??= requirePeer('babel-loader', this.rootContext) as typeof loader;
  babelLoader.call(mayUseMacros(source) ? observed(this, source) : this, source, map);
}

export = loader;
