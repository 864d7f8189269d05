import { request } from 'node:http';
import type { AsmxCase } from './asmx-cases/case.js';

export interface Answer {
  readonly status: number;
  /** The headers that a client can depend on, by lower-case name. */
  readonly headers: Readonly<Record<string, string>>;
  readonly body: Buffer;
}

/** Cookie values by name. */
export type CookieJar = Map<string, string>;

const keptHeaders = [
  'content-type',
  'cache-control',
  'set-cookie',
  'jsonerror',
  'location',
  'allow',
];

/**
 * Sends a case's exact bytes. What differs from run to run is replaced in the answer: the server's
 * host and port by `localhost`, and a session id by `{id}`.
 */
export function send(origin: string, sent: AsmxCase, jar?: CookieJar): Promise<Answer> {
  const { host, hostname, port } = new URL(origin);
  const body = sent.body === undefined ? undefined : Buffer.from(sent.body);
  const headers: Record<string, string> = { ...sent.headers };
  if (body) headers['Content-Length'] = String(body.length);
  if (jar?.size) headers['Cookie'] = [...jar].map((cookie) => cookie.join('=')).join('; ');
  const steady = (text: string) => text.replaceAll(host, 'localhost');

  return new Promise((resolve, reject) => {
    const options = { hostname, port, method: sent.method, path: sent.path, headers, agent: false };
    const outgoing = request(options, (response) => {
      const chunks: Buffer[] = [];
      response.on('data', (chunk: Buffer) => chunks.push(chunk));
      response.on('error', reject);
      response.on('end', () => {
        for (const cookie of response.headers['set-cookie'] ?? []) {
          const [, name, value] = /^([^=]+)=([^;]*)/.exec(cookie) ?? [];
          if (name) jar?.set(name, value ?? '');
        }
        const kept: Record<string, string> = {};
        for (const name of keptHeaders) {
          const value = response.headers[name];
          if (value === undefined) continue;
          kept[name] = steady(String(value)).replace(/(ASP\.NET_SessionId=)[^;]+/g, '$1{id}');
        }
        // Latin-1 maps bytes to characters one to one, so every other byte survives.
        const bytes = Buffer.from(steady(Buffer.concat(chunks).toString('latin1')), 'latin1');
        resolve({ status: response.statusCode ?? 0, headers: kept, body: bytes });
      });
    });
    outgoing.on('error', reject);
    outgoing.setTimeout(60_000, () => outgoing.destroy(new Error(`${sent.name}: no answer.`)));
    outgoing.end(body);
  });
}

/** Returns a `send` that keeps one cookie jar for each conversation. */
export function createSender(origin: string): (sent: AsmxCase) => Promise<Answer> {
  const jars = new Map<string, CookieJar>();
  return (sent) => {
    if (sent.conversation === undefined) return send(origin, sent);
    const jar = jars.get(sent.conversation) ?? new Map<string, string>();
    jars.set(sent.conversation, jar);
    return send(origin, sent, jar);
  };
}
