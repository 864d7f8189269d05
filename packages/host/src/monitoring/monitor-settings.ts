import { logLevels } from '@samewire/runtime';
import { z } from 'zod';
import { misspelledVariables, serverVariables } from '../misspelled-variables.js';
import { type Env, hostSchema, portSchema, variableReader } from '../variables.js';
import type { MonitorOptions } from './monitor.js';

/** What the `MESSAGE_LOG` variables say, as `logMessages` takes it. */
export interface MessageLogSettings {
  readonly file: string;
  readonly level?: 'transport' | 'service';
  readonly malformed?: boolean;
  readonly maxMessages?: number;
  readonly maxBodyBytes?: number;
  readonly redact?: readonly string[];
}

export interface MonitorSettings extends Pick<MonitorOptions, 'logLevel' | 'metrics'> {
  readonly messageLog?: MessageLogSettings;
}

const oneOf = <const Word extends string>(words: readonly [Word, ...Word[]]) =>
  z
    .string()
    .toLowerCase()
    .pipe(z.enum(words, `one of ${words.join(', ')}`))
    .optional();

const count = (most: number) =>
  z
    .string()
    .refine((text) => /^[1-9]\d*$/.test(text) && Number(text) <= most, `a number from 1 to ${most}`)
    .transform(Number)
    .optional();

/** Reads `LOG_LEVEL`, and finds typos of the few variables that `serve` reads. */
export function readLogLevel(env: Env): MonitorSettings['logLevel'] {
  const problems = misspelledVariables(env, serverVariables);
  const level = variableReader(env, problems)('LOG_LEVEL', oneOf(logLevels));
  if (problems.length > 0) throw new Error(problems.join('\n'));
  return level;
}

/** Reads `LOG_LEVEL` and the `METRICS_` and `MESSAGE_LOG` variables, and finds any host's typos. */
export function readMonitorSettings(env: Env): MonitorSettings {
  const problems = misspelledVariables(env);
  const read = variableReader(env, problems);
  const logLevel = read('LOG_LEVEL', oneOf(logLevels));
  const port = read('METRICS_PORT', portSchema.optional());
  const host = read('METRICS_HOST', hostSchema);
  const file = env.MESSAGE_LOG?.trim();
  const messageLog = {
    level: read('MESSAGE_LOG_LEVEL', oneOf(['transport', 'service'])),
    malformed: read('MESSAGE_LOG_MALFORMED', z.stringbool('true or false').optional()),
    maxMessages: read('MESSAGE_LOG_MAX_MESSAGES', count(2 ** 31 - 1)),
    maxBodyBytes: read('MESSAGE_LOG_MAX_BODY_BYTES', count(32 * 1024 * 1024)),
    redact: env.MESSAGE_LOG_REDACT?.split(',').flatMap((path) => path.trim() || []),
  };
  if (/^(on|off|true|false|0|1)$/i.test(file ?? '')) {
    problems.push(`MESSAGE_LOG is "${file}"; set it to a file's path, or leave it out.`);
  }
  const isSet = (name: string) => Boolean(env[name]?.trim());
  for (const name of Object.keys(env).filter(isSet)) {
    const needed = name === 'METRICS_HOST' ? 'METRICS_PORT' : /^MESSAGE_LOG(?=_)/.exec(name)?.[0];
    if (needed && !isSet(needed))
      problems.push(`${name} is set, but does nothing without ${needed}.`);
  }
  if (problems.length > 0) throw new Error(problems.join('\n'));
  return {
    logLevel,
    metrics: port === undefined ? undefined : { port, host },
    messageLog: file ? { file, ...messageLog } : undefined,
  };
}
