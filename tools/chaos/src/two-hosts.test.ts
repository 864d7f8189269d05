import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { connect, disconnect, transactionScope } from '@samewire/client';
import { IContactProvider } from '@samewire/contracts';
import { begin, end, json, soapAdd } from './calls.js';
import { HostProcess } from './host-process.js';

const root = join(__dirname, '../../..');
let folder, hosts;
let count = 0;

/** Both start at the same moment, on a database that is new. */
async function startBoth(env) {
  hosts = {
    legacy: new HostProcess(root, 'legacy', env),
    modern: new HostProcess(root, 'modern', env),
  };
  await Promise.all([hosts.legacy.start(), hosts.modern.start()]);
}
const stopBoth = (signal) => Promise.all(Object.values(hosts).map((host) => host.kill(signal)));

beforeAll(() => (folder = mkdtempSync(join(tmpdir(), 'samewire-two-hosts-'))));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

const contacts = () => `${hosts.modern.origin}/contacts`;
const asmx = () => `${hosts.legacy.origin}/ContactService.asmx`;
const addJson = (LastName, id, FirstName = 'json') =>
  json('POST', contacts(), { FirstName, LastName }, id);
const addSoap = (LastName, id, inEnvelope) =>
  soapAdd(asmx(), { FirstName: 'soap', LastName }, id, inEnvelope);

async function namesOf(family, id) {
  const all = JSON.parse((await json('GET', contacts(), undefined, id)).text);
  return all.filter(({ LastName }) => LastName === family).map(({ FirstName }) => FirstName);
}

async function writeBoth(owner, inEnvelope = false) {
  const family = `Family${++count}`;
  const id = await begin(hosts[owner].origin);
  expect(await addJson(family, id)).toMatchObject({ status: 201 });
  expect(await addSoap(family, id, inEnvelope)).toMatchObject({ status: 200 });
  return { family, id };
}

describe('two processes on one database', () => {
  beforeAll(() => startBoth({ DATABASE: join(folder, 'new folder', 'samewire.db') }));
  afterAll(() => stopBoth());

  test('have added the samples once', async () => {
    expect(await namesOf('Sample')).toEqual(['First', 'Second']);
  });

  describe.each([
    ['legacy', 'modern'],
    ['modern', 'legacy'],
  ])('when the %s host begins a transaction', (owner, other) => {
    test('a JSON write and a SOAP write stay unseen outside it, and commit together', async () => {
      const { family, id } = await writeBoth(owner, true);
      expect(await namesOf(family, id)).toEqual(['json', 'soap']);
      expect(await namesOf(family)).toEqual([]);
      expect(await end(hosts[other].origin, id, 'commit')).toBe('committed');
      expect(await namesOf(family)).toEqual(['json', 'soap']);
      expect(await end(hosts[owner].origin, id, 'commit')).toBe('committed');
    });

    test("they vanish together, and bystanders' writes on both hosts survive", async () => {
      const { family, id } = await writeBoth(owner);
      const bystanders = Promise.all([addJson(family, undefined, 'by'), addSoap(`${family}b`)]);
      // SQLite has one writer, so the bystanders are waiting while this is answered.
      expect(await namesOf(family, id)).toEqual(['json', 'soap']);
      expect(await end(hosts[owner].origin, id, 'rollback')).toBe('rolledBack');
      expect(await bystanders).toMatchObject([{ status: 201 }, { status: 200 }]);
      expect(await namesOf(family)).toEqual(['by']);
      expect(await namesOf(`${family}b`)).toEqual(['soap']);
    });

    test('a typed fault reaches its caller, and dooms the earlier writes', async () => {
      const { family, id } = await writeBoth(owner);
      const refused = await addJson('x'.repeat(51), id);
      expect([refused.status, JSON.parse(refused.text).value.Member]).toEqual([400, 'LastName']);
      expect(await end(hosts[other].origin, id, 'commit')).toBe('rolledBack');
      expect(await namesOf(family)).toEqual([]);
    });

    test('the other host can restart while it is open', async () => {
      const { family, id } = await writeBoth(owner);
      await hosts[other].kill();
      await hosts[other].start();
      expect(await end(hosts[other].origin, id, 'commit')).toBe('committed');
      expect(await namesOf(family)).toEqual(['json', 'soap']);
    });

    test('its death rolls back what is open, and the other host knows each outcome', async () => {
      const done = await writeBoth(owner);
      await end(hosts[owner].origin, done.id, 'commit');
      const open = await writeBoth(owner);
      await hosts[owner].kill();
      expect(await end(hosts[other].origin, open.id, 'commit')).toBe('rolledBack');
      expect(await end(hosts[other].origin, done.id, 'commit')).toBe('committed');
      await hosts[owner].start();
      expect(await namesOf(open.family)).toEqual([]);
      expect(await namesOf(done.family)).toEqual(['json', 'soap']);
    });
  });

  test.each(['json', 'soap'])("the client's scope spans both, %s first", async (first) => {
    const clients = {
      json: connect(IContactProvider, hosts.modern.origin, { protocol: 'rest', prefix: '' }),
      soap: connect(IContactProvider, asmx()),
    };
    const order = first === 'json' ? ['json', 'soap'] : ['soap', 'json'];
    const write = async (LastName) => {
      for (const FirstName of order) {
        await clients[FirstName].AddContact({ contact: { FirstName, LastName } });
      }
      expect(await namesOf(LastName)).toEqual([]);
    };
    try {
      await transactionScope(() => write(`Kept ${first}`));
      const failing = transactionScope(async () => {
        await write(`Lost ${first}`);
        throw new Error('A change of mind.');
      });
      await expect(failing).rejects.toThrow('A change of mind.');
    } finally {
      for (const client of Object.values(clients)) await disconnect(client);
    }
    expect(await namesOf(`Kept ${first}`)).toEqual(order);
    expect(await namesOf(`Lost ${first}`)).toEqual([]);
  });

  test('end cleanly when told to, with a transaction open', async () => {
    await writeBoth('legacy');
    expect(await stopBoth('SIGTERM')).toEqual([0, 0]);
  });
});

describe('two processes on one contacts file', () => {
  beforeAll(() =>
    startBoth({ DATABASE: join(folder, 'beside.db'), CONTACTS_FILE: join(folder, 'contacts.xml') }),
  );
  afterAll(() => stopBoth());

  test('lose none of the writes that they take at once', async () => {
    const writes = Array.from({ length: 20 }, () => [addJson('File'), addSoap('File')]).flat();
    expect((await Promise.all(writes)).filter(({ status }) => status > 201)).toEqual([]);
    expect(await namesOf('File')).toHaveLength(40);
  });

  test("refuse a write in a caller's transaction", async () => {
    const id = await begin(hosts.legacy.origin);
    expect((await addJson('Flowed', id)).text).toContain("cannot join a caller's transaction");
    expect(await end(hosts.modern.origin, id, 'commit')).toBe('rolledBack');
    expect(await namesOf('Flowed')).toEqual([]);
  });
});
