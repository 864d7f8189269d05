import type { FramingEndpoint, ServedSession, UpgradeRequest } from '@samewire/channels';
import { percentDecoded } from '@samewire/core';
import type { Intent } from '../dispatch/routing.js';

/** What an endpoint serves besides HTTP requests. */
export interface ChannelRoutes {
  readonly framed?: readonly FramedRoute[];
  readonly webSockets?: readonly WebSocketRoute[];
  /** Takes the WebSocket handshakes that no route does, unless it gives false. */
  passWebSocket?(upgrade: UpgradeRequest, opened: (session: ServedSession) => void): boolean;
  /** Told where its host listens, for the addresses in its description. */
  listening?(ports: ListeningPorts): void;
}

export interface ListeningPorts {
  readonly http?: number | undefined;
  /** A second port, which has TLS where `http` has not. */
  readonly https?: number | undefined;
  readonly tcp?: number | undefined;
  /** Whether the HTTP port has TLS. */
  readonly secure?: boolean;
}

/** As in WCF, the host and port in a client's address play no part in finding it. */
export interface FramedRoute {
  readonly transport: 'tcp' | 'pipe';
  readonly path: string;
  readonly endpoint: FramingEndpoint;
  /** The endpoint is served only through TLS, with the host's certificate. */
  readonly tls?: { readonly clientCertificates: boolean } | undefined;
  /** Without it, the endpoint answers all its calls itself, also behind a fallback. */
  readonly routing?: FramedRouting;
}

/** What a net.tcp endpoint tells whoever stands in front of it. Each reason completes "since…". */
export interface FramedRouting {
  readonly operations: readonly Intent[];
  intent(action: string | undefined): Intent | undefined;
  /** Why its calls can be neither recorded nor passed on. */
  readonly unreadable: string | undefined;
  /** Why the old server could not know the caller of a call that is passed on. */
  readonly boundIdentity: string | undefined;
  /** Why the calls of one session must all go to one side. */
  readonly state: string | undefined;
  /** The text of a server fault that answers a request. */
  fault(message: string, messageId: string): string;
}

export interface WebSocketRoute {
  readonly path: string;
  /** Several routes may share a path. A client that offers none of theirs gets the first. */
  readonly subprotocol: string;
  /** Answers the handshake, and calls `opened` if a session comes of it. */
  accept(upgrade: UpgradeRequest, opened: (session: ServedSession) => void): void;
}

/** Letter case, escapes and spare slashes do not tell two paths apart. */
export function routeKey(path: string): string {
  return percentDecoded(path).toLowerCase().split('/').filter(Boolean).join('/');
}
