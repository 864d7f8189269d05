import { type IncomingMessage, validateHeaderName, validateHeaderValue } from 'node:http';
import type { TLSSocket } from 'node:tls';
import type { RecordedHeader } from '../recording/entries.js';
import { pairsOf } from '../recording/tap-answer.js';
import type { FallbackSettings } from './options.js';

/** These concern one connection. So does `Expect`, which this server has answered. */
const hopByHop = [
  'connection',
  'keep-alive',
  'proxy-authenticate',
  'proxy-authorization',
  'proxy-connection',
  'te',
  'upgrade',
  'expect',
  'x-forwarded-connection',
];

/** `Connection` may not name these away: the other side would read the message differently. */
const framing = ['content-length', 'transfer-encoding', 'host'];

const is =
  (wanted: string) =>
  ([name]: RecordedHeader) =>
    name.toLowerCase() === wanted;

function endToEnd(
  { rawHeaders, headers }: IncomingMessage,
  leftOut: readonly string[] = [],
): RecordedHeader[] {
  const named = (headers.connection ?? '').toLowerCase().split(/\s*,\s*/);
  const dropped = [...hopByHop, ...leftOut, ...named.filter((name) => !framing.includes(name))];
  const kept = pairsOf(rawHeaders).filter(([name]) => !dropped.includes(name.toLowerCase()));
  // Node garbles a file name beyond ASCII if it has seen the length by then.
  if (!/[\x80-\xff]/.test(headers['content-disposition'] ?? '')) return kept;
  const isLength = is('content-length');
  return [...kept.filter((each) => !isLength(each)), ...kept.filter(isLength)];
}

/** Names and values in turn, in the caller's order and letter case. */
export function requestHeaders(
  request: IncomingMessage,
  url: URL,
  settings: FallbackSettings,
  leftOut?: readonly string[],
): string[] {
  const { headers: sent, socket, method = '' } = request;
  const chosen = settings.host === 'caller' ? sent.host : settings.host;
  const host = chosen === undefined || settings.host === 'url' ? url.host : chosen;
  let headers = endToEnd(request, leftOut).map((each): RecordedHeader =>
    is('host')(each) ? [each[0], host] : each,
  );
  if (sent.host === undefined) headers.unshift(['Host', host]);
  // Node would send these in chunks, which the caller did not.
  const hasFraming =
    sent['content-length'] !== undefined || sent['transfer-encoding'] !== undefined;
  if (!hasFraming && !/^(GET|HEAD|DELETE|OPTIONS|TRACE)$/.test(method)) {
    headers.push(['Content-Length', '0']);
  }
  if (settings.forwardedHeaders) {
    const callers = [sent['x-forwarded-for'], socket.remoteAddress].filter(Boolean).join(', ');
    headers = headers.filter(([name]) => !/^x-forwarded-(for|host|proto)$/i.test(name));
    headers.push(
      ['X-Forwarded-For', callers],
      ['X-Forwarded-Host', sent.host ?? host],
      ['X-Forwarded-Proto', (socket as TLSSocket).encrypted ? 'https' : 'http'],
    );
  }
  return headers.flat();
}

/** Without what Node may not send: an old server's answer is parsed leniently. */
export function answerHeaders(answer: IncomingMessage, request: IncomingMessage): RecordedHeader[] {
  const isChunked = answer.headers['transfer-encoding'] !== undefined;
  const leftOut = [
    ...(request.httpVersion === '1.0' ? ['transfer-encoding', 'trailer'] : []),
    ...(isChunked ? ['content-length'] : ['trailer']),
  ];
  return endToEnd(answer, leftOut).filter(([name, value]) => isSendable(name, value));
}

export function isSendable(name: string, value: string): boolean {
  try {
    validateHeaderName(name);
    validateHeaderValue(name, value);
    return true;
  } catch {
    return false;
  }
}
