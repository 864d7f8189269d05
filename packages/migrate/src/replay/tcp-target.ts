import { connectSession, type MessageChannel, offerTls } from '@samewire/channels';
import { messageOf } from '@samewire/runtime';
import { bufferOf, maxBodyBytes } from '../compare/read-body.js';
import { encodeAlone, type SessionMessage, sessionReader } from '../net-tcp/session-reader.js';
import type { RecordedAnswer, RecordedExchange, RecordedRequest } from '../recording/entries.js';

interface Session {
  readonly channel: MessageChannel;
  readonly awaited: Map<string, (reply: SessionMessage | string) => void>;
}

/** A recording does not say when a session closed, so the least recently used one does. */
const mostSessions = 32;

/** The target's net.tcp port. Each recorded session is one session there. */
export class TcpTarget {
  readonly role = 'target';
  readonly #sessions = new Map<string, Promise<Session>>();

  constructor(
    readonly url: URL,
    private readonly timeoutMs: number,
  ) {}

  /** The answer, or why there is none. */
  async send(
    request: RecordedRequest,
    exchange: RecordedExchange,
  ): Promise<RecordedAnswer | string> {
    const key = `${exchange.conversation} ${request.target}`;
    const opening = this.#sessions.get(key) ?? this.#open(key, request.target, exchange);
    this.#sessions.delete(key);
    this.#sessions.set(key, opening);
    if (this.#sessions.size > mostSessions) void this.#close([...this.#sessions.keys()][0]!);
    let timer: NodeJS.Timeout | undefined;
    try {
      const { channel, awaited } = await opening;
      const text = bufferOf(request.body).toString();
      const id = sessionReader('text/xml')(request.body).headers.get('MessageID');
      await channel.send(encodeAlone(channel.contentType, text));
      if (id === undefined || exchange.response?.status === 202)
        return { status: 202, headers: [], body: new Uint8Array() };
      const reply = await new Promise<SessionMessage | string>((resolve) => {
        awaited.set(id, resolve);
        timer = setTimeout(resolve, this.timeoutMs, `no answer within ${this.timeoutMs / 1000} s`);
      });
      awaited.delete(id);
      if (typeof reply === 'string') return reply;
      const headers = request.headers.filter(([name]) => /^content-type$/i.test(name));
      return { status: reply.isFault ? 500 : 200, headers, body: Buffer.from(reply.text()) };
    } catch (error) {
      this.#sessions.delete(key);
      return messageOf(error);
    } finally {
      clearTimeout(timer);
    }
  }

  /** Ends every session, and waits until the target has run their calls. */
  async close(): Promise<void> {
    await Promise.all([...this.#sessions.keys()].map((key) => this.#close(key)));
  }

  async #open(key: string, path: string, { framing }: RecordedExchange): Promise<Session> {
    const { contentType, tls } = framing!;
    const host = this.url.hostname.replace(/^\[|\]$/g, '');
    // A host on this machine has its public name's certificate.
    const rejectUnauthorized = !/^(?:localhost|127(?:\.\d+){3}|::1)$/.test(host);
    const channel = await connectSession({
      via: `net.tcp://${this.url.host}${path}`,
      contentType,
      limits: { maxMessageBytes: maxBodyBytes, receiveTimeoutMs: this.timeoutMs },
      upgrade: tls ? offerTls(host, { rejectUnauthorized }) : undefined,
      signal: AbortSignal.timeout(this.timeoutMs),
    });
    const awaited: Session['awaited'] = new Map();
    const read = sessionReader(contentType);
    channel.start({
      message(bytes) {
        const reply = read(bytes);
        awaited.get(reply.headers.get('RelatesTo') ?? '')?.(reply);
      },
      ended: () => channel.close(),
    });
    void channel.closed.then((failure) => {
      this.#sessions.delete(key);
      for (const settle of awaited.values()) settle(failure?.message ?? 'the session was ended');
    });
    return { channel, awaited };
  }

  async #close(key: string): Promise<void> {
    const opening = this.#sessions.get(key);
    this.#sessions.delete(key);
    const session = await opening?.catch(() => undefined);
    session?.channel.close(this.timeoutMs);
    await session?.channel.closed;
  }
}
