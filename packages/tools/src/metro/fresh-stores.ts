import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { CompiledSources, touch } from '../freshness/compiled-sources';
import type { Fingerprint } from '../freshness/fingerprint';
import { FolderWatcher } from '../freshness/folder-watcher';
import { watchListOf } from '../freshness/watch-list';
import { fingerprintOf, type Stamp, type Stamped } from './stamp';

type Result = Stamped | null | undefined;

export interface CacheStore {
  readonly name?: string;
  get(key: Buffer): Result | Promise<Result>;
  set(key: Buffer, value: Stamped): unknown;
  clear(): unknown;
}

/** Stands in if there is no cache, because results are only seen on their way to a store. */
const NO_STORE: CacheStore = { name: 'none', get: () => null, set() {}, clear() {} };

/**
 * Metro's cache key cannot depend on another file. So cached results are checked as they are
 * read, and the files behind them are watched for the dev server.
 */
export class FreshStores {
  readonly #compiled = new CompiledSources();
  readonly #watcher = new FolderWatcher(() => this.#compiled.touchOutdated());

  constructor(private readonly projectRoot: string) {}

  wrap(stores: readonly CacheStore[]): CacheStore[] {
    return (stores.length > 0 ? stores : [NO_STORE]).map((store, index) => ({
      name: store.name ?? store.constructor.name,
      get: async (key) => {
        const result = await store.get(key);
        const stamp = result?.automacros;
        return !stamp || this.#follow(stamp)?.digest === stamp.digest ? result : null;
      },
      set: (key, result) => {
        if (index === 0 && result.automacros) this.#followNew(result.automacros);
        return store.set(key, result);
      },
      clear: () => store.clear(),
    }));
  }

  /** What the file expands to now. From here on, a change to that is noticed. */
  #follow({ file }: Stamp): Fingerprint | undefined {
    const path = resolve(this.projectRoot, file);
    if (!existsSync(path)) return undefined;
    const fingerprint = fingerprintOf(readFileSync(path, 'utf8'), this.projectRoot, file);
    this.#compiled.add(fingerprint);
    this.#watcher.add(watchListOf(path, fingerprint.dependencies));
    return fingerprint;
  }

  /** A type may have changed while the file was being compiled, before anything was watched. */
  #followNew(stamp: Stamp): void {
    const current = this.#follow(stamp);
    if (current && !current.failed && current.digest !== stamp.digest) touch(current.filename);
  }
}
