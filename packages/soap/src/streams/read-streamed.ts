import { ValueError, XmlSyntaxError } from '@samewire/codecs';
import { type ByteStream, joinBytes, type QName } from '@samewire/core';
import { readMtom } from '../mtom/read-mtom.js';
import { IncomingMessage } from '../wcf/read-message.js';
import { ByteInput, noBytes, SizeError } from './byte-input.js';
import {
  asUtf8,
  binaryDocuments,
  type DocumentKind,
  textDocuments,
  wideCharset,
} from './documents.js';
import { enterStream, limitedContent, type StreamedReading } from './find-stream.js';

export type WireFormat =
  | { readonly encoding: 'text'; readonly charset?: string | undefined }
  | { readonly encoding: 'binary' }
  | { readonly encoding: 'mtom'; readonly contentType: string };

/**
 * Reads a message as it arrives, over any transport. One with a stream is given as soon as that
 * begins, with the rest as its `content`; any other is given whole. Reading the content throws the
 * codecs' errors and those of `source`, which is for the caller to time, drain and close.
 */
export async function readWcfStream(
  source: ByteStream,
  format: WireFormat,
  reading: StreamedReading,
): Promise<IncomingMessage> {
  const { limits } = reading;
  const input = new ByteInput(source, limits);
  if (format.encoding === 'mtom') return readMtom(input, format.contentType, reading);
  if (format.encoding === 'binary') return readDocument(input, binaryDocuments(limits), reading);
  const start = await input.readAtLeast(2);
  input.unread(start);
  const wide = wideCharset(start);
  const narrow = wide ? new ByteInput(asUtf8(input, wide), limits) : input;
  return readDocument(narrow, textDocuments(wide ? 'utf-8' : format.charset, limits), reading);
}

interface Head {
  readonly length: number;
  readonly path: readonly QName[];
  readonly open: readonly string[];
}

/** The readers take a whole message, so they are tried on what has come until that is enough. */
async function readDocument(
  input: ByteInput,
  kind: DocumentKind,
  reading: StreamedReading,
): Promise<IncomingMessage> {
  const { version, limits } = reading;
  const messageOf = (envelope: Uint8Array) =>
    Object.assign(new IncomingMessage(kind.opener(envelope), version), { envelope });
  let bytes = noBytes;
  let head: Head | undefined | 'unknown' = 'unknown';
  while (head === 'unknown') {
    if (bytes.length > limits.maxMessageBytes) throw new SizeError('maxMessageBytes', limits);
    // Waiting for a share more each time keeps all the tries linear in the head's size.
    const more = await input.readAtLeast(1 + (bytes.length >> 3));
    if (more.length === 0) return messageOf(bytes);
    bytes = bytes.length === 0 ? more : joinBytes([bytes, more]);
    head = findHead(bytes, kind, reading);
  }
  if (!head) {
    const whole = joinBytes([bytes, await input.readRest(bytes.length)]);
    return messageOf(whole);
  }
  if (head.length > limits.maxMessageBytes) throw new SizeError('maxMessageBytes', limits);
  input.unread(bytes.subarray(head.length));
  const start = bytes.subarray(0, head.length);
  const message = messageOf(kind.closed(start, head.open));
  message.content = limitedContent(contentAndTail(input, kind, start, head.path), limits);
  return message;
}

function findHead(bytes: Uint8Array, kind: DocumentKind, reading: StreamedReading) {
  const opener = kind.opener(bytes);
  let last: ReturnType<typeof opener> | undefined;
  const open = () => (last = opener());
  try {
    const path = reading.pathOf(new IncomingMessage(open, reading.version));
    if (!path) return undefined;
    const reader = open();
    const names = enterStream(reader, path);
    const length = kind.byteOffset(bytes, reader);
    // In binary XML only the next record shows that a start tag has no more attributes.
    if (length >= bytes.length) return 'unknown';
    return names && { length, path, open: names };
  } catch (error) {
    // What is malformed cannot be told from what is unfinished, until the message ends.
    if (error instanceof XmlSyntaxError || !last || last.offset >= bytes.length) return 'unknown';
    throw error;
  }
}

async function* contentAndTail(
  input: ByteInput,
  kind: DocumentKind,
  head: Uint8Array,
  path: readonly QName[],
): AsyncGenerator<Uint8Array> {
  yield* kind.content(input);
  const reader = kind.opener(joinBytes([head, await input.readRest(head.length)]))();
  enterStream(reader, path);
  if (reader.nextContent() !== 'end') throw new ValueError('the stream holds markup');
  while (reader.depth > 0) reader.nextContent();
}
