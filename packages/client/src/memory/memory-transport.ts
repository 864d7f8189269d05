import { randomUUID } from 'node:crypto';
import { type Contract, Fault, reachableTypes, streamsOf } from '@samewire/core';
import { flowedId } from '@samewire/http';
import {
  accessFault,
  CallContext,
  defaultLogger,
  type HttpDetails,
  type Identity,
  invoke,
  noteCaller,
  MemorySessionStore,
  type Service,
  SessionManager,
  transact,
} from '@samewire/runtime';
import { bindingOptions } from '@samewire/soap';
import { aroundCall } from '../around-call.js';
import { ProtocolError } from '../errors.js';
import type { HttpAnswer, HttpRequest } from '../http/sender.js';
import type { Settings } from '../options.js';
import { protocolFor, protocolName, type ProtocolName } from '../protocols/choose-protocol.js';
import { problemOf } from '../protocols/protocol.js';
import { transactionFor } from '../transactions/transaction-flow.js';
import type { Call, Reply, Transport } from '../transport.js';
import type { Received } from './responder.js';
import { restResponder } from './rest-responder.js';
import { asmxResponder, wcfResponder } from './soap-responders.js';

const responders = { asmx: asmxResponder, wcf: wcfResponder, rest: restResponder };
const nowhere = new URL('http://memory.invalid/');

/** A session lasts as long as what stands for its cookie. */
const sessions = new WeakMap<object, { id: string; manager: SessionManager }>();

/**
 * Calls a service in this process. Both messages are written and read as on the wire, so the two
 * sides share no object, and a value that the format would change or refuse is changed or refused.
 */
export function memoryTransport(
  contract: Contract,
  service: Service,
  settings: Settings,
  sessionOwner: object | undefined,
  identity?: Identity,
): Transport {
  const name = protocolName(settings, usualProtocolOf(contract));
  // MTOM changes no value, so its messages are plain text here.
  const given = settings.binding && bindingOptions(settings.binding);
  const binding = given?.encoding === 'mtom' ? { ...given, encoding: undefined } : given;
  const protocol = protocolFor(contract, { ...settings, binding, prefix: '' }, name);
  const respond = responders[name](service.contract, settings);
  const address = `memory:${service.contract.name}`;
  const unawaited = new Set<Promise<unknown>>();

  function receive({ key }: Call, request: HttpRequest): Received {
    if (!Object.hasOwn(service.contract.operations, key)) {
      throw new Fault(`${service.contract.name} has no operation ${key}.`, { code: 'Client' });
    }
    try {
      const onDropped = settings.dropListener(`a request to ${key}`);
      return respond(key, request, { mode: settings.reading, onDropped });
    } catch (cause) {
      if (problemOf(cause) === undefined) throw cause;
      const message = `The request cannot be read. ${(cause as Error).message}`;
      throw new Fault(message, { code: 'Client', cause });
    }
  }

  async function inSession(call: Call, received: Received, context: CallContext): Promise<unknown> {
    const start = () => invoke(service, context, received.input);
    if (!service.contract.operations[call.key]!.session) return start();
    const { id, manager } = sessionOf(sessionOwner ?? {});
    const attached = (session: CallContext['session']) => {
      context.attachSession(session);
      return start();
    };
    return manager.run(id, attached, { idleMs: Infinity, onCreated() {}, identity });
  }

  /** The caller's transaction joins directly, with no coordinator. */
  async function run(call: Call, received: Received, context: CallContext) {
    const operation = service.contract.operations[call.key]!;
    const flowed =
      flowedId(context.http!, context.soap, service, call.key) ?? transactionFor(call.operation);
    const start = () => inSession(call, received, context);
    const write = (result: unknown) =>
      operation.oneWay ? undefined : received.succeeded(result, context);
    return transact({ service, context, input: received.input, start, write }, flowed);
  }

  return {
    address,
    around: aroundCall,
    prepare(call) {
      const { request, read } = protocol(call, nowhere);
      return async (attempt) => {
        attempt.sent = true;
        const denied = accessFault(service, call.key, identity);
        if (denied) return { fault: denied };
        const received = receive(call, request);
        const headers: Record<string, string[]> = Object.create(null);
        const context = new CallContext({
          contract: service.contract,
          operation: call.key,
          protocol: 'memory',
          identity,
          log: defaultLogger(),
          requestHeaders: received.requestHeaders,
          soap: received.soap,
          http: httpDetails(call, request, headers),
          resultDelivery: { maxBytes: settings.limits.maxMessageBytes },
          caller: { abortSignal: () => attempt.signal },
        });
        noteCaller(context);
        const running = run(call, received, context);
        if (service.contract.operations[call.key]!.oneWay) {
          const done = running
            .catch((err: unknown) => context.log.error({ err }, `${call.key} failed.`))
            .finally(() => unawaited.delete(done));
          unawaited.add(done);
          return {};
        }
        const { answer, cause } = await answerTo(running, received, context);
        let reply: Reply;
        try {
          reply = await read(answer);
        } catch (error) {
          const problem = problemOf(error);
          if (problem === undefined) throw error;
          throw new ProtocolError(problem, { operation: call.key, address, cause: error });
        }
        // No wire carries this, but a failing test needs it.
        if (reply.fault && cause !== undefined) reply.fault.cause = cause;
        const added = Object.entries(headers).map(([key, all]) => [
          key,
          key === 'set-cookie' ? all : all.join(', '),
        ]);
        return { ...reply, headers: Object.fromEntries(added) };
      };
    },
    async close() {
      await Promise.all(unawaited);
    },
  };
}

function usualProtocolOf(contract: Contract): ProtocolName {
  const forWcf =
    contract.wcf ||
    contract.dataContract ||
    Object.values(contract.operations).some((each) => each.wcf || streamsOf(each)) ||
    reachableTypes([contract]).some((type) => 'dataContract' in type && type.dataContract);
  return forWcf ? 'wcf' : 'asmx';
}

function sessionOf(owner: object) {
  if (!sessions.has(owner)) {
    sessions.set(owner, {
      id: randomUUID(),
      manager: new SessionManager(new MemorySessionStore()),
    });
  }
  return sessions.get(owner)!;
}

/** So that an interceptor that checks a token works here too. */
function httpDetails(
  call: Call,
  request: HttpRequest,
  added: Record<string, string[]>,
): HttpDetails {
  return {
    method: request.method,
    url: request.url.href,
    headers: Object.fromEntries([...request.headers, ...call.headers]),
    remoteAddress: undefined,
    setStatus() {},
    addResponseHeader: (name, value) => void (added[name.toLowerCase()] ??= []).push(value),
  };
}

/** As at an endpoint, an error that is not a fault, or cannot be written, becomes a bare fault. */
async function answerTo(
  running: Promise<HttpAnswer | undefined>,
  received: Received,
  context: CallContext,
): Promise<{ answer: HttpAnswer; cause?: unknown }> {
  try {
    try {
      return { answer: (await running)! };
    } catch (error) {
      if (!Fault.is(error)) throw error;
      return { answer: received.failed(error, context) };
    }
  } catch (cause) {
    const fault = new Fault('Server was unable to process request.');
    return { answer: received.failed(fault, context), cause };
  }
}
