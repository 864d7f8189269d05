import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { connect, CookieJar, disconnect } from '@samewire/client';
import { IMathAddService } from '@samewire/contracts';
import { openDatabase, sql } from '@samewire/sql';
import { Client } from 'undici';
import { begin, end, ledgerAt, signedCall, subscribe, within } from './callers.js';
import { ILedger } from './contracts.js';
import { addressesOf, Program, serveFarm, until } from './programs.js';

const root = join(__dirname, '../../../..');
const folder = mkdtempSync(join(tmpdir(), 'samewire-workers-'));
let server, origin, tcp;
/** A client of each worker, which keeps to its connection. */
const at = new Map();
const connections = new Map();
const jar = new CookieJar();

async function findWorkers(count) {
  await until(`${count} workers`, async () => {
    const dispatcher = new Client(origin);
    const ledger = connect(ILedger, `${origin}/Ledger.asmx`, {
      cookies: jar,
      retry: false,
      dispatcher,
    });
    const worker = await ledger.Where();
    at.set(worker, ledger);
    connections.set(worker, dispatcher);
    return at.size === count;
  });
}

beforeAll(async () => {
  server = serveFarm({ root, folder }, ['--port', '0', '--workers', '2']);
  ({ origin, tcp } = await addressesOf(server));
  await findWorkers(2);
});
afterAll(async () => {
  await server.stop('SIGINT');
  rmSync(folder, { recursive: true, force: true });
});

test('workers share a session, and its calls take turns', async () => {
  const ledgers = [...at.values()];
  await ledgers[0].Count();
  const answers = await Promise.all(
    [...ledgers, ...ledgers, ...ledgers].map((each) => each.Count()),
  );
  expect(new Set(answers.map(([process]) => process)).size).toBe(2);
  expect(answers.map(([, count]) => count).sort()).toEqual([2, 3, 4, 5, 6, 7]);
});

test('of copies that come to all workers at once, one is taken', async () => {
  const call = signedCall();
  const statuses = await Promise.all(Array.from({ length: 8 }, () => call(origin)));
  expect(statuses.sort()).toEqual([200, ...Array(7).fill(500)]);
});

test('a callback reaches the net.tcp clients of every worker', async () => {
  const clients = [];
  await until('a subscriber in each', async () => {
    clients.push(await subscribe(tcp, 'a'));
    return new Set(clients.map((each) => each.at)).size === 2;
  });
  const [ledger] = at.values();
  for (const topic of ['a', 'b', null]) await ledger.Publish({ text: `for ${topic}`, topic });
  await until('the news', () => clients.every(({ news }) => news.includes('for null')));
  for (const { news } of clients) expect(news).toEqual(['for a', 'for null']);
  await Promise.all(clients.map(({ client }) => disconnect(client)));
});

test("a transaction's calls reach the worker that began it, also from another instance", async () => {
  const stranger = serveFarm({ root, folder }, ['--port', '0']);
  try {
    const far = ledgerAt((await addressesOf(stranger)).origin);
    // The other instance keeps one connection, which leads to the owner for only one of these.
    for (const [owner, connection] of connections) {
      const { id } = await (
        await connection.request({ method: 'POST', path: '/transactions' })
      ).body.json();
      const ran = [];
      for (const each of [...at.values(), far]) ran.push(await each.Write({ key: id }, within(id)));
      expect(ran).toEqual([owner, owner, owner]);
      expect(await end(origin, id, 'commit')).toBe('committed');
      expect((await far.Keys()).filter((key) => key === id)).toHaveLength(3);
    }
  } finally {
    await stranger.stop('SIGINT');
  }
});

test('a dead worker is replaced, its transaction rolls back, and sessions live on', async () => {
  const id = await begin(origin);
  const [ledger] = at.values();
  const owner = await ledger.Write({ key: 'doomed' }, within(id));
  const [, count] = await ledger.Count();
  process.kill(owner, 'SIGKILL');
  await server.says(/A worker ended by SIGKILL/);
  at.delete(owner);
  await findWorkers(2);
  const [, fresh] = at.values();
  await expect(fresh.Write({ key: 'doomed' }, within(id))).rejects.toMatchObject({
    kind: 'aborted',
  });
  expect(await fresh.Keys()).not.toContain('doomed');
  expect((await fresh.Count())[1]).toBe(count + 1);
});

test('SIGTERM lets one-way calls finish in every worker, and all was said once', async () => {
  for (const ledger of at.values()) await ledger.Note({ key: 'last words', afterMs: 1200 });
  expect(await server.stop()).toBe(0);
  const database = await openDatabase(join(folder, 'farm.db'));
  expect(await database.query(sql`SELECT * FROM Entry WHERE Name = 'last words'`)).toHaveLength(2);
  await database.close();
  expect(server.output.match(/Transactions begin/g)).toHaveLength(1);
  for (const worker of at.keys()) expect(() => process.kill(worker, 0)).toThrow('ESRCH');
});

test('what cannot be right in several workers stops start-up, with one message', async () => {
  const config = join(folder, 'single.config.ts');
  writeFileSync(
    config,
    `import { contract, operation } from 'samewire';
    export default { services: [{ contract: contract('IOne', {}, { Do: operation() }),
      handlers: () => ({}), instances: 'single', endpoints: [{ kind: 'asmx', path: '/a.asmx' }] }] };`,
  );
  const args = [join(root, 'dist/lib/cli/main.js'), 'serve', config, '--port', '0'];
  const refused = new Program(process.execPath, args, { WORKERS: '3' });
  expect(await refused.ended).toBe(2);
  expect(refused.output).toMatch(/^error: IOne has a single instance.*without workers\.\n$/);
});

test('a host serves HTTP and net.tcp in workers, and tells its password once', async () => {
  const host = new Program(process.execPath, [join(root, 'dist/private/modern-host/main.js')], {
    WORKERS: '2',
    HOST: '127.0.0.1',
    MODERN_PORT: '0',
    TCP_PORT: '0',
    DATABASE: join(folder, 'host.db'),
    CONTACTS_FILE: '',
    DEMO_PASSWORD: '',
  });
  try {
    const [, http, tcp] = await host.says(
      /listening on (\S+)\n[^]*?(net\.tcp:\S+\/MathAddService)\n/,
    );
    const math = connect(IMathAddService, tcp, { binding: 'netTcp' });
    expect(await math.Add({ x: 1, y: 2 })).toBe(3);
    expect((await fetch(`${http}/contacts`)).status).toBe(200);
  } finally {
    expect(await host.stop()).toBe(0);
  }
  expect(host.output.match(/listening on/g)).toHaveLength(1);
  expect(host.output.match(/^.*password.*$/gm)).toHaveLength(1);
});
