import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';

/** A relay on loopback, whose connections a test can cut as a network or a restart would. */
export async function startProxy(host: string, port: number) {
  const sockets = new Set<Socket>();
  const state = { down: false, loseNextAnswer: false, opened: 0 };
  const cut = () => sockets.forEach((socket) => socket.destroy());
  const server = createServer((client) => {
    if (state.down) return void client.destroy();
    state.opened++;
    const upstream = connect(port, host);
    for (const [from, to] of [
      [client, upstream],
      [upstream, client],
    ] as const) {
      sockets.add(from.setNoDelay());
      from.on('error', () => {}).on('close', () => sockets.delete(from) && to.destroy());
    }
    upstream.on('data', () => {
      if (state.loseNextAnswer) cut();
      state.loseNextAnswer = false;
    });
    client.pipe(upstream).pipe(client);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return Object.assign(state, {
    port: (server.address() as AddressInfo).port,
    cut,
    close() {
      cut();
      server.close();
    },
  });
}
