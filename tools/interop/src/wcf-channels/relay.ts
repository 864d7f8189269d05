import { once } from 'node:events';
import { type AddressInfo, connect, createServer } from 'node:net';

/**
 * Stands between a client and a host, and keeps what the client sent on each connection. `target`
 * is an origin, or the path of a Unix socket.
 */
export async function startRelay(target: string) {
  const connections: Buffer[][] = [];
  const server = createServer({ noDelay: true }, (client) => {
    const sent: Buffer[] = [];
    connections.push(sent);
    const host = URL.canParse(target)
      ? connect({ port: Number(new URL(target).port), host: '127.0.0.1', noDelay: true })
      : connect(target);
    client.on('data', (chunk) => sent.push(chunk)).on('error', () => host.destroy());
    host.on('error', () => client.destroy());
    client.pipe(host).pipe(client);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    authority: `127.0.0.1:${(server.address() as AddressInfo).port}`,
    sent: () => connections.map((chunks) => Buffer.concat(chunks)),
    close: () => void server.close(),
  };
}
