import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Limits } from './limits.js';

/** Middleware for Express or plain `node:http`. It calls `next` for other paths than its own. */
export interface Endpoint {
  (request: IncomingMessage, response: ServerResponse, next: (error?: unknown) => void): void;
  readonly path: string;
  readonly limits: Limits;
}
