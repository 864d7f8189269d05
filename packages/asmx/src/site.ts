import { inspect } from 'node:util';
import { type ReadState, RecentRoots, type Values } from '@samewire/codecs';
import { ContractError, Fault } from '@samewire/core';
import { type Answer, type Exchange, receiveBody } from '@samewire/http';
import {
  CallContext,
  type Context,
  defaultLogger,
  invoke,
  isPromiseLike,
  type Logger,
  type Service,
  type SoapDetails,
  ThrottledWarnings,
} from '@samewire/runtime';
import { mapService, ServiceCodecs, type ServiceMapping } from '@samewire/soap';
import { CookieSessions } from './cookie-sessions.js';
import { errorPage } from './error-page.js';
import type { AsmxSettings } from './options.js';

/** A call that a protocol has read, and how that protocol answers it. */
export interface Call {
  readonly operation: string;
  readonly protocol: string;
  readonly input: Values;
  readonly requestHeaders?: Values;
  readonly soap?: SoapDetails;
  /** Throws if the result is outside the contract. */
  succeeded(result: unknown, context: Context): Answer | undefined;
  /** The fault is fit for the caller: any other error has been logged and replaced. */
  failed(fault: Fault, context: Context): Answer | undefined;
}

/** What the protocols of one endpoint share. */
export class Site {
  readonly mapping: ServiceMapping;
  readonly codecs: ServiceCodecs;
  readonly settings: AsmxSettings;
  readonly log: Logger;
  readonly roots = new RecentRoots();
  readonly #service: Service;
  readonly #warnings: ThrottledWarnings;
  readonly #sessions: CookieSessions;
  readonly #withSession: ReadonlySet<string>;

  constructor(service: Service, settings: AsmxSettings) {
    this.#service = service;
    this.settings = settings;
    this.mapping = mapService(service.contract);
    this.codecs = new ServiceCodecs(this.mapping);
    this.log = settings.logger ?? defaultLogger();
    this.#warnings = new ThrottledWarnings(this.log);
    this.#sessions = new CookieSessions(settings.sessions);
    this.#withSession = operationsWithSession(service, settings);
  }

  /** For what callers can cause at will. */
  warn(message: string): void {
    this.#warnings.warn({ service: this.mapping.name }, message);
  }

  /** Warns of the first few things that one message loses. */
  dropListener(): ReadState['onDropped'] {
    let left = 5;
    return (describe) => {
      if (left-- > 0) this.warn(`Dropped from a request: ${describe()}.`);
    };
  }

  /** Calls `handle` with the body once it has come within the limits. */
  receive(exchange: Exchange, handle: (body: Buffer) => void): void {
    receiveBody(exchange.request, exchange.response, this.settings.limits, {
      received: (body) => this.guard(exchange, () => handle(body)),
      refused: (reason) => this.warn(`Refused a request: ${reason}`),
    });
  }

  /** The last line of defence: whatever goes wrong, the caller is answered and the host serves on. */
  guard(exchange: Exchange, work: () => void): void {
    try {
      work();
    } catch (err) {
      this.log.error({ err, service: this.mapping.name }, 'The endpoint failed.');
      exchange.send(errorPage(500, 'Server was unable to process request.'));
    }
  }

  call(exchange: Exchange, call: Call): void {
    const { operation, input } = call;
    const context = new CallContext({
      contract: this.#service.contract,
      operation,
      protocol: call.protocol,
      log: this.log,
      requestHeaders: call.requestHeaders,
      soap: call.soap,
      http: exchange,
      caller: exchange,
    });
    const answer = (given: Answer | undefined) => given && exchange.send(given);
    const fail = (error: unknown, summary = `${operation} failed.`) => {
      this.guard(exchange, () => answer(call.failed(this.faultFor(error, summary), context)));
    };
    const succeed = (result: unknown) => {
      try {
        answer(call.succeeded(result, context));
      } catch (error) {
        fail(error, `${operation} returned a value outside its contract. ${messageOf(error)}`);
      }
    };
    let result;
    try {
      result = this.#withSession.has(operation)
        ? this.#sessions.run(exchange, context, () => invoke(this.#service, context, input))
        : invoke(this.#service, context, input);
    } catch (error) {
      return fail(error);
    }
    if (isPromiseLike(result)) result.then(succeed, fail);
    else succeed(result);
  }

  /** A fault passes. Any other error is logged, and its detail withheld unless that is switched on. */
  faultFor(error: unknown, summary: string): Fault {
    const service = this.mapping.name;
    if (Fault.is(error)) {
      if (error.cause !== undefined) this.log.error({ err: error, service }, summary);
      return error;
    }
    this.log.error({ err: error, service }, summary);
    const { stack } = Object(error) as Error;
    const detail = this.settings.includeErrorDetail ? ` ---> ${stack ?? messageOf(error)}` : '';
    return new UnexpectedFault(`Server was unable to process request.${detail}`);
  }
}

/** Stands in for an error that was not meant for the caller. */
export class UnexpectedFault extends Fault {}

function messageOf(error: unknown): string {
  const { message } = Object(error) as { message?: unknown };
  return typeof message === 'string' ? message : inspect(error);
}

function operationsWithSession({ contract }: Service, { sessions }: AsmxSettings): Set<string> {
  const all = Object.keys(contract.operations);
  if (sessions.operations === 'all') return new Set(all);
  const unknown = sessions.operations.find((name) => !all.includes(name));
  if (unknown !== undefined) {
    throw new ContractError(`sessions.operations names ${unknown}, which ${contract.name} lacks.`);
  }
  return new Set([
    ...sessions.operations,
    ...all.filter((key) => contract.operations[key]!.session),
  ]);
}
