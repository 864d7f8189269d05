import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:https';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { connect } from '@samewire/client';
import { implement } from '@samewire/runtime';
import { wcf } from '@samewire/wcf';
import { Agent } from 'undici';
import { Store } from './store.js';

const binding = { kind: 'basicHttp', security: 'transport' };
let cert;
let server;
let address;

beforeAll(async () => {
  const cwd = mkdtempSync(join(tmpdir(), 'samewire-tls-'));
  const args =
    'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key -out cert ' +
    '-subj /CN=test -addext subjectAltName=IP:127.0.0.1';
  execFileSync('openssl', args.split(' '), { cwd, stdio: 'ignore' });
  cert = readFileSync(join(cwd, 'cert'));
  const key = readFileSync(join(cwd, 'key'));
  rmSync(cwd, { recursive: true });
  const endpoint = wcf('/Store.svc', implement(Store, { Add: ({ x, y }) => x + y }));
  server = createServer({ key, cert }, (request, response) =>
    endpoint(request, response, () => response.end()),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  address = `https://127.0.0.1:${server.address().port}/Store.svc`;
});
afterAll(() => server?.close().closeAllConnections());

test('a certificate that nothing trusts ends the call, with no retry', async () => {
  await expect(connect(Store, address, { binding }).Add({ x: 1, y: 2 })).rejects.toMatchObject({
    name: 'UnreachableError',
    message: expect.stringContaining('self-signed certificate'),
    attempts: 1,
  });
});

test('a dispatcher can trust it', async () => {
  const dispatcher = new Agent({ connect: { ca: cert } });
  expect(await connect(Store, address, { binding, dispatcher }).Add({ x: 1, y: 2 })).toBe(3);
  await dispatcher.close();
});
