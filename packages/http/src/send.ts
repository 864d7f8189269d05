import type { ServerResponse } from 'node:http';
import { type AnswerStream, sendStream } from './streams/send-stream.js';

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
  if (answer.stream) return void sendStream(response.writeHead(status, headers), answer.stream);
  if (status !== 204 && status !== 304) headers.push('Content-Length', String(length));
  response.writeHead(status, headers);
  // `end(body)` would queue an empty second piece, and two pieces take the slower `writev`.
  response.cork();
  response.write(body);
  response.uncork();
  response.end();
}

/** Plain text, which a browser may not take for markup. */
export function sendText(response: ServerResponse, status: number, body: string): void {
  const headers = ['X-Content-Type-Options', 'nosniff'];
  send(response, { status, contentType: 'text/plain; charset=utf-8', body, headers });
}
