import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import type { Duplex } from 'node:stream';
import { type ConnectionOptions, connect as connectTls } from 'node:tls';
import { binarySessionContentType, connectSession, connectSoapWebSocket } from '@samewire/channels';
import { ReaderSession, WriterSession } from '@samewire/codecs';
import { type Contract, Fault, type XmlElement } from '@samewire/core';
import { limitsSchema } from '@samewire/http';
import {
  encodeWcfBinary,
  type IncomingMessage,
  mapWcfContract,
  messageVersionOf,
  openWcfBinary,
  securityHeaderName,
  WcfCodecs,
  wcfScopes,
} from '@samewire/soap';

type Values = Record<string, unknown>;

const limits = limitsSchema.parse({});
const version = messageVersionOf('netTcp');

interface RawOptions {
  readonly pipe?: string;
  readonly tls?: ConnectionOptions;
  readonly headers?: Record<string, string>;
}

const bareSockets = new WeakMap<Duplex, Duplex>();

const upgradeTo = (options: ConnectionOptions) => ({
  protocol: 'application/ssl-tls',
  async perform(socket: Duplex) {
    const secure = connectTls({ ...options, socket, host: '127.0.0.1' });
    await once(secure, 'secureConnect');
    bareSockets.set(secure, socket);
    return secure;
  },
});

/** A bare session, which lets a test do what a real client would not. */
export async function openRawSession(contract: Contract, via: string, options: RawOptions = {}) {
  const { pipe, tls, headers } = options;
  const contentType = binarySessionContentType;
  const channel = await (via.startsWith('http')
    ? connectSoapWebSocket({ url: via, contentType, tls, headers, ...limits })
    : connectSession({ via, pipe, contentType, limits, upgrade: tls && upgradeTo(tls) }));
  const scopes = wcfScopes([contract]);
  const { operations } = mapWcfContract(contract, scopes);
  const codecs = new WcfCodecs(scopes);
  const [incoming, outgoing] = [new ReaderSession(), new WriterSession()];
  const waiting = new Map<string | undefined, (message: IncomingMessage) => void>();
  channel.start({
    message(bytes) {
      const message = openWcfBinary(bytes, version, limits, incoming);
      waiting.get(message.addressing.relatesTo)?.(message);
    },
    ended: () => channel.close(),
  });

  /** Gives the result, or throws the fault. */
  async function call(key: string, input: Values = {}, extra?: XmlElement[]): Promise<unknown> {
    const codec = codecs.of(
      operations.find((each) => each.key === key)!,
      version,
    );
    const messageId = codec.operation.response && `urn:uuid:${randomUUID()}`;
    const request = codec.request(input, { to: via, messageId, headers: { values: {}, extra } });
    void channel.send(encodeWcfBinary(request, outgoing));
    if (!codec.operation.response) return undefined;
    const message = await new Promise<IncomingMessage>((resolve) =>
      waiting.set(messageId, resolve),
    );
    message.takeHeaders(securityHeaderName);
    const reply = codec.readReply(message, { mode: 'strict', onDropped() {} });
    if (Fault.is(reply)) throw reply;
    return reply.values.result;
  }
  return { channel, call, underTls: bareSockets.get(channel.socket) };
}
