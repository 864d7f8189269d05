import type { ClientRequest, IncomingMessage, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import type { TLSSocket } from 'node:tls';
import { writeHead } from '@samewire/http';
import { pairsOf } from '../recording/tap-answer.js';
import type { FallbackSettings } from './options.js';
import { answerHeaders } from './passed-headers.js';
import { keptBody, statedLength } from './peek-body.js';

/** Why the caller does not get the old server's answer. The message is fit for the caller. */
export interface Failure {
  readonly status: number;
  readonly message: string;
  readonly cause?: Error;
}

export interface RelayedCall {
  readonly request: IncomingMessage;
  readonly response: ServerResponse;
  /** The start of a call's answer is held back, so that a break in it can still become a fault. */
  readonly isCall: boolean;
  answering(answer: IncomingMessage): void;
  /** At most once. If the answer has begun, its connection is to be cut. */
  failed(failure: Failure): void;
}

/** Changes to an answer that names the old server. */
export interface AnswerEdits {
  /** Takes and gives Latin-1, so that every other byte stays. */
  readonly body: ((text: string) => string) | undefined;
  location(given: string): string;
}

const maxHeldBytes = 256 * 1024;
/** A server that flushes early may do so to keep its caller from timing out. */
const maxHeldMs = 2000;
const maxEditedBytes = 64 * 1024 * 1024;
const unknownOutcome = 'The call may have run there. It was not tried again.';

/** Carries one request to the old server and its answer back. */
export class Relay {
  readonly #call: RelayedCall;
  readonly #upstream: ClientRequest;
  readonly #edits: AnswerEdits;
  readonly #timeoutMs: number | undefined;
  readonly #timer: NodeJS.Timeout | undefined;
  #connected = false;
  #answer: IncomingMessage | undefined;
  /** The caller has had its answer or its fault, or has gone. */
  #settled = false;

  constructor(
    call: RelayedCall,
    upstream: ClientRequest,
    settings: FallbackSettings,
    edits: AnswerEdits,
  ) {
    this.#edits = edits;
    this.#call = call;
    this.#upstream = upstream;
    this.#timeoutMs = settings.timeoutMs;
    if (settings.timeoutMs) this.#timer = setTimeout(() => this.#timeOut(), settings.timeoutMs);
    upstream
      .on('socket', (socket) => this.#awaitConnection(socket, settings.connectTimeoutMs))
      .on('response', (answer) => this.#passAnswer(answer))
      // Bytes or a reset may follow a whole answer.
      .on('error', (error) => this.#answer?.complete || this.#break(error))
      .on('close', () => {
        if (!this.#answer) this.#break(undefined);
        if (this.#settled) clearTimeout(this.#timer);
        // What the old server did not want of the body must not block the caller's connection.
        call.request.resume();
      });
    call.response.once('close', () => {
      if (!this.#settled) upstream.destroy();
      this.#settled = true;
      if (upstream.destroyed) clearTimeout(this.#timer);
    });
    this.#passRequest();
  }

  #awaitConnection(socket: Socket, limitMs: number): void {
    if (!socket.connecting) return void (this.#connected = true);
    const late = new Error(`no connection within ${limitMs} ms`);
    const timer = setTimeout(() => this.#break(late), limitMs);
    socket.once('close', () => clearTimeout(timer));
    socket.once((socket as TLSSocket).encrypted ? 'secureConnect' : 'connect', () => {
      clearTimeout(timer);
      this.#connected = true;
    });
  }

  #passRequest(): void {
    const { request } = this.#call;
    const upstream = this.#upstream;
    if (request.readableEnded) return void upstream.end(keptBody(request));
    let sent = 0;
    // Node gives no `drain` once the answer has ended, and a 401 comes before the body is read.
    const written = () => {
      if (!upstream.destroyed) this.#timer?.refresh();
      request.resume();
    };
    request.on('data', (chunk: Buffer) => {
      if (upstream.destroyed) return;
      sent += chunk.length;
      if (!upstream.write(chunk, written)) request.pause();
    });
    request.on('end', () => {
      if (upstream.destroyed) return;
      // The old server would take the next request for the rest of this one.
      if (sent !== (statedLength(request) ?? sent)) return void upstream.destroy();
      upstream.addTrailers(pairsOf(request.rawTrailers) as [string, string][]);
      upstream.end();
    });
  }

  #passAnswer(answer: IncomingMessage): void {
    const { request, response, isCall } = this.#call;
    this.#answer = answer;
    this.#call.answering(answer);
    let held: Buffer[] | undefined = [];
    let size = 0;
    const isPlain = answer.statusCode === 200 && !answer.headers['content-encoding'];
    const edit = isPlain ? this.#edits.body : undefined;
    const release = (edited?: Buffer): boolean => {
      clearTimeout(holding);
      if (this.#settled || !held) return !this.#settled;
      try {
        response.sendDate = false;
        const headers = answerHeaders(answer, request).flatMap(([name, value]) => {
          if (edited && /^content-length$/i.test(name)) return [name, String(edited.length)];
          return [name, /^location$/i.test(name) ? this.#edits.location(value) : value];
        });
        // Express's own goes. An empty list of values writes no line.
        if (response.hasHeader('x-powered-by')) response.setHeader('X-Powered-By', []);
        writeHead(response, answer.statusCode!, headers, answer.statusMessage);
      } catch (error) {
        this.#break(error as Error);
        return false;
      }
      response.write(edited ?? Buffer.concat(held));
      held = undefined;
      return true;
    };
    const streams = /event-stream|octet-stream|multipart/i.test(
      answer.headers['content-type'] ?? '',
    );
    const heldBytes = edit ? maxEditedBytes : isCall && !streams ? maxHeldBytes : 0;
    const holding = edit ? undefined : setTimeout(release, maxHeldMs).unref();
    response.on('drain', () => answer.resume());
    answer.on('data', (chunk: Buffer) => {
      if (held && (size += chunk.length) <= heldBytes) return void held.push(chunk);
      if (!release()) return;
      this.#timer?.refresh();
      if (!response.write(chunk)) answer.pause();
    });
    answer.on('error', (error) => this.#break(error));
    answer.on('end', () => {
      const text = held && edit?.(Buffer.concat(held).toString('latin1'));
      if (!release(text === undefined ? undefined : Buffer.from(text, 'latin1'))) return;
      this.#settled = true;
      if (this.#upstream.writableFinished || this.#upstream.destroyed) clearTimeout(this.#timer);
      response.addTrailers(pairsOf(answer.rawTrailers) as [string, string][]);
      response.end();
    });
  }

  #timeOut(): void {
    const { request } = this.#call;
    const limit = `${this.#timeoutMs} ms`;
    if (!this.#connected) return this.#break(new Error(`no connection within ${limit}`));
    if (!request.complete && !request.isPaused() && !this.#answer) {
      return this.#fail({ status: 408, message: `The request paused for more than ${limit}.` });
    }
    const message = `The old server timed out: it did not answer within ${limit}. ${unknownOutcome}`;
    this.#fail({ status: 504, message });
  }

  #break(cause: NodeJS.ErrnoException | undefined): void {
    const why = cause?.code ?? (this.#connected ? undefined : cause?.message);
    const detail = why ? ` (${why})` : '';
    const message = this.#connected
      ? `The old server gave no whole answer${detail}. ${unknownOutcome}`
      : `The old server cannot be reached${detail}, so the call was not run.`;
    this.#fail({ status: 502, message, cause });
  }

  #fail(failure: Failure): void {
    clearTimeout(this.#timer);
    this.#upstream.destroy();
    this.#call.request.resume();
    if (this.#settled) return;
    this.#settled = true;
    this.#call.failed(failure);
  }
}
