import type { OutgoingHttpHeaders, ServerResponse } from 'node:http';
import type { RecordedAnswer, RecordedHeader } from './entries.js';

/** Node's list of names and values in turn, as pairs. */
export function pairsOf(raw: readonly string[]): RecordedHeader[] {
  return raw.flatMap((name, at) => (at % 2 === 0 ? [[name, raw[at + 1]!] as const] : []));
}

type Method = (...given: unknown[]) => unknown;

/** Watches what is written to a response. The function that it gives says what has been so far. */
export function tapAnswer(
  response: ServerResponse,
  maxBytes: number,
): () => RecordedAnswer | undefined {
  const chunks: Uint8Array[] = [];
  let size = 0;
  let head: Pick<RecordedAnswer, 'status' | 'headers'> | undefined;
  const watch = (name: 'writeHead' | 'write' | 'end', note: Method) => {
    const original = response[name] as Method;
    const watched: Method = (...given) => {
      note(...given);
      return original.apply(response, given);
    };
    Object.assign(response, { [name]: watched });
  };
  const keep: Method = (chunk, encoding) => {
    if (typeof chunk !== 'string' && !ArrayBuffer.isView(chunk)) return;
    const bytes =
      typeof chunk === 'string'
        ? Buffer.from(chunk, typeof encoding === 'string' ? (encoding as BufferEncoding) : 'utf8')
        : (chunk as Uint8Array);
    // A copy, since a handler that streams may use its buffer again.
    if (size < maxBytes) chunks.push(Buffer.from(bytes.subarray(0, maxBytes - size)));
    size += bytes.length;
  };
  watch('writeHead', (status, ...rest) => {
    head = { status: status as number, headers: headersOf(response, rest.at(-1)) };
  });
  watch('write', keep);
  watch('end', keep);
  return () => {
    const body = Buffer.concat(response.req.method === 'HEAD' ? [] : chunks);
    return head && { ...head, body, truncated: size > maxBytes || undefined };
  };
}

function headersOf(response: ServerResponse, given: unknown): RecordedHeader[] {
  const spread = (name: string, value: unknown) =>
    [value].flat().map((each): RecordedHeader => [name, String(each)]);
  const entries = typeof given === 'object' ? Object.entries(given as OutgoingHttpHeaders) : [];
  const own = Array.isArray(given)
    ? pairsOf(given.flat().map(String))
    : entries.flatMap(([name, value]) => spread(name, value));
  // Node has this on every outgoing message, but its types list it only for requests.
  const earlier = (response as unknown as { getRawHeaderNames(): string[] })
    .getRawHeaderNames()
    .filter((name) => !own.some(([each]) => each.toLowerCase() === name.toLowerCase()));
  return [...earlier.flatMap((name) => spread(name, response.getHeader(name))), ...own];
}
