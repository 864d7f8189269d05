import { randomUUID } from 'node:crypto';
import { Fault } from '@samewire/core';
import type { OutgoingCallback } from '@samewire/runtime';
import {
  addressingVersions,
  type IncomingMessage,
  type OutgoingMessage,
  type WcfOperationCodec,
} from '@samewire/soap';
import type { Listener, Served } from '../listener.js';

interface Awaited {
  readonly codec: WcfOperationCodec;
  resolve(result: unknown): void;
  reject(reason: unknown): void;
}

const sent = Promise.resolve();

/** Writes one session's callbacks, and pairs the client's replies with them. */
export class CallbackExchange {
  readonly #listener: Listener;
  readonly #send: (message: OutgoingMessage) => Promise<void> | undefined;
  readonly #awaited = new Map<string, Awaited>();

  constructor(listener: Listener, send: (message: OutgoingMessage) => Promise<void> | undefined) {
    this.#listener = listener;
    this.#send = send;
  }

  get awaitsReply(): boolean {
    return this.#awaited.size > 0;
  }

  call({ callback, codecs }: Served, { operation, input, signal }: OutgoingCallback) {
    const { version } = this.#listener;
    const mapping = callback!.operations.find(({ key }) => key === operation)!;
    const codec = codecs.of(mapping, version);
    const to = addressingVersions[version.addressing].anonymous;
    if (!mapping.response) return this.#send(codec.request(input, { to })) ?? sent;
    const messageId = `urn:uuid:${randomUUID()}`;
    void this.#send(codec.request(input, { to, messageId }));
    signal?.addEventListener('abort', () => this.#awaited.delete(messageId));
    return new Promise((resolve, reject) =>
      this.#awaited.set(messageId, { codec, resolve, reject }),
    );
  }

  /** Takes a message if it answers a callback that is still awaited. */
  settle(message: IncomingMessage): boolean {
    const id = message.addressing.relatesTo ?? '';
    const awaited = this.#awaited.get(id);
    if (!awaited) return false;
    this.#awaited.delete(id);
    const listener = this.#listener;
    const { codec } = awaited;
    const { key, source } = codec.operation;
    try {
      const reading = { mode: listener.settings.reading, onDropped: listener.dropListener() };
      const reply = codec.readReply(message, reading);
      if (Fault.is(reply)) awaited.reject(reply);
      else awaited.resolve(source.out.size > 0 ? reply.values : reply.values.result);
    } catch (cause) {
      const why = (cause as Error).message;
      awaited.reject(new Error(`The client's answer to ${key} cannot be read. ${why}`, { cause }));
    }
    return true;
  }

  /** The client has said that it will send nothing more. */
  giveUp(reason: Error): void {
    for (const { reject } of this.#awaited.values()) reject(reason);
    this.#awaited.clear();
  }
}
