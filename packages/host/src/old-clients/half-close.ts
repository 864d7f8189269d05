import type { Server, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';

/** Every answer begins so. */
const answerStart = 'HTTP/1.1';
const pausesMs = [2, 20, 200, 1000, 5000, 20_000, 30_000];

/** Node has no public way from a connection to the answer that it awaits. */
export const awaitedAnswer = (socket: Socket) =>
  (socket as { _httpMessage?: ServerResponse | null })._httpMessage ?? undefined;

/**
 * Answers clients that shut down their sending side after the request. Until something is sent to
 * it, such a client looks like one that has gone. So the first letters of the status line go out
 * early, one at a time, and a caller that has gone resets the connection.
 */
export function answerHalfClosed(server: Server): void {
  Object.assign(server, { httpAllowHalfOpen: true });
  server.on('connection', (socket: Socket) => {
    socket.off('end', probe).on('end', probe);
  });
}

function probe(this: Socket): void {
  const response = awaitedAnswer(this);
  if (!response || response.writableEnded || !this.writable) return;
  // A client that half-closes does so before it reads. This one has lost interest.
  if (response.headersSent) return void this.destroy();
  const write = this.write.bind(this) as (...given: unknown[]) => boolean;
  let sent = 0;
  let timer: NodeJS.Timeout | undefined;
  const sendLetter = () => {
    write(answerStart[sent]);
    const pause = pausesMs[sent++];
    if (pause !== undefined) timer = setTimeout(sendLetter, pause);
  };
  this.once('close', () => clearTimeout(timer));
  this.write = (data: string | Uint8Array, ...rest: unknown[]) => {
    clearTimeout(timer);
    this.write = write;
    return write(data.slice(sent), ...rest);
  };
  sendLetter();
}
