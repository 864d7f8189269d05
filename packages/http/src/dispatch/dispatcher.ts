import type { Fault } from '@samewire/core';
import {
  accessFault,
  type CallOrigin,
  EndpointReporter,
  type FaultWording,
  logError,
  oneWayRefusal,
  runCall,
  type Service,
  watchers,
} from '@samewire/runtime';
import { ofKind } from '@samewire/security';
import { Admission, type Denial } from '../admission.js';
import { Cors, isPreflight } from '../browsers/cors.js';
import type { Endpoint } from '../endpoint.js';
import { Exchange, type ExchangePolicy, targetOf } from '../exchange.js';
import { inspectExchange } from '../inspectors/inspect-exchange.js';
import type { EndpointSettings } from '../options/endpoint-options.js';
import type { HttpEndpointSettings } from '../options/http-options.js';
import { retainBody } from '../overload/buffered-bodies.js';
import { retryAfterSeconds, withBusyStatus } from '../overload/busy.js';
import { LargeAnswers } from '../overload/large-answers.js';
import { compileTrust } from '../request/caller-address.js';
import { pathMatcher } from '../request/match-path.js';
import { receiveBody, type Refusal } from '../request/receive-body.js';
import { AnswerCache } from '../response/answer-cache.js';
import { type Answer, noCaching } from '../response/send.js';
import { CookieSessions } from '../sessions/cookie-sessions.js';
import type { Call } from './call.js';
import { inProcessCaller } from './in-process.js';
import { intentOf, type Route, type Router } from './route.js';
import { guardsOf, inspectorAt, shadowOf } from './routing.js';
import { acknowledgedLate, deliveryOver } from './streamed-calls.js';
import { watchRequest } from './watch-request.js';

/** A handler that REST shares gives `setStatus` REST's statuses, which old SOAP clients must not get. */
const servedAsRest = new WeakSet<Service>();
const never = () => false;
const isNotRestSuccess = (status: number) => status === 200 || status >= 300;

/** What every HTTP endpoint does around a call: it lets a request in or refuses it, and answers. */
export abstract class Dispatcher<
  Settings extends EndpointSettings & Partial<HttpEndpointSettings>,
> extends EndpointReporter {
  readonly settings: Settings;
  /** False for routes that are no service's, and have secrets in their addresses. */
  protected readonly isWatched: boolean = true;
  /** False where the protocol shows inspectors its messages itself. */
  protected readonly inspectsBodies: boolean = true;
  readonly #answers: LargeAnswers;
  /** ASP.NET's rules for a response hold, and not WCF's. */
  protected readonly isAsmx: boolean = false;
  /** The protocol gives statuses a meaning, so `setStatus` is first of all for it. */
  protected readonly isRest: boolean = false;
  protected cors: Cors | undefined;
  /** Set by `serve`. An endpoint that routes by itself sets it. */
  sessions: CookieSessions | undefined;
  #cache: AnswerCache | undefined;
  protected readonly admission: Admission | undefined;

  /** `name` is the service's, for the log. */
  constructor(name: string, settings: Settings, unexpected?: FaultWording) {
    super(name, settings, unexpected);
    this.settings = settings;
    this.#answers = new LargeAnswers(settings.limits);
    // IIS answers a preflight with 200.
    this.cors = settings.cors && new Cors(settings.cors, [], 200);
    const { authentication, requireTls } = settings;
    if (authentication || requireTls) this.admission = new Admission(authentication, requireTls);
    if (ofKind(authentication, 'usernameToken') && !this.readsSecurityHeader()) {
      throw new TypeError(`${name}: usernameToken() works only on a wcf endpoint.`);
    }
  }

  protected readsSecurityHeader(): boolean {
    return false;
  }

  /** The answer when the endpoint itself fails. */
  protected abstract failureAnswer(): Answer;

  /** The body for a request that is too large, too slow or not let in. By default the reason as plain text. */
  protected refusal?(status: number, reason: string): Refusal;

  /**
   * Middleware that gives `handle` the requests at and below `path`, with the rest of the path.
   * It returns `pass` to leave a request to the next middleware.
   */
  endpoint(path: string, handle: (exchange: Exchange, rest: string) => void | 'pass'): Endpoint {
    const match = pathMatcher(path);
    const { trustProxy, limits, gzip, silverlightFaults, customHeaders } = this.settings;
    const policy: ExchangePolicy = {
      limits,
      gzip,
      silverlightFaults,
      presetsHeaders: customHeaders !== undefined,
      isAsmx: this.isAsmx,
      isRest: this.isRest,
      warn: (message) => this.warn(message),
    };
    const trust = trustProxy === undefined ? undefined : compileTrust(trustProxy);
    const middleware = (...[request, response, next]: Parameters<Endpoint>) => {
      const rest = match(targetOf(request));
      if (rest === undefined) return next();
      const exchange = new Exchange(request, response, trust, policy);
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
    const { services } = router;
    this.sessions = this.settings.sessions && new CookieSessions(this.settings.sessions, services);
    if (this.isRest) for (const service of services) servedAsRest.add(service);
    const endpoint = this.endpoint(path, (exchange, rest) => {
      const route = router.route(exchange, rest);
      if (!route) return 'pass';
      const isPublic = 'page' in route && route.isPublic;
      if (!isPublic) this.admit(exchange, () => this.#follow(exchange, route), route);
      else if (!this.#answersPreflight(exchange, route)) exchange.send(route.page());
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
  admit(exchange: Exchange, proceed: () => void, route?: Route): void {
    if (this.#answersPreflight(exchange, route)) return;
    if (!this.admission) return proceed();
    this.admission.judge(exchange).then(
      (denial) => this.guard(exchange, denial ? () => this.deny(exchange, denial) : proceed),
      (error: unknown) => {
        logError(this.log, error, 'Credentials could not be checked.', { service: this.name });
        this.guard(exchange, () => exchange.send(this.failureAnswer()));
      },
    );
  }

  /** Sets the headers that every answer has, refusals too. A preflight never brings credentials. */
  #answersPreflight(exchange: Exchange, route: Route | undefined): boolean {
    const { customHeaders } = this.settings;
    const { response } = exchange;
    if (customHeaders)
      for (const name in customHeaders) response.setHeader(name, customHeaders[name]!);
    if (this.cors) return this.cors.answers(exchange, route?.methods);
    if (!customHeaders || !isPreflight(exchange) || (route && 'operation' in route)) return false;
    if (response.hasHeader('Access-Control-Allow-Origin')) exchange.send({ status: 200 });
    return response.headersSent;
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
        exchange.body = body;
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
      return this.failureAnswer();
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
    exchange.fault = { status: 500 };
    exchange.send(this.failureAnswer());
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
    const seconds = this.isAsmx && service.contract.operations[operation]!.cacheDuration;
    if (seconds) (this.#cache ??= new AnswerCache()).attach(exchange, seconds);
    if (!this.isRest) exchange.takesStatus = servedAsRest.has(service) ? never : isNotRestSuccess;
    const origin: CallOrigin = {
      web: exchange,
      identity,
      http: exchange,
      caller: exchange,
      resultDelivery: service.streams && (deliveryOver(exchange, call) ?? this.#buffered),
      session: this.sessions?.openerFor(exchange, operation),
      shadow: shadowOf(request),
      refusal: refusal ?? exchange.inspected?.refusal ?? this.#answers.refusal(operation),
      acknowledged: response.headersSent,
      began: (context) => (exchange.call = context),
    };
    const run = inProcessCaller(request)?.runCall ?? runCall;
    const waiting = run(this, call, origin, (answer, fault) => {
      // Not the fault itself, whose stack trace keeps the call's whole input alive.
      exchange.fault = fault && { status: fault.status };
      if (typeof answer === 'function') answer();
      else exchange.send(withBusyStatus(fault, answer));
      this.#answers.count(operation, response, exchange.answerBytes);
    });
    if (!waiting) return this.#sendEnded(exchange, call);
    void waiting
      .then(() => this.#sendEnded(exchange, call))
      .catch((error) => this.#broke(exchange, error))
      .then(retainBody(request, exchange.body?.length ?? 0));
  }

  /** The answer of a call that ended its response, once its session and transaction are settled. */
  #sendEnded(exchange: Exchange, { operation }: Call): void {
    if (!exchange.ended || exchange.fault) return;
    exchange.send({ status: 200, headers: this.isAsmx ? noCaching : undefined });
    this.#answers.count(operation, exchange.response, exchange.answerBytes);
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
      const release = retainBody(exchange.request, exchange.body?.length ?? 0);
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
}
