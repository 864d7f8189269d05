import { Fault } from '@samewire/core';
import {
  type BusyFault,
  CallContext,
  type CallDetails,
  type Context,
  invoke,
  isPromiseLike,
  type Session,
  transact,
} from '@samewire/runtime';
import { type Call, needsTransaction, noHeaders, outsideContract, writerOf } from './call.js';
import type { EndpointSettings } from './endpoint-options.js';
import { Exchange } from './exchange.js';
import { type CallWatch, outcomeOf, watchCall } from './watch-call.js';
import { holdCall, retryAfterSeconds, withBusyStatus } from './overload/busy.js';
import { Reception } from './reception.js';
import { shadowOf } from './routing.js';
import type { Answer } from './send.js';
import { acknowledgedLate, deliveryOver } from './streams/streamed-calls.js';
import { flowedId, oneWayRefusal } from './transaction-headers.js';

type Forwarding = (session?: Session) => Promise<void>;

/** Stands in for an error that was not meant for the caller. */
export class UnexpectedFault extends Fault {}

/** What every HTTP endpoint does between reading a call and writing its answer. */
export abstract class Dispatcher<Settings extends EndpointSettings> extends Reception<Settings> {
  call(exchange: Exchange, call: Call): void {
    const { operation } = call;
    const { identity } = exchange;
    if (this.admission && !identity && !this.admission.allowsAnonymous) {
      throw new Error(
        `${operation} was not run, since it came by a way that checks no credentials.`,
      );
    }
    if (this.forbids(exchange, call.service, operation)) return;
    this.inspect(exchange);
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
      return this.deny(exchange, {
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
}
