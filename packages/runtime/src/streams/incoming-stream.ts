import { Fault, OpenStream } from '@samewire/core';

/** A host that owns its process is told of each chunk that passes, in either direction. */
export const streamHooks: { chunkPassed?(chunk: Uint8Array | undefined): void } = {};

/** Why a request's stream cannot be read to its end. It is the caller's doing, so it is a fault. */
export class StreamFault extends Fault {
  declare readonly status: 400 | 408 | 413;

  constructor(status: 400 | 408 | 413, message: string) {
    super(message, { code: 'Client', status });
  }
}

export function streamTooLarge(maxStreamBytes: number): StreamFault {
  return new StreamFault(
    413,
    `The stream is larger than ${maxStreamBytes} bytes (maxStreamBytes).`,
  );
}

/**
 * What a caller sends, over any transport. The idle time runs only while a read waits, so a slow
 * handler is never taken for a silent caller. The source is left for its owner to close.
 */
export function incomingStream(
  source: AsyncIterator<Uint8Array>,
  idleTimeoutMs: number,
  maxBytes = Infinity,
): OpenStream {
  let size = 0;
  let timer: NodeJS.Timeout | undefined;
  const idle = () =>
    stream.cancel(
      new StreamFault(
        408,
        `Nothing of the stream came for ${idleTimeoutMs} ms (streamIdleTimeoutMs).`,
      ),
    );
  const pull = async () => {
    timer = setTimeout(idle, idleTimeoutMs);
    const step = await source.next().catch(() => undefined);
    clearTimeout(timer);
    if (!step) throw cutOff();
    if (step.done) return undefined;
    if ((size += step.value.length) > maxBytes) throw streamTooLarge(maxBytes);
    streamHooks.chunkPassed?.(step.value);
    return step.value;
  };
  const stream: OpenStream = new OpenStream(pull, () => clearTimeout(timer));
  return stream;
}

export function cutOff(): StreamFault {
  return new StreamFault(400, 'The connection broke before the stream ended.');
}
