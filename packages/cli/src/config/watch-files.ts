import { type FSWatcher, watch } from 'node:fs';
import { dirname, join } from 'node:path';

/** An editor's save is several events. */
const settleMs = 60;

/** Tells when any of some files is saved. It watches their folders, since editors replace files. */
export class FileWatcher {
  readonly #folders = new Map<string, FSWatcher>();
  readonly #files = new Set<string>();
  #timer: NodeJS.Timeout | undefined;
  readonly #saved = new Set<string>();
  #wake = () => {};

  add(file: string): void {
    this.#files.add(file);
    const folder = dirname(file);
    if (this.#folders.has(folder)) return;
    const watcher = watch(folder, (_event, name) => {
      // A new module may be the one that the last load lacked.
      const path = join(folder, name ?? '');
      if (name && !this.#files.has(path) && !/^[^.].*\.[cm]?[jt]s$/.test(name)) return;
      this.#saved.add(path);
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.#wake(), settleMs);
    });
    this.#folders.set(
      folder,
      watcher.on('error', () => this.#folders.delete(folder)),
    );
  }

  /** Gives the files saved since the last call. It waits until there is one. */
  async changed(): Promise<string[]> {
    while (this.#saved.size === 0) await new Promise<void>((resolve) => (this.#wake = resolve));
    const saved = [...this.#saved];
    this.#saved.clear();
    return saved;
  }

  close(): void {
    clearTimeout(this.#timer);
    for (const watcher of this.#folders.values()) watcher.close();
  }
}
