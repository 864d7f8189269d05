import { gzipSync } from 'node:zlib';
import { connect, disconnect } from '@samewire/client';
import { asmx } from '@samewire/asmx';
import { contract, operation, t } from '@samewire/core';
import { openDatabase } from '@samewire/sql';
import { transactionCoordinator } from '@samewire/transactions';
import { startHost } from '@samewire/host';
import { implement, MemorySessionStore, transactionScope } from '@samewire/runtime';
import { rest } from '@samewire/rest';
import { basic } from '@samewire/security';
import { wcf } from '@samewire/wcf';
import { memoryLog, Shop, shop, soapHeaders, stage } from '../../test/front.js';
import { requestOf, xml } from '../../test/replay-files.js';
import { migration } from './migration.js';

const { front, oldServer, atEnd } = stage();

test('in every protocol a call runs on one side: its handler, or else the old server', async () => {
  const ran = [];
  const side = (name, operations) => {
    const handlers = Object.fromEntries(
      operations.map((each) => [each, ({ text }) => (ran.push(`${name} ${text}`), name)]),
    );
    const service = implement(Shop, handlers);
    const endpoints = [{ binding: 'basicHttp' }, { address: 'ws', binding: 'wsHttp' }];
    return [
      shop(handlers, { script: true }),
      wcf('/Shop.svc', service, { endpoints }),
      rest('/api', service),
    ];
  };
  const old = await startHost({ endpoints: side('old', ['Ported', 'Unported']), port: 0 });
  atEnd(() => old.close());
  const { origin, send } = await front({ fallback: old.origin }, side('new', ['Ported']));
  const typed = (path, options) => (name, text) =>
    connect(Shop, origin + path, options)[name]({ text });
  const posted = (path, type, body) => (name, text) =>
    send(`${path}/${name}`, { body: body(text), headers: { 'Content-Type': type } });
  const json = (text) => JSON.stringify({ text });
  const ways = {
    soap11: typed('/Shop.asmx'),
    soap12: typed('/Shop.asmx', { protocol: 'asmx', soap: '1.2' }),
    basicHttp: typed('/Shop.svc'),
    wsHttp: typed('/Shop.svc/ws', { protocol: 'wcf', binding: 'wsHttp' }),
    script: posted('/Shop.asmx', 'application/json', json),
    form: posted('/Shop.asmx', 'application/x-www-form-urlencoded', (text) => `text=${text}`),
    rest: posted('/api/Shop', 'application/json', json),
    byElement: (name, text) =>
      send('/Shop.asmx', {
        body: requestOf(name, `<text>${text}</text>`).replace(
          'schemas.xmlsoap.org/soap/envelope/',
          'www.w3.org/2003/05/soap-envelope',
        ),
        headers: { 'Content-Type': 'application/soap+xml' },
      }),
  };
  for (const [way, call] of Object.entries(ways)) {
    await call('Ported', way);
    await call('Unported', way);
  }
  expect(ran).toEqual(Object.keys(ways).flatMap((way) => [`new ${way}`, `old ${way}`]));
});

test('a handler that throws, or a request that it cannot read, is not retried on the old server', async () => {
  const old = await oldServer();
  const { call, send } = await front(
    { fallback: old.url },
    shop({ Ported: () => Promise.reject(new Error('No.')) }),
  );
  expect((await call('Ported')).status).toBe(500);
  const broken = await send('/Shop.asmx', { body: '<broken', headers: soapHeaders('Ported') });
  expect(broken.status).toBeGreaterThanOrEqual(400);
  expect(old.received).toEqual([]);
});

test('what names no operation is left to the old server', async () => {
  const { call, send } = await front({ fallback: (await oldServer()).url });
  expect((await call('AddedLater')).result).toBe('old');
  expect((await send('/Shop.asmx', { body: '?', headers: { 'Content-Type': xml } })).result).toBe(
    'old',
  );
});

test('a body that the handler could not take goes to the old server, with a warning', async () => {
  const small = shop(undefined, { limits: { maxMessageBytes: 500 } });
  const { call, send, log } = await front({ fallback: (await oldServer()).url }, small);
  const headers = { ...soapHeaders('Ported'), 'Content-Encoding': 'gzip' };
  expect((await send('/Shop.asmx', { body: gzipSync(requestOf('Ported')), headers })).result).toBe(
    'old',
  );
  const chunked = { 'Transfer-Encoding': 'chunked' };
  expect((await call('Ported', 'x'.repeat(500), chunked)).result).toBe('old');
  expect((await call('Ported', '', chunked)).result).toBe('new');
  expect(log.slice(1)).toEqual([
    'A call to Ported went to the old server, since its body is compressed.',
    'A call to Ported went to the old server, since its body is beyond 500 bytes (maxMessageBytes), or slow to arrive.',
  ]);
});

test.each([0, 0.1, 0.25, 1])('a share of %d is exact', async (share) => {
  const old = await oldServer();
  const Ported = jest.fn(() => 'new');
  const { call } = await front(
    { fallback: old.url, shares: { 'Shop.Ported': share } },
    shop({ Ported }),
  );
  await Promise.all(Array.from({ length: 20 }, () => call('Ported')));
  expect([Ported.mock.calls.length, old.received.length]).toEqual([20 * share, 20 - 20 * share]);
});

describe('sessions', () => {
  const stateful = (more = {}) =>
    shop(
      {
        Ported: () => 'new',
        Remember: ({ text }, { session }) => (session.set('text', text), 'new'),
        Recall: (_input, { session }) => session.get('text') ?? 'nothing',
        ...more,
      },
      { sessions: { store: new MemorySessionStore() } },
    );
  const oldCookie = { Cookie: `ASP.NET_SessionId=${'a'.repeat(24)}` };
  const cookieOf = ({ headers }) => ({ Cookie: headers['set-cookie'][0].split(';')[0] });

  test("a handler takes on the old server's id, and so leaves its session there alone", async () => {
    const { call } = await front({ fallback: (await oldServer()).url }, stateful());
    expect((await call('Recall', '', oldCookie)).result).toBe('nothing');
    const stored = await call('Remember', '<text>kept</text>', oldCookie);
    expect(stored.headers['set-cookie']).toBeUndefined();
    expect((await call('Recall', '', oldCookie)).result).toBe('kept');
  });

  test('with keepSessions, old sessions end on the old server and new ones begin here', async () => {
    const { call } = await front(
      { fallback: { url: (await oldServer()).url, keepSessions: true } },
      stateful(),
    );
    expect((await call('Recall', '', oldCookie)).result).toBe('old');
    expect((await call('Ported', '', oldCookie)).result).toBe('new');
    const cookie = cookieOf(await call('Remember', '<text>kept</text>'));
    expect((await call('Recall', '', cookie)).result).toBe('kept');
  });

  test('under a share, a session stays on the side that has its values', async () => {
    const shares = { Remember: 0.5, Recall: 0.5, Ported: 0.5 };
    const { call } = await front({ fallback: (await oldServer()).url, shares }, stateful());
    expect((await call('Remember')).result).toBe('old');
    const cookie = cookieOf(await call('Remember', '<text>kept</text>'));
    const results = async (name, sent) => {
      const answers = await Promise.all([1, 2, 3, 4].map(() => call(name, '', sent)));
      return [...new Set(answers.map(({ result }) => result))];
    };
    expect(await results('Recall', cookie)).toEqual(['kept']);
    expect(await results('Recall', oldCookie)).toEqual(['old']);
    expect(await results('Ported', cookie)).toHaveLength(1);
  });

  test('operations that share a session across the sides get a warning', async () => {
    const fallback = (await oldServer()).url;
    const split = await front({ fallback }, stateful({ Recall: undefined }));
    expect(split.log[0]).toMatch(/are split: Remember here; Recall on the old server/);
    expect((await front({ fallback }, stateful())).log.join()).not.toContain('split');
  });
});

test("a transaction's calls go to the handler, and never run outside it on the old server", async () => {
  const flowing = operation({ output: t.string, transaction: { flow: 'allowed' } });
  const Ledger = contract('Ledger', { namespace: 'urn:shop' }, { Split: flowing, Old: flowing });
  const database = await openDatabase(':memory:');
  const transactions = transactionCoordinator({ log: await database.transactionLog() });
  atEnd(() => transactions.close().then(() => database.close()));
  const service = implement(Ledger, { Split: () => 'new' }, { transactions });
  const old = await oldServer();
  const endpoints = [transactions.endpoint, asmx('/Ledger.asmx', service)];
  const { origin } = await front({ fallback: old.url, shares: { Split: 0.01 } }, endpoints);
  const ledger = connect(Ledger, `${origin}/Ledger.asmx`);
  expect(await transactionScope(() => ledger.Split())).toBe('new');
  await expect(transactionScope(() => ledger.Old())).rejects.toThrow('cannot join the transaction');
  expect(old.received).toEqual([]);
  expect(await ledger.Split()).toBe('old');
});

test('net.tcp endpoints are still served, with a warning if nothing is passed from them', async () => {
  const service = implement(Shop, { Ported: () => 'new' });
  const endpoint = wcf('/Shop.svc', service, { endpoints: [{ binding: 'netTcp' }] });
  const { tcpOrigin, log } = await front({ fallback: (await oldServer()).url }, endpoint, {
    tcp: { port: 0 },
  });
  expect(tcpOrigin).toMatch(/^net.tcp:/);
  const client = connect(Shop, `${tcpOrigin}/Shop.svc`);
  expect(await client.Ported({ text: '' })).toBe('new');
  await disconnect(client);
  expect(log.at(-1)).toMatch(/No call.*is passed.*--fallback-tcp.*Every call to Unported/);
});

test("an endpoint's authentication guards its handlers, and is said not to guard the rest", async () => {
  const guarded = shop(undefined, { authentication: basic({ users: () => undefined }) });
  const { call, log } = await front({ fallback: (await oldServer()).url }, guarded);
  expect([(await call('Ported')).status, (await call('Unported')).status]).toEqual([401, 200]);
  expect(log).toEqual([expect.stringContaining('do not cover what is passed to the old server')]);
});

const fallback = 'http://127.0.0.1:1';
test.each([
  [{ fallback: 'old-server:8080' }, 'must be a URL such as'],
  [{ fallback: 'http://ann:secret@127.0.0.1:1' }, 'cannot hold credentials'],
  [{ fallback: `${fallback}/?a=1` }, 'cannot have a query'],
  [{ fallback: { url: fallback, timeout: 1 } }, 'Unrecognized key: "timeout"'],
  [{ fallback, shares: { Ported: 10 } }, 'shares.Ported: expected a share from 0 to 1'],
  [{ fallback, shares: { ported: 1 } }, 'Letter case counts: the operation is Ported'],
  [{ fallback, shadow: ['Unported'] }, 'it has no handler'],
  [{ fallback, shadow: ['Ported'], shares: { Ported: 1 } }, 'Remove its share'],
  [{ shadow: ['Ported'] }, 'Shadowing needs the old server'],
  [{ redact: ['a..b'] }, 'is not a member path'],
])('%j is refused', (options, reason) => {
  expect(() => migration(shop(), { logger: memoryLog(), ...options })).toThrow(reason);
});
