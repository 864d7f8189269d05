import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { Duplex } from 'node:stream';
import { TLSSocket } from 'node:tls';
import * as tokens from './tokens.js';

/** One message of a client's. */
export interface Received {
  readonly kind: string;
  readonly bytes: Buffer;
  /** A batch's text, or whatever reads as UTF-16 in another message. */
  readonly text: string;
  readonly encrypted: boolean;
  readonly reset: boolean;
}

/** Bytes are the whole answer. With `'later'` the script answers itself, and with nothing the defaults do. */
type Answer = Buffer | 'later' | undefined | void;

export interface Script {
  /** `optional` is SQL Server's default, and `none` is a server that has no TLS at all. */
  readonly encryption?: 'none' | 'optional' | 'forced' | 'strict';
  readonly certificate?: {
    readonly cert: string;
    readonly key: string;
    readonly maxVersion?: 'TLSv1';
  };
  readonly answer?: (received: Received, session: ScriptedSession) => Answer;
}

const kinds: Record<number, string> = {
  1: 'batch',
  3: 'call',
  6: 'attention',
  7: 'bulk',
  8: 'token',
  16: 'login',
  17: 'sspi',
  18: 'prelogin',
};

/** The server's side of one connection. */
export class ScriptedSession {
  #tls: TLSSocket | undefined;
  #wire: Duplex | undefined;
  /** The handshake is inside TDS's packets, and what follows it is not. */
  #phase: 'plain' | 'handshake' | 'tls' = 'plain';
  #loginOnly = false;

  constructor(
    readonly socket: Socket,
    private readonly script: Script,
    private readonly received: Received[],
  ) {
    socket.setNoDelay().on('error', () => {});
    const read = this.#packets(false);
    socket.on('data', (data: Buffer) =>
      this.#phase === 'tls' ? this.#wire?.push(data) : read(data),
    );
    if (script.encryption === 'strict') this.#startTls('tls');
  }

  /** `last` ends the answer. */
  send(bytes: Buffer, last = true, packetSize = 4096): void {
    const packets = framed(4, bytes, last, packetSize);
    (this.#phase === 'tls' ? this.#tls! : this.socket).write(packets);
  }

  #startTls(phase: 'handshake' | 'tls'): void {
    this.#phase = phase;
    this.#wire = new Duplex({
      read() {},
      write: (bytes: Buffer, _encoding, written) => {
        if (this.#phase === 'handshake') this.socket.write(framed(18, bytes, true, 4096));
        else if (this.#phase === 'tls') this.socket.write(bytes);
        written();
      },
    });
    const { certificate } = this.script;
    const old =
      certificate?.maxVersion && ({ minVersion: 'TLSv1', ciphers: 'DEFAULT:@SECLEVEL=0' } as const);
    this.#tls = new TLSSocket(this.#wire, {
      isServer: true,
      ...(phase === 'tls' ? { ALPNProtocols: ['tds/8.0'] } : { maxVersion: 'TLSv1.2' }),
      ...certificate,
      ...old,
    });
    this.#tls.on('secure', () => setImmediate(() => (this.#phase = 'tls')));
    this.#tls.on('data', this.#packets(true)).on('error', () => this.socket.destroy());
  }

  #packets(encrypted: boolean): (data: Buffer) => void {
    let waiting: Buffer = Buffer.alloc(0);
    let parts: Buffer[] = [];
    return (data) => {
      waiting = Buffer.concat([waiting, data]);
      while (waiting.length >= 8 && waiting.length >= waiting.readUInt16BE(2)) {
        const [type = 0, status = 0] = waiting;
        parts.push(waiting.subarray(8, waiting.readUInt16BE(2)));
        waiting = waiting.subarray(waiting.readUInt16BE(2));
        if (!(status & 1)) continue;
        const bytes = Buffer.concat(parts);
        parts = [];
        if (type === 18 && this.#phase === 'handshake') this.#wire?.push(bytes);
        else this.#take(kinds[type] ?? String(type), bytes, encrypted, (status & 8) !== 0);
      }
    };
  }

  #take(kind: string, whole: Buffer, encrypted: boolean, reset: boolean): void {
    const bytes =
      kind === 'batch' || kind === 'call' ? whole.subarray(whole.readUInt32LE()) : whole;
    const loose = kind === 'bulk' ? '' : bytes.toString('latin1').replaceAll('\0', '');
    const text = kind === 'batch' ? bytes.toString('utf16le') : loose;
    const received = { kind, bytes, text, encrypted, reset };
    this.received.push(received);
    if (kind === 'login' && this.#loginOnly) this.#phase = 'plain';
    const answer = this.script.answer?.(received, this);
    if (answer === 'later') return;
    if (answer) return this.send(answer);
    if (kind === 'prelogin') return this.#preLogin(bytes);
    const acknowledged = reset ? tokens.change(18, 0, 0) : [];
    this.send(tokens.join(acknowledged, usualAnswer(received)));
  }

  /** The table of MS-TDS 2.2.6.5. */
  #preLogin(bytes: Buffer): void {
    const { encryption = 'none' } = this.script;
    const asked = bytes[bytes.readUInt16BE(6)]!;
    let agreed = 2;
    if (encryption === 'forced') agreed = asked === 1 ? 1 : 3;
    else if (encryption === 'optional') agreed = asked;
    this.send(tokens.join(tokens.hex('00 000b 0006 01 0011 0001 ff 1000 03e8 0000'), agreed));
    this.#loginOnly = agreed === 0;
    if (agreed !== 2 && asked !== 2) this.#startTls('handshake');
  }
}

function usualAnswer({ kind, text }: Received): Buffer {
  const { join, done } = tokens;
  if (kind === 'login') return tokens.loginAccepted();
  if (kind === 'attention') return done({ status: 0x20 });
  if (kind === 'call') return tokens.doneProcedure();
  if (text.endsWith('BEGIN TRANSACTION')) return join(tokens.began, done());
  if (text === 'COMMIT TRANSACTION') return join(tokens.committed, done());
  if (text === 'ROLLBACK TRANSACTION') return join(tokens.rolledBack, done());
  return text.startsWith('INSERT INTO') ? done({ count: 1, command: 'insert' }) : done();
}

function framed(type: number, bytes: Buffer, last: boolean, packetSize: number): Buffer {
  const packets: Buffer[] = [];
  for (let at = 0; at === 0 || at < bytes.length; at += packetSize - 8) {
    const body = bytes.subarray(at, at + packetSize - 8);
    const ends = last && at + body.length === bytes.length;
    const length = body.length + 8;
    packets.push(Buffer.of(type, ends ? 1 : 0, length >> 8, length, 0, 55, 1, 0), body);
  }
  return Buffer.concat(packets);
}

/** A TDS 7.4 server on loopback that answers as a test tells it to, and announces transactions. */
export async function startTdsServer(script: Script = {}) {
  const received: Received[] = [];
  const sessions: ScriptedSession[] = [];
  const server = createServer((socket) =>
    sessions.push(new ScriptedSession(socket, script, received)),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  return {
    port,
    received,
    sessions,
    address: `Server=127.0.0.1,${port};Encrypt=False`,
    source: `Server=127.0.0.1,${port};Encrypt=False;User ID=app;Password=hunter2`,
    of: (kind: string) => received.filter((each) => each.kind === kind),
    async close() {
      for (const { socket } of sessions) socket.destroy();
      if (server.listening) await once(server.close(), 'close');
    },
  };
}

/** One of the texts of a LOGIN7 message, or its SSPI token. */
export function loginField({ bytes }: Received, field: 'user' | 'database' | 'sspi'): Buffer {
  const at = { user: 40, database: 68, sspi: 78 }[field];
  const [start, length] = [bytes.readUInt16LE(at), bytes.readUInt16LE(at + 2)];
  return bytes.subarray(start, start + length * (field === 'sspi' ? 1 : 2));
}
