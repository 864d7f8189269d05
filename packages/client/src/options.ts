import type { ReaderLimits, ReadingMode } from '@samewire/codecs';
import type { Contract, QName, WcfFormat, XmlElement } from '@samewire/core';
import type { OutgoingTrace } from '@samewire/runtime';
import { type Binding, bindingKinds } from '@samewire/soap';
import type { ChannelOptions } from './channels/channel-options.js';
import type { HttpHeaders, RequestHeadersOf } from './client.js';
import { type Credentials, credentialsRule, headersOf } from './credentials.js';
import { type ClientInspector, inspectorsRule } from './inspectors/call-inspection.js';

/**
 * How a client retries. Any call is retried after a refused connection, 429, WCF's busy faults, or
 * 503 with `Retry-After`, since it cannot have run. Only an `idempotent` one is retried after a
 * lost connection, 502, 504 or a bare 503, which some gateways send when they lose the service
 * during a call.
 */
export interface RetryOptions {
  /** The number of attempts, including the first. By default 3. */
  readonly attempts?: number;
  /** The longest first wait, which doubles with each try. By default 200. */
  readonly delayMs?: number;
  /** By default 10,000. A server that asks for a longer wait is not tried again. */
  readonly maxDelayMs?: number;
  /** Gives up on one try, so that there is time for another. By default there is no such limit. */
  readonly attemptTimeoutMs?: number;
}

/** The limits on the answers that a client reads. The defaults are the same as an endpoint's. */
export interface AnswerLimits extends ReaderLimits {
  /** The size of an answer's body, both as it comes and once it is decompressed. */
  readonly maxMessageBytes: number;
  /** The content of an answer's stream, which does not count towards `maxMessageBytes`. */
  readonly maxStreamBytes: number;
  /** How long an answer's stream may stand still, for want of bytes or of a reader. */
  readonly streamIdleTimeoutMs: number;
}

/** The options of `connect()` that work both in Node and in a browser. */
export interface ClientOptions<Of extends Contract = Contract> extends ChannelOptions<Of> {
  /**
   * By default `wcf` with a `binding`, a `format`, a `net.` address or `.svc` in an HTTP path,
   * `webSocket` with a `ws` address, and otherwise `asmx`.
   */
  readonly protocol?: 'asmx' | 'wcf' | 'rest' | 'webSocket';
  /** For ASMX. By default 1.1. */
  readonly soap?: '1.1' | '1.2';
  /** For WCF. By default `basicHttp`. */
  readonly binding?: Binding;
  /** For WCF, where the contract names none. By default `dataContract`. */
  readonly format?: WcfFormat;
  /**
   * For REST: the path segment before each route. By default the service's name, unless the address
   * ends in it.
   */
  readonly prefix?: string;
  readonly credentials?: Credentials;
  /** HTTP headers for every call. A function is asked once a call, for a token that expires. */
  readonly headers?: HttpHeaders | (() => HttpHeaders | PromiseLike<HttpHeaders>);
  /** SOAP headers by key. Each is sent with every operation that declares it. */
  readonly soapHeaders?: RequestHeadersOf<Of>;
  /** Undeclared SOAP headers for every call. */
  readonly extraSoapHeaders?: readonly XmlElement[];
  /** Undeclared headers of answers that the caller deals with, so `mustUnderstand` is met. */
  readonly understoodHeaders?: readonly QName[];
  /** They see, and may change, each request before it is sent and each reply before it is read. */
  readonly inspectors?: readonly ClientInspector[];
  /** For a whole call, with its retries. By default 60,000; `Infinity` waits for ever. */
  readonly timeoutMs?: number;
  readonly retry?: RetryOptions | false;
  readonly limits?: Partial<AnswerLimits>;
  /**
   * What to do with a member of an answer that does not fit the contract. By default it is dropped
   * with a warning.
   */
  readonly reading?: ReadingMode;
  /**
   * Called once for each distinct warning, such as a dropped member or a callback's error. By
   * default `console.warn`.
   */
  readonly onWarning?: (message: string) => void;
}

/** A test of an option's value, with what it expects. */
export type Rule = readonly [expected: string, test: (value: unknown) => boolean];
export type Rules = Readonly<Record<string, Rule>>;

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

const oneOf = (...values: string[]): Rule => [
  `one of ${values.join(', ')}`,
  (value) => values.includes(value as string),
];
const count: Rule = ['a whole number above 0', (n) => Number.isInteger(n) && (n as number) > 0];
// Timers hold 31 bits, and fire at once when given more.
const fitsTimer = (ms: unknown) => typeof ms === 'number' && ms >= 0 && ms < 2 ** 31;
const wait: Rule = ['milliseconds, from 0 to 2147483647', fitsTimer];
const timeout: Rule = [
  'milliseconds, from 1 to 2147483647, or Infinity',
  (ms) => ms === Infinity || (fitsTimer(ms) && ms !== 0),
];
const isPlain = (value: unknown) => isObject(value) && !(Symbol.iterator in value);
const object: Rule = ['a plain object', isPlain];
const callback: Rule = ['a function', (value) => typeof value === 'function'];
const elements: Rule = [
  'an array of XML elements',
  (list) => Array.isArray(list) && list.every((each) => each?.kind === 'element'),
];

const clientRules: Rules = {
  protocol: oneOf('asmx', 'wcf', 'rest', 'webSocket'),
  soap: oneOf('1.1', '1.2'),
  binding: [
    "a binding, such as 'basicHttp' or 'wsHttp'",
    (value) => bindingKinds.some((kind) => kind === (isObject(value) ? value.kind : value)),
  ],
  format: oneOf('dataContract', 'xmlSerializer'),
  prefix: ['a path', (value) => typeof value === 'string' && !/[?#]/.test(value)],
  credentials: credentialsRule,
  headers: ['a plain object or a function', (value) => isPlain(value) || callback[1](value)],
  soapHeaders: object,
  extraSoapHeaders: elements,
  inspectors: inspectorsRule,
  understoodHeaders: ['an array of { name, namespace }', Array.isArray],
  timeoutMs: timeout,
  retry: ['an object or false', (value) => value === false || isPlain(value)],
  limits: object,
  reading: oneOf('default', 'lenient', 'strict'),
  onWarning: callback,
  callbacks: ['an object of functions', isObject],
  callbackConcurrency: oneOf('single', 'multiple'),
  reconnect: ['true, false or an object', (value) => typeof value === 'boolean' || isPlain(value)],
  onOpen: callback,
};

export const callRules: Rules = {
  signal: ['an AbortSignal', (value) => isObject(value) && 'aborted' in value],
  timeoutMs: timeout,
  headers: object,
  soapHeaders: object,
  soapHeaderAttributes: object,
  extraSoapHeaders: elements,
  onResponse: callback,
};

/** Not zod, which would be the larger part of a page's script. Values may be secret, so none is shown. */
export function checkOptions(owner: string, options: unknown, rules: Rules, prefix = ''): void {
  const wrong = (problem: string) =>
    new TypeError(`The options of ${owner} are wrong. ${problem}.`);
  if (!isObject(options)) throw wrong('They must be an object');
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(rules, name)) {
      throw wrong(`There is no ${prefix}${name}; there are ${Object.keys(rules).join(', ')}`);
    }
    const [expected, test] = rules[name]!;
    if (!test(value)) throw wrong(`${prefix}${name}: expected ${expected}`);
  }
}

/** The options, checked and with their defaults. */
export interface Settings extends Omit<ClientOptions, 'retry' | 'limits' | 'onWarning'> {
  readonly timeoutMs: number;
  readonly retry: Required<RetryOptions>;
  readonly limits: AnswerLimits;
  readonly reading: ReadingMode;
  readonly understoodHeaders: readonly QName[];
  /** Begins a call's trace. Only Node has one. */
  readonly trace?: (operation: string, address: string) => OutgoingTrace | undefined;
  /** Warns of the first few things that one message loses. */
  dropListener(source: string): (describe: () => string) => void;
  /** For an error that has no caller to go to. */
  warn(what: string, error: unknown): void;
}

const mostWarnings = 100;

/** `more` has the rules of the options that only Node or only a browser takes. */
export function settingsOf(contract: Contract, options: ClientOptions, more: Rules): Settings {
  if (contract?.kind !== 'contract') {
    throw new TypeError('connect() needs a contract first, as contract(…) makes one.');
  }
  const owner = `the client of ${contract.name}`;
  checkOptions(owner, options, { ...clientRules, ...more });
  const { retry = {}, limits = {}, onWarning = (message) => console.warn(message) } = options;
  const retries = retry === false ? { attempts: 1 } : retry;
  const retryRules = {
    attempts: count,
    delayMs: wait,
    maxDelayMs: wait,
    attemptTimeoutMs: timeout,
  };
  checkOptions(owner, retries, retryRules, 'retry.');
  if (isObject(options.reconnect)) {
    const attempts: Rule = [`${count[0]}, or Infinity`, (n) => n === Infinity || count[1](n)];
    const reconnectRules = { delayMs: wait, maxDelayMs: wait, attempts };
    checkOptions(owner, options.reconnect, reconnectRules, 'reconnect.');
  }
  const limitRules = {
    maxMessageBytes: count,
    maxStreamBytes: count,
    streamIdleTimeoutMs: timeout,
    maxDepth: count,
    maxItems: count,
    maxAttributes: count,
  };
  checkOptions(owner, limits, limitRules, 'limits.');
  const declared = Object.values(contract.operations).flatMap((each) => [
    ...each.requestHeaders.keys(),
  ]);
  for (const key of Object.keys(options.soapHeaders ?? {})) {
    if (declared.includes(key)) continue;
    throw new TypeError(
      `No operation of ${contract.name} has the SOAP header ${key}. Use extraSoapHeaders for ` +
        'one that the contract does not declare.',
    );
  }

  const warned = new Set<string>();
  return {
    ...options,
    headers: headersOf(options),
    timeoutMs: options.timeoutMs ?? 60_000,
    retry: {
      attempts: retries.attempts ?? 3,
      delayMs: retries.delayMs ?? 200,
      maxDelayMs: retries.maxDelayMs ?? 10_000,
      attemptTimeoutMs: retries.attemptTimeoutMs ?? Infinity,
    },
    limits: {
      maxMessageBytes: limits.maxMessageBytes ?? 32 * 1024 * 1024,
      maxStreamBytes: limits.maxStreamBytes ?? 4 * 1024 ** 3,
      streamIdleTimeoutMs: Math.min(limits.streamIdleTimeoutMs ?? 60_000, 2 ** 31 - 1),
      maxDepth: limits.maxDepth ?? 128,
      maxItems: limits.maxItems ?? 1_000_000,
      maxAttributes: limits.maxAttributes ?? 256,
    },
    reading: options.reading ?? 'default',
    understoodHeaders: options.understoodHeaders ?? [],
    warn: (what, error) => onWarning(`${what}: ${Reflect.get(Object(error), 'message') ?? error}`),
    dropListener(source) {
      let left = 5;
      return (describe) => {
        if (left-- <= 0 || warned.size >= mostWarnings) return;
        const message = `Dropped from ${source}: ${describe()}.`;
        if (!warned.has(message)) onWarning(message);
        warned.add(message);
      };
    },
  };
}
