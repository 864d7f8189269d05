import { createHash } from 'node:crypto';
import * as http from 'node:http';
import * as https from 'node:https';
import type { Signer } from '../signer.js';
import {
  digestHeader,
  maxPeerBytes,
  type Message,
  readMessage,
  type Replies,
  signatureHeader,
  writeMessage,
} from './messages.js';
import type { Siblings } from './siblings.js';

/** No answer came from a transaction's owner, which may have acted on the message all the same. */
export class PeerError extends Error {
  override readonly name = 'PeerError';
}

interface Asking {
  /** More than one only for a message that is safe to repeat. */
  readonly tries?: number;
  readonly signal?: AbortSignal;
}

export function digestOf(body: Uint8Array): string {
  return createHash('sha256').update(body).digest('base64url');
}

/** Below the five seconds after which Node's servers close an idle connection. */
const pooling = { keepAlive: true, timeout: 4000 };

/** Sends signed messages to the owners of transactions, and believes only signed answers. */
export class Peers {
  readonly #signer: () => Promise<Signer>;
  readonly #siblings: Siblings;
  readonly #timeoutMs: number;
  readonly #plain = new http.Agent(pooling);
  readonly #secure = new https.Agent(pooling);

  constructor(signer: () => Promise<Signer>, siblings: Siblings, timeoutMs: number) {
    this.#siblings = siblings;
    this.#signer = signer;
    this.#timeoutMs = timeoutMs;
  }

  async ask<Sent extends Message>(
    message: Sent,
    { tries = 1, signal }: Asking = {},
  ): Promise<Replies[Sent['action']]> {
    const { began, timeoutMs } = message.ticket;
    const owner = this.#siblings.ownerOf(message.ticket) ?? message.ticket.owner;
    const signer = await this.#signer();
    const body = writeMessage(message);
    const digest = digestOf(body);
    const headers = { [digestHeader]: digest, [signatureHeader]: signer.sign('request', digest) };
    // A call may take, and a commit may wait for, all the time that the transaction has left.
    const mayWait =
      message.action === 'call' || ('ending' in message && message.ending === 'commit');
    for (let left = tries; ; left--) {
      const remaining = Math.min(timeoutMs, Math.max(0, began + timeoutMs - Date.now()));
      const waitMs = this.#timeoutMs + (mayWait ? remaining : 0);
      try {
        const answer = await this.#post(`${owner}/peer`, { headers, signal }, body, waitMs);
        if (signer.signed(answer.signature, 'answer', digest, answer.body)) {
          return readMessage(answer.body);
        }
        throw new Error(`something else answered there, with status ${answer.status}`);
      } catch (cause) {
        if (left > 1) continue;
        const problem = `The owner of a transaction, at ${owner}, did not answer`;
        throw new PeerError(`${problem}: ${(cause as Error).message}.`, { cause });
      }
    }
  }

  #post(url: string, options: http.RequestOptions, body: Buffer, waitMs: number) {
    const [{ request }, agent] = /^https:/i.test(url) ? [https, this.#secure] : [http, this.#plain];
    return new Promise<{ status?: number; signature: unknown; body: Buffer }>((resolve, reject) => {
      const sent = request(url, { ...options, method: 'POST', agent });
      const giveUp = (reason: string) => sent.destroy(new Error(reason));
      const timers = [
        setTimeout(() => giveUp('it took too long'), waitMs),
        setTimeout(() => sent.socket?.connecting && giveUp('no connection came'), this.#timeoutMs),
      ];
      sent.on('close', () => timers.forEach(clearTimeout)).on('error', reject);
      sent.on('response', (response) => {
        const chunks: Buffer[] = [];
        let size = 0;
        response.on('error', reject).on('data', (chunk: Buffer) => {
          if ((size += chunk.length) > maxPeerBytes) giveUp('its answer is too large');
          else chunks.push(chunk);
        });
        response.on('end', () => {
          const signature = response.headers[signatureHeader];
          resolve({ status: response.statusCode, signature, body: Buffer.concat(chunks) });
        });
      });
      sent.setHeader('Content-Type', 'application/octet-stream').end(body);
    });
  }
}
