import type { ReadingMode } from '@samewire/codecs';
import type { Contract, QName } from '@samewire/core';
import type { OutgoingTrace } from '@samewire/runtime';
import type { AnswerLimits, ClientOptions, RetryOptions } from './client-options.js';
import { headersOf } from './credentials.js';
import {
  checkOptions,
  clientRules,
  count,
  isObject,
  type Rule,
  type Rules,
  timeout,
  wait,
  webHttpRules,
} from './rules.js';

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
  checkOptions(owner, options.webHttp ?? {}, webHttpRules, 'webHttp.');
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
