import { createHash, randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Fault } from '@samewire/core';
import { BusyFault } from '../calls/busy-fault.js';
import type { HeldSession } from '../sessions/held-session.js';
import type { SessionValues } from '../sessions/session.js';
import { fromPortable, type Portable, toPortable } from './portable-value.js';
import type { LockedValue, SharedState, ValueChange } from './shared-state.js';

const formatVersion = 1;
/** How long a process that has died keeps the others from a session. */
const leaseMs = 10_000;
const longestWaitMs = 60_000;
const longestPauseMs = 50;

/** The store that processes share is down. */
export class SessionsUnreachable extends BusyFault {
  constructor() {
    super('its sessions cannot be reached');
  }
}

export function writeSession(values: SessionValues): string {
  const entries = Array.from(values, ([key, value]) => [
    key,
    toPortable(value, `The session's ${JSON.stringify(key)}`),
  ]);
  return JSON.stringify({ version: formatVersion, values: entries });
}

export function readSession(text: string): SessionValues {
  const stored = JSON.parse(text) as { version: unknown; values: [string, Portable][] };
  if (stored.version !== formatVersion) {
    throw new Error(
      `A session is stored in version ${String(stored.version)} of the format, and this release ` +
        `reads version ${formatVersion}.`,
    );
  }
  return new Map(stored.values.map(([key, value]) => [key, fromPortable(value)]));
}

/** Whoever can list the keys must not learn the cookies. */
export function sessionKey(id: string): string {
  return createHash('sha256').update(id).digest('base64url');
}

/** Waits for the session's lock, and keeps it until the call is over. */
export async function holdSharedSession(state: SharedState, id: string): Promise<HeldSession> {
  const key = sessionKey(id);
  const token = randomUUID();
  const { value, full } = await acquire(state, key, token);
  // A lease that could not be renewed shows when the session is saved.
  const renew = () => void state.renew(key, token, leaseMs).catch(() => {});
  const renewing = setInterval(renew, leaseMs / 4).unref();
  const release = async () => {
    clearInterval(renewing);
    await state.unlock(key, token, undefined).catch(() => {});
  };
  const orRelease = async <Result>(work: () => Result) => {
    try {
      return work();
    } catch (error) {
      await release();
      throw error;
    }
  };
  const store = async (change: ValueChange) => {
    clearInterval(renewing);
    try {
      if (!(await state.unlock(key, token, change))) throw new Error('Its lock had run out.');
    } catch (cause) {
      // Not a BusyFault, which would say that the call may be repeated.
      throw new Fault('The call has run, but its session may not have been saved.', { cause });
    }
  };
  return {
    values: await orRelease(() => (value === undefined ? undefined : readSession(value))),
    checkRoom() {
      if (full) throw new Fault('The server is at its limit of sessions. Try later.');
    },
    save: async (values, ttlMs) =>
      store({ value: await orRelease(() => writeSession(values)), ttlMs }),
    delete: () => store('delete'),
    release,
  };
}

async function acquire(state: SharedState, key: string, token: string): Promise<LockedValue> {
  const deadline = Date.now() + longestWaitMs;
  for (let pauseMs = 1; ; pauseMs = Math.min(2 * pauseMs, longestPauseMs)) {
    const locked = await state.lock(key, token, leaseMs).catch(() => {
      // The lock may yet be granted, when nobody waits for it any more.
      state.unlock(key, token, undefined).catch(() => {});
      throw new SessionsUnreachable();
    });
    if (locked) return locked;
    if (Date.now() > deadline) {
      throw new BusyFault(`other calls have held the session for ${longestWaitMs} ms`);
    }
    await sleep(pauseMs);
  }
}
