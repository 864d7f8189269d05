import { Fault, TypedFault } from '@samewire/core';
import { ChannelClosedError } from '../channels/callbacks.js';
import type { ChannelSession } from '../channels/channel.js';
import type { Logger } from '../logging/logger.js';
import { processWide } from '../process-wide.js';
import { Bus } from './bus.js';
import { fromPortable, type Portable, toPortable } from './portable-value.js';

export type AnyCallbacks = Readonly<Record<string, (input?: unknown) => Promise<unknown>>>;

export interface Member {
  readonly session: ChannelSession;
  readonly callback: AnyCallbacks;
  readonly log: Logger;
}

export interface Callback {
  readonly operation: string;
  readonly input: Portable;
}

/** What one process asks of another's subscribers. `set` is their name. */
export type FanOutRequest = { readonly set: string } & (
  | { readonly action: 'callAll'; readonly callbacks: readonly Callback[] }
  | { readonly action: 'list' }
  | { readonly action: 'call'; readonly ids: readonly string[]; readonly callback: Callback }
  | { readonly action: 'close' | 'abort'; readonly id: string }
);

export interface ListedMember extends Pick<ChannelSession, 'id' | 'remoteAddress'> {
  readonly identity: Portable;
  readonly items: readonly Portable[];
  readonly operations: readonly string[];
}

export type Outcome =
  | { readonly result: Portable }
  | { readonly error: string; readonly isFault: boolean; readonly typed?: [string, Portable] }
  | 'gone';

/** The sets that have members in this process, by name, and their members by session id. */
export const localSets = processWide(
  'subscribers',
  () => new Map<string, Set<ReadonlyMap<string, Member>>>(),
);

export const bus = processWide('bus', () => new Bus((body) => serve(body as FanOutRequest)));

/** For a shared state to call with each message that is published. */
export function receivePublished(message: string): void {
  void bus.receive(message);
}

/** Runs `send`, and waits for nothing. An error is logged. */
export function attempt({ session, log }: Omit<Member, 'callback'>, send: () => unknown): void {
  (async () => send())().catch((err: unknown) => {
    if (!ChannelClosedError.is(err)) log.error({ err, session: session.id }, 'A callback failed.');
  });
}

function serve(request: FanOutRequest): unknown {
  const members = new Map([...(localSets.get(request.set) ?? [])].flatMap((set) => [...set]));
  switch (request.action) {
    case 'callAll':
      for (const callback of request.callbacks) {
        const call = caller(callback);
        for (const member of members.values()) attempt(member, () => call(member));
      }
      return undefined;
    case 'list':
      return Array.from(members.values(), listed);
    case 'call': {
      const call = caller(request.callback);
      return Promise.all(request.ids.map((id) => outcomeOf(members.get(id), call)));
    }
    default:
      return members.get(request.id)?.session[request.action]();
  }
}

function caller({ operation, input }: Callback) {
  const values = fromPortable(input);
  return ({ callback }: Member) => {
    if (Object.hasOwn(callback, operation)) return callback[operation]!(values);
    throw new TypeError(`The callback contract has no operation ${operation}.`);
  };
}

function listed({ session, callback }: Member): ListedMember {
  return {
    id: session.id,
    remoteAddress: session.remoteAddress,
    identity: ifPortable(session.identity)[0] ?? ['undefined'],
    items: Array.from(session.items).flatMap(ifPortable),
    operations: Object.keys(callback),
  };
}

/** A session's items may hold anything, and transports keep their own there. */
function ifPortable(value: unknown): Portable[] {
  try {
    return [toPortable(value, '')];
  } catch {
    return [];
  }
}

async function outcomeOf(member: Member | undefined, call: (member: Member) => unknown) {
  if (!member) return 'gone';
  try {
    return { result: toPortable(await call(member), "A callback's result") } satisfies Outcome;
  } catch (error) {
    if (ChannelClosedError.is(error)) return 'gone';
    const failure = { error: (error as Error).message, isFault: Fault.is(error) };
    if (!TypedFault.is(error)) return failure satisfies Outcome;
    const [value = null] = ifPortable(error.value);
    return { ...failure, typed: [error.fault, value] } satisfies Outcome;
  }
}
