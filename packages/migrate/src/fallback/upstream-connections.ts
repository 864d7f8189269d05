import http, { type IncomingMessage, type ServerResponse } from 'node:http';
import https from 'node:https';
import { isIP, type Socket } from 'node:net';
import { proxiedCaller } from '@samewire/http';
import type { FallbackSettings } from './options.js';

/** How long the old server's challenge waits for a proxied caller's reply. */
const handshakeMs = 30_000;

const hasToken = (header = '') =>
  /(?:^|,\s*)(?:NTLM|Negotiate|Kerberos|Nego2)\s+[^\s,]/i.test(header);

/** Whether a request is a step of a sign-in that authenticates its connection. */
export const signsInConnection = ({ headers }: IncomingMessage) => hasToken(headers.authorization);

/** The connection for one request. */
export interface Upstream {
  readonly agent: http.Agent;
  answered?(answer: IncomingMessage): void;
}

/**
 * NTLM and Negotiate authenticate a connection, so a pool would run one caller's calls as another.
 * Each caller's connection therefore has one of its own to the old server. A proxy shares its
 * connections, so behind one a sign-in gets a connection that closes after the call.
 */
export class UpstreamConnections {
  readonly #url: URL;
  readonly #settings: FallbackSettings;
  readonly #byCaller = new Map<Socket, http.Agent>();
  readonly #handshakes = new Map<string, { agent: http.Agent; timer: NodeJS.Timeout }>();

  constructor(url: URL, settings: FallbackSettings) {
    this.#url = url;
    this.#settings = settings;
  }

  for(request: IncomingMessage, response: ServerResponse): Upstream {
    const caller = signsInConnection(request) ? proxiedCaller(request) : undefined;
    if (caller === undefined) return { agent: this.#agentOf(request.socket) };
    const agent = this.#take(caller) ?? this.newAgent();
    let continues = false;
    response.once('close', () => continues || agent.destroy());
    const answered = ({ statusCode, headers }: IncomingMessage) => {
      if (statusCode !== 401 || !hasToken(headers['www-authenticate'])) return;
      this.#take(caller)?.destroy();
      if (this.#handshakes.size >= this.#settings.maxCalls) return;
      continues = true;
      const timer = setTimeout(() => this.#take(caller)?.destroy(), handshakeMs).unref();
      this.#handshakes.set(caller, { agent, timer });
    };
    return { agent, answered };
  }

  /** It has one connection. */
  newAgent(): http.Agent {
    const { protocol, hostname } = this.#url;
    const options = { keepAlive: true, maxSockets: 1, timeout: this.#settings.idleMs };
    // Node would take the certificate's name from the Host header, which is the caller's.
    const servername = isIP(hostname.replace(/^\[|\]$/g, '')) ? '' : hostname;
    return protocol === 'https:'
      ? new https.Agent({ ...options, servername, ca: this.#settings.ca })
      : new http.Agent(options);
  }

  close(): void {
    for (const agent of this.#byCaller.values()) agent.destroy();
    for (const caller of this.#handshakes.keys()) this.#take(caller)?.destroy();
  }

  #take(caller: string): http.Agent | undefined {
    const waiting = this.#handshakes.get(caller);
    this.#handshakes.delete(caller);
    clearTimeout(waiting?.timer);
    return waiting?.agent;
  }

  #agentOf(caller: Socket): http.Agent {
    let agent = this.#byCaller.get(caller);
    if (agent) return agent;
    this.#byCaller.set(caller, (agent = this.newAgent()));
    caller.once('close', () => {
      this.#byCaller.get(caller)?.destroy();
      this.#byCaller.delete(caller);
    });
    return agent;
  }
}
