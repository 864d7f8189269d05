import type { Socket } from 'node:net';
import type { SecureContextOptions, TLSSocket } from 'node:tls';
import { messageOf, SqlError } from '../../errors.js';
import { ByteReader } from './bytes.js';
import { Debug, MessageIO } from './tedious.js';
import { type Token, TokenReader } from './tokens.js';

/** The types of TDS's messages. */
export const messageTypes = {
  batch: 0x01,
  call: 0x03,
  attention: 0x06,
  bulkLoad: 0x07,
  federationToken: 0x08,
  login: 0x10,
  sspi: 0x11,
  preLogin: 0x12,
};

const noTransaction = Buffer.alloc(8);

/** One socket to a server: its messages, and what the server has announced about its session. */
export class Connection {
  /** The five bytes of the database's collation. */
  collation: Buffer = Buffer.alloc(5);
  /** The descriptor of the open transaction, which each request repeats. */
  transaction: Buffer = noTransaction;
  /** How many of each the server has announced. */
  readonly endings = { commits: 0, rollbacks: 0 };
  /** The mirror that the server has named. */
  partner: string | undefined;
  /** Where the server has sent this login. */
  route: { server: string; port: number } | undefined;
  /** Hears of an end that `close` did not cause. */
  onLost: (error: SqlError) => void = () => {};
  readonly #socket: Socket;
  readonly #messages: InstanceType<typeof MessageIO>;
  #failure: SqlError | undefined;
  #interrupt: ((error: SqlError) => void) | undefined;

  constructor(socket: Socket, packetSize: number) {
    this.#socket = socket.setNoDelay().setKeepAlive(true, 30_000);
    this.#messages = new MessageIO(socket, packetSize, new Debug());
    const lost = (cause?: unknown) => {
      if (this.#failure) return;
      const reason = cause instanceof Error ? `: ${cause.message}` : '';
      this.#failure = new SqlError('connection', `The connection was lost${reason}.`);
      this.#stopWaiting();
      this.onLost(this.#failure);
    };
    socket.on('error', lost).on('end', lost).on('close', lost);
    this.#incoming.on('error', (error) => socket.destroy(error));
  }

  get closed(): boolean {
    return this.#failure !== undefined;
  }

  get inTransaction(): boolean {
    return this.transaction !== noTransaction;
  }

  /** `reason` is what a wait for the server fails with. */
  close(reason = new SqlError('connection', 'The connection was closed.')): void {
    this.#failure ??= reason;
    this.#socket.destroy();
    this.#interrupt?.(this.#failure);
  }

  /** With `reset`, the server first forgets the session's settings and temporary tables. */
  send(type: number, data?: Buffer, reset = false): void {
    if (this.#failure) throw this.#failure;
    this.#messages.sendMessage(type, data, reset);
  }

  /** The bytes of the next message, as they come. */
  async *receive(): AsyncGenerator<Buffer, void> {
    const message = await this.#wait(this.#messages.readMessage());
    const pieces = message[Symbol.asyncIterator]();
    for (let next; !(next = await this.#wait(pieces.next())).done;) yield next.value as Buffer;
  }

  /** The tokens of the next message, as they come. A bad one closes the connection. */
  async *tokens(): AsyncGenerator<Token[], void> {
    const reader = new TokenReader();
    for await (const bytes of this.receive()) yield this.#read(reader, bytes);
    yield this.#read(reader, undefined);
  }

  /** TLS whose handshake is inside TDS's messages. */
  async startTls(options: SecureContextOptions, name: string, verify: boolean): Promise<TLSSocket> {
    await this.#wait(this.#messages.startTls(options, name, !verify));
    return this.#messages.securePair!.cleartext;
  }

  /** Where TLS is for the login alone. Call it at once after sending that. */
  async stopTls(): Promise<void> {
    const { securePair, outgoingMessageStream: outgoing } = this.#messages;
    const { cleartext, encrypted } = securePair!;
    this.#socket.unpipe(encrypted);
    cleartext.unpipe(this.#incoming);
    this.#socket.pipe(this.#incoming);
    // Only the server's answer shows that the whole login has passed through TLS.
    await this.#wait(new Promise((answered) => this.#socket.once('data', answered)));
    outgoing.unpipe(cleartext);
    encrypted.unpipe(this.#socket);
    outgoing.pipe(this.#socket);
    this.#messages.securePair = undefined;
    cleartext.destroy();
  }

  get #incoming(): NodeJS.ReadWriteStream {
    return Reflect.get(this.#messages, 'incomingMessageStream') as NodeJS.ReadWriteStream;
  }

  #wait<Value>(work: Promise<Value>): Promise<Value> {
    return new Promise((resolve, reject) => {
      this.#interrupt = reject;
      if (this.#failure) this.#stopWaiting();
      work.then(resolve, (error: unknown) => {
        this.close(new SqlError('connection', messageOf(error)));
        reject(this.#failure);
      });
    });
  }

  /** What came before the end may be an error that explains it, so it is read first. */
  #stopWaiting(): void {
    const interrupt = this.#interrupt;
    setImmediate(() => interrupt?.(this.#failure!));
  }

  #read(reader: TokenReader, bytes: Buffer | undefined): Token[] {
    try {
      const tokens = reader.read(bytes);
      for (const token of tokens) if (token.kind === 'change') this.#change(token.type, token.data);
      return tokens;
    } catch (error) {
      const reason = error instanceof Error ? error.message : 'a token is cut short';
      const failure = new SqlError('connection', `The server's answer cannot be read: ${reason}.`);
      this.close(failure);
      throw failure;
    }
  }

  /** ENVCHANGE, MS-TDS 2.2.7.9. */
  #change(type: number, data: Buffer): void {
    const reader = new ByteReader(data);
    const value = () => Buffer.from(reader.bytes(reader.byte()));
    if (type === 4) {
      const size = Number(reader.name());
      if (!(size >= 512 && size <= 32768)) throw new Error(`it sets the packet size ${size}`);
      this.#messages.outgoingMessageStream.packetSize = size;
      this.#messages.securePair?.cleartext.setMaxSendFragment(size);
    } else if (type === 7 && data[0] === 5) this.collation = value();
    else if (type === 8) this.transaction = value();
    else if (type === 9 || type === 10 || type === 17) {
      this.transaction = noTransaction;
      this.endings[type === 9 ? 'commits' : 'rollbacks']++;
    } else if (type === 13) this.partner = reader.name();
    else if (type === 20) {
      // The length, and the protocol, which is always TCP.
      reader.skip(3);
      this.route = { port: reader.short(), server: reader.text() };
    }
  }
}
