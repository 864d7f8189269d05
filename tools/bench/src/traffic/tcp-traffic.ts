import { once } from 'node:events';
import { type AddressInfo, connect as connectSocket, createServer } from 'node:net';
import { connect, disconnect } from '@samewire/client';
import { Bench } from '../contract.js';
import { formats } from '../formats.js';
import type { Load } from '../loads.js';
import { checkResult } from './check-values.js';
import type { Traffic } from './drive.js';

interface Exchange {
  readonly request: Buffer;
  readonly answer: Buffer;
}

/**
 * A client costs as much as the server, so its bytes are recorded and then sent again. A session's
 * first call brings the preamble, its second the dictionary's strings, and each later one is as the third.
 */
export async function tcpTraffic(port: number, load: Load): Promise<Traffic> {
  const exchanges = await recordThreeCalls(port, load);
  return {
    port,
    converse() {
      const coming = [...exchanges];
      let [exchange, at] = [coming.shift()!, 0];
      return {
        request: () => exchange.request,
        take(part) {
          if (!exchange.answer.subarray(at, (at += part.length)).equals(part)) {
            throw new Error('it is not the one that the client read');
          }
          if (at < exchange.answer.length) return 'more';
          [exchange, at] = [coming.shift() ?? exchange, 0];
          return 'answered';
        },
      };
    },
  };
}

async function recordThreeCalls(port: number, load: Load): Promise<Exchange[]> {
  const sent: Buffer[] = [];
  const received: Buffer[] = [];
  const relay = createServer((near) => {
    const far = connectSocket(port, '127.0.0.1');
    near.on('data', (bytes: Buffer) => sent.push(bytes)).on('error', () => far.destroy());
    far.on('data', (bytes: Buffer) => received.push(bytes)).on('error', () => near.destroy());
    near.unref().pipe(far.unref()).pipe(near);
  });
  await once(relay.listen(0, '127.0.0.1'), 'listening');
  const address = `net.tcp://127.0.0.1:${(relay.address() as AddressInfo).port}${formats.wcf.path}`;
  const client = connect(Bench, address);
  async function record(): Promise<Exchange> {
    checkResult(load, await client[load.operation](load.input as never));
    return { request: Buffer.concat(sent.splice(0)), answer: Buffer.concat(received.splice(0)) };
  }
  try {
    return [await record(), await record(), await record()];
  } finally {
    await disconnect(client);
    relay.close();
  }
}
