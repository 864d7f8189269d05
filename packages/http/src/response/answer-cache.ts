import { createHash } from 'node:crypto';
import { currentTransaction } from '@samewire/runtime';
import { Exchange } from '../exchange.js';
import { OwnResponse } from './own-response.js';

interface Entry {
  readonly expires: number;
  readonly contentType: string | undefined;
  readonly headers: OwnResponse['headers'];
  readonly body: Buffer;
}

const mostBytes = 32 * 1024 * 1024;
const bytesPerEntry = 512;
/** What ASP.NET sends for an answer that only the server may cache. */
const serverOnly = ['Cache-Control', 'no-cache', 'Pragma', 'no-cache', 'Expires', '-1'];

/** The answers of one endpoint's operations with a `cacheDuration`. When it is full, the oldest go. */
export class AnswerCache {
  readonly #entries = new Map<string, Entry>();
  #bytes = 0;

  /** Has the exchange answered from the cache, or else its answer kept for so many seconds. */
  attach(exchange: Exchange, seconds: number): void {
    let missed: string | undefined;
    exchange.useCache = () => {
      // What a transaction sees may never be committed.
      if (currentTransaction()?.id !== undefined || currentTransaction()?.isDryRun) return;
      const key = keyOf(exchange);
      const entry = this.#entries.get(key);
      if (!entry || entry.expires <= Date.now()) return void (missed = key);
      const own = exchange.ownResponse;
      own.clear();
      own.contentType = entry.contentType;
      for (const header of entry.headers) {
        if (!own.headers.some(([name]) => name === header[0])) own.headers.push(header);
      }
      own.write(entry.body);
      own.end();
    };
    exchange.rewrite = (answer) => {
      if (exchange.fault || answer.status !== 200 || answer.stream) return answer;
      const { headers } = exchange.ownResponse;
      // As in ASP.NET, an answer that sets a cookie is for one caller alone.
      if (missed && !headers.some(([name]) => /^set-cookie$/i.test(name))) {
        const { contentType, body = '' } = answer;
        this.#keep(missed, {
          expires: Date.now() + seconds * 1000,
          contentType,
          headers,
          body: Buffer.from(body),
        });
      }
      return { ...answer, headers: serverOnly };
    };
  }

  #keep(key: string, entry: Entry): void {
    this.#drop(key);
    if (entry.body.length > mostBytes / 4) return;
    this.#entries.set(key, entry);
    this.#bytes += entry.body.length + bytesPerEntry;
    for (const [oldest, { expires }] of this.#entries) {
      if (this.#bytes <= mostBytes && expires > Date.now()) break;
      this.#drop(oldest);
    }
  }

  #drop(key: string): void {
    const entry = this.#entries.get(key);
    if (entry) this.#bytes -= entry.body.length + bytesPerEntry;
    this.#entries.delete(key);
  }
}

/** ASP.NET's key has no identity, and so gives one user's answer to the next. Ours has. */
function keyOf({ method, url, headers, identity, body }: Exchange): string {
  const request = [method, url, headers['content-type'], headers.soapaction, identity?.name];
  return createHash('sha256')
    .update(JSON.stringify(request))
    .update(body ?? '')
    .digest('base64');
}
