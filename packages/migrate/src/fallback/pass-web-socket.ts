import type { ClientRequest } from 'node:http';
import type { Duplex } from 'node:stream';
import { pairsOf } from '../recording/tap-answer.js';

/** Sends a WebSocket's handshake to the old server, and joins the two connections. */
export function passWebSocket(upstream: ClientRequest, caller: Duplex, head: Buffer) {
  const finished = new Promise<void>((resolve) => caller.once('close', resolve));
  const start = (status: string, headers: readonly (readonly string[])[]) =>
    caller.write(
      [`HTTP/1.1 ${status}`, ...headers.map((each) => each.join(': ')), '\r\n'].join('\r\n'),
      'latin1',
    );
  let answered = false;
  caller.on('error', () => {}).once('close', () => upstream.destroy());
  upstream
    .on('upgrade', ({ statusMessage, rawHeaders }, old, early) => {
      answered = true;
      start(`101 ${statusMessage}`, pairsOf(rawHeaders));
      caller.write(early);
      old.setTimeout(0).write(head);
      old.on('error', () => caller.destroy()).pipe(caller);
      caller.once('close', () => old.destroy()).pipe(old);
    })
    .on('response', (answer) => {
      answered = true;
      const kept = pairsOf(answer.rawHeaders).filter(
        ([name]) => !/^(?:connection|transfer-encoding)$/i.test(name),
      );
      start(`${answer.statusCode} ${answer.statusMessage}`, [...kept, ['Connection', 'close']]);
      answer.on('error', () => caller.destroy()).pipe(caller.resume());
    })
    .on('error', () => {
      if (!answered) start('502 Bad Gateway', [['Connection', 'close']]);
      caller.resume().end();
    })
    .end();
  return { end: () => void caller.destroy(), finished };
}
