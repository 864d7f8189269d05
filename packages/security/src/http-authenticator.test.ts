import { Agent, request } from 'node:http';
import { contract, operation, t } from '@samewire/core';
import { startHost } from '@samewire/host';
import { implement } from '@samewire/runtime';
import { rest } from '@samewire/rest';
import { anonymous, bearer, type HttpAuthenticator } from './index.js';

const Who = contract('Who', {}, { Name: operation({ output: t.string }) });
const service = implement(Who, { Name: (_, { identity }) => identity?.name ?? 'nobody' });
const logger = { info() {}, warn() {}, error() {} };

/** Hands out a number, and lets in whoever sends it back on the same connection. */
function riddle(): HttpAuthenticator {
  let asked = 0;
  const refusal = { problem: 'wrong', message: 'It is the wrong number.' } as const;
  return {
    kind: 'http',
    name: 'riddle',
    recognizes: ({ headers }) => 'x-riddle' in headers,
    challenge: () => ({ headers: [['WWW-Authenticate', 'Riddle']] }),
    authenticate({ headers }) {
      if (headers['x-riddle'] === 'lapsed') return undefined;
      if (headers['x-riddle'] === 'broken') return {} as never;
      if (headers['x-riddle'] !== 'begin') return { refusal };
      const number = String(++asked);
      const identity = { name: `solver ${number}`, method: 'riddle', roles: [] };
      return {
        challenge: { headers: [['WWW-Authenticate', `Riddle ${number}`]] },
        next: (request) =>
          request.headers['x-riddle'] === number
            ? { identity, headers: [['Set-Cookie', 'solved=1']] }
            : { refusal },
      };
    },
  };
}

const closers: (() => unknown)[] = [];
afterEach(async () => {
  jest.restoreAllMocks();
  for (const close of closers.splice(0).reverse()) await close();
});

/** Gives what opens a connection to a host with these authenticators. */
async function serve(authentication) {
  const endpoints = [rest('/api', service, { authentication, logger })];
  const host = await startHost({ port: 0, endpoints, logger });
  closers.push(() => host.close());
  return () => {
    const agent = new Agent({ keepAlive: true, maxSockets: 1 });
    closers.push(() => agent.destroy());
    return (answer?: string, proxied = {}) =>
      new Promise<any>((resolve) => {
        const headers = answer ? { 'x-riddle': answer, ...proxied } : {};
        request(
          `${host.origin}/api/Who/Name`,
          { method: 'POST', agent, headers },
          async (response) => {
            const body = (await response.toArray()).join('');
            resolve({ status: response.statusCode, body, ...response.headers });
          },
        ).end();
      });
  };
}

test('a handshake of two steps gives an identity, once', async () => {
  const call = (await serve(riddle()))();
  expect(await call()).toMatchObject({ status: 401, 'www-authenticate': 'Riddle' });
  expect(await call('begin')).toMatchObject({ status: 401, 'www-authenticate': 'Riddle 1' });
  expect(await call('1')).toMatchObject({ body: '"solver 1"', 'set-cookie': ['solved=1'] });
  expect(await call('1')).toMatchObject({ status: 401, 'www-authenticate': 'Riddle' });
});

test('a handshake belongs to its connection, and expires', async () => {
  const open = await serve(riddle());
  const [first, second] = [open(), open()];
  await first('begin');
  expect((await second('1')).status).toBe(401);
  expect((await first('1')).status).toBe(200);
  await first('begin');
  jest.spyOn(Date, 'now').mockReturnValue(Date.now() + 61_000);
  expect((await first('2')).status).toBe(401);
});

test("on a proxy's connection, a handshake belongs to its caller", async () => {
  const call = (await serve({ ...riddle(), allowsPlainHttp: true }))();
  const from = (address) => ({ 'x-forwarded-for': address });
  await call('begin', from('192.0.2.1'));
  expect((await call('1', from('192.0.2.2'))).status).toBe(401);
  await call('begin', from('192.0.2.1'));
  expect((await call('2', from('192.0.2.1'))).status).toBe(200);
});

test('credentials that count as none leave the caller anonymous, and wrong ones do not', async () => {
  const call = (await serve([riddle(), anonymous()]))();
  expect((await call('lapsed')).body).toBe('"nobody"');
  expect((await call('7')).status).toBe(401);
  expect((await call('broken')).status).toBe(500);
});

test('a challenge may redirect, or stand beside those of other schemes', async () => {
  const challenge = () => ({ status: 302, headers: [['Location', '/login']] });
  const redirected = await (await serve({ ...riddle(), challenge }))()();
  expect(redirected).toMatchObject({ status: 302, location: '/login' });
  const secret = 'x'.repeat(32);
  const tokens = bearer({ issuer: 'i', audience: 'a', algorithms: ['HS256'], secret });
  const both = await (await serve([riddle(), tokens]))()();
  expect(both['www-authenticate']).toBe('Bearer, Riddle');
});
