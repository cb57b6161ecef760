import { existsSync, utimesSync } from 'node:fs';
import type { Fingerprint } from './fingerprint';

/**
 * The sources whose output a long-running tool holds in memory. Jest and Metro let go of such
 * output only when the source's own modification time changes, and offer no other way to ask.
 */
export class CompiledSources {
  readonly #fingerprints = new Map<string, Fingerprint>();

  add(fingerprint: Fingerprint): void {
    this.#fingerprints.set(fingerprint.filename, fingerprint);
  }

  /** Renews the modification time of each source that now expands differently. */
  touchOutdated(): void {
    for (const [source, fingerprint] of this.#fingerprints) {
      if (!fingerprint.isOutdated()) continue;
      this.#fingerprints.delete(source);
      touch(source);
    }
  }
}

export function touch(source: string): void {
  try {
    if (existsSync(source)) utimesSync(source, new Date(), new Date());
  } catch (error) {
    // Not worth the life of a dev server.
    process.emitWarning(`automacros: save ${source} to have it compiled again. ${String(error)}`);
  }
}
