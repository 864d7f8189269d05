import type { IncomingMessage, ServerResponse } from 'node:http';
import { hasRoomFor, MessageHold, smallMessageBytes } from '@samewire/runtime';

const bodies = new WeakMap<IncomingMessage, { hold: MessageHold; holders: number }>();

/** Whether a request's body may grow to this size. A small one always may. */
export function hasRoom(request: IncomingMessage, bytes: number, most: number): boolean {
  return bytes <= smallMessageBytes || hasRoomFor(bytes, most, bodies.get(request)?.hold);
}

/** Counts what has come of a large body, until it has been answered and its call is over. */
export function countBody(request: IncomingMessage, response: ServerResponse, bytes: number): void {
  if (!bodies.has(request)) {
    if (response.destroyed || request.socket.destroyed) return;
    bodies.set(request, { hold: new MessageHold(), holders: 0 });
    whenOver(response, retainBody(request, 0));
  }
  const { hold, holders } = bodies.get(request)!;
  if (holders > 0) hold.resize(bytes);
}

/** For a call that waits. Its input lives on if its caller has gone or has its 202. */
export function retainBody(request: IncomingMessage, bytes: number): () => void {
  const body = bodies.get(request) ?? { hold: new MessageHold(), holders: 0 };
  if (body.holders++ === 0) body.hold.resize(bytes);
  return () => void (--body.holders === 0 && body.hold.release());
}

/** Calls `done` once, when the answer has left or its caller has. */
export function whenOver(response: ServerResponse, done: () => void): void {
  // An answer that waits behind another on its connection is told nothing when that closes.
  const { socket } = response.req;
  const over = () => {
    socket.off('close', over);
    response.off('close', over);
    done();
  };
  socket.once('close', over);
  response.once('close', over);
}
