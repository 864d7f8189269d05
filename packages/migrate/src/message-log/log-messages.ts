import { randomUUID } from 'node:crypto';
import { resolve } from 'node:path';
import { parseOptions, type RequestWatcher, withMethods } from '@samewire/http';
import {
  defaultLogger,
  type Logger,
  type RequestOutcome,
  ThrottledWarnings,
  watch,
} from '@samewire/runtime';
import { z } from 'zod';
import type { RecordedMessage } from '../recording/entries.js';
import { Recorder } from '../recording/recorder.js';
import { templateOf } from '../values/edit-address.js';
import { channelEntry, type Logged, tapExchange } from './logged-exchange.js';

/** What `logMessages()` writes, and where. */
export interface MessageLogOptions {
  /** The file to append to. Only its owner can read a new one. */
  readonly file: string;
  /**
   * `transport`, the default, logs every request with all its headers, also one that is turned
   * away. `service` logs those that reach an operation, with just the headers that give them meaning.
   */
  readonly level?: 'transport' | 'service';
  /** Whether to log what cannot be read or routed, at either level. On by default. */
  readonly malformed?: boolean;
  /** Requests after which logging stops, until the next start. By default 10,000. */
  readonly maxMessages?: number;
  /** The most of one body that is logged. By default 256 KiB. */
  readonly maxBodyBytes?: number;
  /** Members to take out, by path, besides credentials and cookies. */
  readonly redact?: readonly string[];
  /** Credentials and cookies to leave in, by path. */
  readonly keep?: readonly string[];
  /** The names of session cookies, besides `ASP.NET_SessionId`. */
  readonly sessionCookies?: readonly string[];
  readonly logger?: Logger;
}

/** An open message log, as `logMessages()` returns it. */
export interface MessageLog {
  /** Resolves once every call that has been answered is written to the file. */
  flush(): Promise<void>;
  close(): Promise<void>;
}

const texts = z.array(z.string().min(1)).default([]);
const schema = z.strictObject({
  file: z.string().min(1),
  level: z.enum(['transport', 'service']).default('transport'),
  malformed: z.boolean().default(true),
  maxMessages: z.int().positive().default(10_000),
  maxBodyBytes: z
    .int()
    .positive()
    .max(32 * 1024 * 1024)
    .default(256 * 1024),
  redact: texts,
  keep: texts,
  sessionCookies: texts,
  logger: withMethods<Logger>('info', 'warn', 'error').optional(),
});

const meaningful = /^(content-(type|encoding)|soapaction|accept|(set-)?cookie)$/i;
const open = new Set<string>();

/**
 * Logs the messages of every endpoint in this process, as a recording that `replay` reads. A
 * request is logged before the inspectors see it, and a reply after them.
 *
 * @example
 * ```ts
 * const messages = logMessages({ file: 'messages.jsonl', redact: ['CardNumber'] });
 * ```
 */
export function logMessages(options: MessageLogOptions): MessageLog {
  const settings = parseOptions(schema, 'the message log', options);
  const { file, level, malformed, maxMessages, maxBodyBytes } = settings;
  const path = resolve(file);
  if (open.has(path)) throw new Error(`Messages are already being logged to ${file}.`);
  const log = settings.logger ?? defaultLogger();
  const warnings = new ThrottledWarnings(log);
  const warn = (message: string) => warnings.warn({}, message);
  const recorder = new Recorder(file, [], settings, log);
  let left = maxMessages;

  const isWanted = ({ call, refusal }: RequestOutcome) =>
    refusal === 'invalid' ? malformed : call !== undefined || (level === 'transport' && !!refusal);
  const leveled = <Message extends RecordedMessage>(message: Message): Message =>
    level === 'transport'
      ? message
      : { ...message, headers: message.headers.filter(([name]) => meaningful.test(name)) };

  function store(outcome: RequestOutcome, describe: () => Logged): void {
    if (left === 0 || !isWanted(outcome)) return;
    if (--left === 0) {
      log.warn({}, `${file} has its ${maxMessages} messages (maxMessages), so no more are logged.`);
    }
    try {
      const { call, refusal } = outcome;
      const { arrived, request, response, ...rest } = describe();
      recorder.record({
        kind: 'exchange',
        id: randomUUID(),
        time: new Date(arrived).toISOString(),
        duration: Date.now() - arrived,
        service: call?.contract.name,
        operation: call?.operation,
        template: call && templateOf(call.contract, call.operation, request.target),
        activityId: call?.activityId,
        level,
        malformed: refusal === 'invalid' || undefined,
        ...rest,
        request: leveled(request),
        response: response && leveled(response),
      });
    } catch (error) {
      warn(`A message is missing from ${file}: ${(error as Error).message}`);
    }
  }

  const watcher: RequestWatcher = {
    request(exchange) {
      if (left === 0) return undefined;
      const describe = tapExchange(exchange, maxBodyBytes);
      return (outcome) => store(outcome, describe);
    },
    channelExchange: (exchange) => store(exchange, () => channelEntry(exchange, maxBodyBytes)),
  };
  const unwatch = watch(watcher);
  open.add(path);
  // A request is reported in the turn after its connection is done with it.
  const reported = async () => {
    for (let turn = 0; turn < 2; turn++) await new Promise((done) => setImmediate(done));
  };
  let closed: Promise<void> | undefined;
  return {
    flush: () => reported().then(() => recorder.flush()),
    close: () =>
      (closed ??= reported().then(() => {
        unwatch();
        left = 0;
        open.delete(path);
        return recorder.close();
      })),
  };
}
