import { resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { type Endpoint, pathMatcher, routeKey } from '@samewire/http';
import { defaultLogger, type Logger, ThrottledWarnings } from '@samewire/runtime';
import { parsePathPattern } from '../compare/member-path.js';
import { type FrontedRoute, inFront } from '../net-tcp/tcp-routes.js';
import { Recorder } from '../recording/recorder.js';
import { type ShadowCounts, Shadows } from '../shadow/shadows.js';
import type { OperationCounters } from '../status/counters.js';
import { LiveCounters } from '../status/live-counters.js';
import { caveatsOf } from './caveats.js';
import { SideChooser } from './choose-side.js';
import { OldServer } from './old-server.js';
import { isTcpOnly, type MigrationOptions, type MigrationSettings, settingsOf } from './options.js';
import { Plan, type PlannedOperation } from './plan.js';
import { combinedEndpoint } from './combined-endpoint.js';
import { RoutedRequest } from './routed-request.js';
import type { MigrationState } from './state.js';

/** How many requests each side has answered since the start. */
export interface MigrationCounts {
  /** Requests that the old server answered. */
  readonly old: number;
  /** Requests that an endpoint here answered. */
  readonly new: number;
  /** Requests that got a fault in place of the old server's answer. */
  readonly failed: number;
  readonly shadow: Readonly<ShadowCounts>;
  /** Entries that a slow or failing disk lost. */
  readonly unrecorded: number;
}

/** Middleware that stands in for the endpoints that it was given. */
export interface Migration extends Endpoint {
  /** Where each operation's calls go. */
  readonly operations: readonly PlannedOperation[];
  /** Where shadow results are stored, if anything is shadowed. */
  readonly shadowFile: string | undefined;
  counts(): MigrationCounts;
  /** The figures of each operation, which `statusOf` takes. */
  counters(): OperationCounters[];
  /** Routes by the handlers that the services have now, after a reload. Guards begin anew. */
  refresh(): void;
  /** Resolves when shadow calls have run, and the system has all that was recorded. */
  flush(): Promise<void>;
  /** Call it once its host has closed. It gives shadow calls two seconds, and closes the files. */
  close(): Promise<void>;
}

const closingMs = 2000;

/**
 * Puts endpoints in front of an old server, and can shadow or record their calls. Serve what it
 * returns in place of the endpoints. A call is answered by one side, and is never retried on the
 * other.
 *
 * @example
 * ```ts
 * const front = migration(asmx('/Shop.asmx', shop), {
 *   fallback: 'http://old-server:8080',
 *   shares: { GetPrice: 0.1 },
 * });
 * ```
 */
export function migration(
  given: Endpoint | readonly Endpoint[],
  options: MigrationOptions,
): Migration {
  const endpoints = [given].flat();
  if (endpoints.some((each) => typeof each !== 'function' || typeof each.path !== 'string')) {
    throw new TypeError('A migration takes endpoints, such as asmx(…) or wcf(…) makes.');
  }
  const settings = settingsOf(options);
  const { fallback, maxBodyBytes } = settings;
  const log = settings.logger ?? defaultLogger();
  const warnings = new ThrottledWarnings(log);
  const warn = (message: string) => warnings.warn({}, message);
  const plan = new Plan(endpoints, settings);
  const routed = endpoints.filter(({ routing }) => routing);
  const paths = routed.map(({ path }) => path);
  const matchers = paths.map((path) => pathMatcher(path));
  const takes = (target: string) => matchers.some((match) => match(target) !== undefined);
  const overHttp = fallback && !isTcpOnly(fallback) ? fallback : undefined;
  const servesTcp = (path: string) =>
    framed.some(({ route, answersAll }) => answersAll && routeKey(route.path) === routeKey(path));
  const old = overHttp && new OldServer(overHttp, { paths, takes, servesTcp, warn });
  const { recorder, shadowRecorder } = openRecorders(settings, endpoints, plan, log);
  const shadows =
    shadowRecorder &&
    new Shadows(settings.shadow, {
      recorder: shadowRecorder,
      repeats: shadowRecorder === recorder,
      maxBodyBytes,
      warn,
    });
  const recorders = [...new Set([recorder, shadowRecorder])].flatMap((each) => each ?? []);
  const state: MigrationState = {
    ...{ plan, old, recorder, shadows, maxBodyBytes, warn },
    chooser: new SideChooser(plan, overHttp),
    counts: { old: 0, new: 0, failed: 0 },
    counters: new LiveCounters(new Set(plan.all.map(({ service }) => service))),
    warnedOpen: new Set(),
    log,
  };
  const operations = plan.all;
  let said: string[] = [];
  function sayCaveats(): void {
    const caveats = fallback ? [...plan.splitSessions(), ...caveatsOf(endpoints, plan)] : [];
    for (const message of caveats) if (!said.includes(message)) log.warn({}, message);
    said = caveats;
  }
  sayCaveats();
  const framed: readonly FrontedRoute[] = endpoints
    .flatMap(({ channels }) => channels?.framed ?? [])
    .map((route) => inFront(route, state, fallback));
  const routes = framed.map(({ route }) => route);

  const middleware = (...[request, response, next]: Parameters<Endpoint>) => {
    const tryFrom = (index: number): void => {
      const endpoint = endpoints[index];
      const onward = (error?: unknown) => (error ? next(error) : tryFrom(index + 1));
      if (!endpoint) {
        return overHttp?.otherPaths
          ? void new RoutedRequest(state, request, response).serve(next)
          : next();
      }
      if (!endpoint.routing) return endpoint(request, response, onward);
      const inspection = endpoint.routing.inspect(request, response);
      if (inspection)
        void new RoutedRequest(state, request, response, { endpoint, inspection }).serve(next);
      else onward();
    };
    tryFrom(0);
  };

  return Object.assign(middleware, combinedEndpoint(endpoints, old, routes), {
    operations,
    counters: () =>
      state.counters.snapshot((intent) => {
        const planned = plan.of(intent);
        const { share, shadowed } = planned;
        const ported = intent.service.handlers.has(intent.operation);
        return { ported, share, shadowed, tripped: plan.guardOf(planned)?.tripped };
      }),
    refresh() {
      plan.refresh();
      operations.splice(0, Infinity, ...plan.all);
      sayCaveats();
    },
    shadowFile: shadowRecorder?.file,
    counts: () => ({
      ...state.counts,
      shadow: { matched: 0, differed: 0, failed: 0, dropped: 0, ...shadows?.counts },
      unrecorded: recorders.reduce((sum, { dropped }) => sum + dropped, 0),
    }),
    async flush() {
      await shadows?.idle();
      await Promise.all(recorders.map((each) => each.flush()));
    },
    async close() {
      const waiting = new AbortController();
      const late = setTimeout(closingMs, undefined, { signal: waiting.signal }).catch(() => {});
      await Promise.race([shadows?.idle(), late]);
      waiting.abort();
      shadows?.stop();
      old?.close();
      await Promise.all(recorders.map((each) => each.close()));
    },
  });
}

function openRecorders(
  { record, shadow, redact, keep, maxBodyBytes }: MigrationSettings,
  endpoints: readonly Endpoint[],
  plan: Plan,
  log: Logger,
) {
  const sessionCookies = endpoints.flatMap(({ routing }) => routing?.sessions?.cookieName ?? []);
  // A slip in a path is found now, also if nothing is recorded yet.
  for (const path of [...redact, ...keep]) parsePathPattern(path);
  const redaction = { redact, keep, maxBodyBytes, sessionCookies };
  const open = (file: string) => new Recorder(file, plan.recordedServices(), redaction, log);
  const recorder = record === undefined ? undefined : open(record);
  if (shadow.operations.length === 0) return { recorder };
  const file = shadow.file ?? record ?? 'shadow.jsonl';
  const isShared = record !== undefined && resolve(file) === resolve(record);
  return { recorder, shadowRecorder: isShared ? recorder : open(file) };
}
