import { resolve } from 'node:path';
import { messageOf } from '@samewire/runtime';
import type { Config } from '@samewire/samewire';
import { loadConfig } from '../../config/load-config.js';
import { freshLoader } from '../../config/load-module.js';
import { FileWatcher } from '../../config/watch-files.js';
import type { Terminal } from '../../terminal.js';

/** A project's compiled code, cut into its handlers and all the rest. */
interface Snapshot {
  readonly handlers: ReadonlyMap<string, string>;
  readonly rest: string;
}

/** Runs everything, and after each save the operations that it may have changed, until `signal`. */
export async function watchProject(
  file: string,
  run: (config: Config, affected: readonly string[] | undefined) => Promise<void>,
  terminal: Terminal,
  signal: AbortSignal,
): Promise<void> {
  const watcher = new FileWatcher();
  const stopped = new Promise<void>((done) => signal.addEventListener('abort', () => done()));
  let last: Snapshot | undefined;
  try {
    watcher.add(resolve(file));
    while (!signal.aborted) {
      const code = new Map<string, string>();
      const loader = freshLoader((path, compiled) => (watcher.add(path), code.set(path, compiled)));
      try {
        const config = await loadConfig(file, loader);
        const now = snapshotOf(config, code);
        const affected = last && affectedBy(last, now);
        last = now;
        if (affected) terminal.print(`\nChanged: ${affected.join(', ')}`);
        await run(config, affected);
      } catch (error) {
        if (!signal.aborted) terminal.warn(`error: ${messageOf(error)}`);
      }
      if (!signal.aborted) terminal.print('Waiting for a save. Press Ctrl+C to stop.');
      const saved = (await Promise.race([watcher.changed(), stopped])) ?? [];
      for (const path of saved.filter((each) => /js$/.test(each) && !code.has(each)))
        terminal.warn(
          `warning: only TypeScript is reloaded. If the handlers use ${path}, start again.`,
        );
    }
  } finally {
    watcher.close();
  }
}

function snapshotOf({ services }: Config, code: ReadonlyMap<string, string>): Snapshot {
  const bare = (text: string) => text.replace(/\/\/# sourceMappingURL=.*/g, '');
  let rest = [...code.values()].map(bare).join('\n');
  const handlers = new Map<string, string>();
  for (const { contract, handlers: own = {} } of services) {
    for (const name of Object.keys(contract.operations)) {
      const handler: unknown = typeof own === 'object' ? Reflect.get(own, name) : undefined;
      const text = typeof handler === 'function' ? String(handler) : '';
      // A function that a helper made for several operations is a part of the rest.
      const written = [`${name}: ${text}`, text].find(
        (each) => text && each.slice(0, name.length + 20).includes(name) && rest.includes(each),
      );
      if (written === undefined) continue;
      handlers.set(name, (handlers.get(name) ?? '') + text);
      rest = rest.replace(written, '');
    }
  }
  return { handlers, rest: rest.replace(/^[\s,]*\n/gm, '') };
}

/** Nothing if any operation may have changed, as after an edit to a helper. */
function affectedBy(before: Snapshot, after: Snapshot): string[] | undefined {
  if (before.rest !== after.rest) return undefined;
  const names = new Set([...before.handlers.keys(), ...after.handlers.keys()]);
  const affected = new Set(
    [...names].filter((name) => before.handlers.get(name) !== after.handlers.get(name)),
  );
  // One handler may call another. The loop also visits those that it adds.
  for (const changed of affected) {
    for (const [name, text] of after.handlers) if (text.includes(changed)) affected.add(name);
  }
  return affected.size > 0 ? [...affected] : undefined;
}
