import { createServer } from 'node:http';
import { connect } from '@samewire/client';
import { Fault } from '@samewire/core';
import { rest, webHttp } from '@samewire/rest';
import { implement } from '@samewire/runtime';
import { wcf } from '@samewire/wcf';
import { memoryLog, Shop, shop, soapHeaders, stage, until } from '../../test/front.js';
import { requestOf } from '../../test/replay-files.js';
import { migration } from './migration.js';

const { front, oldServer, rawServer, listen, callerOf } = stage();
const faultOf = ({ status, text }) => [
  status,
  ...(/<faultcode>(.*?)<\/faultcode><faultstring>(.*?)</.exec(text)?.slice(1) ?? [text]),
];
const mayHaveRun = 'The call may have run there. It was not tried again.';
const ok = 'HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nok';
const half = 'HTTP/1.1 200 OK\r\nContent-Type: text/xml\r\nContent-Length: 900000\r\n\r\n<s:Env';

async function deadUrl() {
  const old = await oldServer();
  old.close();
  return old.url;
}

test('a dead old server is a fault that says the call was not run, and names no address', async () => {
  const url = await deadUrl();
  const { call, log, migrating } = await front({ fallback: url });
  expect(faultOf(await call('Unported'))).toEqual([
    500,
    'soap:Server',
    'The old server cannot be reached (ECONNREFUSED), so the call was not run.',
  ]);
  expect(log.at(-1)).toContain(url);
  expect((await call('Ported')).result).toBe('new');
  expect(migrating.counts()).toMatchObject({ old: 0, new: 1, failed: 1 });
});

test.each([
  ['never answers', () => {}, 'timed out: it did not answer within 150 ms'],
  ['stops in its headers', (socket) => socket.write('HTTP/1.1 200 OK\r\nA'), 'timed out'],
  ['stops in its body', (socket) => socket.write(half), 'timed out'],
  [
    'drips its body',
    (socket) => {
      socket.write(half);
      const timer = setInterval(() => socket.write('x'), 10);
      socket.once('close', () => clearInterval(timer));
    },
    'timed out',
  ],
  ['hangs up', (socket) => socket.end(), 'gave no whole answer (ECONNRESET)'],
  ['resets', (socket) => socket.resetAndDestroy(), 'gave no whole answer (ECONNRESET)'],
  ['hangs up in its body', (socket) => socket.end(half), 'gave no whole answer (ECONNRESET)'],
  ['speaks no HTTP', (socket) => socket.write('220 mail ready\r\n'), 'gave no whole answer (HPE_'],
])(
  'an old server that %s gives a fault, and the call runs nowhere else',
  async (_what, act, reason) => {
    const old = await rawServer((socket) =>
      old.received.at(-1).includes('Unported') ? socket.write(ok) : act(socket),
    );
    const Ported = jest.fn(() => 'new');
    const timeoutMs = reason.startsWith('timed') ? 150 : 50_000;
    const options = { fallback: { url: old.url, timeoutMs }, shares: { Ported: 0.5 } };
    const { call } = await front(options, shop({ Ported }));
    // With a connection open, no stall of this process can pass for a server that cannot be reached.
    await until(async () => (await call('Unported')).text === 'ok');
    const [status, code, message] = faultOf(await call('Ported'));
    expect([status, code]).toEqual([500, 'soap:Server']);
    expect(message).toContain(reason);
    expect(message).toContain(mayHaveRun);
    await until(() => [...old.sockets].every((each) => each.destroyed));
    const sent = old.received.filter((each) => each.includes('<Ported'));
    expect([sent.length, Ported.mock.calls.length]).toEqual([1, 0]);
    expect((await call('Ported')).result).toBe('new');
  },
);

test('a kept connection that breaks under a call is not tried again', async () => {
  const old = await rawServer((socket, count) =>
    count === 2 ? socket.destroy() : socket.write(ok),
  );
  const { call } = await front({ fallback: old.url });
  expect((await call('Unported')).text).toBe('ok');
  expect((await call('Unported')).text).toContain(mayHaveRun);
  expect((await call('Unported')).text).toBe('ok');
  expect(old.received).toHaveLength(3);
});

test('a long answer that breaks off never passes for a whole one', async () => {
  const chunk = `7a120\r\n${'x'.repeat(500_000)}\r\n`;
  const old = await rawServer((socket) =>
    socket.end(`HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n${chunk}`),
  );
  const { call } = await front({ fallback: old.url });
  await expect(call('Unported')).rejects.toMatchObject({ code: 'ECONNRESET' });
});

test('an answer that comes before the request has been read is passed on', async () => {
  const old = await listen(createServer((_request, response) => response.writeHead(401).end('no')));
  const { send } = await front({ fallback: old.url });
  const large = { body: Buffer.alloc(3_000_000), headers: soapHeaders('Unported') };
  for (const _twice of [1, 2]) expect((await send('/Shop.asmx', large)).status).toBe(401);
});

test('a caller that stops in its request is not left waiting', async () => {
  const old = await oldServer();
  const { raw } = await front({ fallback: { url: old.url, timeoutMs: 150 } });
  const connection = raw('POST /x HTTP/1.1\r\nHost: a\r\nContent-Length: 9\r\n\r\nabc');
  await until(() => connection.text.endsWith('.\n'));
  expect(connection.text).toMatch(/^HTTP\/1.1 (408|502)/);
  expect(old.received).toEqual([]);
});

test('a caller that stops in its request loses its connection', async () => {
  const old = await rawServer(() => {});
  const { raw } = await front({ fallback: { url: old.url, timeoutMs: 1000 } });
  const connection = raw('POST /x HTTP/1.1\r\nHost: a\r\nContent-Length: 9\r\n\r\nabc');
  await until(() => connection.text.endsWith('.\n'));
  expect(connection.text).toMatch(/^HTTP\/1.1 408[^]*Connection: close/);
  await until(() => connection.socket.destroyed);
});

test('no more than maxCalls wait for the old server', async () => {
  const release = [];
  const old = await oldServer(() => new Promise((resolve) => release.push(resolve)));
  const { caller, call } = await front({ fallback: { url: old.url, maxCalls: 2 } });
  const waiting = [caller().call('Unported'), caller().call('Unported')];
  await until(() => release.length === 2);
  expect((await call('Unported')).text).toContain('2 calls are waiting for the old server');
  for (const each of release) each('old');
  expect((await Promise.all(waiting)).map(({ result }) => result)).toEqual(['old', 'old']);
});

test('a fallback that leads back to itself is a fault, and no loop', async () => {
  const server = createServer();
  const { url } = await listen(server);
  const migrating = migration(shop(), { fallback: url, logger: memoryLog() });
  server.on('request', (request, response) => migrating(request, response, () => {}));
  expect((await callerOf(url).call('Unported')).text).toContain('leads back to this server');
  await migrating.close();
});

describe("the fault is in the caller's protocol", () => {
  const service = implement(Shop, {});
  const json = { body: '{}', headers: { 'Content-Type': 'application/json' } };
  const reason = /The old server cannot be reached/;
  const start = async () =>
    front({ fallback: await deadUrl() }, [
      shop({}, { script: true, protocols: { httpGet: true } }),
      wcf('/Shop.svc', service, {
        endpoints: [{ binding: 'basicHttp' }, { address: 'ws', binding: 'wsHttp' }],
      }),
      rest('/api', service),
      webHttp('/web', service),
    ]);

  test.each([
    ['/Shop.asmx', {}],
    ['/Shop.asmx', { protocol: 'asmx', soap: '1.2' }],
    ['/Shop.svc', {}],
    ['/Shop.svc/ws', { protocol: 'wcf', binding: 'wsHttp' }],
    ['/Unknown.asmx', {}],
  ])('SOAP at %s %j', async (path, options) => {
    const { origin } = await start();
    const error = await connect(Shop, origin + path, options)
      .Unported({ text: '' })
      .catch((each) => each);
    expect([Fault.is(error), error.message]).toEqual([true, expect.stringMatching(reason)]);
  });

  test.each([
    ['/Shop.asmx/Unported', json, 500, 'application/json'],
    ['/Shop.asmx/Unported?text=a', {}, 500, 'text/plain'],
    ['/Shop.asmx?wsdl', {}, 502, 'text/html'],
    ['/api/Shop/Unported', json, 502, 'application/problem+json'],
    ['/web/Unported', json, 502, 'text/html'],
    ['/Default.aspx', {}, 502, 'text/plain'],
    [
      '/x',
      { body: requestOf('A'), headers: { 'Content-Type': 'application/soap+xml' } },
      500,
      'application/soap+xml',
    ],
  ])('%s', async (path, sent, status, type) => {
    const answer = await (await start()).send(path, sent);
    expect([answer.status, answer.headers['content-type'].split(';')[0]]).toEqual([status, type]);
    expect(answer.text).toMatch(reason);
  });
});
