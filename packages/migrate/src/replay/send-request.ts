import http from 'node:http';
import https from 'node:https';
import { maxBodyBytes } from '../compare/read-body.js';
import type { RecordedAnswer, RecordedHeader, RecordedRequest } from '../recording/entries.js';

/** This many calls in a row with no answer mean that the server is down. */
const mostFailures = 5;
const unreachable =
  /^(?:ECONNREFUSED|ENOTFOUND|EAI_AGAIN|E(?:HOST|NET)UNREACH|EPROTO)$|CERT|TLS|SSL|SIGNATURE/;

/** A server that requests are replayed against. It follows no redirect, and repeats no request. */
export class Server {
  /** Why nothing more should be sent. */
  down: string | undefined;
  readonly #client: typeof http | typeof https;
  readonly #agent: http.Agent;
  #failures = 0;
  #hasAnswered = false;

  constructor(
    readonly role: 'target' | 'baseline',
    readonly url: URL,
    private readonly timeoutMs: number,
  ) {
    this.#client = url.protocol === 'https:' ? https : http;
    // With a timeout, the agent heeds the server's Keep-Alive and drops a connection in time.
    this.#agent = new this.#client.Agent({ keepAlive: true, timeout: 4000 });
  }

  /** The answer, or why there is none. */
  async send(request: RecordedRequest): Promise<RecordedAnswer | string> {
    try {
      const answer = await this.#exchange(request);
      this.#failures = 0;
      this.#hasAnswered = true;
      return answer;
    } catch (error) {
      const { code = '', message } = error as NodeJS.ErrnoException;
      const reason = (message || code).trim();
      const server = `The ${this.role} ${this.url.origin}`;
      if (!this.#hasAnswered && unreachable.test(code)) {
        this.down ??= `${server} cannot be reached (${reason}). Check its address, and that it is running.`;
      } else if (++this.#failures >= mostFailures) {
        this.down ??= `${server} did not answer ${mostFailures} calls in a row (${reason}), so the run was stopped.`;
      }
      return reason;
    }
  }

  close(): void {
    this.#agent.destroy();
  }

  #exchange({ method, target, headers, body }: RecordedRequest): Promise<RecordedAnswer> {
    let timer: NodeJS.Timeout | undefined;
    return new Promise<RecordedAnswer>((resolve, reject) => {
      const hasHost = headers.some(([name]) => name.toLowerCase() === 'host');
      const raw = [...(hasHost ? [] : ['Host', this.url.host]), ...headers.flat()];
      if (body.length > 0 || !/^(?:GET|HEAD)$/.test(method))
        raw.push('Content-Length', String(body.length));
      const options = {
        method,
        path: target,
        headers: raw as unknown as http.OutgoingHttpHeaders,
        agent: this.#agent,
      };
      const request = this.#client.request(this.url, options, (response) => {
        const chunks: Buffer[] = [];
        let length = 0;
        response.on('error', () => reject(new Error('the answer was cut short')));
        response.on('data', (chunk: Buffer) => {
          chunks.push(chunk);
          if ((length += chunk.length) > maxBodyBytes) stop('the answer is longer than 256 MiB');
        });
        response.on('end', () =>
          resolve({
            status: response.statusCode!,
            headers: paired(response.rawHeaders),
            body: Buffer.concat(chunks),
          }),
        );
      });
      const stop = (reason: string) => {
        reject(new Error(reason));
        request.destroy();
      };
      timer = setTimeout(stop, this.timeoutMs, `no answer within ${this.timeoutMs / 1000} s`);
      request.on('error', reject).end(body);
    }).finally(() => clearTimeout(timer));
  }
}

function paired(raw: readonly string[]): RecordedHeader[] {
  return Array.from({ length: raw.length / 2 }, (_, at) => [raw[2 * at]!, raw[2 * at + 1]!]);
}
