import { once } from 'node:events';
import { createServer } from 'node:http';
import { limitsSchema } from '../options/limits.js';
import { receiveBody } from './receive-body.js';

const listen = (request, seen) => request.on('data', (chunk) => seen.push(chunk));
const ways = {
  'listens before it': [listen, () => {}],
  'listens after it': [() => {}, listen],
  'makes it flow after it': [() => {}, (request, seen) => listen(request, seen).resume()],
};

describe.each([5, 500_000])('a body of %i bytes', (size) => {
  test.each(Object.keys(ways))('reaches an endpoint and middleware that %s', async (way) => {
    const seen = [];
    const [before, after] = ways[way];
    const server = createServer((request, response) => {
      before(request, seen);
      const receiver = { received: (body) => response.end(body), refused() {} };
      receiveBody(request, response, limitsSchema.parse({}), receiver);
      after(request, seen);
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const body = 'x'.repeat(size);
    const answer = await fetch(`http://127.0.0.1:${server.address().port}`, {
      method: 'POST',
      body,
    });
    const echoed = await answer.text();
    server.close().closeAllConnections();
    expect([echoed.length, Buffer.concat(seen).length]).toEqual([size, size]);
  });
});
