import { isUtf8 } from 'node:buffer';
import type { Socket } from 'node:net';
import {
  ChannelError,
  ConnectionLost,
  type MessageChannel,
  type ServedSession,
} from '@samewire/channels';
import { JsonFrame, LimitError, problemFrame, statusOfFault, ValueError } from '@samewire/codecs';
import type { AdmittedUpgrade, ProxyTrust } from '@samewire/http';
import { type Identity, messageOf } from '@samewire/runtime';
import { Handshake } from './handshake.js';
import { JsonSession, type Wire } from './json-session.js';
import type { SocketDispatcher } from './dispatcher.js';
import { reportFrame } from './watch-frame.js';

/** All that a client may send before it is let in. The largest token fits. */
const mostBytesBeforeOpen = 64 * 1024;
/** A token that has just expired is still accepted, for the sake of clocks that differ. */
const shortestSessionMs = 60_000;

/** One WebSocket: it lets the client in, watches that it lives, and gives its session the calls. */
export class JsonConnection implements ServedSession, Wire {
  readonly finished: Promise<void>;
  readonly channel: MessageChannel;
  readonly handshake: Handshake;
  readonly #dispatcher: SocketDispatcher;
  readonly #timers: NodeJS.Timeout[] = [];
  #state: 'new' | 'admitting' | 'open' | 'over' = 'new';
  #session: JsonSession | undefined;
  #bytesBeforeOpen = 0;

  constructor(
    dispatcher: SocketDispatcher,
    channel: MessageChannel,
    { request, identity }: AdmittedUpgrade,
    trust: ProxyTrust | undefined,
  ) {
    this.#dispatcher = dispatcher;
    this.channel = channel;
    this.handshake = new Handshake(request, trust, (status, reason) => this.close(status, reason));
    this.handshake.identity = identity;
    this.finished = channel.closed.then((failure) => this.#closed(failure));
    channel.socket.on('data', this.#countEarlyBytes);
    channel.start({ message: (bytes) => this.#receive(bytes), ended() {} });
    const { openTimeoutMs: ms } = dispatcher.settings;
    const late = () =>
      this.#session ?? this.#refuse(408, `It was not opened within ${ms} ms (openTimeoutMs).`);
    this.#timers.push(setTimeout(late, ms).unref());
  }

  end(): void {
    if (this.#session) this.#session.end();
    else this.close(503, 'The server is stopping.');
  }

  send(frame: string): Promise<void> | undefined {
    return this.channel.send(Buffer.from(frame));
  }

  close(status?: number, reason = ''): void {
    if (this.#state === 'over') return;
    this.#state = 'over';
    if (status !== undefined) void this.send(problemFrame('close', undefined, status, reason));
    this.channel.close();
    void this.#session?.closed();
  }

  #refuse(status: number, reason: string): void {
    if (this.#state !== 'over') this.#dispatcher.warn(`Closed a WebSocket: ${reason}`);
    this.close(status, reason);
  }

  readonly #countEarlyBytes = ({ length }: Buffer) => {
    this.#bytesBeforeOpen += length;
    if (this.#bytesBeforeOpen <= mostBytesBeforeOpen) return;
    const reason = `It sent over ${mostBytesBeforeOpen} bytes before its session was opened.`;
    this.channel.abort(new ChannelError(reason));
  };

  #receive(bytes: Buffer): void {
    if (this.#state === 'over') return;
    let frame;
    try {
      if (!isUtf8(bytes)) throw new ValueError('it is not UTF-8');
      frame = new JsonFrame(bytes.toString(), this.#dispatcher.settings.limits);
    } catch (error) {
      const reason = `A frame cannot be read: ${messageOf(error).replace(/\.?$/, '.')}`;
      // Until it is let in, what a client sends is its credentials.
      const request = this.#session ? bytes : '';
      reportFrame(this.#dispatcher, this.handshake, {
        arrived: Date.now(),
        refusal: 'invalid',
        request,
        error: reason,
      });
      return this.#refuse(error instanceof LimitError ? 413 : 400, reason);
    }
    if (this.#session) {
      if (frame.type === 'ping') this.#session.answer('{"type":"pong"}');
      else if (frame.type !== 'pong' && !this.#session.take(frame, bytes.length)) {
        const type = JSON.stringify(frame.type.slice(0, 40));
        this.#refuse(400, `A frame of the type ${type} has no place in an open session.`);
      }
    } else if (frame.type === 'open' && this.#state === 'new') this.#admit(frame);
    else this.#refuse(400, 'The first frame must be {"type":"open"}.');
  }

  #admit(frame: JsonFrame): void {
    this.#state = 'admitting';
    // Calls may follow at once. They wait, unread.
    this.channel.pause();
    const authorization = frame.text('authorization');
    if (authorization !== undefined) this.handshake.headers.authorization = authorization;
    if (this.handshake.identity) this.#open();
    else this.#dispatcher.admit(this.handshake, () => this.#state === 'admitting' && this.#open());
  }

  #open(): void {
    const dispatcher = this.#dispatcher;
    let session;
    try {
      session = this.#session = new JsonSession(dispatcher, this);
    } catch (error) {
      const fault = dispatcher.faultFor(error, 'A session could not be opened.');
      return this.#refuse(statusOfFault(fault), fault.message);
    }
    this.#state = 'open';
    this.channel.socket.off('data', this.#countEarlyBytes);
    const { heartbeatMs } = dispatcher.settings;
    void this.send(JSON.stringify({ type: 'opened', session: session.id, heartbeatMs }));
    this.#beat(session, heartbeatMs);
    this.#endWithToken(this.handshake.identity);
    this.channel.resume();
  }

  /** Any byte counts as an answer, since a long frame on a slow line holds the real one back. */
  #beat(session: JsonSession, ms: number): void {
    const socket = this.channel.socket as Socket;
    let [heard, missed] = [socket.bytesRead, 0];
    const beat = () => {
      missed = socket.bytesRead === heard && !session.pacer.paused ? missed + 1 : 0;
      heard = socket.bytesRead;
      if (missed > 2) this.channel.abort(new ConnectionLost('The client stopped answering.'));
      else void this.send('{"type":"ping"}');
    };
    this.#timers.push(setInterval(beat, ms).unref());
  }

  /** REST checks a token at each call. A session must not make it good for ever. */
  #endWithToken(identity: Identity | undefined): void {
    const expiry = identity?.claims?.exp;
    if (typeof expiry !== 'number') return;
    const ms = Math.min(Math.max(expiry * 1000 - Date.now(), shortestSessionMs), 2 ** 31 - 1);
    this.#timers.push(
      setTimeout(() => this.#session!.end(401, 'The token has expired.'), ms).unref(),
    );
  }

  async #closed(failure: Error | undefined): Promise<void> {
    const expected = failure instanceof ConnectionLost || this.#state === 'over';
    if (failure && !expected) this.#dispatcher.warn(`Closed a WebSocket: ${failure.message}`);
    this.#state = 'over';
    this.#timers.forEach(clearTimeout);
    await this.#session?.closed();
  }
}
