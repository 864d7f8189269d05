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
  WcfCodecs,
  wcfScopes,
} from '@samewire/soap';

type Values = Record<string, unknown>;

const limits = limitsSchema.parse({});
const version = messageVersionOf('netTcp');

/** A bare session, which lets a test do what a real client would not. */
export async function openRawSession(contract: Contract, via: string, pipe?: string) {
  const contentType = binarySessionContentType;
  const channel = await (via.startsWith('http')
    ? connectSoapWebSocket({ url: via, contentType, ...limits })
    : connectSession({ via, pipe, contentType, limits }));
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
    const messageId = `urn:test:${waiting.size}`;
    const request = codec.request(input, { to: via, messageId, headers: { values: {}, extra } });
    void channel.send(encodeWcfBinary(request, outgoing));
    if (!codec.operation.response) return undefined;
    const message = await new Promise<IncomingMessage>((resolve) =>
      waiting.set(messageId, resolve),
    );
    const reply = codec.readReply(message, { mode: 'strict', onDropped() {} });
    if (Fault.is(reply)) throw reply;
    return reply.values.result;
  }
  return { channel, call };
}
