import { randomUUID } from 'node:crypto';
import { offerTls } from '@samewire/channels';
import type { FramedRoute, FramedRouting } from '@samewire/http';
import { maxBodyBytes } from '../compare/read-body.js';
import type { FallbackSettings } from '../fallback/options.js';
import { listed, nameOf, type PlannedOperation } from '../fallback/plan.js';
import type { MigrationState } from '../fallback/routed-request.js';
import type { SessionMessage } from './session-reader.js';
import { localSide, oldSide } from './sides.js';
import { type SideName, SplitSession, type SplitTerms, type TcpCall } from './split-session.js';

type State = Pick<
  MigrationState,
  'plan' | 'chooser' | 'recorder' | 'counts' | 'log' | 'warn' | 'maxBodyBytes'
>;

export interface FrontedRoute {
  readonly route: FramedRoute;
  /** Each of its operations is ported or passed on, so clients may be told its address. */
  readonly answersAll: boolean;
}

/** A net.tcp route that passes on and records calls, as far as its binding allows. It logs why not. */
export function inFront(
  route: FramedRoute,
  state: State,
  fallback: FallbackSettings | undefined,
): FrontedRoute {
  const { endpoint, routing, path, transport } = route;
  const { plan, recorder, log } = state;
  const operations = routing?.operations.flatMap((each) => plan.find(each) ?? []) ?? [];
  if (!routing || operations.length === 0) return { route, answersAll: false };
  const passed = operations.filter(({ share }) => share < 1).map(({ operation }) => operation);
  const isPorted = operations.some(({ share }) => share > 0);
  const unreadable = transport === 'pipe' ? 'it is a pipe' : routing.unreadable;
  const unpassed =
    unreadable ??
    routing.boundIdentity ??
    (fallback?.tcpUrl === undefined
      ? "the old server's net.tcp address is not given (--fallback-tcp)"
      : undefined) ??
    (isPorted && routing.state
      ? `${routing.state}, so its operations must all move together`
      : undefined);
  const where = `net.${transport} endpoint ${path}`;
  if (passed.length > 0 && unpassed) {
    log.warn(
      {},
      `No call to the ${where} is passed to the old server, since ${unpassed}. Every call to ${listed(passed)} runs its handler here, or gets a fault.`,
    );
  }
  if (recorder && unreadable)
    log.warn({}, `No call to the ${where} is recorded, since ${unreadable}.`);
  const passes = passed.length > 0 && !unpassed;
  const answersAll = transport === 'tcp' && (passes || passed.length === 0);
  if (endpoint.mode !== 'duplex' || unreadable || (!passes && !recorder))
    return { route, answersAll };

  const isMixed = passes && isPorted;
  const open: typeof endpoint.open = (client, via) => {
    const { contentType } = client;
    const terms: SplitTerms = {
      first: passes && !isPorted ? 'old' : 'new',
      isMixed,
      open(side, events) {
        if (side === 'new')
          return localSide((channel) => endpoint.open(channel, via), client, isMixed, events);
        const { tcpUrl, ca, connectTimeoutMs } = fallback!;
        const url = new URL(via.pathname + via.search, tcpUrl);
        const upgrade = route.tls && offerTls(url.hostname.replace(/^\[|\]$/g, ''), { ca });
        const limits = { ...endpoint.limits, maxMessageBytes: maxBodyBytes };
        return oldSide({ via: url.href, contentType, limits, upgrade }, connectTimeoutMs, events);
      },
      choose: (request) => choose(request, routing, state),
      done: (call, reply, error) => done(call, reply, error, route, contentType, state),
      fault: routing.fault,
    };
    return new SplitSession(client, terms);
  };
  return { route: { ...route, endpoint: { ...endpoint, open } }, answersAll };
}

function choose({ headers }: SessionMessage, routing: FramedRouting, { plan, chooser }: State) {
  const intent = routing.intent(headers.get('Action'));
  const planned: PlannedOperation | undefined = intent && plan.find(intent);
  const sideOf = (): SideName => {
    // The old server would run the call outside a transaction of ours.
    if (headers.has('Transaction-Id') && planned?.service.transactions) return 'new';
    if (!planned || planned.share === 0) return 'old';
    if (planned.share === 1) return 'new';
    const isForeign = headers.has('OleTxTransaction') || headers.has('CoordinationContext');
    return !isForeign && chooser.isHandlersTurn(planned, undefined) ? 'new' : 'old';
  };
  return { side: sideOf(), planned };
}

function done(
  { side, planned, request, arrived, conversation }: TcpCall,
  reply: SessionMessage | undefined,
  error: string | undefined,
  { path, tls }: FramedRoute,
  contentType: string,
  { counts, recorder, warn, maxBodyBytes: most }: State,
): void {
  const hasFailed = error !== undefined && side === 'old';
  counts[hasFailed ? 'failed' : side]++;
  if (hasFailed) warn(`${path}: ${error}`);
  const stored = (message: SessionMessage) => {
    const body = Buffer.from(message.text());
    const type = body.includes('/2003/05/soap-envelope') ? 'application/soap+xml' : 'text/xml';
    const headers = [['Content-Type', `${type}; charset=utf-8`] as const];
    return { headers, body: body.subarray(0, most), truncated: body.length > most || undefined };
  };
  try {
    const accepted = error ? undefined : { status: 202, headers: [], body: new Uint8Array() };
    recorder?.record({
      kind: 'exchange',
      id: randomUUID(),
      time: new Date(arrived).toISOString(),
      duration: Date.now() - arrived,
      service: planned && nameOf(planned.service),
      operation: planned?.operation,
      answeredBy: hasFailed ? 'samewire' : side,
      transport: 'net.tcp',
      framing: { contentType, tls: tls !== undefined },
      ...{ conversation, error },
      request: { method: 'POST', target: path, ...stored(request) },
      response: reply ? { status: reply.isFault ? 500 : 200, ...stored(reply) } : accepted,
    });
  } catch {
    recorder?.noteDropped('exchanges');
    warn(`${path}: a message that cannot be read was not recorded.`);
  }
}
