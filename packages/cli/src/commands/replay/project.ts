import { AsyncResource } from 'node:async_hooks';
import type { Endpoint, FramedRoute } from '@samewire/http';
import {
  type Migration,
  migration,
  replay,
  type ReplayOptions,
  type ReplayReport,
} from '@samewire/migrate';
import { DryRun, type Logger } from '@samewire/runtime';
import type { Config } from '@samewire/samewire';
import { privateHost } from '../../config/private-host.js';
import { operationsOf } from './operations.js';

export interface ProjectOptions {
  /** What runs in one transaction that is rolled back. */
  readonly rollback?: 'conversation' | 'run' | undefined;
  /** The old server, for sign-in pages and for operations that later calls rest on. */
  readonly fallback?: string | undefined;
  warn(message: string): void;
}

/** A transaction that outlasts any run. */
const dayMs = 86_400_000;

/** Serves a project in this process for as long as the replay takes. */
export async function replayProject(
  recordings: readonly string[],
  config: Config,
  options: ReplayOptions,
  { rollback, fallback, warn }: ProjectOptions,
): Promise<ReplayReport> {
  const log = heldLog();
  const services = config.services.map((each) => ({
    ...each,
    endpoints: each.endpoints.map((endpoint) => ({ logger: log.logger, ...endpoint })),
  }));
  const host = privateHost({ ...config, services }, warn);
  for (const each of host.leftOut) warn(`left out, since ${each}.`);
  let front: Migration | undefined;
  let transaction: DryRun | undefined;
  const enter = <Result>(work: () => Result) => (transaction ? transaction.enter(work) : work());
  const idle = () => Promise.all(host.services.map(({ load }) => load.idle()));
  async function rolledBack<Result>(work: () => Promise<Result>): Promise<Result> {
    const own = (transaction = new DryRun(dayMs));
    try {
      const result = await work();
      // A one-way call may still be running.
      await idle();
      if (own.failure)
        warn(`Later calls of one conversation could not use the database. ${own.failure.message}`);
      return result;
    } finally {
      await own.rollback('it was a replay');
    }
  }
  try {
    const { origin } = await host.start((endpoints) => {
      // The caveats of a fallback concern a host that others can reach.
      const logger = { info() {}, warn() {}, error: (_: unknown, text: string) => warn(text) };
      front = fallback === undefined ? undefined : migration(endpoints, { fallback, logger });
      return (front ? [front] : endpoints).map((each) => (rollback ? inside(each, enter) : each));
    });
    const run = () =>
      replay(recordings, {
        ...options,
        target: origin,
        operations: [...operationsOf(config.services), ...(options.operations ?? [])],
        ...(rollback === 'conversation' && { eachConversation: rolledBack }),
      });
    const report = await (rollback === 'run' ? rolledBack(run) : run());
    if (report.outcome !== 'matching')
      for (const line of log.lines) warn(`the host logged: ${line}`);
    return report;
  } finally {
    await host.close();
    await front?.close();
    await idle();
    await Promise.all(host.services.map((each) => each.close()));
  }
}

/** Recorded faults are raised again, and their stack traces would bury the report. */
function heldLog() {
  const lines = new Set<string>();
  const keep: Logger['warn'] = (fields, text) => {
    const { message, stack = '' } = Object(Reflect.get(fields, 'err')) as Partial<Error>;
    const place = /^\s+(at .*)/m.exec(stack)?.[1];
    if (lines.size < 20)
      lines.add([text, message?.replaceAll('\n', ' '), place].filter(Boolean).join(' '));
  };
  return { lines, logger: { info() {}, warn: keep, error: keep } };
}

type Enter = <Result>(work: () => Result) => Result;

/** Has all that an endpoint does for a caller, its sign-in too, happen inside `enter`. */
function inside(endpoint: Endpoint, enter: Enter): Endpoint {
  const middleware = (...[request, response, next]: Parameters<Endpoint>) =>
    enter(() => {
      // The body's events would otherwise have the context of the connection.
      request.emit = AsyncResource.bind(request.emit.bind(request));
      endpoint(request, response, next);
    });
  const framed = endpoint.channels?.framed?.map((route) => framedInside(route, enter));
  return Object.assign(middleware, endpoint, { channels: { ...endpoint.channels, framed } });
}

function framedInside(route: FramedRoute, enter: Enter): FramedRoute {
  const { endpoint } = route;
  if (endpoint.mode !== 'duplex')
    return {
      ...route,
      endpoint: { ...endpoint, serve: (call) => enter(() => endpoint.serve(call)) },
    };
  const open: typeof endpoint.open = (channel, via) => {
    const start = channel.start.bind(channel);
    channel.start = (receiver) =>
      start({
        ended: () => receiver.ended(),
        message: (bytes) => enter(() => receiver.message(bytes)),
      });
    return enter(() => endpoint.open(channel, via));
  };
  return { ...route, endpoint: { ...endpoint, open } };
}
