import { type EndpointOptions, endpointSchema, originSchema } from '@samewire/http';
import { z } from 'zod';

/** The options of `webSocket()`, besides those that every endpoint takes. */
export interface WebSocketOptions extends EndpointOptions {
  /**
   * The pages of other sites that may connect, such as `https://app.example`, or `*` for any. A
   * browser sends its cookies and stored passwords with their handshakes.
   */
  readonly origins?: readonly string[] | '*';
  /**
   * How often each client is sent a `ping`. One that is silent for three is dropped. By default
   * 30,000.
   */
  readonly heartbeatMs?: number;
  /** How long a client has for its `open` frame, with the check of it. By default 10,000. */
  readonly openTimeoutMs?: number;
  /** Ends a session that has had no call and no callback for this long. By default none. */
  readonly idleTimeoutMs?: number;
}

// A client waits for a few heartbeats, and that must still fit a timer.
const time = z.int().positive().max(86_400_000);

export const webSocketSchema = endpointSchema.extend({
  origins: z.union([z.literal('*'), z.array(originSchema)]).default([]),
  heartbeatMs: time.default(30_000),
  openTimeoutMs: time.default(10_000),
  idleTimeoutMs: z.union([z.int().positive(), z.literal(Infinity)]).default(Infinity),
});

export type WebSocketSettings = z.output<typeof webSocketSchema>;
