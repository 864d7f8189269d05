import { OpenStream } from '@samewire/core';
import { readWcfStream, streamPath, type WcfOperationCodec, type WireFormat } from '@samewire/soap';
import { charsetOf, headerOf, type HttpHead, mediaTypeOf } from '../http/sender.js';
import type { Settings } from '../options.js';

const mtomType = 'multipart/related';
const binaryType = 'application/soap+msbin1';

/** Whether an answer is to be read as it arrives: any that is not text, and one with a stream. */
export function isIncremental({ operation, version }: WcfOperationCodec, head: HttpHead): boolean {
  const type = mediaTypeOf(head);
  if (type === mtomType || type === binaryType) return true;
  return (
    Boolean(operation.response?.stream) && head.status === 200 && type === version.soap.mediaType
  );
}

/** Reads an answer as far as its stream. Releasing the message's content releases `body`. */
export async function openIncremental(
  { operation, version }: WcfOperationCodec,
  head: HttpHead,
  body: OpenStream,
  { limits }: Settings,
) {
  const format: WireFormat =
    mediaTypeOf(head) === mtomType
      ? { encoding: 'mtom', contentType: headerOf(head, 'content-type')! }
      : mediaTypeOf(head) === binaryType
        ? { encoding: 'binary' }
        : { encoding: 'text', charset: charsetOf(head) };
  const shape = operation.response?.stream;
  const pathOf = () => shape && streamPath(shape);
  const message = await readWcfStream(body, format, { version, limits, pathOf });
  const { content } = message;
  if (content)
    message.content = new OpenStream(
      () => content.nextChunk(),
      () => body.cancel(),
    );
  return message;
}
