import type { Duplex } from 'node:stream';
import type { WebSocket } from 'ws';

/**
 * Calls `stalled` if a message has begun and not come whole in time. `ws` does not tell when one
 * begins, so that is taken from bytes that complete nothing.
 */
export function watchForStall(
  webSocket: WebSocket,
  socket: Duplex,
  ms: number,
  stalled: () => void,
): void {
  let timer: NodeJS.Timeout | undefined;
  let completed = false;
  const onFrame = () => {
    completed = true;
    clearTimeout(timer);
    timer = undefined;
  };
  // While we are the ones who do not read, the peer is not late.
  const onLate = () => (webSocket.isPaused ? timer!.refresh() : stalled());
  for (const event of ['message', 'ping', 'pong', 'close']) webSocket.on(event, onFrame);
  socket.on('data', () => {
    if (!completed) timer ??= setTimeout(onLate, ms).unref();
    completed = false;
  });
}
