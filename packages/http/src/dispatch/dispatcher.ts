import type { Fault } from '@samewire/core';
import {
  accessFault,
  type CallOrigin,
  EndpointReporter,
  logError,
  oneWayRefusal,
  runCall,
  type Service,
  type SessionOpener,
  watchers,
} from '@samewire/runtime';
import { ofKind } from '@samewire/security';
import { Admission, type Denial } from '../admission.js';
import { Cors } from '../browsers/cors.js';
import type { Endpoint } from '../endpoint.js';
import { Exchange, targetOf } from '../exchange.js';
import { inProcessCaller } from './in-process.js';
import { inspectExchange } from '../inspectors/inspect-exchange.js';
import type { EndpointSettings } from '../options/endpoint-options.js';
import { retainBody } from '../overload/buffered-bodies.js';
import { retryAfterSeconds, withBusyStatus } from '../overload/busy.js';
import { LargeAnswers } from '../overload/large-answers.js';
import { compileTrust } from '../request/caller-address.js';
import { pathMatcher } from '../request/match-path.js';
import { receiveBody, type Refusal } from '../request/receive-body.js';
import type { Answer } from '../response/send.js';
import type { Call } from './call.js';
import { intentOf, type Route, type Router } from './route.js';
import { type CookieSessionRouting, guardsOf, inspectorAt, shadowOf } from './routing.js';
import { acknowledgedLate, deliveryOver } from './streamed-calls.js';
import { watchRequest } from './watch-request.js';

/** What every HTTP endpoint does around a call: it lets a request in or refuses it, and answers. */
export abstract class Dispatcher<Settings extends EndpointSettings> extends EndpointReporter {
  readonly settings: Settings;
  /** False for routes that are no service's, and have secrets in their addresses. */
  protected readonly isWatched: boolean = true;
  /** False where the protocol shows inspectors its messages itself. */
  protected readonly inspectsBodies: boolean = true;
  readonly #answers: LargeAnswers;
  protected cors: Cors | undefined;
  protected sessions: CookieSessionRouting | undefined;
  protected readonly admission: Admission | undefined;

  /** `name` is the service's, for the log. */
  constructor(name: string, settings: Settings) {
    super(name, settings, (shown) => this.unexpected(shown));
    this.settings = settings;
    this.#answers = new LargeAnswers(settings.limits);
    const { authentication, requireTls } = settings;
    if (authentication || requireTls) this.admission = new Admission(authentication, requireTls);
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
      exchange.identity = inProcessCaller(request)?.identity;
      const unwatch = watchers.length > 0 && this.isWatched && watchRequest(this.name, exchange);
      let passed = false;
      this.guard(exchange, () => (passed = handle(exchange, rest) === 'pass'));
      if (passed && unwatch) unwatch();
      if (passed) next();
    };
    return Object.assign(middleware, { path, limits });
  }

  /** An endpoint that takes each request by its route: CORS, credentials, roles, body, call. */
  serve(path: string, router: Router): Endpoint {
    const endpoint = this.endpoint(path, (exchange, rest) => {
      const route = router.route(exchange, rest);
      if (!route) return 'pass';
      const isPublic = 'page' in route && route.isPublic;
      if (!isPublic) this.admit(exchange, () => this.#follow(exchange, route), route.methods);
      else if (!this.cors?.answers(exchange, route.methods)) exchange.send(route.page());
    });
    const inspect = inspectorAt(path, (exchange, rest) => {
      const route = router.route(exchange, rest);
      if (!route) return undefined;
      return {
        limits: this.settings.limits,
        intent: (body) => intentOf(route, body),
        fault: (message, status) => {
          this.cors?.mark(exchange);
          return router.fault(message, status, exchange, rest);
        },
      };
    });
    const { services } = router;
    const routing = { services, sessions: this.sessions, ...guardsOf([this.settings]), inspect };
    return Object.assign(endpoint, { routing });
  }

  #follow(exchange: Exchange, route: Route, body?: Buffer): void {
    if ('page' in route) return exchange.send(route.page());
    if ('open' in route) {
      return this.receive(exchange, (bytes) => this.#follow(exchange, route.open(bytes), bytes));
    }
    if (this.forbids(exchange, route.service, route.operation)) return;
    const refusal = route.check?.();
    if (refusal) return exchange.send(refusal);
    const run = (bytes: Buffer | undefined) => {
      const read = route.read(bytes);
      if ('status' in read) exchange.send(read);
      else this.dispatch(exchange, read, (fault) => this.#call(exchange, read, fault));
    };
    if (route.readsBody && !body) this.receive(exchange, run);
    else run(body);
  }

  /** Calls `proceed` once the credentials that HTTP or TLS carries are found good. */
  admit(exchange: Exchange, proceed: () => void, methods?: Route['methods']): void {
    if (this.cors?.answers(exchange, methods)) return;
    if (!this.admission) return proceed();
    this.admission.judge(exchange).then(
      (denial) => this.guard(exchange, denial ? () => this.deny(exchange, denial) : proceed),
      (error: unknown) => {
        logError(this.log, error, 'Credentials could not be checked.', { service: this.name });
        this.guard(exchange, () => exchange.send(this.lastResort()));
      },
    );
  }

  /** If the service's roles forbid the call, answers 401 or 403 and gives true. */
  forbids(exchange: Exchange, service: Service, operation: string): boolean {
    const { identity } = exchange;
    const fault = accessFault(service, operation, identity, exchange.method);
    if (!fault) return false;
    const caller = identity ? JSON.stringify(identity.name) : 'A caller with no identity';
    const detail = `${caller} may not call ${operation}.`;
    const demand = fault.status === 401 ? this.admission?.demand(exchange) : undefined;
    this.deny(exchange, demand ?? { status: 403, reason: fault.message, detail });
    return true;
  }

  protected deny(exchange: Exchange, { status, reason, detail, headers = [], body }: Denial): void {
    if (detail) this.warn(`Refused a request: ${detail}`);
    if (body) {
      const text = (this.settings.includeErrorDetail && body.withErrorDetail) || body.text;
      return exchange.send({ status, headers, contentType: body.contentType, body: text });
    }
    const plain = { contentType: 'text/plain; charset=utf-8', body: `${reason}\n` };
    exchange.send({ ...(this.refusal?.(status, reason) ?? plain), status, headers });
  }

  /** Calls `handle` with the body once it has come within the limits. */
  receive(exchange: Exchange, handle: (body: Buffer) => void): void {
    receiveBody(exchange.request, exchange.response, this.settings.limits, {
      received: (body) => {
        exchange.bodyBytes = body.length;
        this.guard(exchange, () => handle(this.inspect(exchange, body) ?? body));
      },
      refused: (reason) => this.warn(`Refused a request: ${reason}`),
      refusal: this.refusal?.bind(this),
    });
  }

  protected inspect(exchange: Exchange, body?: Buffer): Buffer | undefined {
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
    } catch (error) {
      this.#broke(exchange, error);
    }
  }

  #broke(exchange: Exchange, error: unknown): void {
    logError(this.log, error, 'The endpoint failed.', { service: this.name });
    exchange.send(this.lastResort());
  }

  #call(exchange: Exchange, call: Call, refusal?: Fault): void {
    const { service, operation } = call;
    const { identity, request, response } = exchange;
    if (this.admission && !identity && !this.admission.allowsAnonymous) {
      throw new Error(
        `${operation} was not run, since it came by a way that checks no credentials.`,
      );
    }
    if (this.forbids(exchange, service, operation)) return;
    this.inspect(exchange);
    const origin: CallOrigin = {
      identity,
      http: exchange,
      caller: exchange,
      resultDelivery: service.streams && (deliveryOver(exchange, call) ?? this.#buffered),
      session: this.sessionOf?.(exchange, operation),
      shadow: shadowOf(request),
      refusal: refusal ?? exchange.inspected?.refusal ?? this.#answers.refusal(operation),
      acknowledged: response.headersSent,
      began: (context) => (exchange.call = context),
    };
    const run = inProcessCaller(request)?.runCall ?? runCall;
    const waiting = run(this, call, origin, (answer, fault) => {
      if (typeof answer === 'function') answer();
      else exchange.send(withBusyStatus(fault, answer));
      this.#answers.count(operation, response, exchange.answerBytes);
    });
    if (waiting)
      void waiting
        .catch((error) => this.#broke(exchange, error))
        .then(retainBody(request, exchange.bodyBytes));
  }

  /**
   * Runs a call and answers it. A one-way call is acknowledged before it runs, or else `refuse` must
   * tell its caller why it will not run.
   */
  dispatch(exchange: Exchange, given: Call, refuse: (fault: Fault) => void): void {
    const { service, operation, soap, upload } = given;
    const refused = oneWayRefusal(exchange, soap, service, operation);
    if (refused) return refuse(refused);
    const call = upload?.open
      ? { ...given, input: { ...given.input, [upload.key]: upload.open() } }
      : given;
    const { accepted = { status: 202 } } = call;
    if (
      !service.contract.operations[operation]!.oneWay ||
      inProcessCaller(exchange.request) ||
      accepted === 'never'
    )
      this.#call(exchange, call);
    else if (upload) this.#call(exchange, acknowledgedLate(exchange, call, upload.key));
    else this.#callOneWay(exchange, call, accepted);
  }

  /** Only before it is acknowledged can a one-way call be refused as too busy. */
  #callOneWay(exchange: Exchange, call: Call, accepted: Answer): void {
    const { load } = call.service;
    const reason = load.refusal()?.message;
    const headers = ['Retry-After', retryAfterSeconds];
    if (reason) return this.deny(exchange, { status: 503, reason, detail: reason, headers });
    load.whenRoom(() => {
      this.guard(exchange, () => exchange.send(accepted));
      const release = retainBody(exchange.request, exchange.bodyBytes);
      load.begin(true);
      // The 202 leaves on the next tick, and must not wait behind a handler that computes.
      setImmediate(() => {
        this.guard(exchange, () => this.#call(exchange, call));
        release();
        load.end(true);
      });
    });
  }

  get #buffered() {
    const { maxResultBytes, maxMessageBytes } = this.settings.limits;
    return { maxBytes: maxResultBytes ?? maxMessageBytes };
  }

  protected sessionOf?(exchange: Exchange, operation: string): SessionOpener | undefined;
}
