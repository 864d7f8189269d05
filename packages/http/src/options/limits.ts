import { z } from 'zod';

export interface Limits {
  /** The size of a request's body. */
  readonly maxMessageBytes: number;
  /** The size of all the bodies that the process holds, beyond which a request is refused as too busy. */
  readonly maxBufferedBytes: number;
  /** How deep elements or JSON values may nest. */
  readonly maxDepth: number;
  /** The elements or JSON values in one message. */
  readonly maxItems: number;
  /** The attributes of one element. */
  readonly maxAttributes: number;
  /** The time to receive a request's body. */
  readonly receiveTimeoutMs: number;
  /** The content of a request's stream. Neither `maxMessageBytes` nor its time covers that. */
  readonly maxStreamBytes: number;
  /** A stream that an operation returns, where its binding buffers it. By default `maxMessageBytes`. */
  readonly maxResultBytes?: number | undefined;
  /** How long a stream may wait for its caller, in either direction. */
  readonly streamIdleTimeoutMs: number;
}

const count = z.int().positive();

export const limitsSchema = z.strictObject({
  maxMessageBytes: count.default(32 * 1024 * 1024),
  maxBufferedBytes: count.default(256 * 1024 * 1024),
  maxDepth: count.default(128),
  maxItems: count.default(1_000_000),
  maxAttributes: count.default(256),
  receiveTimeoutMs: count.max(2 ** 31 - 1).default(60_000),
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
