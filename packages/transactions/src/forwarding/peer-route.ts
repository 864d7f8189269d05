import { inspect } from 'node:util';
import { Fault } from '@samewire/core';
import { type Answer, type Exchange, limitsSchema, receiveBody } from '@samewire/http';
import { type Call, type EndpointReporter, runCall, type Transaction } from '@samewire/runtime';
import type { Coordinator } from '../coordinator.js';
import { problem } from '../problems.js';
import { forwardedCall } from './forwarded-origin.js';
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
import { codecOf, plainFault } from './operation-codec.js';
import { digestOf } from './peers.js';

type Reply = (reply: Replies[keyof Replies]) => void;

const limits = limitsSchema.parse({ maxMessageBytes: maxPeerBytes });

/** Where other hosts reach the transactions that this one owns. Only a signed request counts. */
export class PeerRoute {
  readonly #coordinator: Coordinator;
  readonly #reporter: EndpointReporter;
  /** The nonces of each transaction's calls, so that a copy of a request does not run. */
  readonly #seen = new WeakMap<Transaction, Set<string>>();
  readonly #unconfirmed = new Map<string, () => void>();

  constructor(coordinator: Coordinator, reporter: EndpointReporter) {
    this.#reporter = reporter;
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
    const { owned, services } = this.#coordinator;
    const { operation, protocol, nonce } = message;
    let transaction: Transaction | undefined;
    let failure: CallReply | undefined;
    try {
      const open = (transaction = owned.find(message.ticket));
      this.#checkNew(open, nonce);
      const service = services.find(message.service, operation);
      const codec = codecOf(service.contract, operation);
      const { origin, additions, ...headers } = forwardedCall(message, codec);
      const call: Call<Promise<void>> = {
        service,
        operation,
        protocol,
        ...headers,
        input: codec.input.read(message.input) as Record<string, unknown>,
        // The transaction awaits this, so it cannot commit before the other host has the result.
        succeeded: async (result, context) => {
          open.checkActive();
          if (caller.response.destroyed) return void (await open.rollback(lost));
          reply({ result: codec.result.write(result), additions: additions(context) });
          await this.#confirmation(open, nonce);
        },
        failed: (fault, context, thrown) =>
          void (failure =
            fault === thrown
              ? { fault: codec.writeFault(fault), additions: additions(context) }
              : unexpected(thrown)),
      };
      await runCall(this.#reporter, call, { ...origin, caller, transaction }, () => {});
    } catch (error) {
      failure = Fault.is(error) ? { fault: plainFault(error) } : unexpected(error);
    }
    if (!failure) return;
    await transaction?.rollback('a part of it failed');
    if (!caller.response.headersSent) reply(failure);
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
}

const lost = 'a call in it was lost between two hosts';

function unexpected(error: unknown): CallReply {
  const { message, stack } = Object(error) as Partial<Error>;
  return { error: { message: typeof message === 'string' ? message : inspect(error), stack } };
}
