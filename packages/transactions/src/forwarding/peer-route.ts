import { inspect } from 'node:util';
import { Fault } from '@samewire/core';
import { type Answer, type Exchange, limitsSchema, receiveBody } from '@samewire/http';
import { transact, type Transaction, type OpenSpan, serverSpan } from '@samewire/runtime';
import type { Coordinator } from '../coordinator.js';
import { problem } from '../problems.js';
import { type ForwardedContext, forwardedContext } from './forwarded-context.js';
import {
  type CallMessage,
  type CallReply,
  digestHeader,
  maxPeerBytes,
  type Message,
  readMessage,
  type Replies,
  signatureHeader,
  writeMessage,
} from './messages.js';
import { codecOf, type OperationCodec, plainFault } from './operation-codec.js';
import { digestOf } from './peers.js';

type Reply = (reply: Replies[keyof Replies]) => void;

const limits = limitsSchema.parse({ maxMessageBytes: maxPeerBytes });

/** Where other hosts reach the transactions that this one owns. Only a signed request counts. */
export class PeerRoute {
  readonly #coordinator: Coordinator;
  /** The nonces of each transaction's calls, so that a copy of a request does not run. */
  readonly #seen = new WeakMap<Transaction, Set<string>>();
  readonly #unconfirmed = new Map<string, () => void>();

  constructor(coordinator: Coordinator) {
    this.#coordinator = coordinator;
  }

  /** Gives an answer only to refuse. Any other it sends itself. */
  async serve(exchange: Exchange): Promise<Answer | void> {
    const { owned, peers, siblings } = this.#coordinator;
    const signer = await this.#coordinator.signer();
    const refusal = () => problem(403, 'Only the other hosts of this database use this address.');
    // The digest is signed, so a stranger is refused before its body is read.
    const digest = String(exchange.headers[digestHeader]);
    if (!signer.signed(exchange.headers[signatureHeader], 'request', digest)) return refusal();
    const body = await new Promise<Buffer | void>((received) =>
      receiveBody(exchange.request, exchange.response, limits, {
        received,
        refused: () => received(),
      }),
    );
    if (!body) return;
    if (digestOf(body) !== digest) return refusal();

    const reply: Reply = (value) => {
      const bytes = writeMessage(value);
      const headers = [signatureHeader, signer.sign('answer', digest, bytes)];
      exchange.send({ status: 200, contentType: 'application/octet-stream', body: bytes, headers });
    };
    const message = readMessage<Message>(body);
    if (siblings.ownerOf(message.ticket)) {
      // With no signed answer, the host that asks turns to the log as if it had reached nobody.
      const relayed = peers.ask(message, { signal: exchange.abortSignal() });
      return relayed.then(reply, () => problem(502, 'The worker that began it did not answer.'));
    }
    switch (message.action) {
      case 'call':
        return siblings.isOwn(message.ticket)
          ? this.#call(message, exchange, reply)
          : reply({ gone: true });
      case 'confirm':
        this.#unconfirmed.get(message.nonce)?.();
        return reply({});
      case 'end':
        return reply({ ended: await owned.end(message.ticket, message.ending, message.reason) });
      default:
        return refusal();
    }
  }

  async #call(message: CallMessage, caller: Exchange, reply: Reply): Promise<void> {
    const { owned, services, logger: log } = this.#coordinator;
    let transaction: Transaction | undefined;
    let codec: OperationCodec | undefined;
    let forwarded: ForwardedContext | undefined;
    let span: OpenSpan | undefined;
    try {
      const open = (transaction = owned.find(message.ticket));
      this.#checkNew(open, message.nonce);
      const service = services.find(message.service, message.operation);
      const values = (codec = codecOf(service.contract, message.operation));
      const { context, additions } = (forwarded = forwardedContext(message, {
        service,
        codec,
        log,
        caller,
      }));
      const input = codec.input.read(message.input) as Record<string, unknown>;
      const write = async (result: unknown) => {
        open.checkActive();
        if (caller.response.destroyed) return open.rollback(lost);
        reply({ result: values.result.write(result), additions: additions() });
        await this.#confirmation(open, message.nonce);
      };
      const run = () => transact({ service, context, input, write }, open);
      span = serverSpan(context);
      await (span ? span.run(run) : run());
      span?.end();
    } catch (error) {
      span?.end(Fault.is(error) ? 'fault' : 'error');
      await transaction?.rollback('a part of it failed');
      if (!caller.response.headersSent) reply(this.#failure(error, message, codec, forwarded));
    }
  }

  #checkNew(transaction: Transaction, nonce: string): void {
    const seen = this.#seen.get(transaction) ?? new Set();
    if (seen.has(nonce)) throw new Error('A call that another host forwarded came twice.');
    this.#seen.set(transaction, seen.add(nonce));
  }

  /** Waits until the other host has the answer ready for its caller, or else rolls back. */
  async #confirmation(transaction: Transaction, nonce: string): Promise<void> {
    const { peerTimeoutMs } = this.#coordinator.settings.limits;
    const timer = setTimeout(() => void transaction.rollback(lost), peerTimeoutMs).unref();
    const confirmed = new Promise<void>((resolve) => this.#unconfirmed.set(nonce, resolve));
    await Promise.race([confirmed, transaction.ended]);
    clearTimeout(timer);
    this.#unconfirmed.delete(nonce);
  }

  #failure(
    error: unknown,
    { operation }: CallMessage,
    codec?: OperationCodec,
    forwarded?: ForwardedContext,
  ): CallReply {
    if (!Fault.is(error)) return unexpected(error);
    if (error.cause !== undefined) {
      this.#coordinator.logger.error({ err: error }, `${operation} failed.`);
    }
    try {
      const fault = codec?.writeFault(error) ?? plainFault(error);
      return { fault, additions: forwarded?.additions() };
    } catch (outsideContract) {
      return unexpected(outsideContract);
    }
  }
}

const lost = 'a call in it was lost between two hosts';

function unexpected(error: unknown): CallReply {
  const { message, stack } = Object(error) as Partial<Error>;
  return { error: { message: typeof message === 'string' ? message : inspect(error), stack } };
}
