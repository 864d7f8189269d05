import {
  type ByteSource,
  isByteArray,
  isByteSource,
  OpenStream,
  openStream,
  type OperationStreams,
  readBytes,
} from '@samewire/core';
import type { Target } from './build-call.js';
import {
  type CallErrorDetails,
  ConnectionLostError,
  InputError,
  ProtocolError,
} from '../errors.js';
import { problemOf } from '../protocols/protocol.js';
import type { Transport, Values } from '../transport.js';

/** Bytes that are at hand go as an ordinary message, which can be sent again, up to this size. */
const mostResentBytes = 16 * 1024 * 1024;

/**
 * Makes a call that takes or gives a stream. `call` is told whether it may try only once. The
 * caller's source is released however the call ends, and its own error is the call's.
 */
export async function callWithStreams(
  { request, response }: OperationStreams,
  { key, operation, settings }: Target,
  transport: Transport,
  { input, signal }: { input: unknown; signal: AbortSignal | undefined },
  call: (input: unknown, once: boolean) => Promise<unknown>,
): Promise<unknown> {
  const details = { operation: key, address: transport.address };
  const { maxMessageBytes, streamIdleTimeoutMs } = settings.limits;
  const given: unknown = request === undefined ? undefined : Reflect.get(Object(input), request);
  const small = isByteArray(given) && (given.length <= mostResentBytes || !transport.streams);
  const source = isByteSource(given) && !small ? openStream(given) : undefined;
  const release = () => source?.cancel();
  let failure: { error: unknown } | undefined;
  let result: unknown;
  try {
    if (!source) result = await call(input, false);
    else if (transport.streams) {
      let released = false;
      const pull = () =>
        source.nextChunk().catch((error: unknown) => {
          if (!released) failure = { error };
          throw error;
        });
      const upload = new OpenStream(pull, () => {
        released = true;
        release();
      });
      result = await call({ ...(input as Values), [request!]: upload }, true);
    } else {
      const problem = `${request}: this binding buffers its stream, which is larger than ${maxMessageBytes} bytes (limits.maxMessageBytes).`;
      const tooLarge = () => new InputError(problem, { ...details, path: request! });
      const bytes = await readBytes(source, maxMessageBytes, tooLarge);
      result = await call({ ...(input as Values), [request!]: bytes }, false);
    }
  } catch (error) {
    const thrown = failure ? failure.error : error;
    release();
    throw thrown;
  }
  if (response === undefined) {
    release();
    return result;
  }
  const inOut = operation.out.size > 0;
  const received = (inOut ? (result as Values)[response] : result) as ByteSource;
  const stream = isByteArray(received)
    ? openStream(received)
    : download(openStream(received), { ...details, signal, streamIdleTimeoutMs, release });
  if (isByteArray(received)) release();
  return inOut ? { ...(result as Values), [response]: stream } : stream;
}

interface DownloadTerms extends CallErrorDetails {
  readonly signal: AbortSignal | undefined;
  readonly streamIdleTimeoutMs: number;
  release(): void;
}

/** It lets go of its connection when either side stays idle, so one that nobody reads is no leak. */
function download(content: OpenStream, terms: DownloadTerms): OpenStream {
  const { signal, streamIdleTimeoutMs: ms, operation, address } = terms;
  let reading = false;
  const idle = () => {
    const what = reading ? 'Nothing of the stream came' : 'The stream was not read';
    const cause = new Error(`${what} for ${ms} ms (limits.streamIdleTimeoutMs).`);
    stream.cancel(reading ? new ConnectionLostError({ operation, address, cause }) : cause);
  };
  const wait = () => {
    const next = setTimeout(idle, ms);
    // A browser's timers are numbers.
    (next as { unref?(): void }).unref?.();
    return next;
  };
  let timer = wait();
  const pull = async () => {
    const restart = (now: boolean) => {
      clearTimeout(timer);
      [timer, reading] = [wait(), now];
    };
    restart(true);
    const chunk = await content.nextChunk().catch((cause: unknown) => {
      const problem = problemOf(cause);
      throw problem === undefined
        ? cause
        : new ProtocolError(problem, { operation, address, cause });
    });
    restart(false);
    return chunk;
  };
  const abort = () => stream.cancel(signal!.reason);
  const stream: OpenStream = new OpenStream(pull, () => {
    clearTimeout(timer);
    signal?.removeEventListener('abort', abort);
    content.cancel();
    terms.release();
  });
  if (signal?.aborted) abort();
  else signal?.addEventListener('abort', abort);
  return stream;
}
