import { Fault } from '@samewire/core';
import type { Context } from '../context.js';

/** `fault` is one that was meant for the caller, and `error` anything else that was thrown. */
export type Outcome = 'ok' | 'fault' | 'error' | 'denied' | 'busy';

/** Why a request reached no operation. `invalid` is all that an endpoint cannot read or route. */
export type RefusalReason =
  'invalid' | 'unauthenticated' | 'forbidden' | 'too_large' | 'too_slow' | 'busy';

/** What became of a request: an operation took it, it was refused, or it asked for a page. */
export interface RequestOutcome {
  readonly call?: Pick<Context, 'contract' | 'operation' | 'activityId'> | undefined;
  readonly refusal?: RefusalReason | undefined;
}

/** A message that came by net.tcp, a pipe or a WebSocket, with its answer. */
export interface ChannelExchange extends RequestOutcome {
  readonly transport: 'net.tcp' | 'net.pipe' | 'websocket';
  readonly path: string;
  readonly arrived: number;
  readonly contentType: string;
  /** As XML text, or as the bytes that came if they are not a message. */
  readonly request: string | Uint8Array;
  readonly reply?: { readonly text: string; readonly isFault: boolean } | undefined;
  /** Why it got no answer. */
  readonly error?: string | undefined;
  /** The content of a stream is left out of these. */
  readonly streamed?: { readonly request: boolean; readonly reply: boolean };
}

/** Learns of what every endpoint in this process does. Its methods must not throw. */
export interface Watcher {
  call?(context: Context): (outcome: Outcome, seconds: number) => void;
  refused?(service: string, reason: RefusalReason): void;
  channelExchange?(exchange: ChannelExchange): void;
}

/** With no watchers, a call only checks this array's length. */
export const watchers: Watcher[] = [];

/** Gives what stops the watching. */
export function watch(watcher: Watcher): () => void {
  watchers.push(watcher);
  return () => {
    if (watchers.includes(watcher)) watchers.splice(watchers.indexOf(watcher), 1);
  };
}

/** `service` is an endpoint's name for itself, and never text from a caller. */
export function noteRefusal(service: string, reason: RefusalReason): void {
  for (const watcher of watchers) watcher.refused?.(service, reason);
}

export function reportExchange(service: string, exchange: ChannelExchange): void {
  if (exchange.refusal) noteRefusal(service, exchange.refusal);
  for (const watcher of watchers) watcher.channelExchange?.(exchange);
}

/** For a request that gets a fault before it reaches an operation. */
export function refusalFor({ name, status, code, subcodes }: Fault): RefusalReason {
  if (name === 'BusyFault') return 'busy';
  if (name === 'AccessFault') return status === 401 ? 'unauthenticated' : 'forbidden';
  const isSecurity = [code, ...subcodes].some(
    (each) => typeof each !== 'string' && each.namespace.includes('wssecurity'),
  );
  return isSecurity ? 'unauthenticated' : 'invalid';
}
