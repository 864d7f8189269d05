import { AsyncResource } from 'node:async_hooks';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Contract, Fault } from '@samewire/core';
import {
  BusyFault,
  defaultLogger,
  type Identity,
  type OpenChannelSession,
  openSession,
  type Service,
} from '@samewire/runtime';
import { channelShapeOf } from '@samewire/soap';
import { channelOptionNames } from '../options/channel-options.js';
import { type Link, type LinkEvents, OpenFailure, type SessionProtocol } from '../channels/link.js';
import type { Settings } from '../options/settings.js';
import { callbackCarrier } from './memory-callbacks.js';
import type { MemoryTransport } from './memory-transport.js';

interface MemoryLink extends Link {
  readonly session: OpenChannelSession;
  readonly signal: AbortSignal;
  /** The session does not end in good order before this call's answer has been given. */
  track(id: string | undefined, reply: ReturnType<ReturnType<MemoryTransport['prepare']>>): void;
}

/** Whether a client in memory has a channel, as it would over net.tcp. */
export function wantsSession(contract: Contract, settings: Settings): boolean {
  const { binding, protocol } = settings;
  return (
    contract.callback !== undefined ||
    contract.sessionMode === 'required' ||
    protocol === 'webSocket' ||
    (binding !== undefined && channelShapeOf(binding, contract).session) ||
    channelOptionNames.some((name) => settings[name] !== undefined)
  );
}

/** Gives the calls of `calls` a session of the runtime's, and carries that session's callbacks. */
export function memorySessions(
  service: Service,
  calls: MemoryTransport,
  settings: Settings,
  identity: Identity | undefined,
): SessionProtocol<MemoryLink> {
  const { callback, name, sessionMode } = service.contract;
  if (sessionMode === 'notAllowed') throw new TypeError(`${name} does not allow a session.`);
  const callBack = callback && callbackCarrier(service.contract, settings);
  let lastId = 0;

  async function dial(events: LinkEvents): Promise<MemoryLink> {
    await calls.ready();
    const unanswered = new Set<Promise<void>>();
    const gone = new AbortController();
    const drop = (failure: Error) => {
      gone.abort();
      void session.end();
      events.ended(failure);
    };
    const close = async (fault?: Fault) => {
      await Promise.all([session.end(), ...unanswered]);
      await nextTurn();
      events.ended(fault);
    };
    let session: OpenChannelSession;
    try {
      session = openSession(service, {
        identity,
        idleTimeoutMs: Infinity,
        log: defaultLogger(),
        callBack: callBack && ((outgoing) => callBack(outgoing, events)),
        close: (fault) => void close(fault),
        abort: () => drop(new Error('The service dropped the session.')),
      });
    } catch (cause) {
      throw BusyFault.is(cause) ? new OpenFailure(cause.message, { status: 503, cause }) : cause;
    }
    return {
      session,
      sessionId: session.id,
      signal: gone.signal,
      close: () => session.close(),
      abort: () => drop(new Error('The channel was aborted.')),
      track(id, reply) {
        const answer = (read: Parameters<LinkEvents['answered']>[1]) => {
          unanswered.delete(answered);
          if (id !== undefined && !gone.signal.aborted) events.answered(id, read);
        };
        const answered = reply.then(
          (given) => answer(() => given),
          (error: unknown) =>
            answer(() => {
              throw error;
            }),
        );
        unanswered.add(answered);
      },
    };
  }

  return {
    address: calls.address,
    dial,
    write(call) {
      // It may be sent later, and must still run in its caller's transaction.
      const run = AsyncResource.bind(calls.prepare(call));
      const id = call.operation.oneWay ? undefined : String(++lastId);
      return {
        id,
        send: ({ session, signal, track }) => void track(id, run({ signal, sent: true }, session)),
      };
    },
  };
}
