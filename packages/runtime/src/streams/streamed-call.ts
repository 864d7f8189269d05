import {
  type ByteSource,
  isByteArray,
  isByteSource,
  OpenStream,
  openStream,
  type Operation,
  type OperationStreams,
  readBytes,
} from '@samewire/core';
import { type Context, contextStorage } from '../context.js';
import { streamHooks } from './incoming-stream.js';

type Values = Readonly<Record<string, unknown>>;

/** How an endpoint takes a call's result stream. By default as bytes, of at most 32 MiB. */
export type ResultDelivery =
  /** As an `OpenStream`, which is released when the signal says that the exchange is over. */
  { readonly until: AbortSignal } | { readonly maxBytes: number };

/** The streams that a call's handler has given, which an interceptor may have replaced. */
const given = new WeakMap<Context, OpenStream[]>();

/** Of the result streams that a handler gave as bytes. */
export const knownLengths = new WeakMap<object, number>();

function sourceIn({ out }: Operation, key: string, result: unknown): ByteSource | undefined {
  const value: unknown = out.size > 0 ? Reflect.get(Object(result), key) : result;
  return isByteSource(value) ? value : undefined;
}

function withSource({ out }: Operation, key: string, result: unknown, source: ByteSource): unknown {
  return out.size > 0 ? { ...(result as Values), [key]: source } : source;
}

/**
 * Runs a handler that gives a stream. It answers at once, but `hold` goes on until the stream has
 * ended, so that the instance and its turn last as long as the code that makes the bytes.
 */
export function holdForStream(
  context: Context,
  key: string,
  hold: (work: (handle: () => unknown) => Promise<void>) => Promise<unknown>,
): Promise<unknown> {
  const operation = context.contract.operations[context.operation]!;
  return new Promise((resolve, reject) => {
    hold(async (handle) => {
      const result = await handle();
      const source = sourceIn(operation, key, result);
      if (!source || isByteArray(source)) return resolve(result);
      const own = openStream(source);
      await new Promise<void>((ended) => {
        const stream = new OpenStream(
          () => own.nextChunk(),
          () => ended(own.cancel()),
        );
        given.set(context, [...(given.get(context) ?? []), stream]);
        resolve(withSource(operation, key, result, stream));
      });
    }).catch(reject);
  });
}

/**
 * Gives a handler a stream even where the endpoint buffered it, and the endpoint what it can send.
 * The result's first bytes are read here, so that a failure before them is still a fault.
 */
export async function invokeWithStreams(
  { request, response }: OperationStreams,
  context: Context & { readonly resultDelivery?: ResultDelivery | undefined },
  input: Values,
  run: (input: Values) => unknown,
): Promise<unknown> {
  const bytes = request === undefined ? undefined : input[request];
  const opened = isByteArray(bytes) ? { ...input, [request!]: openStream(bytes) } : input;
  if (response === undefined) return run(opened);

  const operation = context.contract.operations[context.operation]!;
  const { resultDelivery: delivery = { maxBytes: 32 * 1024 * 1024 } } = context;
  let own: OpenStream | undefined;
  const release = () =>
    contextStorage.run(context, () =>
      [own, ...(given.get(context) ?? [])].forEach((each) => each?.cancel()),
    );
  try {
    const result = await run(opened);
    const source = sourceIn(operation, response, result);
    if (!source) {
      // The endpoint names what is wrong with it.
      release();
      return result;
    }
    const content = (own = openStream(source));
    const signal = 'until' in delivery ? delivery.until : context.signal;
    if (signal.aborted) release();
    signal.addEventListener('abort', release);
    const read = () => contextStorage.run(context, () => content.nextChunk());
    let first: Promise<Uint8Array | undefined> | undefined = read();
    await first;
    const pull = () => {
      const next = first ?? read();
      first = undefined;
      return next.then((chunk) => (streamHooks.chunkPassed?.(chunk), chunk));
    };
    const stream = new OpenStream(pull, () => {
      signal.removeEventListener('abort', release);
      release();
    });
    if (isByteArray(source)) knownLengths.set(stream, source.length);
    const sent = 'until' in delivery ? stream : await buffered(stream, context, delivery.maxBytes);
    return withSource(operation, response, result, sent);
  } catch (error) {
    release();
    throw error;
  }
}

function buffered(stream: OpenStream, { operation }: Context, maxBytes: number) {
  const problem =
    `The stream of ${operation} is larger than ${maxBytes} bytes (maxResultBytes, or else maxMessageBytes), and this ` +
    "endpoint buffers it. Give its binding the transferMode 'streamed'.";
  return readBytes(stream, maxBytes, () => new RangeError(problem));
}
