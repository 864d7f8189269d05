import type { OpenStream } from '@samewire/core';
import type { CallErrorDetails } from '../errors.js';
import type { Attempt } from '../transport.js';

export interface HttpRequest {
  readonly method: string;
  readonly url: URL;
  /** Keyed in lower case. */
  readonly headers: ReadonlyMap<string, string>;
  readonly body?: string | Uint8Array | undefined;
  /** A body that is sent as it is read, in place of `body`. */
  readonly stream?: OpenStream | undefined;
  /** Picks the answers whose body is to be given as it arrives. */
  readonly incremental?: ((head: HttpHead) => boolean) | undefined;
}

export interface HttpAnswer {
  readonly status: number;
  /** Keyed in lower case. */
  readonly headers: Readonly<Record<string, string | string[] | undefined>>;
  /** The body, decompressed and decoded. */
  readonly text: string;
  /** In place of `text`, where the request's `incremental` chose it. Whoever gets it must release it. */
  readonly stream?: OpenStream | undefined;
}

export type HttpHead = Pick<HttpAnswer, 'status' | 'headers'>;

/**
 * Makes one HTTP exchange, with its cookies, and follows no redirect. This is all that differs
 * between Node and a browser. With no whole answer it throws a `CallError`.
 */
export type Sender = (
  request: HttpRequest,
  attempt: Attempt,
  call: CallErrorDetails,
) => Promise<HttpAnswer>;

export function headerOf(
  { headers }: Pick<HttpAnswer, 'headers'>,
  name: string,
): string | undefined {
  const value = headers[name];
  return Array.isArray(value) ? value.join(', ') : value;
}

export function mediaTypeOf(answer: HttpHead): string {
  return (headerOf(answer, 'content-type') ?? '').split(';', 1)[0]!.trim().toLowerCase();
}

export function charsetOf(answer: Pick<HttpAnswer, 'headers'>): string | undefined {
  const type = headerOf(answer, 'content-type') ?? '';
  return /;\s*charset\s*=\s*["']?([\w.:-]+)/i.exec(type)?.[1]!.toLowerCase();
}

export function tooLarge(maxBytes: number): string {
  return `the answer is larger than ${maxBytes} bytes. Raise limits.maxMessageBytes to take it.`;
}
