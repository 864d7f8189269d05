import { request } from 'node:http';
import { buffer } from 'node:stream/consumers';

/** One request for both servers. */
export interface Probe {
  readonly name: string;
  readonly method: string;
  readonly path: string;
  readonly headers: Readonly<Record<string, string | undefined>>;
  readonly body: string | Uint8Array;
}

/** The address that the answers were recorded at, which `Host` and `To` always name. */
export const recordedHost = '127.0.0.1:21581';

/**
 * Sends a request, and gives what a client can tell from the answer: the status, the type and the
 * body. Of a fault that the server words it gives the codes, and of an error page only its type.
 */
export function answerTo(origin: string, { method, path, headers, body }: Probe): Promise<string> {
  const given = Object.entries({ host: recordedHost, ...headers }).filter(
    ([, value]) => value !== undefined,
  );
  const all = { ...Object.fromEntries(given), 'content-length': Buffer.byteLength(body) };
  return new Promise((resolve, reject) => {
    const sent = request(origin, { method, path, headers: all, agent: false }, (response) => {
      const {
        statusCode,
        headers: { 'content-type': type = '-', location },
      } = response;
      buffer(response).then((bytes) => {
        const content = /^text\/html/.test(type) ? location : gistOf(bytes.toString());
        resolve([statusCode, type, content].filter(Boolean).join(' | '));
      }, reject);
    });
    const failed = (error: NodeJS.ErrnoException) =>
      error.code === 'ECONNRESET' ? resolve('no answer') : reject(error);
    sent.on('error', failed).end(body);
  });
}

function gistOf(body: string): string {
  if (!body.includes('<s:Fault>') || body.includes('As asked.')) return body;
  const codes = [...body.matchAll(/<(?:faultcode|s:Value)[^>]*>(?:\w+:)?(\w+)</g)];
  return `fault ${codes.map(([, code]) => code).join('/')}`;
}
