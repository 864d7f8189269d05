import type { IncomingMessage, ServerResponse } from 'node:http';
import { parseOptions, send } from '@samewire/http';
import {
  defaultLogger,
  type Logger,
  logHealth,
  messageOf,
  type Service,
  sharedState,
} from '@samewire/runtime';
import { functionSchema } from '@samewire/security';
import { z } from 'zod';

/** The paths of the health probes, and what the readiness probe checks. */
export interface HealthOptions {
  /** Says that the process answers. By default `/healthz`. */
  readonly livePath?: string;
  /** Says whether it should be sent calls. By default `/readyz`. */
  readonly readyPath?: string;
  /** What readiness needs, by name. A check fails if it throws, gives false or takes too long. */
  readonly checks?: Readonly<Record<string, () => unknown>>;
  /** How long a check may take. By default 2,000. */
  readonly timeoutMs?: number;
}

const path = z.string().regex(/^\/[^?#\s]*$/, 'expected a path, such as /healthz');
const check = functionSchema<() => unknown>();

const schema = z
  .strictObject({
    livePath: path.default('/healthz'),
    readyPath: path.default('/readyz'),
    checks: z.record(z.string(), check).default({}),
    timeoutMs: z.int().min(1).max(600_000).default(2000),
  })
  .refine(({ livePath, readyPath }) => livePath !== readyPath, 'livePath and readyPath are one');

/** Answers a request and gives true, if it is a probe. */
export type Probes = (request: IncomingMessage, response: ServerResponse) => boolean;

export function healthProbes(
  options: HealthOptions | false = {},
  { stopping, services }: { stopping(): boolean; readonly services: readonly Service[] },
  log?: Logger,
): Probes {
  if (options === false) return () => false;
  const { livePath, readyPath, checks, timeoutMs } = parseOptions(schema, 'health', options);
  const all = Object.entries(checks).map(([name, run]) => new Check(name, run, timeoutMs, log));

  async function readiness(response: ServerResponse): Promise<void> {
    const passed = stopping() ? [] : await Promise.all(all.map((each) => each.passes()));
    if (stopping()) return reply(response, 503, { status: 'stopping' });
    const states = all.map(({ name }, at) => [name, passed[at] ? 'ok' : 'failed']);
    // A service that would refuse its next call is not ready, whatever the checks say.
    const full = services.some(({ load }) => load.refusal());
    // Other hosts share these troubles or can do no better, and most calls still succeed.
    const troubles = Object.entries({
      sharedState: sharedState()?.reachable === false,
      log: logHealth.failing,
    }).flatMap(([name, fails]) => (fails ? [[name, 'failed']] : []));
    const ready = !full && passed.every(Boolean);
    const status = !ready ? 'failed' : troubles.length > 0 ? 'degraded' : 'ok';
    const shown = [...states, ...troubles, ...(full ? [['load', 'failed']] : [])];
    reply(response, ready ? 200 : 503, { status, checks: Object.fromEntries(shown) });
  }

  return ({ method, url = '' }, response) => {
    if (method !== 'GET' && method !== 'HEAD') return false;
    const [asked] = url.split('?', 1);
    if (asked === livePath) reply(response, 200, { status: 'ok' });
    else if (asked === readyPath) void readiness(response);
    else return false;
    return true;
  };
}

function reply(response: ServerResponse, status: number, value: object): void {
  const body = `${JSON.stringify(value)}\n`;
  const headers = ['Cache-Control', 'no-store'];
  send(response, { status, contentType: 'application/json', body, headers });
}

/** Anyone may probe, so one run serves all who ask meanwhile, and the cause goes only to the log. */
class Check {
  #verdict: Promise<boolean> | undefined;
  #passed = true;

  constructor(
    readonly name: string,
    private readonly run: () => unknown,
    private readonly timeoutMs: number,
    private readonly log: Logger | undefined,
  ) {}

  passes(): Promise<boolean> {
    return (this.#verdict ??= this.#judge());
  }

  async #judge(): Promise<boolean> {
    const { name, timeoutMs, log = defaultLogger() } = this;
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise<string>((resolve) => {
      timer = setTimeout(resolve, timeoutMs, `It took longer than ${timeoutMs} ms.`);
    });
    const running = Promise.resolve()
      .then(this.run)
      .then((result) => (result === false ? 'It gave false.' : undefined), messageOf);
    const problem = await Promise.race([running, late]);
    clearTimeout(timer);
    // A run that hangs must neither have others pile up behind it, nor decide for good.
    const rested = new Promise((resolve) => (timer = setTimeout(resolve, timeoutMs * 5).unref()));
    void Promise.race([running, rested]).then(() => {
      clearTimeout(timer);
      this.#verdict = undefined;
    });
    const passed = problem === undefined;
    if (passed && !this.#passed) log.info({ check: name }, `Ready again: ${name} passes.`);
    if (!passed && this.#passed) log.warn({ check: name }, `Not ready: ${name} fails. ${problem}`);
    return (this.#passed = passed);
  }
}
