import { xmlSerializerLexical } from '@samewire/codecs';
import { joinBytes, OpenStream, openStream } from '@samewire/core';
import { writeMtom } from '../mtom/write-mtom.js';
import { encodeWcfBinary } from '../wcf/binary-message.js';
import { encodeWcfText, type OutgoingMessage } from '../wcf/write-message.js';
import { bytesOfText, indexOfBytes, noBytes } from './byte-input.js';
import { endElement } from './read-content.js';

export interface EncodedMessage {
  /** As HTTP has it, without SOAP 1.2's action. */
  readonly contentType: string;
  /** A stream if the message has one. Cancelling it releases the message's own. */
  readonly body: string | Uint8Array | OpenStream;
}

/** What goes before and after a stream's content, and what becomes of each piece of that. */
interface Frame {
  readonly head: Uint8Array;
  readonly tail: Uint8Array;
  readonly encode?: (piece: Uint8Array) => Uint8Array;
}

/**
 * Writes a message for any transport. All but its stream is written at once, so a value outside
 * the contract throws here. If the stream fails, so does the body, before the envelope has ended.
 */
export function writeWcfStream(
  message: OutgoingMessage,
  encoding: 'text' | 'binary' | 'mtom',
): EncodedMessage {
  const { stream, version } = message;
  if (encoding === 'mtom') {
    const { contentType, head, tail } = writeMtom(message);
    const body = stream
      ? framed(openStream(stream.source), { head, tail })
      : joinBytes([head, tail]);
    return { contentType, body };
  }
  const binary = encoding === 'binary';
  const contentType = binary ? 'application/soap+msbin1' : version.soap.contentType;
  const write = (whole: OutgoingMessage) =>
    binary ? encodeWcfBinary(whole) : encodeWcfText(whole);
  if (!stream) return { contentType, body: write(message) };

  // The writers make whole documents, so this one is cut where a mark stands for the content.
  const mark = `stream:${crypto.getRandomValues(new Uint32Array(4)).join('-')}`;
  const whole = bytesOfText(
    write({ ...message, body: stream.around((writer) => writer.text(mark)) }),
  );
  const at = indexOfBytes(whole, bytesOfText(mark));
  const [head, tail] = [whole.subarray(0, at), whole.subarray(at + mark.length)];
  const frame = binary ? binaryFrame(head, tail) : { head, tail, encode: base64 };
  return { contentType, body: framed(openStream(stream.source), frame) };
}

const base64 = (piece: Uint8Array) => bytesOfText(xmlSerializerLexical.bytes.format(piece));
const bytes16Text = 0xa0;

/** The mark is a record with a type and a length before it. An odd type also ends the element. */
function binaryFrame(head: Uint8Array, tail: Uint8Array): Frame {
  return {
    head: head.subarray(0, -2),
    tail: head.at(-2)! & 1 ? joinBytes([Uint8Array.of(endElement), tail]) : tail,
    encode: (piece) =>
      joinBytes([Uint8Array.of(bytes16Text, piece.length, piece.length >> 8), piece]),
  };
}

/** It fits a record's two bytes of length, and is whole groups of base64. */
const longestPiece = 65_535;

function framed(content: OpenStream, { head, tail, encode }: Frame): OpenStream {
  async function* pieces() {
    yield head;
    let carried = noBytes;
    for await (const chunk of content) {
      if (!encode) {
        yield chunk;
        continue;
      }
      // WCF takes binary records as base64 too, so in both encodings only the last may be uneven.
      const bytes = carried.length > 0 ? joinBytes([carried, chunk]) : chunk;
      const even = bytes.length - (bytes.length % 3);
      carried = Uint8Array.from(bytes.subarray(even));
      for (let at = 0; at < even; at += longestPiece) {
        yield encode(bytes.subarray(at, Math.min(even, at + longestPiece)));
      }
    }
    if (encode && carried.length > 0) yield encode(carried);
    yield tail;
  }
  const iterator = pieces();
  return new OpenStream(
    async () => (await iterator.next()).value ?? undefined,
    () => content.cancel(),
  );
}
