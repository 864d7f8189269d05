import { LimitError, PathError, ValueError } from '@samewire/codecs';
import { type Contract, ContractError, streamsOf, surrogateConverter } from '@samewire/core';
import { buildCall, type Target } from './build-call.js';
import type { CallOptions, Client } from './client.js';
import { type CallErrorDetails, InputError } from './errors.js';
import { callRules, checkOptions, type Settings } from './options.js';
import { type Terms, within, withRetries } from './retry.js';
import { callWithStreams } from './streams.js';
import type { Call, Reply, Transport } from './transport.js';
import { noteOrigin } from './typed-faults.js';

// An operation may have any name, so the client's one control is kept under a symbol.
const closer = Symbol.for('samewire.disconnect');

export function createClient<Of extends Contract>(
  contract: Of,
  transport: Transport,
  settings: Settings,
): Client<Of> {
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
  const close = () => (closed ??= Promise.allSettled(inProgress).then(() => transport.close?.()));
  return Object.defineProperty(Object.fromEntries(methods), closer, { value: close }) as Client<Of>;
}

/** An operation's name on a client. */
export function methodName(key: string): string {
  return key === 'then' ? '$then' : key;
}

/** Refuses new calls, and waits for those in progress. No process needs it in order to end. */
export async function disconnect(client: object): Promise<void> {
  const close: unknown = Reflect.get(Object(client), closer);
  if (typeof close !== 'function') throw new TypeError('disconnect() needs what connect() gave.');
  await close();
}

async function call(transport: Transport, target: Target, input: unknown, options: CallOptions) {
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
    built = buildCall(target, input, options, headers);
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

function asInputError(cause: unknown, { operation, address }: CallErrorDetails): unknown {
  const details = { operation, address, cause };
  if (cause instanceof PathError)
    return new InputError(cause.message, { ...details, path: cause.path });
  if (!(cause instanceof ValueError || cause instanceof LimitError)) return cause;
  return new InputError(cause.message.replace(/\.?$/, '.'), { ...details, path: '' });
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
