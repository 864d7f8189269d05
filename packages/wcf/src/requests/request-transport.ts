import type { Fault } from '@samewire/core';
import type { Exchange } from '@samewire/http';
import type { Call, Identity } from '@samewire/runtime';
import type { IncomingMessage, IncomingRequest, SendReply } from '@samewire/soap';
import type { Target } from './target.js';

/** The part of a request's handling that differs between HTTP, sessions and streamed calls. */
export interface RequestTransport {
  /** Only a request that came by HTTP has one. */
  readonly exchange?: Exchange;
  readonly remoteAddress: string | undefined;
  /** Told what the request means. It gives a fault to refuse it, and `false` if it has done so itself. */
  accept?(target: Target, identity: Identity | undefined): Fault | boolean;
  /** Gives true if the caller is not to hear of this fault. `target` is known once it was accepted. */
  drops(fault: Fault, message: IncomingMessage, target: Target | undefined): boolean;
  run(call: Call<SendReply>, target: Target, request: WcfRequest): void;
  /** Nothing can be written to the caller, not even a fault. */
  broke(error: unknown): void;
}

export type WcfRequest = IncomingRequest<RequestTransport>;
