/** What a handler or a caller receives for a `t.stream`. It can be read once. */
export type ByteStream = AsyncIterable<Uint8Array>;

/** A web `ReadableStream`, which not every browser can iterate. */
interface WebStream {
  getReader(): {
    read(): Promise<{ done: boolean; value?: Uint8Array | undefined }>;
    cancel(): Promise<void>;
  };
}

/**
 * What you may pass for a `t.stream`. That includes a Node `Readable`, which is an async iterable.
 */
export type ByteSource = ByteStream | Uint8Array | WebStream;

/** A value as a handler or a caller may pass it, with any `ByteSource` in place of a stream. */
export type WithSources<Value> = [ByteStream] extends [Value]
  ? Value | ByteSource
  : [ByteStream] extends [Value[keyof Value]]
    ? {
        [Key in keyof Value]: [ByteStream] extends [Value[Key]]
          ? Value[Key] | ByteSource
          : Value[Key];
      }
    : Value;

/**
 * A stream that is being read. Only a whole one ends: after a failure or a `cancel`, every read
 * fails, so no loop can take a part for the whole.
 */
export class OpenStream implements AsyncIterableIterator<Uint8Array> {
  readonly #pull: () => Promise<Uint8Array | undefined>;
  readonly #release: (whole: boolean) => void;
  /** Not a Set: one that is filled and emptied for each chunk leaves its tables in the old heap. */
  readonly #waiting: ((error: unknown) => void)[] = [];
  #outcome: 'whole' | { error: unknown } | undefined;

  /** `pull` gives nothing at the end. `release` is called once, however the stream ends. */
  constructor(pull: () => Promise<Uint8Array | undefined>, release: (whole: boolean) => void) {
    this.#pull = pull;
    this.#release = release;
  }

  /** Nothing at the end. It is not named `read`, which undici would call and drop the result of. */
  nextChunk(): Promise<Uint8Array | undefined> {
    const outcome = this.#outcome;
    if (outcome)
      return outcome === 'whole' ? Promise.resolve(undefined) : Promise.reject(outcome.error);
    return new Promise((resolve, reject) => {
      this.#waiting.push(reject);
      this.#pull().then(
        (chunk) => {
          this.#waiting.splice(this.#waiting.indexOf(reject), 1);
          if (!chunk && !this.#outcome) {
            this.#outcome = 'whole';
            this.#release(true);
          }
          resolve(chunk);
        },
        (error: unknown) => this.cancel(error),
      );
    });
  }

  /** Unlike a generator's `return`, this does not wait for a read in progress: it fails it. */
  cancel(error?: unknown): void {
    if (this.#outcome) return;
    error ??= new Error('The stream was released before its end, so the rest cannot be read.');
    this.#outcome = { error };
    for (const reject of this.#waiting) reject(error);
    this.#release(false);
  }

  async next(): Promise<IteratorResult<Uint8Array, undefined>> {
    const value = await this.nextChunk();
    return value ? { done: false, value } : { done: true, value };
  }

  async return(): Promise<IteratorResult<Uint8Array, undefined>> {
    this.cancel();
    return { done: true, value: undefined };
  }

  [Symbol.asyncIterator](): this {
    return this;
  }
}

const has = (value: unknown, method: PropertyKey) =>
  typeof Reflect.get(Object(value), method) === 'function';

/** Unlike `instanceof`, this also knows the arrays of another realm. */
export function isByteArray(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && Reflect.get(value, Symbol.toStringTag) === 'Uint8Array';
}

export function isByteSource(value: unknown): value is ByteSource {
  return isByteArray(value) || has(value, Symbol.asyncIterator) || has(value, 'getReader');
}

const ignore = () => {};

/** Starts to read any source. Cancelling closes the source, even if nothing was read. */
export function openStream(source: ByteSource): OpenStream {
  if (source instanceof OpenStream) return source;
  const { next, close } = stepsOf(source);
  const pull = async () => {
    for (let step; !(step = await next()).done;) {
      if (!isByteArray(step.value)) {
        throw new TypeError(`A stream must give Uint8Arrays, but gave a ${typeof step.value}.`);
      }
      if (step.value.length > 0) return step.value;
    }
    return undefined;
  };
  return new OpenStream(pull, (whole) => whole || void close().catch(ignore));
}

interface Steps {
  next(): Promise<{ done?: boolean; value?: unknown }>;
  close(): Promise<unknown>;
}

function stepsOf(source: ByteSource): Steps {
  if (isByteArray(source)) {
    const whole = [source].values();
    return { next: async () => whole.next(), close: async () => {} };
  }
  if ('getReader' in source) {
    const reader = source.getReader();
    return { next: () => reader.read(), close: () => reader.cancel() };
  }
  const iterator = source[Symbol.asyncIterator]();
  const readable = source as Partial<Record<'on' | 'destroy', (...args: unknown[]) => void>>;
  // A Readable that fails before its first read would end the process. That read reports it.
  readable.on?.('error', ignore);
  return {
    next: () => iterator.next(),
    async close() {
      // A Readable's iterator closes it only once started, and only after a read in progress.
      readable.destroy?.();
      await iterator.return?.();
    },
  };
}

export function joinBytes(chunks: readonly Uint8Array[]): Uint8Array {
  if (chunks.length === 1) return chunks[0]!;
  const whole = new Uint8Array(chunks.reduce((size, { length }) => size + length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    whole.set(chunk, offset);
    offset += chunk.length;
  }
  return whole;
}

/**
 * Reads a whole stream into memory. If it is longer than `maxBytes`, this releases it and throws.
 *
 * @example
 * ```ts
 * const bytes = await readBytes(upload, 1_000_000);
 * ```
 */
export async function readBytes(
  source: ByteSource,
  maxBytes = 32 * 1024 * 1024,
  tooLarge = (): Error => new RangeError(`The stream is larger than ${maxBytes} bytes.`),
): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of openStream(source)) {
    if ((size += chunk.length) > maxBytes) throw tooLarge();
    chunks.push(chunk);
  }
  return joinBytes(chunks);
}
