import { randomUUID } from 'node:crypto';
import { type Contract, Fault } from '@samewire/core';
import type { Endpoint, InProcessCaller } from '@samewire/http';
import {
  accessFault,
  type CallOrigin,
  type Identity,
  MemorySessionStore,
  noteCaller,
  type OpenChannelSession,
  runCall,
  type Service,
  SessionManager,
  type SessionOpener,
} from '@samewire/runtime';
import { httpTransport } from '../http/http-transport.js';
import type { HttpAnswer, Sender } from '../http/sender.js';
import type { Settings } from '../options/settings.js';
import { protocolFor } from '../protocols/choose-protocol.js';
import { aroundCall } from '../transactions/around-call.js';
import { transactionFor } from '../transactions/transaction-flow.js';
import type { Attempt, Call, Reply, Transport } from '../transport.js';
import { callEndpoint } from './call-endpoint.js';
import { memoryEndpoint, memoryFormat } from './memory-endpoint.js';

const url = new URL('http://memory.invalid/');
const accepted: HttpAnswer = { status: 202, headers: {}, text: '' };

/** A session lasts as long as what stands for its cookie. */
const sessions = new WeakMap<object, { id: string; manager: SessionManager }>();

/** An attempt that is given a session waits for its turn in it. */
export interface MemoryTransport extends Transport {
  prepare(call: Call): (attempt: Attempt, channel?: OpenChannelSession) => Promise<Reply>;
  /** From then on, calls reach the service in the order in which they are made. */
  ready(): Promise<unknown>;
}

/**
 * Calls a service in this process through its real endpoint. So the two sides share no object, and a
 * value that the format would change or refuse is changed or refused.
 */
export function memoryTransport(
  contract: Contract,
  service: Service,
  settings: Settings,
  sessionOwner: object | undefined,
  identity?: Identity,
): MemoryTransport {
  const format = memoryFormat(contract, settings);
  const protocol = protocolFor(contract, format.settings, format.name, url);
  const { name, operations } = service.contract;
  const address = { url, shown: `memory:${name}`, authorization: undefined, password: '' };
  const running = new Set<Promise<unknown>>();
  let endpoint: Endpoint | undefined;
  const ready = async () => (endpoint ??= await memoryEndpoint(service, format));

  function prepare(call: Call): ReturnType<MemoryTransport['prepare']> {
    const { key } = call;
    let channel: OpenChannelSession | undefined;
    let cause: unknown;

    const send: Sender = async (request, attempt) => {
      const { oneWay, session } = operations[key]!;
      const target = endpoint ?? (await ready());
      attempt.sent = true;
      return new Promise((resolve, reject) => {
        const run: InProcessCaller['runCall'] = (reporter, read, origin, answer) => {
          const failed: typeof read.failed = (fault, context, thrown) => {
            if (thrown !== fault) cause = thrown;
            return read.failed(fault, context, thrown);
          };
          const own: CallOrigin = {
            ...origin,
            channel,
            began: noteCaller,
            acknowledged: undefined,
            session: session ? sessionOf(sessionOwner ?? {}, identity) : undefined,
            // Unless the call names another, its caller's transaction joins, with no coordinator.
            transaction: call.headers.has('transaction-id')
              ? undefined
              : transactionFor(call.operation),
            resultDelivery: { maxBytes: settings.limits.maxMessageBytes },
            caller: { abortSignal: () => attempt.signal },
          };
          const start = async (refusal = origin.refusal) =>
            runCall(reporter, { ...read, protocol: 'memory', failed }, { ...own, refusal }, answer);
          const done = (channel?.dispatch(key, () => start()).catch(start) ?? start()).catch(
            reject,
          );
          if (!oneWay) return;
          running.add(done);
          void done.then(() => running.delete(done));
          resolve(accepted);
        };
        callEndpoint(target, request, { identity, runCall: run }).then(resolve, reject);
      });
    };

    const tryOnce = httpTransport(address, protocol, send).prepare(call);
    return async (attempt, session) => {
      channel = session;
      if (!Object.hasOwn(operations, key)) {
        throw new Fault(`${name} has no operation ${key}.`, { code: 'Client' });
      }
      // Over HTTP this would be a bare status, since credentials can be asked for there.
      const denied = accessFault(service, key, identity);
      if (denied) return { fault: denied };
      const reply = await tryOnce(attempt);
      // No wire carries this, but a failing test needs it.
      if (reply.fault && cause !== undefined) reply.fault.cause = cause;
      return { ...reply, status: undefined };
    };
  }

  const close = async () => void (await Promise.all(running));
  return { address: address.shown, around: aroundCall, prepare, ready, close };
}

function sessionOf(owner: object, identity: Identity | undefined): SessionOpener {
  const { id, manager } = sessions.get(owner) ?? {
    id: randomUUID(),
    manager: new SessionManager(new MemorySessionStore()),
  };
  sessions.set(owner, { id, manager });
  return (work) => manager.run(id, work, { idleMs: Infinity, onCreated() {}, identity });
}
