import { closeProblem, jsonSubprotocol } from '@samewire/codecs';
import type { OpenSocket } from './json-protocol.js';
import { OpenFailure } from './link.js';

/** A browser may wait for minutes on a service that does not answer its close. */
const closeTimeoutMs = 2000;

/** Opens the platform's own WebSocket. */
export function browserSockets(maxMessageBytes: number): OpenSocket {
  return ({ url, headers, signal, message, closed }) =>
    new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const [name] = headers.keys();
      if (name !== undefined) {
        const problem = `A browser cannot send the header ${name} with a WebSocket.`;
        throw new OpenFailure(problem, { transient: false });
      }
      const socket = open(url);
      const abort = () => socket.close();
      let timer: ReturnType<typeof setTimeout> | undefined;
      signal.addEventListener('abort', abort);
      socket.onopen = () =>
        resolve({
          send: (text) => void (socket.readyState === socket.OPEN && socket.send(text)),
          close() {
            socket.close(1000);
            timer = setTimeout(() => closed(undefined), closeTimeoutMs);
          },
          abort,
        });
      socket.onmessage = ({ data }: { data: unknown }) => {
        if (typeof data !== 'string') closed(new Error('The service sent a binary frame.'));
        else if (data.length <= maxMessageBytes) message(data);
        else closed(new Error(`A frame has over ${maxMessageBytes} bytes (maxMessageBytes).`));
      };
      socket.onclose = ({ code, reason }: { code: number; reason: string }) => {
        clearTimeout(timer);
        // A page is told nothing of why a handshake failed.
        reject(new OpenFailure('The WebSocket did not open.', { transient: true }));
        const problem = closeProblem(code, reason);
        closed(problem === undefined ? undefined : new Error(problem));
      };
    });
}

/** A browser refuses at once what it will never allow, such as ws:// on a secure page. */
function open(url: URL): WebSocket {
  try {
    return new WebSocket(url.href.replace(/^http/, 'ws'), jsonSubprotocol);
  } catch (cause) {
    throw new OpenFailure((cause as Error).message, { transient: false, cause });
  }
}
