import { replayMarks } from '@samewire/http';
import { headerOf } from '../compare/read-body.js';
import { holdsStandIn } from '../compare/stand-in.js';
import { isSendable } from '../fallback/passed-headers.js';
import type { RecordedHeader, RecordedRequest } from '../recording/entries.js';
import { cookieHeader, pairsOf, type ConversationStep } from './conversations.js';
import type { Settings } from './options.js';
import type { Server } from './send-request.js';

/** They tell of the connection that the request first came by. */
const notRepeated =
  /^(?:host|connection|keep-alive|proxy-.*|te|trailer|transfer-encoding|upgrade|http2-settings|expect|content-length|cookie|samewire-replay)$/i;

/** The recorded request, as it goes to `server`. */
export function prepareRequest(
  request: RecordedRequest,
  server: Pick<Server, 'role' | 'url'>,
  step: ConversationStep,
  settings: Settings,
): RecordedRequest {
  const given = new Set(settings.headers.map(([name]) => name.toLowerCase()));
  const headers = request.headers.flatMap(([name, value]): RecordedHeader[] => {
    const lower = name.toLowerCase();
    if (
      notRepeated.test(name) ||
      given.has(lower) ||
      holdsStandIn(value) ||
      !isSendable(name, value)
    )
      return [];
    // These answer one challenge, and are worth nothing after it.
    if (lower === 'authorization' && /^(?:ntlm|negotiate|digest)\s/i.test(value)) return [];
    if (lower !== 'accept-encoding') return [[name, value]];
    return [
      [
        name,
        value
          .split(',')
          .filter((each) => /gzip|deflate|br\b/i.test(each))
          .join(',')
          .trim() || 'identity',
      ],
    ];
  });
  const cookies = new Map(step.cookies(server.role));
  for (const [name, value] of settings.headers) {
    if (/^cookie$/i.test(name)) for (const pair of pairsOf(value)) cookies.set(...pair);
    else if (!/^content-length$/i.test(name)) headers.push([name, value]);
  }
  const cookie = cookieHeader(
    [...cookies].filter(([name, value]) => isSendable('Cookie', name + value)),
  );
  if (cookie) headers.push(['Cookie', cookie]);

  if (server.role === 'target') headers.push([replayMarks.header, '1']);

  const paths = server.role === 'target' ? settings.paths : [];
  return {
    method: request.method,
    target: targetOf(request.target, paths),
    headers,
    body: withHeaders(request, (text) =>
      restamped(
        readdressed(
          text,
          (to) => `${server.url.protocol}//${server.url.host}` + targetOf(to, paths),
        ),
      ),
    ),
  };
}

/** Only the path and query, even if the client named a host. */
function targetOf(recorded: string, paths: Settings['paths']): string {
  let target = recorded.replace(/^[a-z.]+:\/\/[^/?]*/i, '').replace(/^(?!\/)/, '/');
  for (const [from, to] of paths) {
    const [start, rest] = [from.replace(/\/$/, ''), target.slice(from.replace(/\/$/, '').length)];
    if (!target.toLowerCase().startsWith(start.toLowerCase()) || !/^(?:[/?]|$)/.test(rest))
      continue;
    target = (
      to.replace(/\/$/, '') + (start === '' ? rest.replace(/^\/(?=\?|$)/, '') : rest)
    ).replace(/^(?!\/)/, '/');
    break;
  }
  return target.replace(/[^!-~]+/g, (text) =>
    Buffer.from(text).toString('hex').toUpperCase().replace(/../g, '%$&'),
  );
}

/** Edits what comes before a SOAP body, read as Latin-1 so that every other byte stays. */
function withHeaders(request: RecordedRequest, edit: (text: string) => string): Uint8Array {
  const { buffer, byteOffset, byteLength } = request.body;
  const bytes = Buffer.from(buffer, byteOffset, byteLength);
  const isXml = /xml/i.test(headerOf(request, 'content-type') ?? '');
  if (!isXml || headerOf(request, 'content-encoding')) return bytes;
  const start = bytes.toString('latin1', 0, 16_384);
  const text = start.slice(0, Math.max(0, start.search(/<(?:[\w.-]+:)?Body[\s/>]/)));
  const edited = text.includes('SignatureValue') ? text : edit(text);
  return edited === text
    ? bytes
    : Buffer.concat([Buffer.from(edited, 'latin1'), bytes.subarray(text.length)]);
}

/** WCF refuses a `To` that is not its own address. The `MessageID` stays, for `RelatesTo` to repeat. */
function readdressed(text: string, addressOf: (to: string) => string): string {
  if (!text.includes('/addressing')) return text;
  return text.replace(
    /(<(?:[\w.-]+:)?To(?:\s[^<>]*)?>\s*)((?:https?|wss?|net\.tcp|net\.pipe):\/\/[!-;=-~]*)(?=\s*<)/,
    (_, tag: string, to: string) => tag + addressOf(to),
  );
}

/** WS-Security's timestamp has long expired. It gets WCF's usual five minutes. */
function restamped(text: string): string {
  if (!text.includes('wssecurity-utility')) return text;
  return text.replace(/<((?:[\w.-]+:)?Timestamp)[\s>].*?<\/\1>/s, (stamp) =>
    stamp.replace(
      /(<(?:[\w.-]+:)?(Created|Expires)>)[^<]*/g,
      (_, tag: string, name: string) =>
        tag + new Date(Date.now() + (name === 'Expires' ? 300_000 : 0)).toISOString(),
    ),
  );
}
