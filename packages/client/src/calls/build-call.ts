import { expectRecord, PathError } from '@samewire/codecs';
import type { Operation, SurrogateConverter } from '@samewire/core';
import type { CallOptions, HttpHeaders } from '../client.js';
import type { Settings } from '../options/settings.js';
import type { Call, Values } from '../transport.js';

export interface Target {
  readonly key: string;
  readonly operation: Operation;
  readonly settings: Settings;
  readonly convert: SurrogateConverter | undefined;
}

/** Joins what the client and the caller give. What is wrong with it is a codec's kind of error. */
export function buildCall(
  target: Target,
  given: unknown,
  options: CallOptions,
  clientHeaders: HttpHeaders | undefined,
): Call {
  const { key, operation, settings, convert } = target;
  const input = expectRecord(given, `the parameters of ${key}`);
  if (!operation.raw) checkNames(input, operation);
  const soapHeaders = soapHeadersOf(target, options.soapHeaders ?? {});
  return {
    key,
    operation,
    input: convert && !operation.raw ? convert.values(operation.input, input, 'toContract') : input,
    headers: httpHeadersOf([clientHeaders ?? {}, options.headers ?? {}]),
    soapHeaders:
      convert?.values(operation.requestHeaders, soapHeaders, 'toContract') ?? soapHeaders,
    soapHeaderAttributes: new Map(Object.entries(options.soapHeaderAttributes ?? {})),
    extraSoapHeaders: [...(settings.extraSoapHeaders ?? []), ...(options.extraSoapHeaders ?? [])],
  };
}

/** An object may hold more than the parameters. But beside a missing one, a stranger is a typo. */
function checkNames(input: Values, operation: Operation): void {
  const stranger = Object.keys(input).find((name) => !operation.input.has(name));
  if (stranger === undefined) return;
  const names = [...operation.input.keys()];
  if (names.length > 0 && names.every((name) => name in input)) return;
  const known = names.length > 0 ? `there are ${names.join(', ')}` : 'options come second';
  throw new PathError(`there is no such parameter; ${known}`).within(stranger);
}

function soapHeadersOf({ operation, settings }: Target, own: Values): Values {
  const declared = operation.requestHeaders;
  const wrong = (key: string, reason: string) =>
    new PathError(reason).within(key).within('soapHeaders');
  const stranger = Object.keys(own).find((key) => !declared.has(key));
  if (stranger !== undefined) {
    throw wrong(stranger, 'the operation has no such header; use extraSoapHeaders');
  }
  const all = new Map(Object.entries({ ...settings.soapHeaders, ...own }));
  for (const [key, field] of declared) {
    if (field.required && all.get(key) == null) throw wrong(key, 'this header is required');
  }
  return Object.fromEntries([...all].filter(([key, value]) => declared.has(key) && value != null));
}

/** These frame the message, which is the transport's job. */
const reserved = /^(connection|content-length|expect|keep-alive|transfer-encoding|upgrade)$/;

export function httpHeadersOf(layers: readonly HttpHeaders[]): Map<string, string> {
  const headers = new Map<string, string>();
  for (const [given, value] of layers.flatMap((layer) => Object.entries(layer))) {
    const name = given.toLowerCase();
    if (value === undefined) {
      headers.delete(name);
      continue;
    }
    // A value may be a secret, so no message shows it. A bad name may hold its value.
    if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name)) {
      throw new PathError('a name holds what HTTP does not allow in one').within('headers');
    }
    const wrong = (reason: string) => new PathError(reason).within(given).within('headers');
    if (reserved.test(name)) throw wrong('the client sets this header itself');
    if (typeof value !== 'string' || /[^\t\x20-\x7E\x80-\xFF]/.test(value)) {
      throw wrong('expected a string of one line, in Latin-1');
    }
    headers.set(name, value);
  }
  return headers;
}

/** Lets inspectors change the headers that the caller gave, and checks them as it did those. */
export function withOwnHeaders<Result>(call: Call, work: (headers: Map<string, string>) => Result) {
  const shown = new Map(call.headers);
  const result = work(shown);
  Object.assign(call, { headers: httpHeadersOf([Object.fromEntries(shown)]) });
  return result;
}
