import type { Readable } from 'node:stream';
import { promisify } from 'node:util';
import { brotliDecompress, gunzip, inflate, inflateRaw } from 'node:zlib';
import { decodeText } from '@samewire/http';
import type { CookieJar } from 'tough-cookie';
import type { Dispatcher } from 'undici';
import {
  type CallError,
  type CallErrorDetails,
  ConnectionLostError,
  ProtocolError,
  UnreachableError,
} from '../errors.js';
import type { Attempt } from '../transport.js';
import { ArrivingBody } from './arriving-body.js';
import {
  charsetOf,
  headerOf,
  type HttpAnswer,
  type HttpRequest,
  type Sender,
  tooLarge,
} from './sender.js';

export interface UndiciSettings {
  readonly dispatcher: Dispatcher | undefined;
  /** In place of the shared one, where there is no `dispatcher`. */
  readonly agent?: (() => Promise<Dispatcher>) | undefined;
  readonly jar: CookieJar | undefined;
  readonly maxBytes: number;
}

type RawAnswer = Omit<HttpAnswer, 'text'> & { readonly body: Buffer };

/** Clients share their connections, so that making one for a single call costs nothing. */
let shared: Promise<Dispatcher> | undefined;

/** Loading undici is slow, and most processes that import `samewire` only serve. */
const sharedAgent = () => (shared ??= import('undici').then(({ Agent }) => new Agent()));

export function undiciSender(settings: UndiciSettings): Sender {
  const { jar, maxBytes } = settings;
  return async (request, attempt, call) => {
    const { href } = request.url;
    const codings = request.incremental ? 'identity' : 'gzip, deflate, br';
    const headers = new Map([['accept-encoding', codings], ...request.headers]);
    const cookies = [headers.get('cookie'), await jar?.getCookieString(href)].filter(Boolean);
    if (cookies.length > 0) headers.set('cookie', cookies.join('; '));

    const dispatcher = settings.dispatcher ?? (await (settings.agent ?? sharedAgent)());
    const answer = await exchange({ ...request, headers }, attempt, call, { dispatcher, maxBytes });
    const { status } = answer;
    for (const cookie of [answer.headers['set-cookie'] ?? []].flat()) {
      await jar?.setCookie(cookie, href, { ignoreError: true });
    }
    if (answer.stream) {
      if (/^(identity)?$/i.test(headerOf(answer, 'content-encoding') ?? ''))
        return { ...answer, text: '' };
      answer.stream.cancel();
      const problem = 'the stream is compressed, although the request asked for no compression.';
      throw new ProtocolError(problem, { ...call, status });
    }
    try {
      const body = await decompress(answer, maxBytes);
      return { status, headers: answer.headers, text: decodeText(body, charsetOf(answer)) };
    } catch (cause) {
      const problem =
        codeOf(cause) === 'ERR_BUFFER_TOO_LARGE'
          ? tooLarge(maxBytes)
          : `the answer cannot be decompressed: ${(cause as Error).message}.`;
      throw new ProtocolError(problem, { ...call, status, cause });
    }
  };
}

/** Only undici's lowest interface tells whether a request began to leave, which retries rest on. */
function exchange(
  { method, url, headers, body, stream, incremental }: HttpRequest,
  attempt: Attempt,
  call: CallErrorDetails,
  { dispatcher, maxBytes }: { dispatcher: Dispatcher; maxBytes: number },
): Promise<RawAnswer> {
  const { signal } = attempt;
  const chunks: Buffer[] = [];
  let size = 0;
  let head: Omit<RawAnswer, 'body'> | undefined;
  let started = false;
  let arriving: ArrivingBody | undefined;
  let refusal: ProtocolError | undefined;
  const options: Dispatcher.DispatchOptions = {
    origin: url.origin,
    path: url.pathname + url.search,
    method,
    headers: [...headers].flat(),
    // undici takes any async iterable, although its types do not say so.
    body: (stream as Readable | undefined) ?? body,
    // The client has its own timeout, and decides for itself what may be sent twice.
    headersTimeout: 0,
    bodyTimeout: 0,
    idempotent: false,
  };
  return new Promise((resolve, reject) => {
    dispatcher.dispatch(options, {
      onRequestStart(controller) {
        const abort = () => controller.abort(new Error('The caller stopped waiting.'));
        if (signal.aborted) return abort();
        signal.addEventListener('abort', abort);
        attempt.sent = started = true;
      },
      onResponseStart(controller, status, headers) {
        head = { status, headers };
        if (status < 200 || !incremental?.(head)) return;
        arriving = new ArrivingBody(controller);
        resolve({ ...head, body: Buffer.alloc(0), stream: arriving.stream });
      },
      onResponseData(controller, chunk) {
        if (arriving) return arriving.push(chunk);
        if ((size += chunk.length) <= maxBytes) return void chunks.push(chunk);
        refusal = new ProtocolError(tooLarge(maxBytes), { ...call, status: head?.status });
        controller.abort(refusal);
      },
      onResponseEnd: () =>
        arriving ? arriving.end() : resolve({ ...head!, body: Buffer.concat(chunks) }),
      onResponseError: (_controller, cause) =>
        arriving
          ? arriving.end(new ConnectionLostError({ ...call, cause }))
          : reject(refusal ?? failure({ ...call, cause }, started)),
    });
  });
}

const codeOf = (error: unknown) => String(Reflect.get(Object(error), 'code') ?? '');

function failure(details: CallErrorDetails & { cause: Error }, started: boolean): CallError {
  const { cause } = details;
  const code = codeOf(cause);
  if (!started) {
    const transient =
      /^E(CONN|HOST|NET|AI_AGAIN|TIMEDOUT|PIPE|ADDR)|^UND_ERR_(CONNECT|SOCKET)/.test(code);
    const problem = `the host cannot be reached (${cause.message.trim() || code}).`;
    return new UnreachableError(problem, { ...details, transient, mayHaveRun: false });
  }
  if (cause.name === 'HTTPParserError' && !/EOF/.test(`${code} ${cause.message}`)) {
    // The parser's error holds the bytes that it stopped at, which may repeat the request.
    const { cause: _, ...call } = details;
    return new ProtocolError('the answer is not HTTP. Check the scheme and the port.', call);
  }
  if (code === 'UND_ERR_HEADERS_OVERFLOW') {
    return new ProtocolError("the answer's headers are too large.", details);
  }
  return new ConnectionLostError(details);
}

async function decompress(answer: RawAnswer, maxOutputLength: number): Promise<Buffer> {
  let { body } = answer;
  const codings = (headerOf(answer, 'content-encoding') ?? '').toLowerCase().match(/[^\s,]+/g);
  if (!codings || body.length === 0) return body;
  if (codings.length > 3) throw new Error(`it has ${codings.length} encodings`);
  for (const coding of codings.reverse()) {
    if (coding === 'identity') continue;
    const undo = inflaterOf(coding, body);
    if (!undo) throw new Error(`the encoding ${JSON.stringify(coding)} is not supported`);
    body = await promisify<Buffer, object, Buffer>(undo)(body, { maxOutputLength });
  }
  return body;
}

function inflaterOf(coding: string, body: Buffer) {
  if (coding === 'gzip' || coding === 'x-gzip') return gunzip;
  if (coding === 'br') return brotliDecompress;
  // IIS and .NET's DeflateStream leave out the zlib header that the standard asks for.
  if (coding === 'deflate') return (body[0]! & 0x0f) === 8 ? inflate : inflateRaw;
  return undefined;
}
