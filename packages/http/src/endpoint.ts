import type { IncomingMessage, ServerResponse } from 'node:http';
import type { ChannelRoutes } from './channels/routes.js';
import type { Limits } from './options/limits.js';
import type { Routing } from './dispatch/routing.js';

/** Middleware for Express or plain `node:http`. It calls `next` for other paths than its own. */
export interface Endpoint {
  (request: IncomingMessage, response: ServerResponse, next: (error?: unknown) => void): void;
  readonly path: string;
  readonly limits: Limits;
  /** An endpoint without it answers all that it takes itself, also behind a fallback. */
  readonly routing?: Routing;
  /** Its net.tcp, pipe and WebSocket addresses, which `startHost` or `serveChannels` serves. */
  readonly channels?: ChannelRoutes | undefined;
}
