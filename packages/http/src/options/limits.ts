import { z } from 'zod';

/** The limits on what an endpoint accepts. A refusal names the setting to raise. */
export interface Limits {
  /** The size of a request's body. By default 32 MiB. */
  readonly maxMessageBytes: number;
  /**
   * The total size of the messages that the process holds, on all transports. Beyond it, a message
   * over 64 KiB waits or is refused as too busy. By default 256 MiB.
   */
  readonly maxBufferedBytes: number;
  /** How deep elements or JSON values may nest. By default 128. */
  readonly maxDepth: number;
  /** The elements or JSON values in one message. By default 1,000,000. */
  readonly maxItems: number;
  /** The attributes of one element. By default 256. */
  readonly maxAttributes: number;
  /** The characters of one string in XML or in webHttp's JSON, as WCF's `maxStringContentLength`. By default any. */
  readonly maxStringLength?: number | undefined;
  /** The bytes of one byte array in a data contract's XML, as WCF's `maxArrayLength`. By default any. */
  readonly maxByteArrayLength?: number | undefined;
  /** The characters in the body of an ASMX script call, and in its result. By default any. */
  readonly maxJsonLength?: number | undefined;
  /** How deep such a call's JSON may nest, as ASP.NET's `recursionLimit`. `maxDepth` holds too. */
  readonly maxJsonDepth?: number | undefined;
  /** The time to receive a request's body. By default 60,000. */
  readonly receiveTimeoutMs: number;
  /**
   * As ASP.NET's `executionTimeout`: a call that has run for this long gets a fault, its
   * `context.signal` aborts, and it gives up its place and its session. By default that happens after
   * 110 seconds, and only to a call whose caller has gone. `Infinity` is never.
   */
  readonly executionTimeoutMs?: number | undefined;
  /** The size of a request's stream, which the limits on the message do not cover. By default 4 GiB. */
  readonly maxStreamBytes: number;
  /** A stream that an operation returns, where its binding buffers it. By default `maxMessageBytes`. */
  readonly maxResultBytes?: number | undefined;
  /** How long a stream may wait for its caller, in either direction. By default 60,000. */
  readonly streamIdleTimeoutMs: number;
}

const count = z.int().positive();

export const limitsSchema = z.strictObject({
  maxMessageBytes: count.default(32 * 1024 * 1024),
  maxBufferedBytes: count.default(256 * 1024 * 1024),
  maxDepth: count.default(128),
  maxItems: count.default(1_000_000),
  maxAttributes: count.default(256),
  maxStringLength: count.optional(),
  maxByteArrayLength: count.optional(),
  maxJsonLength: count.optional(),
  maxJsonDepth: count.optional(),
  receiveTimeoutMs: count.max(2 ** 31 - 1).default(60_000),
  executionTimeoutMs: z.union([count.max(2 ** 31 - 1), z.literal(Infinity)]).optional(),
  maxStreamBytes: count.default(4 * 1024 ** 3),
  maxResultBytes: count.optional(),
  streamIdleTimeoutMs: count.max(2 ** 31 - 1).default(60_000),
});

/** For endpoints behind one path. The host must let through whatever one of them would take. */
export function widestLimits(endpoints: readonly { readonly limits: Limits }[]): Limits {
  const most = (key: 'maxMessageBytes' | 'receiveTimeoutMs') =>
    Math.max(...endpoints.map(({ limits }) => limits[key]));
  return {
    ...endpoints[0]!.limits,
    maxMessageBytes: most('maxMessageBytes'),
    receiveTimeoutMs: most('receiveTimeoutMs'),
  };
}
