import { Fault } from '@samewire/core';
import {
  accessFault,
  defaultLogger,
  type Logger,
  type Service,
  ThrottledWarnings,
} from '@samewire/runtime';
import { ofKind } from '@samewire/security';
import { Admission, type Denial } from './admission.js';
import { compileTrust } from './caller-address.js';
import type { EndpointSettings } from './endpoint-options.js';
import type { Endpoint } from './endpoint.js';
import { Exchange, targetOf } from './exchange.js';
import { inspectExchange } from './inspectors/inspect-exchange.js';
import { pathMatcher } from './match-path.js';
import { watchRequest } from './watch-request.js';
import { watchers } from './watchers.js';
import { receiveBody, type Refusal } from './receive-body.js';
import type { Answer } from './send.js';
import { logError, messageOf, stackOf } from './thrown-values.js';

/** What every HTTP endpoint does before it has a call: it lets a request in, or refuses it. */
export abstract class Reception<Settings extends EndpointSettings> {
  readonly settings: Settings;
  readonly log: Logger;
  readonly name: string;
  /** False for routes that are no service's, and have secrets in their addresses. */
  protected readonly isWatched: boolean = true;
  /** False where the protocol shows inspectors its messages itself. */
  protected readonly inspectsBodies: boolean = true;
  readonly #warnings: ThrottledWarnings;
  protected readonly admission: Admission | undefined;

  /** `name` is the service's, for the log. */
  constructor(name: string, settings: Settings) {
    this.name = name;
    this.settings = settings;
    this.log = settings.logger ?? defaultLogger();
    this.#warnings = new ThrottledWarnings(this.log);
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
    const fault = service.guards && accessFault(service, operation, identity);
    if (!fault) return false;
    const caller = identity ? JSON.stringify(identity.name) : 'A caller with no identity';
    const detail = `${caller} may not call ${operation}.`;
    const demand = identity ? undefined : this.admission?.demand(exchange);
    this.deny(exchange, demand ?? { status: 403, reason: fault.message, detail });
    return true;
  }

  protected deny(exchange: Exchange, { status, reason, detail, headers = [] }: Denial): void {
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
      received: (body) => this.guard(exchange, () => handle(this.inspect(exchange, body) ?? body)),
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
    } catch (err) {
      logError(this.log, err, 'The endpoint failed.', { service: this.name });
      exchange.send(this.lastResort());
    }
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
