import type { CallErrorDetails } from '../errors.js';
import type { Attempt } from '../transport.js';

export interface HttpRequest {
  readonly method: string;
  readonly url: URL;
  /** Keyed in lower case. */
  readonly headers: ReadonlyMap<string, string>;
  readonly body?: string | Uint8Array | undefined;
}

export interface HttpAnswer {
  readonly status: number;
  /** Keyed in lower case. */
  readonly headers: Readonly<Record<string, string | string[] | undefined>>;
  /** The body, decompressed and decoded. */
  readonly text: string;
}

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

export function mediaTypeOf(answer: HttpAnswer): string {
  return (headerOf(answer, 'content-type') ?? '').split(';', 1)[0]!.trim().toLowerCase();
}

export function charsetOf(answer: Pick<HttpAnswer, 'headers'>): string | undefined {
  const type = headerOf(answer, 'content-type') ?? '';
  return /;\s*charset\s*=\s*["']?([\w.:-]+)/i.exec(type)?.[1]!.toLowerCase();
}

export function tooLarge(maxBytes: number): string {
  return `the answer is larger than ${maxBytes} bytes. Raise limits.maxMessageBytes to take it.`;
}
