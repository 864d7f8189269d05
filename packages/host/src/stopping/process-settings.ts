import { availableParallelism } from 'node:os';
import { usualGraceMs } from './drain.js';

/** How a server's process runs and stops, whatever it serves. */
export interface ProcessSettings {
  /** With 1 there is no primary. */
  readonly workers: number;
  readonly graceMs: number;
  readonly delayMs: number;
  readonly redis?: { readonly url: string; readonly prefix: string | undefined } | undefined;
}

/** As they were typed. Each takes the place of its variable. */
export interface ProcessFlags {
  readonly workers?: string;
  readonly grace?: string;
  readonly stopDelay?: string;
}

const mostWorkers = 256;

/** Reads `WORKERS`, `GRACE_SECONDS`, `STOP_DELAY_SECONDS`, `REDIS_URL` and `REDIS_PREFIX`. */
export function readProcessSettings(
  env: Readonly<Record<string, string | undefined>>,
  flags: ProcessFlags = {},
): ProcessSettings {
  const problems: string[] = [];
  const variable = (name: string) => env[name]?.trim() || undefined;
  const read = (name: string, flag: [name: string, given: string | undefined], as: Reading) => {
    const [source, text] = flag[1] === undefined ? [name, variable(name)] : flag;
    if (text === undefined) return undefined;
    const value = as.parse(text);
    if (value === undefined)
      problems.push(`${source} is ${JSON.stringify(text)}; set it to ${as.wanted}.`);
    return value;
  };
  const url = variable('REDIS_URL');
  const prefix = variable('REDIS_PREFIX');
  const settings = {
    workers: read('WORKERS', ['--workers', flags.workers], workerCount) ?? 1,
    graceMs: read('GRACE_SECONDS', ['--grace', flags.grace], seconds) ?? usualGraceMs,
    delayMs: read('STOP_DELAY_SECONDS', ['--stop-delay', flags.stopDelay], seconds) ?? 0,
    redis: url === undefined ? undefined : { url, prefix },
  };
  if (prefix && !url) problems.push('REDIS_PREFIX is set, but REDIS_URL is not; set that too.');
  if (problems.length > 0) throw new Error(problems.join('\n'));
  return settings;
}

interface Reading {
  readonly wanted: string;
  parse(text: string): number | undefined;
}

const workerCount: Reading = {
  wanted: `a number from 1 to ${mostWorkers}, or auto for one a core`,
  parse(text) {
    if (/^auto$/i.test(text)) return availableParallelism();
    return /^[1-9]\d*$/.test(text) && Number(text) <= mostWorkers ? Number(text) : undefined;
  },
};

const seconds: Reading = {
  wanted: 'a number of seconds, up to 86400',
  parse: (text) =>
    /^\d*\.?\d+$/.test(text) && Number(text) <= 86_400
      ? Math.round(Number(text) * 1000)
      : undefined,
};
