import type { Headers, MessageCodec, ReadState, Values, XmlReader } from '@samewire/codecs';
import type { QName } from '@samewire/core';

/** Well-formed XML that is not laid out as SOAP. */
export class EnvelopeError extends Error {
  override readonly name = 'EnvelopeError';

  constructor(missing: 'Envelope' | 'Body') {
    super(`Request format is invalid: Missing required soap:${missing} element.`);
  }
}

export interface Message {
  /** None when the envelope has no `Header`. */
  readonly headers: Headers | undefined;
  readonly values: Values;
}

/** Reads the rest of an envelope, after its start tag. */
export function readEnvelope(
  state: ReadState,
  codec: Pick<MessageCodec, 'readHeaders' | 'readBody'>,
): Message {
  const { reader } = state;
  const { namespace } = reader;
  const standsOn = (token: string, name: string) =>
    token === 'start' && reader.name === name && reader.namespace === namespace;
  if (reader.name !== 'Envelope') throw new EnvelopeError('Envelope');
  let headers: Headers | undefined;
  let token = reader.nextContent();
  if (standsOn(token, 'Header')) {
    headers = codec.readHeaders(state);
    token = reader.nextContent();
  }
  if (!standsOn(token, 'Body')) throw new EnvelopeError('Body');
  const values = codec.readBody(state);
  while (reader.depth > 0) reader.nextContent();
  // .NET looks at one node past the envelope, and no further.
  reader.next();
  return { headers, values };
}

/** Reads on from the envelope's start tag to the body's first element, if it has one. */
export function findBodyElement(reader: XmlReader): QName | undefined {
  const { name, namespace } = reader;
  if (name !== 'Envelope') throw new EnvelopeError('Envelope');
  for (let token; (token = reader.nextContent()) !== 'end';) {
    if (token !== 'start') continue;
    if (reader.name === 'Body' && reader.namespace === namespace) {
      if (reader.nextContent() !== 'start') return undefined;
      return { name: reader.name, namespace: reader.namespace };
    }
    reader.skip();
  }
  throw new EnvelopeError('Body');
}
