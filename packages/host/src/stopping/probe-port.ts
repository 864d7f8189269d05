import { createServer } from 'node:net';
import { listenOnPort } from '../channels/listen.js';

/**
 * Gives ports that are free now, and a real one for each 0. Workers that ask one primary for the
 * same port get one socket, even if they are two different hosts', and so would not be told.
 */
export async function probePorts(host: string, ports: readonly number[]): Promise<number[]> {
  const servers = ports.map(() => createServer((socket) => socket.destroy()));
  try {
    const found: number[] = [];
    for (const [index, port] of ports.entries()) {
      found.push(await listenOnPort(servers[index]!, host, port));
    }
    return found;
  } finally {
    await Promise.all(servers.map((server) => new Promise((closed) => server.close(closed))));
  }
}
