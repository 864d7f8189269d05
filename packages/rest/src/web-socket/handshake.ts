import { type IncomingMessage, ServerResponse } from 'node:http';
import { type Answer, Exchange, type ProxyTrust } from '@samewire/http';
import type { HttpDetails } from '@samewire/runtime';
import type { WebSocketSettings } from './options.js';

type Refuse = (status: number, reason: string) => void;

/**
 * The request that opened a WebSocket, for the checks that every HTTP endpoint makes. A page cannot
 * read the answer to a handshake, so a refusal goes to `refuse`, which sends it as a frame.
 */
export class Handshake extends Exchange {
  readonly #refuse: Refuse;

  constructor(request: IncomingMessage, trust: ProxyTrust | undefined, refuse: Refuse) {
    super(request, new ServerResponse(request), trust);
    this.#refuse = refuse;
  }

  override send({ status, body }: Answer): void {
    this.#refuse(status, (JSON.parse(String(body)) as { detail: string }).detail);
  }

  /** CORS does not cover WebSockets: without this, any site could act with the user's cookies. */
  isFromAllowedPage({ origins }: WebSocketSettings): boolean {
    const { origin } = this.headers;
    if (origin === undefined || origins === '*' || origins.includes(origin)) return true;
    if (!URL.canParse(this.base)) return false;
    const own = new URL(this.base);
    // Behind a proxy that ends TLS, the page is on https and the request is not.
    return origin === own.origin || origin === `https://${own.host}`;
  }

  /** What a call sees as `context.http`: the handshake, with the headers of its own frame. */
  detailsWith(own: Readonly<Record<string, string | undefined>>): HttpDetails {
    const { method, url, headers, remoteAddress } = this;
    const unsent = () => {};
    return {
      method,
      url,
      headers: { ...headers, ...own },
      remoteAddress,
      addResponseHeader: unsent,
      setStatus: unsent,
    };
  }
}
