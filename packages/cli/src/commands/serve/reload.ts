import { resolve } from 'node:path';
import { type Handler, messageOf, type Service } from '@samewire/runtime';
import type { Migration } from '@samewire/migrate';
import type { Config } from '@samewire/samewire';
import { freshLoader, type Loader } from '../../config/load-module.js';
import { FileWatcher } from '../../config/watch-files.js';
import type { Terminal } from '../../terminal.js';

interface Loaded {
  readonly config: Config;
  readonly services: readonly Service[];
}

/** Gives running services new handlers whenever a TypeScript file of theirs is saved. */
export class Reloader {
  readonly #watcher = new FileWatcher();
  readonly #compiled = new Set<string>();
  #isClosed = false;

  /** `files` are watched besides what is compiled. */
  constructor(files: readonly string[]) {
    for (const file of files) {
      if (/js$/i.test(file))
        throw new Error(`--watch reloads only TypeScript, and ${file} is JavaScript.`);
      this.#watcher.add(resolve(file));
    }
  }

  /** For the first load too, so that it knows the files. */
  loader(saved?: readonly string[]): Loader {
    return freshLoader((path) => (this.#compiled.add(path), this.#watcher.add(path)), saved);
  }

  async follow(
    running: Loaded,
    load: (loader: Loader) => Promise<Loaded>,
    front: Migration | undefined,
    terminal: Terminal,
  ): Promise<void> {
    const outline = outlineOf(running.config);
    const swap = (maps: readonly ReadonlyMap<string, Handler>[]) => {
      running.services.forEach(({ handlers }, at) => {
        const own = handlers as Map<string, Handler>;
        own.clear();
        for (const [name, handler] of maps[at]!) own.set(name, handler);
      });
      front?.refresh();
    };
    while (!this.#isClosed) {
      const saved = await this.#watcher.changed();
      const before = running.services.map(({ handlers }) => new Map(handlers));
      try {
        const { config, services } = await load(this.loader(saved));
        // A new handler must not be served without the guard that came with it.
        if (outlineOf(config) !== outline)
          throw new Error('The contracts or settings have changed too, which needs a restart.');
        try {
          swap(services.map(({ handlers }) => handlers));
        } catch (error) {
          swap(before);
          throw error;
        }
        const count = services.reduce((sum, { handlers }) => sum + handlers.size, 0);
        terminal.print(`Reloaded: ${count} operations have a handler.`);
        for (const path of saved.filter((each) => /js$/.test(each) && !this.#compiled.has(each)))
          terminal.warn(
            `warning: only TypeScript is reloaded. If the handlers use ${path}, restart.`,
          );
      } catch (error) {
        terminal.warn(`error: ${messageOf(error)}\nThe earlier handlers are still serving.`);
      }
    }
  }

  close(): void {
    this.#isClosed = true;
    this.#watcher.close();
  }
}

/** All of a config but its handlers, as far as it is plain data. */
function outlineOf(config: Config): string {
  const services = config.services.map(
    ({ handlers: _handlers, handled: _handled, ...rest }) => rest,
  );
  const open = new Map<object, number>();
  function outline(value: unknown): string {
    if (typeof value === 'function') return 'function';
    if (typeof value !== 'object' || value === null) return String(value);
    if (open.has(value)) return `#${open.get(value)}`;
    open.set(value, open.size);
    const isPlain =
      Array.isArray(value) || [Object, undefined].includes(value.constructor as never);
    const entries = value instanceof Map ? [...value] : isPlain ? Object.entries(value) : undefined;
    return (
      entries?.map(([key, each]) => `${key}(${outline(each)})`).join() ?? value.constructor.name
    );
  }
  return outline({ ...config, services });
}
