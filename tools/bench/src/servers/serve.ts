import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { type Format, formats } from '../formats.js';

/** Loaded as users import it, so that start-up time and memory are theirs. It exists once built. */
const wholePackage = 'samewire';

/**
 * Serves as one of the Node peers, and loads no other's code. `given` is the WSDL's file for npm
 * `soap`, and the old server's origin for a fallback.
 */
export async function serve(name: string, format: Format, given: string): Promise<void> {
  // It lives no longer than the process that started it.
  process.stdin.on('end', () => process.exit()).resume();
  console.log(`listening on ${await start(name, format, given)}`);
}

async function start(name: string, format: Format, given: string): Promise<string> {
  if (name === 'echo') return listenOnLoopback(echoServer());
  if (name === 'soap') return listenOnLoopback(await soapServer(format, given));
  await import(wholePackage);
  const { startSamewire } = await import('./samewire.js');
  const host = await startSamewire(name, format, given);
  return host.tcpOrigin ?? host.origin;
}

/** It reads no XML, so its rate is the most that Node and the load generator allow. */
function echoServer(): Server {
  return createServer((request, response) => {
    const chunks: Buffer[] = [];
    request.on('data', (chunk: Buffer) => chunks.push(chunk));
    request.on('end', () => response.end(Buffer.concat(chunks)));
  });
}

interface SoapOrder {
  Placed: Date | string;
  readonly Lines: { readonly Line: { Due: Date | string }[] };
}

async function soapServer(format: Format, wsdlFile: string): Promise<Server> {
  const { listen } = await import('soap');
  const port = {
    Add: ({ x, y }: { x: number; y: number }) => ({ AddResult: x + y }),
    EchoRows: ({ rows }: { rows: unknown }) => ({ EchoRowsResult: rows }),
    EchoOrders({ orders }: { orders: { Order: SoapOrder[] } }) {
      // It reads a dateTime as a Date, but writes a Date as an empty element.
      for (const order of orders.Order) {
        order.Placed = (order.Placed as Date).toISOString();
        for (const line of order.Lines.Line) line.Due = (line.Due as Date).toISOString();
      }
      return { EchoOrdersResult: orders };
    },
  };
  const services = { Bench: { BenchSoap: port, BasicHttpBinding_Bench: port } };
  const server = createServer();
  await new Promise<void>((resolve, reject) => {
    const done = (error: unknown) => (error ? reject(error) : resolve());
    listen(server, formats[format].path, services, readFileSync(wsdlFile, 'utf8'), done);
  });
  return server;
}

async function listenOnLoopback(server: Server): Promise<string> {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}
