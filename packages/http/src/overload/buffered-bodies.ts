import type { IncomingMessage, ServerResponse } from 'node:http';

/** A body up to this size is not counted: its connection costs about as much. */
export const smallBodyBytes = 64 * 1024;

/** Memory is the process's, so all of its endpoints count together. */
let total = 0;
const bodies = new WeakMap<IncomingMessage, { bytes: number; holders: number }>();

/** One body alone always has room, so that `maxMessageBytes` may be the larger limit. */
export function hasRoom(request: IncomingMessage, bytes: number, most: number): boolean {
  const others = total - (bodies.get(request)?.bytes ?? 0);
  return others === 0 || others + bytes <= most;
}

/** Counts what has come of a body, until it has been answered and its call is over. */
export function countBody(request: IncomingMessage, response: ServerResponse, bytes: number): void {
  if (!bodies.has(request)) {
    if (response.destroyed || request.socket.destroyed) return;
    bodies.set(request, { bytes: 0, holders: 0 });
    const release = retain(request);
    // An answer that waits behind another on its connection is told nothing when that closes.
    const { socket } = request;
    const over = () => {
      socket.off('close', over);
      response.off('close', over);
      release();
    };
    socket.once('close', over);
    response.once('close', over);
  }
  const body = bodies.get(request)!;
  if (body.holders === 0) return;
  total += bytes - body.bytes;
  body.bytes = bytes;
}

/** For a call, whose input lives on if its caller has gone or has its 202. */
export function retainBody(request: IncomingMessage): (() => void) | undefined {
  return total > 0 && bodies.get(request)?.holders ? retain(request) : undefined;
}

function retain(request: IncomingMessage): () => void {
  const body = bodies.get(request)!;
  let held = true;
  body.holders++;
  return () => {
    if (held && --body.holders === 0) total -= body.bytes;
    held = false;
  };
}
