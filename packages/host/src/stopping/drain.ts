import { setTimeout as sleep } from 'node:timers/promises';
import { defaultLogger, type Logger, type Service } from '@samewire/runtime';
import type { ChannelHost } from '../channels/serve-channels.js';
import type { Connections } from './connections.js';

/** How long `host.drain()` waits at each step. */
export interface DrainOptions {
  /** How long calls in progress may take, once the ports have closed. By default 10,000. */
  readonly graceMs?: number;
  /** How long to serve on first, while a load balancer finds the host not ready. By default 0. */
  readonly delayMs?: number;
  /** How long an idle connection may bring one more call. By default 1,000, or half the grace. */
  readonly lingerMs?: number;
}

export interface HostParts {
  readonly services: readonly Service[];
  readonly connections: Connections;
  readonly channels: ChannelHost;
  readonly logger?: Logger | undefined;
}

export const usualGraceMs = 10_000;
/** What is left to do after the grace time gets this much more. */
export const afterGraceMs = 1000;

/** Stops a host and all that it serves. It gives false if the grace time ran out first. */
export async function drainHost(parts: HostParts, options: DrainOptions = {}): Promise<boolean> {
  const { services, connections, channels, logger = defaultLogger() } = parts;
  const { graceMs = usualGraceMs, delayMs = 0, lingerMs = Math.min(1000, graceMs / 2) } = options;
  const coordinators = new Set(services.flatMap(({ transactions }) => transactions ?? []));
  const dispose = () => Promise.all(services.map((service) => service.close()));
  const rollBack = () => Promise.all(Array.from(coordinators, (each) => each.close?.()));

  async function finish(): Promise<void> {
    if (lingerMs > 0) await connections.awaitQuiet();
    const closed = connections.stopListening();
    const sessionsEnded = channels.close();
    if (lingerMs > 0) await within(lingerMs, closed);
    // Calls in progress may be waiting for an open transaction's locks.
    await Promise.all([rollBack(), connections.sweep(closed), sessionsEnded]);
    // A one-way call, or one whose caller has gone, has no connection to wait for.
    await Promise.all(services.map(({ load }) => load.idle()));
    await dispose();
  }

  if (delayMs > 0) await sleep(delayMs);
  if (await within(graceMs, finish())) return true;
  const unfinished = services.reduce((sum, { load }) => sum + load.unfinished, 0);
  logger.warn({ unfinished }, `The host did not finish within its grace time of ${graceMs} ms.`);
  connections.dropAll();
  await within(afterGraceMs, Promise.all([rollBack(), dispose()]));
  return false;
}

/** Whether the work was done in time. */
export function within(ms: number, work: Promise<unknown>): Promise<boolean> {
  let timer: NodeJS.Timeout;
  const late = new Promise<boolean>((resolve) => (timer = setTimeout(resolve, ms, false)));
  return Promise.race([work.then(() => true), late]).finally(() => clearTimeout(timer));
}
