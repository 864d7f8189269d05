import { once } from 'node:events';
import { Agent, createServer, request as send } from 'node:http';
import type { AddressInfo } from 'node:net';

/** A load balancer with one server behind it. It retries nothing, so it hides no failure. */
export async function startBalancer(first: string) {
  const agent = new Agent({ keepAlive: true });
  let target = first;
  let move: (() => void) | undefined;
  const server = createServer((request, response) => {
    if (!request.headers.cookie) move?.();
    const { method, url: path, headers } = request;
    const onward = send(target, { agent, method, path, headers }, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode!, answer.headers)),
    );
    request.pipe(onward.on('error', (error) => response.writeHead(502).end(error.message)));
  });
  server.keepAliveTimeout = 0;
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    /** From the next call with no cookie, so that a recording there has each session's start. */
    moveTo(origin: string): void {
      move = () => (target = origin);
    },
    close(): void {
      server.close().closeAllConnections();
      agent.destroy();
    },
  };
}
