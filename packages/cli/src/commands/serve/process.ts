import type { MigrationOptions } from '@samewire/migrate';
import { refuseInWorker } from '@samewire/runtime';
import type { Command } from 'commander';
import type { ServiceConfig } from '@samewire/samewire';

export function addProcessFlags(command: Command): Command {
  return command
    .option('--workers <n>', 'serve in this many processes; auto is one a core')
    .option('--grace <seconds>', 'how long calls may take once it is stopped; by default 10')
    .option('--stop-delay <seconds>', 'on SIGTERM, serve on for this long while not ready');
}

/** In a worker, refuses what holds only in one process. */
export function checkForWorkers(
  services: readonly ServiceConfig[],
  migration: MigrationOptions | undefined,
): void {
  for (const { contract, handlers, instances, concurrency = 'multiple' } of services) {
    const isFactory = typeof handlers === 'function';
    if (isFactory ? instances !== 'single' : concurrency === 'multiple') continue;
    refuseInWorker(
      `${contract.name} has a single instance, and each worker would have its own. Keep its ` +
        "state in a database and give it a factory with instances: 'perCall'",
    );
  }
  if (migration?.record !== undefined || migration?.shadow !== undefined) {
    refuseInWorker(
      'A recording has one writer, and each worker would be one. Leave out recording and shadowing',
    );
  }
}
