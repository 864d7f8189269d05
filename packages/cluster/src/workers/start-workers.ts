import type { WorkerOptions, Workers } from './primary.js';

/** Resolves when all have started. A process that has no workers does not load `node:cluster`. */
export async function startWorkers(options: WorkerOptions): Promise<Pick<Workers, 'stop'>> {
  const workers = new (await import('./primary.js')).Workers(options);
  await workers.start();
  return workers;
}
