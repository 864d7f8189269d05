import { isUtf8 } from 'node:buffer';
import { parseContentType } from '@samewire/http';
import iconv from 'iconv-lite';
import { z } from 'zod';
import { headerOf } from '../compare/read-body.js';
import type { RecordedHeader, RecordedMessage } from '../recording/entries.js';
import { harEntries } from './har-entries.js';
import { notUtf8, type SourceEntry } from './source-entry.js';

const pairs = z.array(z.object({ name: z.string(), value: z.string().nullish() })).nullish();
const content = z
  .object({
    mimeType: z.string().nullish(),
    text: z.string().nullish(),
    encoding: z.string().nullish(),
    size: z.number().nullish(),
    params: pairs,
  })
  .nullish();
const common = { headers: pairs, cookies: pairs, bodySize: z.number().nullish() };
const entrySchema = z.object({
  startedDateTime: z.string().nullish(),
  _resourceType: z.string().nullish(),
  request: z.object({ method: z.string(), url: z.string(), postData: content, ...common }),
  response: z.object({ status: z.number(), content, ...common }).nullish(),
});

type Entry = z.infer<typeof entrySchema>;
type Side = Pick<Entry['request'], keyof typeof common>;

/** Reads an HTTP Archive, as browsers and proxies export it. */
export async function* readHar(chunks: AsyncIterable<Buffer>): AsyncGenerator<SourceEntry> {
  let count = 0;
  for await (const bytes of harEntries(chunks)) {
    const place = `entry ${++count}`;
    const entry = typeof bytes === 'string' ? bytes : parseEntry(bytes);
    yield typeof entry === 'string'
      ? { kind: 'unreadable', place, reason: entry }
      : exchangeOf(entry, place);
  }
}

function parseEntry(bytes: Buffer): Entry | string {
  if (!isUtf8(bytes)) return notUtf8;
  try {
    const parsed = entrySchema.safeParse(JSON.parse(bytes.toString()));
    const issue = parsed.error?.issues[0];
    return parsed.data ?? `${issue?.path.join('.')}: ${issue?.message}`;
  } catch {
    return 'it is not JSON';
  }
}

const pageParts =
  /^(?:image|font|stylesheet|script|media|manifest|ping|preflight|websocket|eventsource)$/;
const pageTypes = /^(?:image|font|audio|video)\/|css$|(?:java|ecma)script$|font|wasm$/;
const pageFiles = /\.(?:ico|png|jpe?g|gif|svg|webp|css|m?js|map|woff2?|ttf|axd)$/i;

function exchangeOf(entry: Entry, id: string): SourceEntry {
  const { request, response } = entry;
  const [, host, target = ''] =
    /^https?:\/\/(?:[^/?#@]*@)?([^/?#]*)([^#]*)/i.exec(request.url) ?? [];
  const method = request.method.toUpperCase();
  const { mediaType } = parseContentType(response?.content?.mimeType ?? '');
  const path = target.split('?', 1)[0]!;
  // A service may well answer with an image, but a page's own images are not calls.
  const isService = /\.(?:asmx|svc)\//i.test(path);
  const isPagePart =
    pageParts.test(entry._resourceType ?? '') ||
    (method === 'GET' && (pageTypes.test(mediaType) || pageFiles.test(path)));
  if (host === undefined || /^(?:CONNECT|OPTIONS)$/.test(method) || (isPagePart && !isService)) {
    return { kind: 'other', reason: "a browser's own traffic, such as images and scripts" };
  }
  if (!response || response.status < 200 || response.status === 304) {
    return { kind: 'other', reason: 'the browser got no answer, or used its cache' };
  }
  return {
    kind: 'exchange',
    id,
    host,
    time: entry.startedDateTime ?? '',
    request: {
      method,
      target: target.startsWith('/') ? target : `/${target}`,
      ...messageOf(request, request.postData, 'Cookie'),
    },
    response: {
      status: response.status,
      ...messageOf(response, response.content, 'Set-Cookie', method === 'HEAD'),
    },
  };
}

function messageOf(
  side: Side,
  stored: z.infer<typeof content>,
  cookieHeader: string,
  isHead = false,
): RecordedMessage {
  let headers = (side.headers ?? [])
    .filter(({ name }) => !name.startsWith(':'))
    // Some browsers join repeated headers with line ends.
    .flatMap(({ name, value }) =>
      (value ?? '').split(/\r?\n/).map((each): RecordedHeader => [name, each]),
    );
  if (headerOf({ headers }, cookieHeader) === undefined) {
    for (const { name, value } of side.cookies ?? [])
      headers.push([cookieHeader, `${name}=${value ?? ''}`]);
  }
  if (headerOf({ headers }, 'content-type') === undefined && stored?.mimeType?.includes('/')) {
    headers.push(['Content-Type', stored.mimeType]);
  }
  const body = bodyOf(stored, headerOf({ headers }, 'content-type'));
  // The format stores bodies decompressed, beside the header that says otherwise. Not all tools do.
  if (body[0] !== 0x1f || body[1] !== 0x8b) {
    headers = headers.filter(([name]) => name.toLowerCase() !== 'content-encoding');
  }
  const sizes = [stored?.size, side.bodySize, Number(headerOf({ headers }, 'content-length'))];
  const isMissing = body.length === 0 && !isHead && sizes.some((size) => size != null && size > 0);
  return { headers, body, ...(isMissing && { omitted: 'the HAR file was saved without it' }) };
}

function bodyOf(stored: z.infer<typeof content>, contentType: string | undefined): Buffer {
  const { mediaType, charset } = parseContentType(contentType);
  if (!stored?.text) {
    if (!mediaType.endsWith('urlencoded')) return Buffer.alloc(0);
    const fields = (stored?.params ?? []).map(({ name, value }): [string, string] => [
      name,
      value ?? '',
    ]);
    return Buffer.from(new URLSearchParams(fields).toString());
  }
  if (stored.encoding === 'base64') return Buffer.from(stored.text, 'base64');
  const declared = /^<\?xml[^>]*\sencoding\s*=\s*["']((?!utf)[\w.-]+)/i.exec(stored.text)?.[1];
  const encoding = charset ?? declared ?? 'utf-8';
  return iconv.encode(stored.text, iconv.encodingExists(encoding) ? encoding : 'utf-8');
}
