import { types } from 'node:util';
import type { ChannelSession } from '../channels/channel.js';
import type { Logger } from '../logging/logger.js';
import { processWide } from '../process-wide.js';
import { toPortable } from './portable-value.js';
import { RemoteMembers } from './remote-members.js';
import {
  type AnyCallbacks,
  attempt,
  bus,
  type Callback,
  type FanOutRequest,
  type ListedMember,
} from './serve-fan-out.js';

export type Send = (callback: AnyCallbacks, session: ChannelSession) => unknown;

const mostWaiting = 10_000;

/** One line for all sets, so that a client gets one process's callbacks in the order of sending. */
const line = processWide('fanOut', () => ({ last: Promise.resolve(), waiting: 0 }));

/** Resolves once what has been fanned out so far is on its way. */
export function fannedOut(): Promise<void> {
  return line.last;
}

/**
 * Runs `send` for the subscribers of other processes. A function cannot travel, so it runs here:
 * once if it treats all clients alike, and otherwise for each, when they have been listed.
 */
export function fanOut(set: string, send: Send, log: Logger): void {
  if (line.waiting >= mostWaiting) {
    return bus.warn(`Dropped a callback, since ${mostWaiting} wait for other processes.`);
  }
  const callbacks = sameForAll(send);
  if (callbacks) {
    const tell = () => void bus.tell({ set, action: 'callAll', callbacks } satisfies FanOutRequest);
    return line.waiting === 0 ? tell() : inTurn(tell);
  }
  const listing = bus.ask({ set, action: 'list' } satisfies FanOutRequest);
  inTurn(async () => {
    for (const { from, body } of await listing) {
      const remote = new RemoteMembers(set, from);
      for (const member of body as ListedMember[]) {
        const session = remote.sessionOf(member);
        attempt({ session, log }, () => send(remote.callbacksOf(member), session));
      }
      remote.flush();
    }
  });
}

function inTurn(work: () => void | Promise<void>): void {
  line.waiting++;
  line.last = line.last
    .then(work)
    .catch((error: Error) => bus.warn(`A callback did not reach another process. ${error.message}`))
    .finally(() => line.waiting--);
}

/** The callbacks that `send` makes, unless it looks at the session or waits for anything. */
function sameForAll(send: Send): Callback[] | undefined {
  if (send.length > 1 || types.isAsyncFunction(send)) return undefined;
  const callbacks: Callback[] = [];
  let depends = false;
  const answer: object = {
    then: () => ((depends = true), answer),
    finally: () => ((depends = true), answer),
    catch: () => answer,
  };
  const record = (operation: string) => (input: unknown) => {
    callbacks.push({ operation, input: toPortable(input, `The input of ${operation}`) });
    return answer;
  };
  const client = new Proxy({}, { get: (_target, key) => record(String(key)) });
  const session = new Proxy({}, { get: () => void (depends = true) });
  try {
    const returned = send(client, session as ChannelSession);
    if (types.isPromise(returned)) {
      returned.catch(() => {});
      return undefined;
    }
  } catch {
    // If it fails for a real client too, it is logged there.
    return undefined;
  }
  return depends || callbacks.length === 0 ? undefined : callbacks;
}
