import type { ServerResponse } from 'node:http';
import { type AnswerStream, sendStream } from './send-stream.js';
import { withThisBatch } from '../turn-batch.js';

export interface Answer {
  readonly status: number;
  readonly contentType?: string;
  readonly body?: string | Uint8Array;
  /** In place of `body`. */
  readonly stream?: AnswerStream;
  /** Names and values in turn. */
  readonly headers?: readonly string[];
}

export function send(response: ServerResponse, answer: Answer): void {
  const { status, contentType, body = '' } = answer;
  const length = typeof body === 'string' ? Buffer.byteLength(body) : body.length;
  const headers = answer.headers ? [...answer.headers] : [];
  if (contentType !== undefined) headers.push('Content-Type', contentType);
  if (answer.stream?.length !== undefined)
    headers.push('Content-Length', String(answer.stream.length));
  if (answer.stream) return void sendStream(writeHead(response, status, headers), answer.stream);
  if (status !== 204 && status !== 304) headers.push('Content-Length', String(length));
  if (answer.headers) writeHead(response, status, headers);
  else response.writeHead(status, headers);
  withThisBatch(() => {
    // `end(body)` would queue an empty second piece, and two pieces take the slower `writev`.
    response.cork();
    response.write(body);
    response.uncork();
    response.end();
  });
}

/** Once any header has been set, as Express does, Node 20 keeps only the last of a repeated name. */
export function writeHead(
  response: ServerResponse,
  status: number,
  headers: string[],
  reason?: string,
): ServerResponse {
  if (response.getHeaderNames().length === 0) return response.writeHead(status, reason, headers);
  for (let at = 0; at < headers.length; at += 2) response.removeHeader(headers[at]!);
  for (let at = 0; at < headers.length; at += 2)
    response.appendHeader(headers[at]!, headers[at + 1]!);
  return response.writeHead(status, reason);
}

/** Plain text, which a browser may not take for markup. */
export function sendText(response: ServerResponse, status: number, body: string): void {
  const headers = ['X-Content-Type-Options', 'nosniff'];
  send(response, { status, contentType: 'text/plain; charset=utf-8', body, headers });
}

/** What ASP.NET sends with every call's answer. */
export const noCaching: readonly string[] = ['Cache-Control', 'private, max-age=0'];
