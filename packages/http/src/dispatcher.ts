import { Fault } from '@samewire/core';
import {
  accessFault,
  type BusyFault,
  CallContext,
  type CallDetails,
  type Context,
  defaultLogger,
  invoke,
  isPromiseLike,
  type Logger,
  type Service,
  type Session,
  ThrottledWarnings,
  transact,
} from '@samewire/runtime';
import { ofKind } from '@samewire/security';
import { Admission, type Denial } from './admission.js';
import { type Call, needsTransaction, noHeaders, outsideContract, writerOf } from './call.js';
import { compileTrust } from './caller-address.js';
import type { EndpointSettings } from './endpoint-options.js';
import type { Endpoint } from './endpoint.js';
import { Exchange, targetOf } from './exchange.js';
import { inspectExchange } from './inspectors/inspect-exchange.js';
import { pathMatcher } from './match-path.js';
import { type CallWatch, outcomeOf, watchCall } from './monitoring/watch-call.js';
import { watchRequest } from './monitoring/watch-request.js';
import { watchers } from './monitoring/watchers.js';
import { holdCall, retryAfterSeconds, withBusyStatus } from './overload/busy.js';
import { receiveBody, type Refusal } from './receive-body.js';
import { shadowOf } from './routing.js';
import type { Answer } from './send.js';
import { acknowledgedLate, deliveryOver } from './streams/streamed-calls.js';
import { logError, messageOf, stackOf } from './thrown-values.js';
import { flowedId, oneWayRefusal } from './transaction-headers.js';

type Forwarding = (session?: Session) => Promise<void>;

/** Stands in for an error that was not meant for the caller. */
export class UnexpectedFault extends Fault {}

/** What every HTTP endpoint does between reading a call and writing its answer. */
export abstract class Dispatcher<Settings extends EndpointSettings> {
  readonly settings: Settings;
  readonly log: Logger;
  readonly name: string;
  /** False for routes that are no service's, and have secrets in their addresses. */
  protected readonly isWatched: boolean = true;
  /** False where the protocol shows inspectors its messages itself. */
  protected readonly inspectsBodies: boolean = true;
  readonly #warnings: ThrottledWarnings;
  readonly #admission: Admission | undefined;

  /** `name` is the service's, for the log. */
  constructor(name: string, settings: Settings) {
    this.name = name;
    this.settings = settings;
    this.log = settings.logger ?? defaultLogger();
    this.#warnings = new ThrottledWarnings(this.log);
    const { authentication, requireTls } = settings;
    if (authentication || requireTls) this.#admission = new Admission(authentication, requireTls);
    if (ofKind(authentication, 'usernameToken') && !this.readsSecurityHeader()) {
      throw new TypeError(`${name}: usernameToken() works only on a wcf endpoint.`);
    }
  }

  protected readsSecurityHeader(): boolean {
    return false;
  }

  /** What the caller learns of an error. `shown` is the error, if its detail is switched on. */
  protected abstract unexpected(shown: { message: string; stack: string } | undefined): Fault;

  /** The answer when the endpoint itself fails. */
  protected abstract lastResort(): Answer;

  /** The body for a request that is too large, too slow or not let in. By default the reason as plain text. */
  protected refusal?(status: number, reason: string): Refusal;

  /**
   * Middleware that gives `handle` the requests at and below `path`, with the rest of the path.
   * It returns `pass` to leave a request to the next middleware.
   */
  endpoint(path: string, handle: (exchange: Exchange, rest: string) => void | 'pass'): Endpoint {
    const match = pathMatcher(path);
    const { trustProxy, limits } = this.settings;
    const trust = trustProxy === undefined ? undefined : compileTrust(trustProxy);
    const middleware = (...[request, response, next]: Parameters<Endpoint>) => {
      const rest = match(targetOf(request));
      if (rest === undefined) return next();
      const exchange = new Exchange(request, response, trust);
      const unwatch = watchers.length > 0 && this.isWatched && watchRequest(this.name, exchange);
      let passed = false;
      this.guard(exchange, () => (passed = handle(exchange, rest) === 'pass'));
      if (passed && unwatch) unwatch();
      if (passed) next();
    };
    return Object.assign(middleware, { path, limits });
  }

  /** Calls `proceed` once the credentials that HTTP or TLS carries are found good. */
  admit(exchange: Exchange, proceed: () => void): void {
    if (!this.#admission) return proceed();
    this.#admission.judge(exchange).then(
      (denial) => this.guard(exchange, denial ? () => this.#deny(exchange, denial) : proceed),
      (error: unknown) => {
        logError(this.log, error, 'Credentials could not be checked.', { service: this.name });
        this.guard(exchange, () => exchange.send(this.lastResort()));
      },
    );
  }

  /** If the service's roles forbid the call, answers 401 or 403 and gives true. */
  forbids(exchange: Exchange, service: Service, operation: string): boolean {
    const { identity } = exchange;
    const fault = service.guards && accessFault(service, operation, identity);
    if (!fault) return false;
    const caller = identity ? JSON.stringify(identity.name) : 'A caller with no identity';
    const detail = `${caller} may not call ${operation}.`;
    const demand = identity ? undefined : this.#admission?.demand(exchange);
    this.#deny(exchange, demand ?? { status: 403, reason: fault.message, detail });
    return true;
  }

  #deny(exchange: Exchange, { status, reason, detail, headers = [] }: Denial): void {
    if (detail) this.warn(`Refused a request: ${detail}`);
    const plain = { contentType: 'text/plain; charset=utf-8', body: `${reason}\n` };
    exchange.send({ ...(this.refusal?.(status, reason) ?? plain), status, headers });
  }

  /** For what callers can cause at will. */
  warn(message: string): void {
    this.#warnings.warn({ service: this.name }, message);
  }

  /** Warns of the first few things that one message loses. */
  dropListener(): (describe: () => string) => void {
    let left = 5;
    return (describe) => {
      if (left-- > 0) this.warn(`Dropped from a request: ${describe()}.`);
    };
  }

  /** Calls `handle` with the body once it has come within the limits. */
  receive(exchange: Exchange, handle: (body: Buffer) => void): void {
    receiveBody(exchange.request, exchange.response, this.settings.limits, {
      received: (body) => this.guard(exchange, () => handle(this.#inspect(exchange, body) ?? body)),
      refused: (reason) => this.warn(`Refused a request: ${reason}`),
      refusal: this.refusal?.bind(this),
    });
  }

  #inspect(exchange: Exchange, body?: Buffer): Buffer | undefined {
    const { inspectors } = this.settings;
    if (!inspectors || !this.inspectsBodies || exchange.inspected) return undefined;
    return inspectExchange(inspectors, exchange, body, (error) => {
      logError(this.log, error, 'A reply was not sent.', { service: this.name });
      return this.lastResort();
    });
  }

  /** The last line of defence: whatever goes wrong, the caller is answered and the host serves on. */
  guard(exchange: Exchange, work: () => void): void {
    try {
      work();
    } catch (err) {
      logError(this.log, err, 'The endpoint failed.', { service: this.name });
      exchange.send(this.lastResort());
    }
  }

  call(exchange: Exchange, call: Call): void {
    const { operation } = call;
    const { identity } = exchange;
    if (this.#admission && !identity && !this.#admission.allowsAnonymous) {
      throw new Error(
        `${operation} was not run, since it came by a way that checks no credentials.`,
      );
    }
    if (this.forbids(exchange, call.service, operation)) return;
    this.#inspect(exchange);
    const resultDelivery = call.service.streams && deliveryOver(exchange, call);
    const context = this.#contextOf(call, {
      http: exchange,
      identity,
      caller: exchange,
      resultDelivery,
    });
    exchange.call = context;
    const watch = watchCall(context, exchange);
    if (watch) watch.run(() => this.#answer(exchange, call, context, watch));
    else this.#answer(exchange, call, context, undefined);
  }

  /**
   * As `call`, for a protocol that has one-way operations. Such a call is answered with `accepted`
   * before it runs, or else `refuse` must tell its caller why it will not run.
   */
  dispatch(
    exchange: Exchange,
    given: Call,
    refuse: (fault: Fault) => void,
    accepted?: Answer,
  ): void {
    const { service, operation, soap, upload } = given;
    const refused = oneWayRefusal(exchange, soap, service, operation);
    if (refused) return refuse(refused);
    const call = upload?.open
      ? { ...given, input: { ...given.input, [upload.key]: upload.open() } }
      : given;
    if (!service.contract.operations[operation]!.oneWay) this.call(exchange, call);
    else if (upload) this.call(exchange, acknowledgedLate(exchange, call, upload.key));
    else this.#callOneWay(exchange, call, accepted);
  }

  /** Only before it is acknowledged can a one-way call be refused as too busy. */
  #callOneWay(exchange: Exchange, call: Call, accepted: Answer = { status: 202 }): void {
    const busy = call.service.load.refusal();
    if (busy) {
      const headers = ['Retry-After', retryAfterSeconds];
      return this.#deny(exchange, {
        status: 503,
        reason: busy.message,
        detail: busy.message,
        headers,
      });
    }
    call.service.load.whenRoom(() => {
      this.guard(exchange, () => exchange.send(accepted));
      const release = holdCall(call.service, exchange);
      // The 202 leaves on the next tick, and must not wait behind a handler that computes.
      setImmediate(() => {
        this.guard(exchange, () => this.call(exchange, call));
        release();
      });
    });
  }

  #answer(
    exchange: Exchange,
    call: Call,
    context: CallContext,
    watch: CallWatch | undefined,
  ): void {
    const { operation } = call;
    const answer = (given: Answer | undefined) => given && exchange.send(given);
    const fail = (error: unknown, summary = `${operation} failed.`) => {
      this.guard(exchange, () => {
        const given = this.#failed(call, context, watch, error, summary);
        answer(given && withBusyStatus(error, given));
      });
    };
    if (exchange.inspected?.refusal) return fail(exchange.inspected.refusal);
    const shadow = shadowOf(exchange.request);
    if (shadow) {
      const noted: typeof fail = (error, summary) => {
        shadow.failed(error);
        fail(error, summary);
      };
      return shadow.around(() => this.#callInTransaction(exchange, call, context, noted));
    }
    const busy = call.service.load.refusal();
    // A one-way call that has been acknowledged must run.
    if (busy && !exchange.response.headersSent) return fail(this.#warned(busy));
    if (needsTransaction(call, exchange)) {
      const release = holdCall(call.service, exchange);
      return void this.#callInTransaction(exchange, call, context, fail).then(() => {
        release();
        watch?.end('ok');
      });
    }
    const succeed = (result: unknown) => {
      try {
        answer(call.succeeded(result, context));
        watch?.end('ok');
      } catch (error) {
        fail(error, outsideContract(operation, error));
      }
    };

    let result;
    try {
      result = this.invoke(call, context, exchange);
    } catch (error) {
      return fail(error);
    }
    if (!isPromiseLike(result)) return succeed(result);
    const release = holdCall(call.service, exchange);
    result.then(succeed, fail).then(release, release);
  }

  /** Runs a call that came by no HTTP request, and resolves once `send` has taken its answer. */
  callOnChannel<Reply>(
    call: Call<Reply>,
    details: Pick<CallDetails, 'channel' | 'http' | 'caller' | 'identity' | 'resultDelivery'>,
    send: (reply: Reply) => void | Promise<void>,
  ): Promise<void> {
    const context = this.#contextOf(call, details);
    call.began?.(context);
    const watch = watchCall(context);
    const answer = () => this.#answerOnChannel(call, context, send, watch);
    return watch ? watch.run(answer) : answer();
  }

  async #answerOnChannel<Reply>(
    call: Call<Reply>,
    context: CallContext,
    send: (reply: Reply) => void | Promise<void>,
    watch: CallWatch | undefined,
  ): Promise<void> {
    const { service, operation, input } = call;
    let summary = `${operation} failed.`;
    const write = writerOf(call, context, (said) => (summary = said));
    let reply: Reply | undefined;
    const busy = service.load.refusal();
    service.load.begin();
    try {
      // No caller would hear the refusal of a one-way call, and its session's backlog is bounded.
      if (busy && !service.contract.operations[operation]!.oneWay) throw this.#warned(busy);
      if (needsTransaction(call, context.http)) {
        const id = flowedId(context.http ?? noHeaders, call.soap, service, operation);
        reply = await transact({ service, context, input, write }, id);
      } else reply = write(await invoke(service, context, input));
    } catch (error) {
      reply = this.#failed(call, context, watch, error, summary);
    } finally {
      service.load.end();
    }
    watch?.end('ok');
    if (reply !== undefined) await send(reply);
  }

  #warned(busy: BusyFault): BusyFault {
    this.warn(`Refused a call. ${busy.message}`);
    return busy;
  }

  #failed<Reply>(
    call: Call<Reply>,
    context: Context,
    watch: CallWatch | undefined,
    error: unknown,
    summary: string,
  ): Reply | undefined {
    const fault = this.faultFor(error, summary, context.log);
    watch?.end(outcomeOf(fault, error));
    return call.failed(fault, context);
  }

  #contextOf(call: Call<unknown>, details: Partial<CallDetails>): CallContext {
    return new CallContext({
      contract: call.service.contract,
      operation: call.operation,
      protocol: call.protocol,
      log: this.log,
      requestHeaders: call.requestHeaders,
      soap: call.soap,
      http: details.http,
      channel: details.channel,
      identity: details.identity,
      caller: details.caller,
      resultDelivery:
        call.service.streams &&
        (details.resultDelivery ?? { maxBytes: this.settings.limits.maxMessageBytes }),
    });
  }

  /** The answer is written before the transaction may commit, and sent after. */
  async #callInTransaction(
    exchange: Exchange,
    call: Call,
    context: CallContext,
    fail: (error: unknown, summary?: string) => void,
  ): Promise<void> {
    const { service, operation, input } = call;
    let summary: string | undefined;
    const start = () => this.invoke(call, context, exchange);
    const surround = (work: Forwarding) => this.surround(call, context, exchange, work);
    const write = writerOf(call, context, (said) => (summary = said));
    try {
      const id = flowedId(exchange, call.soap, service, operation);
      const answer = await transact({ service, context, input, start, surround, write }, id);
      if (answer) exchange.send(answer);
    } catch (error) {
      fail(error, summary);
    }
  }

  protected invoke({ service, input }: Call, context: CallContext, _exchange: Exchange): unknown {
    return invoke(service, context, input);
  }

  /** Takes the place of `invoke` for a call that runs at its transaction's owner. */
  protected surround(
    _call: Call,
    _context: CallContext,
    _exchange: Exchange,
    work: Forwarding,
  ): Promise<unknown> {
    return work();
  }

  /** A fault passes. Any other error is logged, and its detail withheld unless that is switched on. */
  faultFor(error: unknown, summary: string, log: Logger = this.log): Fault {
    const isFault = Fault.is(error);
    if (!isFault || error.cause !== undefined) {
      logError(log, error, summary, { service: this.name });
    }
    if (isFault) return error;
    if (!this.settings.includeErrorDetail) return this.unexpected(undefined);
    return this.unexpected({ message: messageOf(error), stack: stackOf(error) });
  }
}
