import { type IncomingMessage, ServerResponse } from 'node:http';
import { type Answer, Exchange, type ProxyTrust } from '@samewire/http';
import type { HttpDetails } from '@samewire/runtime';

type Refuse = (status: number, reason: string) => void;

/**
 * The request that opened a WebSocket, for the check of credentials that every HTTP endpoint makes.
 * It has been answered by then, so a refusal goes to `refuse`, which sends it as a frame.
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

  /** What a call sees as `context.http`: the handshake, with the headers of its own frame. */
  detailsWith(
    own: Readonly<Record<string, string | undefined>>,
    warn: (message: string) => void,
  ): HttpDetails {
    const { method, url, headers, remoteAddress } = this;
    const unsent = () =>
      warn('A status or header was left out, since a WebSocket call has no HTTP response.');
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
