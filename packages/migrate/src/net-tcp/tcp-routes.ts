import { randomUUID } from 'node:crypto';
import { offerTls } from '@samewire/channels';
import type { FramedRoute, FramedRouting } from '@samewire/http';
import { maxBodyBytes } from '../compare/read-body.js';
import { countAnswer } from '../fallback/count-answer.js';
import type { FallbackSettings } from '../fallback/options.js';
import { listed, nameOf, type PlannedOperation } from '../fallback/plan.js';
import type { MigrationState } from '../fallback/state.js';
import { isServerError } from '../status/counters.js';
import type { SessionMessage } from './session-reader.js';
import { localSide, oldSide } from './sides.js';
import { type SideName, SplitSession, type SplitTerms, type TcpCall } from './split-session.js';

export interface FrontedRoute {
  readonly route: FramedRoute;
  /** Each of its operations is ported or passed on, so clients may be told its address. */
  readonly answersAll: boolean;
}

/** A net.tcp route that passes on and records calls, as far as its binding allows. It logs why not. */
export function inFront(
  route: FramedRoute,
  state: MigrationState,
  fallback: FallbackSettings | undefined,
): FrontedRoute {
  const { endpoint, routing, path, transport } = route;
  const { plan, recorder, log } = state;
  if (!routing?.operations.some((each) => plan.find(each))) return { route, answersAll: false };
  const unreadable = transport === 'pipe' ? 'it is a pipe' : routing.unreadable;
  const noAddress = "the old server's net.tcp address is not given (--fallback-tcp)";
  const obstacle =
    unreadable ?? routing.boundIdentity ?? (fallback?.tcpUrl ? undefined : noAddress);
  /** Asked for each session, since a reload may port more. */
  const sidesNow = () => {
    const operations = routing.operations.flatMap((each) => plan.find(each) ?? []);
    const wanted = operations.filter((each) => each.share < 1 || plan.guardOf(each));
    const isPorted = operations.some(({ share }) => share > 0);
    const together =
      isPorted && routing.state && `${routing.state}, so its operations must all move together`;
    const why = wanted.length > 0 ? (obstacle ?? together) : undefined;
    return { wanted, isPorted, why, passes: wanted.length > 0 && !why };
  };
  const { wanted, why } = sidesNow();
  const where = `net.${transport} endpoint ${path}`;
  if (why) {
    const names = listed(wanted.map(({ operation }) => operation));
    const instead = `Every call to ${names} runs its handler here, or gets a fault.`;
    log.warn({}, `No call to the ${where} is passed to the old server, since ${why}. ${instead}`);
  }
  if (recorder && unreadable)
    log.warn({}, `No call to the ${where} is recorded, since ${unreadable}.`);
  const answersAll = transport === 'tcp' && !why;
  if (endpoint.mode !== 'duplex' || unreadable) return { route, answersAll };

  const open: typeof endpoint.open = (client, via) => {
    const { contentType } = client;
    const { passes, isPorted } = sidesNow();
    const isMixed = passes && isPorted;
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

function choose(
  { headers }: SessionMessage,
  routing: FramedRouting,
  { plan, chooser }: MigrationState,
) {
  const intent = routing.intent(headers.get('Action'));
  const planned: PlannedOperation | undefined = intent && plan.find(intent);
  const sideOf = (): SideName => {
    // The old server would run the call outside a transaction of ours.
    if (headers.has('Transaction-Id') && planned?.service.transactions) return 'new';
    if (!planned || planned.share === 0) return 'old';
    if (planned.share === 1 && !plan.guardOf(planned)?.tripped) return 'new';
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
  state: MigrationState,
): void {
  const { counts, recorder, warn, maxBodyBytes: most } = state;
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
    const isError =
      error !== undefined || (!!reply?.isFault && isServerError(500, Buffer.from(reply.text())));
    if (planned) countAnswer(state, planned, side, Date.now() - arrived, isError);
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
