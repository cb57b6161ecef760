import { createHash, randomUUID } from 'node:crypto';
import { statSync } from 'node:fs';
import type { TransformOptions } from '@babel/core';
import { expandSource, isMacroError } from '../expansion/expand-source';
import { settingsInBabelConfig } from '../expansion/settings';

/** File times are coarse, so a change this long before a moment may have come after it. */
const CLOCK_SLACK_MS = 2500;

export type BabelOptions = TransformOptions & { readonly filename: string };

/**
 * What a source file expands to, as a hash. A list of the files that were read would miss a new
 * file that an import now resolves to, a new global type, a configuration script that reads the
 * environment, and a new version of a macro. The expansion itself misses nothing.
 */
export class Fingerprint {
  /** Equal to no other if the expansion failed: the real build has to run, and will report why. */
  readonly digest: string;
  readonly dependencies: readonly string[];
  readonly failed: boolean;
  #verifiedAt = Date.now();

  constructor(
    private readonly source: string,
    private readonly babelOptions: BabelOptions,
  ) {
    try {
      const settings = settingsInBabelConfig(babelOptions);
      const { code, dependencies = [] } = expandSource(source, babelOptions.filename, settings);
      this.digest = hash(code);
      this.dependencies = dependencies;
      this.failed = false;
    } catch (error) {
      this.digest = hash(randomUUID());
      this.dependencies = isMacroError(error) ? error.dependencies : [];
      this.failed = true;
    }
  }

  get filename(): string {
    return this.babelOptions.filename;
  }

  /**
   * Whether the source now expands differently, or from other files. It is expanded again only if
   * one of `files` has changed.
   */
  isOutdated(files: readonly string[] = this.dependencies): boolean {
    const now = Date.now();
    const hasChanged = (file: string): boolean => {
      const stats = statSync(file, { throwIfNoEntry: false });
      if (!stats) return this.dependencies.includes(file);
      return stats.ctimeMs > this.#verifiedAt - CLOCK_SLACK_MS;
    };
    if (!files.some(hasChanged)) return false;
    const current = new Fingerprint(this.source, this.babelOptions);
    if (current.digest !== this.digest) return true;
    if (String(current.dependencies) !== String(this.dependencies)) return true;
    this.#verifiedAt = now;
    return false;
  }
}

export const hash = (...parts: string[]): string =>
  createHash('sha256').update(parts.join('\0')).digest('hex').slice(0, 32);
