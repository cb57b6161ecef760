import { existsSync } from 'node:fs';
import { touch } from '../freshness/compiled-sources';
import { FolderWatcher } from '../freshness/folder-watcher';

/** `vite build --watch` passes over files that do not exist. This touches a source when one appears. */
export class AwaitedFiles {
  readonly #bySource = new Map<string, readonly string[]>();
  readonly #watcher = new FolderWatcher(() => {
    for (const [source, files] of this.#bySource) {
      if (!files.some((file) => existsSync(file))) continue;
      this.#bySource.delete(source);
      touch(source);
    }
  });

  set(source: string, files: readonly string[]): void {
    this.#bySource.set(source, files);
    this.#watcher.add(files);
  }

  close(): void {
    this.#watcher.close();
  }
}
