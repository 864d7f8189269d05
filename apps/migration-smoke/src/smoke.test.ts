import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { connect, disconnect, transactionScope } from '@samewire/client';
import { IContactProvider } from '@samewire/contracts';
import { diffContracts, importWsdl } from '@samewire/wsdl';
import request from 'supertest';
import { commit, committedPaths, describeHost, fileOf } from './descriptions.js';
import { givenHosts, hostNames, startHosts, user } from './hosts.js';
import { observed } from './observe.js';
import { replayClient } from './replay-clients.js';
import { scenarios } from './scenarios.js';
import { sharedOperations, waysOf } from './ways.js';

// One file, since its tests share one database and must take turns.
const app = join(__dirname, '..');
const given = givenHosts(process.env);
const [descriptions, guarded] = [{}, {}];
let hosts, ways;

beforeAll(async () => {
  hosts = given ?? (await startHosts(join(app, '../..')));
  for (const name of hostNames) {
    const found = await describeHost(hosts[name], hosts.password);
    [descriptions[name], guarded[name]] = [found.descriptions, found.guarded];
    if (process.env.SMOKE_UPDATE && !given) commit(join(app, 'wsdl', name), descriptions[name]);
  }
  ways = hostNames.flatMap((name) => waysOf(name, descriptions[name]));
}, 180_000);
afterAll(() => hosts?.close());

describe.each(hostNames)('the %s host', (name) => {
  const recorded = join(app, 'recorded', name);

  test.each(readdirSync(recorded))('answers what was sent in %s', async (file) => {
    const settings = { hasSampleData: !given };
    const { compared, differences } = await replayClient(
      join(recorded, file),
      hosts[name],
      settings,
    );
    expect(differences).toEqual([]);
    expect(compared).toBeGreaterThan(0);
  });

  // Hosts of another version may differ from this checkout in any way that old clients survive.
  test(`has the committed WSDL${given ? '' : ' ("npm run smoke -- --update" renews it)'}`, async () => {
    const folder = join(app, 'wsdl', name);
    const live = new Map(descriptions[name].map(({ path, imported }) => [path, imported]));
    const paths = committedPaths(folder).filter((path) => !guarded[name].includes(path));
    const found = given
      ? []
      : [...live.keys()].filter((path) => !paths.includes(path)).map((path) => `${path}: new`);
    for (const path of paths) {
      if (!live.has(path)) found.push(`${path}: wire: it is not served`);
      else {
        const { changes } = diffContracts(await importWsdl(fileOf(folder, path)), live.get(path));
        for (const { grade, path: member, description } of changes) {
          if (!given || grade === 'wire')
            found.push(`${path}: ${grade}: ${member}: ${description}`);
        }
      }
    }
    expect(found).toEqual([]);
  });
});

describe('both hosts give the same values', () => {
  const sharedBy = ({ name }) =>
    sharedOperations(ways).filter((each) => each.startsWith(`${name}.`));

  const canRun = ({ needsPassword }) => !needsPassword || !given || given.password !== undefined;

  test('there is a scenario for each contract that they share', () => {
    const shared = new Set(sharedOperations(ways).map((each) => each.split('.')[0]));
    const covered = scenarios.filter(canRun).map(({ contract }) => contract.name);
    expect([...shared].sort()).toEqual(covered.sort());
  });

  for (const { contract, rest, needsPassword, run } of scenarios) {
    const lacksPassword = !canRun({ needsPassword });
    if (lacksPassword) process.stderr.write(`SKIPPED: ${contract.name}. Set DEMO_PASSWORD.\n`);

    (lacksPassword ? test.skip : test)(`for every operation of ${contract.name}`, async () => {
      const options = { protocol: 'rest', prefix: rest.prefix };
      const own = [
        ...ways.filter((way) => way.contract === contract && way.options),
        { host: 'modern', title: 'modern REST', path: rest.path ?? '/', options },
      ];
      const credentials = needsPassword ? { username: user, password: hosts.password } : undefined;
      const seenAt = {};
      for (const { host, title, path, options } of own) {
        const inner = connect(contract, hosts[host] + path, { ...options, credentials });
        const { client, seen } = observed(contract, inner);
        await run(client, hosts).catch((cause) => {
          throw new Error(`At ${title}: ${cause.message}`, { cause });
        });
        await disconnect(inner);
        seenAt[title] = seen;
      }

      const first = seenAt[own[0].title];
      expect(seenAt).toEqual(Object.fromEntries(own.map(({ title }) => [title, first])));
      expect(new Set(own.slice(0, -1).map(({ host }) => host))).toEqual(new Set(hostNames));
      const called = first.map(([key]) => `${contract.name}.${key}`);
      expect({ neverCalled: sharedBy(contract).filter((each) => !called.includes(each)) }).toEqual({
        neverCalled: [],
      });
    });
  }
});

describe.each([hostNames, hostNames.toReversed()])(
  'a transaction from %s to %s',
  (first, second) => {
    const LastName = `Smoke ${crypto.randomUUID()}`;
    const stored = async () =>
      (await request(hosts.modern).get('/contacts').expect(200)).body.filter(
        (each) => each.LastName === LastName,
      );
    async function addAtBoth() {
      for (const name of [first, second]) {
        const address = `${hosts[name]}/ContactService.${name === 'legacy' ? 'asmx' : 'svc'}`;
        await connect(IContactProvider, address).AddContact({
          contact: { FirstName: name, LastName },
        });
      }
      // Supertest's call is outside the transaction.
      expect(await stored()).toEqual([]);
    }
    afterEach(async () => {
      for (const { ContactID } of await stored())
        await request(hosts.modern).delete(`/contacts/${ContactID}`).expect(204);
    });

    test('commits on both', async () => {
      await transactionScope(addAtBoth, { isolation: 'readCommitted' });
      expect((await stored()).map(({ FirstName }) => FirstName)).toEqual([first, second]);
    });

    test('is rolled back on both by a fault at the second', async () => {
      const work = async () => {
        await addAtBoth();
        await connect(IContactProvider, `${hosts[second]}/ContactService.svc`, {
          format: second === 'legacy' ? 'xmlSerializer' : 'dataContract',
        }).DeleteContact({ id: -1 });
      };
      await expect(transactionScope(work, { isolation: 'readCommitted' })).rejects.toMatchObject({
        fault: 'NotFound',
      });
      expect(await stored()).toEqual([]);
    });
  },
);
