import { type Contract, ContractError, streamsOf, surrogateConverter } from '@samewire/core';
import { buildCall, type Target } from './build-call.js';
import { channelOptionNames } from '../options/channel-options.js';
import type { ClientChannel } from '../channels/channel-state.js';
import type { CallOptions, Client } from '../client.js';
import { asInputError } from '../errors.js';
import { CallInspection } from './call-inspection.js';
import { callRules, checkOptions } from '../options/rules.js';
import type { Settings } from '../options/settings.js';
import { within, withRetries } from './retry.js';
import { callWithStreams } from './streams.js';
import { inSpan } from './traced-call.js';
import type { Call, Reply, Terms, Transport } from '../transport.js';
import { noteOrigin } from './typed-faults.js';

// An operation may have any name, so the client's controls are kept under symbols.
const closer = Symbol.for('samewire.disconnect');
const channelKey = Symbol.for('samewire.channel');

const withSessions = 'Buffered net.tcp and pipes have one, and so has a WebSocket.';

export function createClient<Of extends Contract>(
  contract: Of,
  transport: Transport,
  given: Settings,
): Client<Of> {
  const { channel } = transport;
  const misplaced = !channel && channelOptionNames.find((name) => given[name] !== undefined);
  if (misplaced) throw new TypeError(`The option ${misplaced} needs a session. ${withSessions}`);
  const settings = transport.handshakes ? { ...given, headers: undefined } : given;
  const { operations } = contract;
  if (Object.hasOwn(operations, 'then') && Object.hasOwn(operations, '$then')) {
    throw new ContractError(
      `${contract.name}: a client calls "then" as "$then", so give the operation $then another key.`,
    );
  }
  const convert = surrogateConverter(contract);
  const inProgress = new Set<Promise<unknown>>();
  let closed: Promise<void> | undefined;

  const methods = Object.entries(operations).map(([key, operation]) => {
    const target = { key, operation, settings, convert };
    const streams = streamsOf(operation);
    const withStreams = (input: unknown, options: CallOptions) =>
      callWithStreams(
        streams!,
        target,
        transport,
        { input, signal: options?.signal },
        (opened, once) => {
          const retry = once ? { ...settings.retry, attempts: 1 } : settings.retry;
          return call(transport, { ...target, settings: { ...settings, retry } }, opened, options);
        },
      );
    const method = async (input: unknown = {}, options: CallOptions = {}) => {
      if (closed) throw new Error(`${key} was called after disconnect(). Connect again.`);
      const start = () =>
        streams ? withStreams(input, options) : call(transport, target, input, options);
      const result = transport.around?.(operation, start) ?? start();
      inProgress.add(result);
      try {
        return await result;
      } finally {
        inProgress.delete(result);
      }
    };
    return [methodName(key), method] as const;
  });
  const close = () => {
    closed ??= Promise.allSettled(inProgress).then(() => transport.close?.());
    transport.closing?.();
    return closed;
  };
  const controls = { [closer]: { value: close }, [channelKey]: { value: channel } };
  const client = Object.defineProperties(Object.fromEntries(methods), controls) as Client;
  transport.attach?.(client);
  return client as Client<Of>;
}

/**
 * Returns the connection of a client whose binding has sessions, so that you can watch, open or
 * abort it.
 *
 * @example
 * ```ts
 * channelOf(client).watch((state) => console.log(state));
 * ```
 */
export function channelOf(client: object): ClientChannel {
  if (!(channelKey in Object(client)))
    throw new TypeError('channelOf() needs what connect() gave.');
  const channel = Reflect.get(client, channelKey) as ClientChannel | undefined;
  if (!channel) throw new TypeError(`This client has no session, so no channel. ${withSessions}`);
  return channel;
}

/**
 * Returns the name of an operation's method on a client. That is its key, or `$then` for `then`.
 */
export function methodName(key: string): string {
  return key === 'then' ? '$then' : key;
}

/**
 * Refuses new calls, waits for those in progress, and ends any session. A process can exit without
 * it, unless the contract has callbacks.
 *
 * @example
 * ```ts
 * await disconnect(client);
 * ```
 */
export async function disconnect(client: object): Promise<void> {
  const close: unknown = Reflect.get(Object(client), closer);
  if (typeof close !== 'function') throw new TypeError('disconnect() needs what connect() gave.');
  await close();
}

async function call(transport: Transport, target: Target, input: unknown, options: CallOptions) {
  const trace = target.settings.trace?.(target.key, transport.address);
  const send = () => sendCall(transport, target, input, options, trace);
  return trace ? inSpan(trace, send) : send();
}

async function sendCall(
  transport: Transport,
  target: Target,
  input: unknown,
  options: CallOptions,
  trace: Call['trace'],
) {
  const { key, operation, settings } = target;
  checkOptions(key, options, callRules);
  const timeoutMs = options.timeoutMs ?? settings.timeoutMs;
  const terms: Terms = {
    operation: key,
    address: transport.address,
    retry: settings.retry,
    idempotent: operation.idempotent === true,
    timeoutMs,
    deadline: performance.now() + timeoutMs,
    signal: options.signal,
  };
  const given = settings.headers;
  const headers =
    typeof given === 'function' ? await within(undefined, async () => given(), terms) : given;
  let built, send;
  try {
    const inspection =
      settings.inspectors &&
      new CallInspection(settings.inspectors, { operation: key, address: transport.address });
    built = { ...buildCall(target, input, options, headers), trace, inspection };
    const id = transport.enlist?.(built, terms);
    if (id) built = withTransactionId(built, await id);
    send = transport.prepare(built);
  } catch (error) {
    throw asInputError(error, terms);
  }
  // In a transaction, the first try may still be running there when a second comes.
  const idempotent = terms.idempotent && !namesTransaction(built);
  return resultOf(await withRetries(send, { ...terms, idempotent }), target, options);
}

/** An id that the caller gave stays beside it, for the host to refuse if the two differ. */
function withTransactionId(call: Call, id: string): Call {
  const ids = [call.headers.get('transaction-id') ?? [], id].flat().join(', ');
  return { ...call, headers: new Map([...call.headers, ['transaction-id', ids]]) };
}

function namesTransaction({ headers, extraSoapHeaders }: Call): boolean {
  return (
    headers.has('transaction-id') || extraSoapHeaders.some(({ name }) => name === 'Transaction-Id')
  );
}

function resultOf(reply: Reply, { operation, convert }: Target, options: CallOptions): unknown {
  const { status, headers = {}, soapHeaders = {}, unknownSoapHeaders = [], fault, result } = reply;
  options.onResponse?.({
    status,
    headers,
    soapHeaders:
      convert?.values(operation.responseHeaders, soapHeaders, 'fromContract') ?? soapHeaders,
    unknownSoapHeaders,
  });
  if (fault) throw noteOrigin(convert?.fault(operation, fault, 'fromContract') ?? fault, operation);
  return convert && !operation.raw ? convert.result(operation, result, 'fromContract') : result;
}
