import { once } from 'node:events';
import { IncomingMessage, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { Duplex } from 'node:stream';
import type { TLSSocket } from 'node:tls';
import { type Endpoint, shadowKey } from '@samewire/http';
import { DryRun, messageOf, type ShadowHooks } from '@samewire/runtime';
import type { RecordedExchange } from '../recording/entries.js';
import { tapAnswer } from '../recording/tap-answer.js';
import { cookiesOf } from '../redaction/cookie-tokens.js';
import type { OperationCounters } from '../status/counters.js';

export type ShadowResult = NonNullable<RecordedExchange['shadow']>;

/** What a copy of a request needs besides its recording. It holds no connection open. */
export interface RequestSnapshot {
  readonly request: object;
  readonly socket: object;
  readonly headers: IncomingMessage['headers'];
}

export function snapshotOf(request: IncomingMessage): RequestSnapshot {
  const { method, url, rawHeaders, headers, headersDistinct } = request;
  const { app, baseUrl, originalUrl } = request as unknown as Record<string, unknown>;
  const socket = request.socket as Partial<TLSSocket>;
  const { remoteAddress, remotePort, localAddress, localPort, encrypted, authorized } = socket;
  const [certificate, x509] = [socket.getPeerCertificate?.(), socket.getPeerX509Certificate?.()];
  return {
    request: { method, url, rawHeaders, headersDistinct, app, baseUrl, originalUrl },
    headers,
    socket: {
      ...{ remoteAddress, remotePort, localAddress, localPort, encrypted, authorized },
      // It says which proxies the host trusts.
      server: (socket as { server?: object }).server,
      getPeerCertificate: () => certificate,
      getPeerX509Certificate: () => x509,
    },
  };
}

export interface ShadowCall {
  readonly endpoint: Endpoint;
  /** With the old server's answer, and not yet redacted. */
  readonly exchange: RecordedExchange;
  readonly snapshot: RequestSnapshot;
  readonly oneWay: boolean;
  readonly counters: Pick<OperationCounters, 'matching' | 'differing'>;
}

/** Gives the endpoint a copy of the request, in a transaction that has rolled back by the end. */
export async function runShadow(
  call: ShadowCall,
  limits: { readonly timeoutMs: number; readonly maxBodyBytes: number },
): Promise<ShadowResult> {
  const { request, response } = copyOf(call);
  const answer = tapAnswer(response, limits.maxBodyBytes);
  const transaction = new DryRun(limits.timeoutMs);
  let running: Promise<void> | undefined;
  let unheard: string | undefined;
  const hooks: ShadowHooks = {
    around: (work) => void (running = transaction.enter(work)),
    failed(error) {
      if (call.oneWay) unheard = `The one-way handler failed: ${messageOf(error)}`;
    },
  };
  Object.assign(request, { [shadowKey]: hooks });

  async function run(): Promise<ShadowResult> {
    const finished = once(response, 'finish');
    transaction.enter(() => call.endpoint(request, response, () => response.writeHead(404).end()));
    await finished;
    // A one-way handler starts on the turn after its answer.
    await new Promise(setImmediate).then(() => new Promise(setImmediate));
    await running;
    return unheard === undefined ? { response: answer() } : { error: unheard };
  }

  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<ShadowResult>((resolve) => {
    const error = `The handler did not finish within ${limits.timeoutMs} ms.`;
    timer = setTimeout(resolve, limits.timeoutMs, { error }).unref();
  });
  try {
    return await Promise.race([run(), late]);
  } catch (error) {
    return { error: messageOf(error) };
  } finally {
    clearTimeout(timer);
    request.socket.destroy();
    await transaction.rollback('it was a shadow call');
  }
}

function copyOf({ endpoint, exchange, snapshot }: ShadowCall) {
  const sink = new Duplex({ read() {}, write: (_chunk, _encoding, done) => done() });
  const socket = Object.assign(
    sink.on('error', () => {}),
    snapshot.socket,
  ) as Socket;
  // The shadow's session must go by the id that the caller will send next, which the old server gave.
  const given = cookiesOf(exchange.response?.headers ?? [], 'set-cookie')
    .filter(
      ({ name }) => name.toLowerCase() === endpoint.routing?.sessions?.cookieName.toLowerCase(),
    )
    .map(({ name, value }) => `${name}=${value}`);
  const cookie = [...given, snapshot.headers.cookie].filter(Boolean).join('; ');
  const request = Object.assign(new IncomingMessage(socket), snapshot.request, {
    headers: cookie ? { ...snapshot.headers, cookie } : snapshot.headers,
    httpVersion: '1.1',
    httpVersionMajor: 1,
    httpVersionMinor: 1,
    complete: true,
  });
  if (exchange.request.body.length > 0) request.push(Buffer.from(exchange.request.body));
  request.push(null);
  const response = new ServerResponse(request);
  response.assignSocket(socket);
  return { request, response };
}
