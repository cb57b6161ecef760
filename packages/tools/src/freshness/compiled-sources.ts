import { existsSync, utimesSync } from 'node:fs';
import type { Fingerprint } from './fingerprint';
import { watchListOf } from './watch-list';

/**
 * The sources whose output a long-running tool holds in memory. Jest and Metro let go of such
 * output only when the source's own modification time changes, and offer no other way to ask.
 */
export class CompiledSources {
  readonly #entries = new Map<string, { fingerprint: Fingerprint; files: readonly string[] }>();

  /** Gives the files to watch. */
  add(fingerprint: Fingerprint): readonly string[] {
    const files = watchListOf(fingerprint.filename, fingerprint.dependencies);
    this.#entries.set(fingerprint.filename, { fingerprint, files });
    return files;
  }

  /** Renews the modification time of each source that now expands differently. */
  touchOutdated(): void {
    for (const [source, { fingerprint, files }] of this.#entries) {
      if (!fingerprint.isOutdated(files)) continue;
      this.#entries.delete(source);
      touch(source);
    }
  }
}

export function touch(source: string): void {
  if (existsSync(source)) utimesSync(source, new Date(), new Date());
}
