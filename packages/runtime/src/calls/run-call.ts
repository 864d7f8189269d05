import type { Fault } from '@samewire/core';
import type { EndpointReporter } from '../logging/endpoint-reporter.js';
import { logError } from '../logging/logger.js';
import { messageOf } from '../logging/thrown-values.js';
import { type CallWatch, outcomeOf, watchCall } from '../monitoring/watch-call.js';
import { transact } from '../transactions/transact.js';
import {
  type Carrier,
  flowedId,
  mayBringTransaction,
} from '../transactions/transaction-headers.js';
import { currentTransaction } from '../transactions/transaction.js';
import { accessFault } from './access.js';
import { CallContext } from './call-context.js';
import type { Call, CallOrigin } from './call.js';
import { watchExecutionTime, watchUnawaited } from './execution-timeout.js';
import { invoke } from './invoke.js';
import { isPromiseLike } from './promise-like.js';
import { ResponseEnded } from './web-parts.js';

/** Hands a reply to the transport. `fault` is the one that the reply carries, if any. */
export type Send<Reply> = (reply: Reply, fault?: Fault) => void | Promise<void>;

/**
 * The only way to a handler. It checks roles and load, opens the session, joins the transaction,
 * runs the interceptors and the handler, maps errors to faults, and reports metrics and traces.
 *
 * A call that never waits is answered before this returns. Any other gives a promise, which resolves
 * once `send` has taken the reply. Outside a transaction, `send` directly follows the writing of a
 * reply, so an encoder may keep state. Only an error of `send` or of a bare fault's writing escapes.
 */
export function runCall<Reply>(
  reporter: EndpointReporter,
  call: Call<Reply>,
  origin: CallOrigin,
  send: Send<Reply>,
): void | Promise<void> {
  const running = new RunningCall(reporter, call, origin, send);
  if (origin.shadow) return origin.shadow.around(async () => running.start());
  return running.watch ? running.watch.run(() => running.start()) : running.start();
}

/** Whether the call's reply is written before a commit, and sent only after it. */
export function needsTransaction(
  { service, operation, soap }: Pick<Call<unknown>, 'service' | 'operation' | 'soap'>,
  http?: Carrier,
): boolean {
  return (
    service.contract.operations[operation]!.transaction !== undefined ||
    mayBringTransaction(http, soap) ||
    // A server that was started inside a scope would lend it to every caller.
    currentTransaction() !== undefined
  );
}

class RunningCall<Reply> {
  readonly watch: CallWatch | undefined;
  readonly #reporter: EndpointReporter;
  readonly #call: Call<Reply>;
  readonly #origin: CallOrigin;
  readonly #send: Send<Reply>;
  readonly #context: CallContext;
  readonly #oneWay: boolean;
  /** For the log, when it is the result that is wrong. */
  #summary: string | undefined;

  constructor(
    reporter: EndpointReporter,
    call: Call<Reply>,
    origin: CallOrigin,
    send: Send<Reply>,
  ) {
    const { contract } = call.service;
    this.#reporter = reporter;
    this.#call = call;
    this.#origin = origin;
    this.#send = send;
    this.#oneWay = contract.operations[call.operation]!.oneWay === true;
    this.#context = new CallContext({
      contract,
      operation: call.operation,
      protocol: call.protocol,
      log: reporter.log,
      requestHeaders: call.requestHeaders,
      soap: call.soap,
      http: origin.http,
      web: origin.web,
      channel: origin.channel,
      identity: origin.identity,
      caller: origin.caller,
      resultDelivery: origin.resultDelivery,
    });
    origin.began?.(this.#context);
    // A shadow's caller is answered by the old server, so it does not count.
    this.watch = origin.shadow ? undefined : watchCall(this.#context);
  }

  start(): void | Promise<void> {
    const call = this.#call;
    const { http, transaction, shadow } = this.#origin;
    let result;
    try {
      this.#admit();
      if (transaction || shadow || needsTransaction(call, http)) {
        return this.#await(this.#transact(), (reply) => this.#succeed(reply));
      }
      result = this.#invoke();
    } catch (error) {
      return this.#fail(error);
    }
    if (!isPromiseLike(result)) return this.#answer(result);
    return this.#await(result, (given) => this.#answer(given));
  }

  /** No caller would hear a reply, as for a one-way call that has been acknowledged. */
  get #unheard(): boolean {
    return this.#oneWay && this.#origin.acknowledged !== false;
  }

  /** Asked before a transaction is joined, so that a refusal dooms none and goes to no other host. */
  #admit(): void {
    const { service, operation } = this.#call;
    const { refusal, shadow, http } = this.#origin;
    const denied = accessFault(service, operation, this.#context.identity, http?.method) ?? refusal;
    if (denied) throw denied;
    // A transport bounds the one-way calls that it takes, and their callers count on their running.
    const busy = !shadow && !this.#unheard && service.load.refusal();
    if (!busy) return;
    this.#reporter.warn(`Refused a call. ${busy.message}`);
    throw busy;
  }

  #invoke(): unknown {
    const context = this.#context;
    const { session } = this.#origin;
    const run = () => context.unlessExpired(() => this.#untilEnded());
    if (!session) return run();
    // The inner wait frees the session's lock, and the outer one a call that is still queuing for it.
    return context.unlessExpired(() => session((opened) => (context.attachSession(opened), run())));
  }

  /** A handler that ends its response has succeeded, so its session is saved and its scope commits. */
  #untilEnded(): unknown {
    const { service, input } = this.#call;
    const context = this.#context;
    const excuse = (error: unknown) => {
      if (!context.web?.ended) throw error;
      if (error instanceof ResponseEnded) return;
      // As in .NET, the answer stands whatever a `catch` makes of the end. A commit does not.
      if (currentTransaction()) throw error;
      this.#reporter.warn(
        `${context.operation} threw after it ended its response: ${messageOf(error)}`,
      );
    };
    try {
      const result = invoke(service, context, input);
      return context.web && isPromiseLike(result) ? result.then(undefined, excuse) : result;
    } catch (error) {
      return excuse(error);
    }
  }

  #transact(): Promise<Reply | undefined> {
    const { service, operation, input, soap } = this.#call;
    const { http, transaction, session } = this.#origin;
    const start = () => this.#invoke();
    const write = (result: unknown) => this.#write(result);
    const flowed = transaction ?? flowedId(http, soap, service, operation);
    return transact({ service, context: this.#context, input, session, start, write }, flowed);
  }

  async #await<Value>(
    work: PromiseLike<Value>,
    then: (value: Value) => void | Promise<void>,
  ): Promise<void> {
    const leave = this.#origin.shadow ? undefined : this.#takePlace();
    let value;
    try {
      value = await work;
    } catch (error) {
      return this.#fail(error);
    } finally {
      leave?.();
    }
    return then(value);
  }

  /** Counts the call against the service's load, and times it, until it leaves. */
  #takePlace(): () => void {
    const { service, operation } = this.#call;
    const { acknowledged } = this.#origin;
    const context = this.#context;
    // An upload has a time limit of its own, for each stall.
    const uploads = service.streams?.get(operation)?.request !== undefined;
    const limitMs = uploads ? undefined : this.#reporter.executionTimeoutMs;
    let placed = true;
    const leave = () => {
      unwatch();
      if (placed) service.load.end(acknowledged);
      placed = false;
    };
    const expire = (fault: Fault) => {
      this.#reporter.warn(`Gave up a call. ${fault.message}`);
      context.expire(fault);
    };
    service.load.begin(acknowledged);
    // A long one-way job has no caller to lose, so it runs on, and only ceases to count.
    const unwatch =
      this.#unheard && limitMs === undefined
        ? watchUnawaited(leave)
        : watchExecutionTime(context, limitMs, expire);
    return leave;
  }

  #write(result: unknown): Reply | undefined {
    if (this.#unheard || this.#origin.web?.ended) return undefined;
    try {
      return this.#call.succeeded(result, this.#context);
    } catch (error) {
      this.#summary = `returned a value outside its contract. ${messageOf(error)}`;
      throw error;
    }
  }

  #answer(result: unknown): void | Promise<void> {
    let reply;
    try {
      reply = this.#write(result);
    } catch (error) {
      return this.#fail(error);
    }
    return this.#succeed(reply);
  }

  #succeed(reply: Reply | undefined): void | Promise<void> {
    this.watch?.end('ok');
    if (reply !== undefined) return this.#send(reply);
  }

  #fail(thrown: unknown): void | Promise<void> {
    const [call, context, reporter] = [this.#call, this.#context, this.#reporter];
    const { operation, log } = context;
    this.#origin.shadow?.failed(thrown);
    let fault = reporter.faultFor(thrown, `${operation} ${this.#summary ?? 'failed.'}`, log);
    this.watch?.end(outcomeOf(fault, thrown));
    // Any other error has just been logged.
    if (this.#oneWay && fault === thrown && fault.cause === undefined && !this.#origin.refusal) {
      logError(log, fault, `${operation} failed.`);
    }
    if (this.#unheard) return;
    let reply;
    try {
      reply = call.failed(fault, context, thrown);
    } catch (error) {
      fault = reporter.faultFor(error, `${operation} threw a fault that cannot be written.`, log);
      reply = call.failed(fault, context, error);
    }
    if (reply !== undefined) return this.#send(reply, fault);
  }
}
