import { existsSync, readdirSync } from 'node:fs';
import { Socket } from 'node:net';
import { setImmediate } from 'node:timers/promises';
import { queryObjects } from 'node:v8';
import { held } from './services.js';

export type Sample = Awaited<ReturnType<typeof sample>>;

const megabytes = (bytes: number) => Math.round(bytes / 2 ** 20 / 0.01) / 100;

/** Of this process, after a full collection. It needs `--expose-gc`. */
export async function sample() {
  gc!();
  // Buffers are freed a moment after their owners.
  await setImmediate();
  gc!();
  const { heapUsed, arrayBuffers, rss } = process.memoryUsage();
  return {
    heapMB: megabytes(heapUsed),
    buffersMB: megabytes(arrayBuffers),
    rssMB: megabytes(rss),
    descriptors: existsSync('/dev/fd') ? readdirSync('/dev/fd').length : 0,
    handles: process.getActiveResourcesInfo().length,
    streams: held.streams,
    subscribers: held.guests.size,
  };
}

export type Census = Sample & Record<'timers' | 'sockets' | 'promises', number>;

/** Also counts live objects, which finds the timers and sockets that keep no process alive. */
export async function census(): Promise<Census> {
  const timer = setTimeout(() => {});
  clearTimeout(timer);
  const count = (type: object) => queryObjects(type as () => void, { format: 'count' });
  return {
    ...(await sample()),
    timers: count(timer.constructor),
    sockets: count(Socket),
    promises: count(Promise),
  };
}
