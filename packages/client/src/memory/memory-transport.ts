import { randomUUID } from 'node:crypto';
import { type Contract, Fault, reachableTypes, streamsOf } from '@samewire/core';
import {
  accessFault,
  CallContext,
  defaultLogger,
  flowedId,
  type HttpDetails,
  type Identity,
  invoke,
  MemorySessionStore,
  noteCaller,
  type OpenChannelSession,
  type Service,
  SessionManager,
  transact,
} from '@samewire/runtime';
import { type Binding, bindingOptions } from '@samewire/soap';
import { aroundCall } from '../around-call.js';
import { ProtocolError } from '../errors.js';
import type { HttpAnswer, HttpRequest } from '../http/sender.js';
import type { Settings } from '../options.js';
import { protocolFor, type ProtocolName, protocolName } from '../protocols/choose-protocol.js';
import { problemOf } from '../protocols/protocol.js';
import { transactionFor } from '../transactions/transaction-flow.js';
import type { Attempt, Call, Reply, Transport } from '../transport.js';
import type { Received } from './responder.js';
import { restResponder } from './rest-responder.js';
import { asmxResponder, wcfResponder } from './soap-responders.js';

const responders = { asmx: asmxResponder, wcf: wcfResponder, rest: restResponder };
export const nowhere = new URL('http://memory.invalid/');

/** A session lasts as long as what stands for its cookie. */
const sessions = new WeakMap<object, { id: string; manager: SessionManager }>();

/** An attempt that is given a session waits for its turn in it. */
export interface MemoryTransport extends Transport {
  prepare(call: Call): (attempt: Attempt, channel?: OpenChannelSession) => Promise<Reply>;
}

/** The caller's and the callee's half of the protocol that the options call for. */
export function memoryFormat(
  caller: Contract,
  callee: Contract,
  given: Settings,
  usual = usualProtocolOf(caller),
) {
  const named = protocolName(given, usual);
  const name = named === 'webSocket' ? 'rest' : named;
  const settings = { ...given, binding: given.binding && asText(given.binding), prefix: '' };
  return {
    protocol: protocolFor(caller, settings, name),
    respond: responders[name](callee, settings),
  };
}

/** No transport or encoding changes a value, so every binding's messages are plain text here. */
function asText(binding: Binding): Binding {
  const options = bindingOptions(binding);
  const kind = /^net(Tcp|NamedPipe|Http)$/.test(options.kind) ? 'custom' : options.kind;
  return { ...options, kind, encoding: undefined, transport: undefined, webSockets: undefined };
}

async function inTurn<Result>(
  channel: OpenChannelSession,
  key: string,
  work: () => Promise<Result>,
): Promise<Result> {
  let result!: Result;
  await channel.dispatch(key, async () => (result = await work()));
  return result;
}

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
): MemoryTransport {
  const { protocol, respond } = memoryFormat(contract, service.contract, settings);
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
      return async (attempt, channel) => {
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
          channel,
          log: defaultLogger(),
          requestHeaders: received.requestHeaders,
          soap: received.soap,
          http: httpDetails(call, request, headers),
          resultDelivery: { maxBytes: settings.limits.maxMessageBytes },
          caller: { abortSignal: () => attempt.signal },
        });
        noteCaller(context);
        const start = () => run(call, received, context);
        const running = channel ? inTurn(channel, call.key, start) : start();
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
    contract.callback ||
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
