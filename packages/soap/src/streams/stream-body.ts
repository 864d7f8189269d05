import {
  type DataElement,
  describeName,
  describeValue,
  at,
  PathError,
  type ReadState,
  ValueError,
  xmlSerializerLexical,
  type XmlWriter,
} from '@samewire/codecs';
import { type ByteSource, isByteArray, isByteSource, type QName } from '@samewire/core';
import { noBytes } from './byte-input.js';

/** A body that is one stream. WCF reads and writes it itself, whatever the operation's format. */
export interface StreamShape {
  readonly wrapper: QName | undefined;
  readonly part: DataElement;
}

/** The elements that lead from `Body` to the stream's content. */
export function streamPath({ wrapper, part }: StreamShape): QName[] {
  return wrapper ? [wrapper, part] : [part];
}

/** An element in the stream's place is an error: to drop it would pass for an empty stream. */
export function readStreamBody(shape: StreamShape, { reader, mode }: ReadState): Uint8Array {
  try {
    for (const element of streamPath(shape)) {
      const token = reader.nextContent();
      if (token === 'end') return noBytes;
      const fits =
        reader.name === element.name &&
        (reader.namespace === element.namespace || mode === 'lenient');
      if (token === 'start' && fits) continue;
      const found = token === 'start' ? describeName(reader) : 'text';
      throw new PathError(`expected ${describeName(element)}, but found ${found}`);
    }
    const text = reader.readContent();
    const bytes = xmlSerializerLexical.bytes.parse(text);
    const whole = 4 * Math.ceil(bytes.length / 3);
    if (text.length === whole || text.replace(/\s+/g, '').length === whole) return bytes;
    throw new ValueError('the stream is not base64; it must be in groups of four characters');
  } catch (error) {
    throw at(error, shape.part.key);
  }
}

/** A stream that has yet to be read, and the body that goes around it. */
export interface OutgoingStream {
  readonly source: ByteSource;
  around(content: (writer: XmlWriter) => void): (writer: XmlWriter) => void;
}

/** Bytes that are at hand make an ordinary body. Any other source needs `writeWcfStream`. */
export function streamBody(
  shape: StreamShape,
  value: unknown,
): { body: (writer: XmlWriter) => void; stream?: OutgoingStream } {
  const { key } = shape.part;
  if (!isByteSource(value)) {
    throw new PathError(
      `expected a stream or a Uint8Array, but found ${describeValue(value)}`,
    ).within(key);
  }
  const path = streamPath(shape);
  const around: OutgoingStream['around'] = (content) => (writer) => {
    for (const { name, namespace } of path) writer.start(name, namespace);
    content(writer);
    for (const _ of path) writer.end();
  };
  if (isByteArray(value))
    return {
      body: around((writer) => writer.text(xmlSerializerLexical.bytes.format(value), 'bytes')),
    };
  const body = () => {
    throw new PathError('this transport takes a stream only as a Uint8Array').within(key);
  };
  return { body, stream: { source: value, around } };
}
