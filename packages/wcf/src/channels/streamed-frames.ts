import { FramingFault, type StreamedRequest } from '@samewire/channels';
import { OpenStream } from '@samewire/core';
import { logBrokenStream, parseContentType } from '@samewire/http';
import { incomingStream, StreamFault } from '@samewire/runtime';
import {
  type IncomingMessage,
  type OutgoingMessage,
  type WireFormat,
  writeWcfStream,
} from '@samewire/soap';
import type { Listener } from '../listener.js';
import { route } from '../requests/route.js';
import { openStreamed } from '../requests/open-streamed.js';

/** Reads an unsized envelope as far as its stream. */
export async function openFramed(
  listener: Listener,
  request: StreamedRequest,
): Promise<IncomingMessage> {
  const { streamIdleTimeoutMs } = listener.settings.limits;
  const body = incomingStream(request.body[Symbol.asyncIterator](), streamIdleTimeoutMs);
  const { charset } = parseContentType(request.contentType);
  const format: WireFormat =
    listener.shape.encoding === 'binary' ? { encoding: 'binary' } : { encoding: 'text', charset };
  try {
    return await openStreamed(listener, body, format, (message) => route(listener, message));
  } catch (error) {
    if (!(error instanceof StreamFault) || error.status !== 413) throw error;
    throw new FramingFault('MaxMessageSizeExceededFault', error.message);
  }
}

/** A reply with a stream. If that fails, the connection closes with the envelope unfinished. */
export function framedStream(
  listener: Listener,
  operation: string,
  message: OutgoingMessage,
  over: AbortSignal,
): OpenStream {
  const body = writeWcfStream(message, listener.shape.encoding).body as OpenStream;
  const pull = () =>
    body.nextChunk().catch((error: unknown) => {
      if (!over.aborted) logBrokenStream(listener, operation, error);
      throw error;
    });
  return new OpenStream(pull, () => body.cancel());
}

/** Resolves once the message's stream has ended, however it does. */
export function whenRead(message: IncomingMessage): Promise<void> {
  const { content } = message;
  return new Promise((resolve) => {
    if (!content) return resolve();
    message.content = new OpenStream(
      () => content.nextChunk(),
      () => resolve(content.cancel()),
    );
  });
}
