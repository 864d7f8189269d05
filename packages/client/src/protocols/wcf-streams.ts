import { OpenStream } from '@samewire/core';
import { readWcfStream, streamPath, type WcfOperationCodec, type WireFormat } from '@samewire/soap';
import { charsetOf, headerOf, type HttpHead, mediaTypeOf } from '../http/sender.js';
import type { Settings } from '../options.js';

const mtomType = 'multipart/related';

/** Whether an answer is to be read as it arrives: any in MTOM, and one that should hold a stream. */
export function isIncremental({ operation, version }: WcfOperationCodec, head: HttpHead): boolean {
  const type = mediaTypeOf(head);
  if (type === mtomType) return true;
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
