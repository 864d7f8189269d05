import {
  frameContextNames,
  framesOf,
  JsonFrame,
  PathError,
  problemFrame,
  type PlainReadState,
} from '@samewire/codecs';
import type { Contract, Fault } from '@samewire/core';
import type { Address } from '../http/address.js';
import type { Settings } from '../options/settings.js';
import { contextHeadersOf, openingHeadersOf } from './channel-headers.js';
import { type Link, type LinkEvents, OpenFailure, type SessionProtocol } from './link.js';

/** A WebSocket of text frames, as Node and a browser both have one. */
export interface TextSocket extends Link {
  send(text: string): Promise<void> | undefined;
}

export interface SocketRequest {
  readonly url: URL;
  /** For the handshake, without `authorization`. */
  readonly headers: ReadonlyMap<string, string>;
  readonly signal: AbortSignal;
  message(text: string): void;
  closed(failure: Error | undefined): void;
}

/** It rejects with an `OpenFailure`. Once it has resolved, it reports to the request. */
export type OpenSocket = (request: SocketRequest) => Promise<TextSocket>;

/** The client's half of the JSON WebSocket protocol. See docs/reference/formats.md. */
export function jsonProtocol(
  contract: Contract,
  address: Address,
  settings: Settings,
  openSocket: OpenSocket,
): SessionProtocol<TextSocket> {
  const operations = framesOf(contract);
  let lastId = 0;
  return {
    address: address.shown,
    async dial(events, signal) {
      const headers = await openingHeadersOf(address, settings);
      const authorization = headers.get('authorization');
      headers.delete('authorization');
      const session = new JsonLink(contract, settings, events);
      const socket = await openSocket({
        url: address.url,
        headers,
        signal,
        message: (text) => session.receive(text),
        closed: (failure) => session.end(failure),
      });
      return session.open(socket, authorization, signal);
    },
    write(call) {
      const frames = operations.get(call.key);
      if (!frames) throw new PathError('a raw operation takes a SOAP message, so JSON lacks it');
      if (call.extraSoapHeaders.length > 0) {
        throw new PathError('JSON carries only declared headers').within('extraSoapHeaders');
      }
      const id = call.operation.oneWay ? undefined : String(++lastId);
      const context = {
        ...call.trace?.headers,
        ...Object.fromEntries(contextHeadersOf(call, frameContextNames)),
      };
      const written = frames.writeCall(id, call.input, call.soapHeaders, context);
      const text = call.inspection?.request(() => written) ?? written;
      return { id, send: (link) => link.send(text) };
    },
  };
}

/** Reads one connection's frames. */
class JsonLink {
  readonly #contract: Contract;
  readonly #settings: Settings;
  readonly #events: LinkEvents;
  readonly #opened: Promise<string | undefined>;
  #opening: { resolve(id: string | undefined): void; reject(error: Error): void } | undefined;
  #socket: TextSocket | undefined;
  #heartbeat: ReturnType<typeof setInterval> | undefined;
  #missed = 0;
  #over = false;

  constructor(contract: Contract, settings: Settings, events: LinkEvents) {
    this.#contract = contract;
    this.#settings = settings;
    this.#events = events;
    this.#opened = new Promise((resolve, reject) => (this.#opening = { resolve, reject }));
    // A refusal may come before anything awaits it.
    this.#opened.catch(() => {});
  }

  async open(socket: TextSocket, authorization: string | undefined, signal: AbortSignal) {
    this.#socket = socket;
    const abort = () => this.end(new Error('The channel was aborted.'));
    signal.addEventListener('abort', abort);
    if (signal.aborted) abort();
    void socket.send(JSON.stringify({ type: 'open', authorization }));
    try {
      return { ...socket, abort, sessionId: await this.#opened };
    } catch (error) {
      socket.abort();
      throw error;
    }
  }

  receive(text: string): void {
    if (this.#over) return;
    this.#missed = 0;
    let frame: JsonFrame;
    try {
      frame = new JsonFrame(text, this.#settings.limits);
    } catch (cause) {
      const why = (cause as Error).message.replace(/\.?$/, '.');
      return this.end(new Error(`A frame from the service cannot be read: ${why}`, { cause }));
    }
    // A later version may add types, which this one passes over.
    switch (frame.type) {
      case 'opened':
        return this.#begin(frame);
      case 'ping':
        return void this.#socket?.send('{"type":"pong"}');
      case 'close':
        return this.end(new Error(frame.text('detail')), frame.number('status'));
      case 'call':
        return this.#calledBack(frame);
      case 'result':
      case 'fault':
        return this.#answered(frame);
    }
  }

  end(failure: Error | undefined, status?: number): void {
    if (this.#over) return;
    this.#over = true;
    clearInterval(this.#heartbeat);
    if (failure) this.#socket?.abort();
    if (!this.#opening) return this.#events.ended(failure);
    const message = failure?.message ?? 'The service closed the connection.';
    const refused = status !== undefined && status < 500 && status !== 408 && status !== 429;
    this.#opening.reject(new OpenFailure(message, { status, transient: !refused }));
  }

  #begin(frame: JsonFrame): void {
    if (!this.#opening) return;
    this.#opening.resolve(frame.text('session'));
    this.#opening = undefined;
    const ms = frame.number('heartbeatMs') ?? 0;
    if (!(ms >= 1 && ms < 2 ** 31)) return;
    // Beats are counted, not timed, so that a process that was suspended first reads what has come.
    this.#heartbeat = setInterval(() => {
      if (++this.#missed > 3) this.end(new Error('The service stopped sending its heartbeats.'));
    }, ms);
    (this.#heartbeat as { unref?(): void }).unref?.();
  }

  #answered(given: JsonFrame): void {
    this.#events.answered(given.id ?? '', ({ key, inspection }) => {
      const changed = inspection?.reply(() => given.source, given.type === 'fault');
      const frame = changed === undefined ? given : new JsonFrame(changed, this.#settings.limits);
      const frames = framesOf(this.#contract).get(key)!;
      const state = this.#readState(`an answer of ${key}`);
      if (frame.type === 'fault') return { fault: frames.readFault(state, frame) };
      const { result, headers } = frames.readResult(state, frame);
      return { result, soapHeaders: headers };
    });
  }

  #calledBack(frame: JsonFrame): void {
    const { id } = frame;
    const { callback } = this.#contract;
    const key = frame.text('operation') ?? '';
    const frames = callback && framesOf(callback).get(key);
    const send = (text: string) => void this.#socket?.send(text);
    const answer = {
      result: (value: unknown) => send(frames!.writeResult(id!, value)),
      fault: (fault: Fault) =>
        send(frames?.writeFault(id!, fault) ?? problemFrame('fault', id, 404, fault.message)),
    };
    this.#events.calledBack({
      key,
      read: () => frames!.readCall(this.#readState(`the callback ${key}`), frame).input,
      answer: id === undefined ? undefined : answer,
    });
  }

  #readState(source: string): PlainReadState {
    const { reading: mode, limits, dropListener } = this.#settings;
    return { mode, limits, onDropped: dropListener(source) };
  }
}
