import { LimitError, ValueError, XmlSyntaxError } from '@samewire/codecs';
import { Fault, OpenStream } from '@samewire/core';
import { StreamFault } from '@samewire/runtime';
import {
  EnvelopeError,
  type IncomingMessage,
  readWcfStream,
  SizeError,
  streamPath,
  VersionError,
  type WireFormat,
} from '@samewire/soap';
import type { Listener } from '../listener.js';
import { withoutPassword } from './open-text.js';
import type { Target } from './target.js';

/**
 * Reads a request as far as its stream, or whole if it has none. Whatever is wrong with it, now or
 * as its stream is read, is a `StreamFault`. Only the stream is free of `receiveTimeoutMs`.
 */
export async function openStreamed(
  listener: Listener,
  body: OpenStream,
  format: WireFormat,
  route: (message: IncomingMessage) => Target | Fault,
): Promise<IncomingMessage> {
  const { version, settings } = listener;
  const { limits } = settings;
  const pathOf = (message: IncomingMessage) => {
    if (!listener.streams.request) return undefined;
    const target = route(message);
    if (target instanceof Fault) return [];
    const { stream } = target.operation.request;
    return stream && streamPath(stream);
  };
  const late = `The request did not arrive within ${limits.receiveTimeoutMs} ms (receiveTimeoutMs).`;
  const timer = setTimeout(() => body.cancel(new StreamFault(408, late)), limits.receiveTimeoutMs);
  const message = await readWcfStream(body, format, { version, limits, pathOf })
    .catch((error: unknown) => blameCaller(withoutPassword(listener, error)))
    .finally(() => clearTimeout(timer));
  const { content } = message;
  if (content) {
    message.content = new OpenStream(
      () => content.nextChunk().catch(blameCaller),
      () => content.cancel(),
    );
  }
  return message;
}

function blameCaller(error: unknown): never {
  const kinds = [XmlSyntaxError, LimitError, ValueError, EnvelopeError, VersionError];
  if (!kinds.some((kind) => error instanceof kind)) throw error;
  const message = (error as Error).message.replace(/^./, (first) => first.toUpperCase());
  throw new StreamFault(error instanceof SizeError ? 413 : 400, message.replace(/\.?$/, '.'));
}
