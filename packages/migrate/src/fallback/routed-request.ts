import { randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { type Endpoint, type Inspection, limitsSchema, replayMarks, send } from '@samewire/http';
import { messageOf } from '@samewire/runtime';
import type { RecordedExchange } from '../recording/entries.js';
import { pairsOf, tapAnswer } from '../recording/tap-answer.js';
import { snapshotOf } from '../shadow/run-shadow.js';
import { isServerError } from '../status/counters.js';
import { templateOf } from '../values/edit-address.js';
import type { Choice } from './choose-side.js';
import { countAnswer } from './count-answer.js';
import { wholeTarget } from './old-server.js';
import { keptBody, peekBody, type PeekedBody } from './peek-body.js';
import { plainFault } from './plain-fault.js';
import { listed, nameOf, type PlannedOperation } from './plan.js';
import type { Failure } from './relay.js';
import type { MigrationState } from './state.js';

/** The endpoint whose address a request has. */
export interface MatchedEndpoint {
  readonly endpoint: Endpoint;
  readonly inspection: Inspection;
}

const usualLimits = limitsSchema.parse({});

/** Forms authentication redirects to its sign-in page. */
const isTurnedAway = (status: number) =>
  [401, 403, 407].includes(status) || (status >= 300 && status < 400);

/** One request on its way through a migration. */
export class RoutedRequest {
  readonly #state: MigrationState;
  readonly #request: IncomingMessage;
  readonly #response: ServerResponse;
  readonly #matched: MatchedEndpoint | undefined;
  readonly #arrived = Date.now();
  #body: PeekedBody | undefined;
  #answeredBy: RecordedExchange['answeredBy'];
  #error: string | undefined;

  constructor(
    state: MigrationState,
    request: IncomingMessage,
    response: ServerResponse,
    matched?: MatchedEndpoint,
  ) {
    this.#state = state;
    this.#request = request;
    this.#response = response;
    this.#matched = matched;
  }

  /** It never rejects: whatever goes wrong, the caller is answered. */
  async serve(next: (error?: unknown) => void): Promise<void> {
    try {
      await this.#serve(next);
    } catch (error) {
      const message = 'The server could not tell which side has this call, so it was not run.';
      this.#fail({ status: 500, message, cause: new Error(messageOf(error)) });
    }
  }

  async #serve(next: (error?: unknown) => void): Promise<void> {
    const { chooser, old, recorder, maxBodyBytes, counts } = this.#state;
    const [request, response, matched] = [this.#request, this.#response, this.#matched];
    if (request.readableEnded && !keptBody(request)) {
      const message = 'Other middleware has read the request. Mount this before body parsers.';
      return this.#fail({ status: 500, message });
    }
    const peek = (maxBytes: number) => this.#peek(maxBytes);
    const choice: Choice = matched
      ? await chooser.choose({
          request,
          peek,
          routing: matched.endpoint.routing!,
          inspection: matched.inspection,
        })
      : { side: 'old' };
    // With a fallback, a request that is slow to arrive goes to the old server.
    const wasLate = !old && this.#body?.state === 'late';
    // The old site's pages and pictures are no exchanges.
    const recorded = recorder && (matched || !/^(GET|HEAD)$/.test(request.method ?? ''));
    if (recorded || choice.shadowed) await this.#peek(maxBodyBytes);
    if (request.socket.destroyed) return;
    if (recorded || choice.shadowed) this.#watch(choice);

    const { side, planned, diverted } = choice;
    if (wasLate) {
      const message = `The request did not arrive within ${this.#limits.receiveTimeoutMs} ms (receiveTimeoutMs).`;
      return this.#fail({ status: 408, message });
    }
    if (typeof side === 'object') return this.#fail(side);
    this.#answeredBy = side;
    counts[side]++;
    if (planned) this.#count(planned, side);
    if (side === 'new') {
      if (old && request.headers.authorization) this.#warnOpen('callers send credentials');
      return matched!.endpoint(request, response, next);
    }
    if (diverted) {
      this.#state.warn(
        `A call to ${planned!.operation} went to the old server, since ${diverted}.`,
      );
    }
    if (request.headers[replayMarks.header]) response.setHeader(replayMarks.passedHeader, '1');
    old!.pass({
      request,
      response,
      isCall: planned !== undefined,
      answering: ({ statusCode }) => {
        if (statusCode === 401) this.#warnOpen('the old server asks callers to authenticate');
      },
      failed: (failure) => this.#fail(failure),
    });
  }

  get #limits() {
    return this.#matched?.inspection.limits ?? usualLimits;
  }

  async #peek(maxBytes: number): Promise<PeekedBody> {
    const known = this.#body;
    if (known && (known.state !== 'large' || known.bytes.length > maxBytes)) return known;
    return (this.#body = await peekBody(this.#request, maxBytes, this.#limits.receiveTimeoutMs));
  }

  #fail({ status, message, cause }: Failure): void {
    const { counts, old, warn } = this.#state;
    const [request, response] = [this.#request, this.#response];
    if (this.#answeredBy === 'old') counts.old--;
    counts.failed++;
    this.#error = message;
    const detail = cause ? ` ${cause.message}` : '';
    warn(`${this.#answeredBy === 'old' ? `${old!.origin}: ` : ''}${message}${detail}`);
    // Half an answer must not pass for a whole one.
    if (response.headersSent) return void response.destroy();
    this.#answeredBy = 'samewire';
    const body = this.#body?.state === 'whole' ? this.#body.bytes : undefined;
    request.resume();
    // Kept alive, the connection would wait minutes more for the rest of this request.
    if (status === 408) response.setHeader('Connection', 'close');
    response.statusMessage = '';
    send(
      response,
      this.#matched?.inspection.fault(message, status, body) ??
        plainFault(request, message, status),
    );
  }

  #warnOpen(evidence: string): void {
    const { plan, warnedOpen, log } = this.#state;
    const endpoint = this.#matched?.endpoint;
    if (!endpoint || endpoint.routing?.authenticates || warnedOpen.has(endpoint)) return;
    warnedOpen.add(endpoint);
    const ported = plan.portedAt(endpoint);
    if (ported.length === 0) return;
    log.error(
      {},
      `${endpoint.path}: ${evidence}, but this endpoint has no authentication, so anyone can ` +
        `call ${listed(ported)}. Give it "authentication", or give those a share of 0.`,
    );
  }

  #count(planned: PlannedOperation, side: 'old' | 'new'): void {
    const response = this.#response;
    const began = performance.now();
    const answer = tapAnswer(response, 4096);
    response.once('close', () => {
      const given = response.statusCode >= 500 ? answer() : undefined;
      const isError =
        !response.writableEnded || (!!given && isServerError(given.status, given.body));
      countAnswer(this.#state, planned, side, performance.now() - began, isError);
    });
  }

  /** Stores the exchange, and starts its shadow, once the caller has had its answer. */
  #watch({ planned, shadowed }: Choice): void {
    const { recorder, shadows, maxBodyBytes } = this.#state;
    const [request, response] = [this.#request, this.#response];
    const answer = tapAnswer(response, maxBodyBytes);
    const snapshot = shadowed ? snapshotOf(request) : undefined;
    const target = wholeTarget(request);
    response.once('close', () => {
      const { bytes, state } = this.#body!;
      const given = answer();
      const isWhole = response.writableEnded;
      const exchange: RecordedExchange = {
        kind: 'exchange',
        id: randomUUID(),
        time: new Date(this.#arrived).toISOString(),
        duration: Date.now() - this.#arrived,
        service: planned && nameOf(planned.service),
        operation: planned?.operation,
        template: planned && templateOf(planned.service.contract, planned.operation, target),
        answeredBy: this.#answeredBy,
        request: {
          method: request.method!,
          target,
          headers: pairsOf(request.rawHeaders),
          body: bytes.subarray(0, maxBodyBytes),
          truncated: state !== 'whole' || bytes.length > maxBodyBytes || undefined,
        },
        response: given && (isWhole ? given : { ...given, truncated: true }),
        error:
          this.#error ?? (isWhole ? undefined : 'The connection closed before the answer ended.'),
      };
      // A caller that the old server turned away must not get to run the handler either.
      const wasRun = given && !exchange.error && !isTurnedAway(given.status);
      if (!snapshot || !planned || !wasRun) return recorder?.record(exchange);
      recorder?.record({ ...exchange, shadowFollows: shadows!.repeats || undefined });
      shadows!.add({
        endpoint: this.#matched!.endpoint,
        exchange,
        snapshot,
        counters: this.#state.counters.of(planned),
        oneWay: Boolean(planned.service.contract.operations[planned.operation]!.oneWay),
      });
    });
  }
}
