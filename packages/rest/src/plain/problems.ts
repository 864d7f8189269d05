import { STATUS_CODES } from 'node:http';
import { JsonSyntaxError, LimitError, PathError, problemType, ValueError } from '@samewire/codecs';
import type { Answer } from '@samewire/http';

export const noSniffing = ['X-Content-Type-Options', 'nosniff'];

interface Extras {
  /** Each with its value as JSON. */
  readonly members?: readonly (readonly [name: string, json: string])[];
  readonly headers?: readonly string[];
}

/** An error in the form of RFC 9457. */
export function problem(
  status: number,
  detail: string,
  { members = [], headers = [] }: Extras = {},
) {
  const title = STATUS_CODES[status] ?? 'Error';
  const standard = JSON.stringify({ type: 'about:blank', title, status, detail });
  const more = members.map(([name, json]) => `,"${name}":${json}`).join('');
  const body = `${standard.slice(0, -1)}${more}}`;
  return { status, contentType: problemType, body, headers: [...noSniffing, ...headers] };
}

/** The answer to an error that came of reading a request. Throws one that is not the caller's. */
export function unreadable(error: unknown): Answer {
  if (error instanceof PathError) {
    return problem(400, error.message, { members: [['path', JSON.stringify(error.path)]] });
  }
  if (error instanceof ValueError) return problem(400, `The body is wrong: ${error.message}.`);
  if (error instanceof JsonSyntaxError)
    return problem(400, `The body is not JSON. ${error.message}`);
  if (error instanceof LimitError) return problem(413, error.message);
  throw error;
}
