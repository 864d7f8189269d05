import { AsyncResource } from 'node:async_hooks';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Contract, Fault } from '@samewire/core';
import {
  BusyFault,
  CallContext,
  defaultLogger,
  type Identity,
  type OpenChannelSession,
  openSession,
  type OutgoingCallback,
  type Service,
} from '@samewire/runtime';
import { channelShapeOf } from '@samewire/soap';
import { channelOptionNames } from '../channels/channel-options.js';
import { type Link, type LinkEvents, OpenFailure, type SessionProtocol } from '../channels/link.js';
import type { HttpAnswer } from '../http/sender.js';
import type { Settings } from '../options.js';
import type { Call } from '../transport.js';
import { memoryFormat, type MemoryTransport, nowhere } from './memory-transport.js';
import type { Received } from './responder.js';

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
  const callBack = callback && callbackCarrier(callback, settings);
  let lastId = 0;

  async function dial(events: LinkEvents): Promise<MemoryLink> {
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

/** A callback is a call in memory with the roles reversed, so its values pass a codec too. */
function callbackCarrier(contract: Contract, settings: Settings) {
  const { protocol, respond } = memoryFormat(contract, contract, settings, 'wcf');
  return ({ operation: key, input }: OutgoingCallback, events: LinkEvents): Promise<unknown> => {
    const operation = contract.operations[key]!;
    const bare = { headers: new Map(), soapHeaders: {}, soapHeaderAttributes: new Map() };
    const call: Call = { key, operation, input, extraSoapHeaders: [], ...bare };
    const { request, read } = protocol(call, nowhere);
    return new Promise((resolve, reject) => {
      const onDropped = settings.dropListener(`the callback ${key}`);
      let received: Received | undefined;
      const receive = () =>
        (received ??= respond(key, request, { mode: settings.reading, onDropped }));
      const context = () => {
        const details = { protocol: 'memory', log: defaultLogger(), soap: receive().soap };
        return new CallContext({ contract, operation: key, ...details });
      };
      const settle = (answer: HttpAnswer) =>
        void (async () => read(answer))().then(
          ({ fault, result }) => (fault ? reject(fault) : resolve(result)),
          reject,
        );
      const answer = {
        result: (value: unknown) => settle(receive().succeeded(value, context())),
        fault: (fault: Fault) =>
          received ? settle(received.failed(fault, context())) : reject(fault),
      };
      // As on a wire, the client's handler never runs inside the service's.
      queueMicrotask(() => {
        const { oneWay } = operation;
        events.calledBack({
          key,
          read: () => receive().input,
          answer: oneWay ? undefined : answer,
        });
        if (oneWay) resolve(undefined);
      });
    });
  };
}
