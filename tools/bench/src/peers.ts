import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Bench, path } from './contract.js';
import { checkValues, type Load } from './loads.js';

export interface Peer {
  readonly name: string;
  /** Runs in a process of its own, which loads no other peer's code. Gives the loopback port. */
  listen(wsdl: string): Promise<number>;
  /** Throws if the answer is wrong. */
  check(load: Load, answer: string): void;
}

export const subject = 'samewire';

export const peers: readonly Peer[] = [
  {
    name: subject,
    listen: async () => Number(new URL((await startSamewire()).origin).port),
    check: checkValues,
  },
  {
    name: 'soap',
    async listen(wsdl) {
      const { listen } = await import('soap');
      const port = {
        Add: ({ x, y }: { x: number; y: number }) => ({ AddResult: x + y }),
        Echo: ({ rows }: { rows: unknown }) => ({ EchoResult: rows }),
      };
      const server = createServer();
      await new Promise<void>((resolve, reject) => {
        const done = (error: unknown) => (error ? reject(error) : resolve());
        listen(server, path, { Bench: { BenchSoap: port } }, wsdl, done);
      });
      return listenOnLoopback(server);
    },
    check: checkValues,
  },
  {
    // It reads no XML, so its rate is the most that Node and the load generator allow.
    name: 'node:http echo',
    listen() {
      const server = createServer((request, response) => {
        const chunks: Buffer[] = [];
        request.on('data', (chunk: Buffer) => chunks.push(chunk));
        request.on('end', () => response.end(Buffer.concat(chunks)));
      });
      return listenOnLoopback(server);
    },
    check(load, answer) {
      if (answer !== load.body) throw new Error('it is not the request');
    },
  },
];

/** The description that Samewire publishes, which the other peers serve too. */
export async function publishedWsdl(): Promise<string> {
  const host = await startSamewire();
  try {
    return await (await fetch(`${host.origin}${path}?wsdl`)).text();
  } finally {
    await host.close();
  }
}

async function startSamewire() {
  const { asmx } = await import('@samewire/asmx');
  const { startHost } = await import('@samewire/http');
  const { implement } = await import('@samewire/runtime');
  const service = implement(Bench, { Add: ({ x, y }) => x + y, Echo: ({ rows }) => rows });
  return startHost({ endpoints: [asmx(path, service)], port: 0 });
}

async function listenOnLoopback(server: Server): Promise<number> {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return (server.address() as AddressInfo).port;
}
