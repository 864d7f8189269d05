import { openDatabase, sql } from '@samewire/sql';
import { databases, scratchDatabases } from '../../services/test/databases.js';
import { createTables, hashes } from '../test/tables.js';
import { aspNetIdentity, simpleMembership, sqlMembership, universalMembership } from './index.js';
import { hashWithPbkdf2 } from './password-hashes.js';

const { password } = hashes;
const ann = { name: 'Ann', roles: ['Staff'] };
const providers = [sqlMembership, universalMembership];
const { stores, removeAll } = scratchDatabases();
afterAll(removeAll);
afterEach(() => jest.restoreAllMocks());

const later = (minutes) => jest.spyOn(Date, 'now').mockReturnValue(Date.now() + minutes * 60_000);
async function guess(users, times) {
  for (let count = 0; count < times; count++) expect(await users('ann', 'guess')).toBeUndefined();
}

test.each(['identity', 'simpleMembership'])(
  "with its salt, our hash is that of Microsoft's %s",
  async (key) => {
    const salt = Buffer.from(hashes[key], 'base64').subarray(1, 17);
    expect(await hashWithPbkdf2(password, salt)).toBe(hashes[key]);
  },
);

describe.each(databases)('on %s', (store) => {
  let database;
  beforeAll(async () => void (database = await openDatabase(await stores[store]())));
  beforeEach(() => createTables(database));
  afterAll(() => database.close());
  const run = (text) => database.execute(sql.raw(text));

  describe.each([...providers, simpleMembership, aspNetIdentity])('%p', (open) => {
    it('knows a password that .NET hashed, and the roles of its user', async () => {
      const users = open(database);
      expect(await users('ANN', password)).toEqual(ann);
      expect(await users.identify({ name: 'ann' })).toEqual({ ...ann, name: 'ann' });
      expect(await users.identify({ name: 'bob' })).toEqual({ name: 'bob', roles: [] });
      for (const name of ['bob', "' OR 1=1 --", '%', '', 'a'.repeat(5000), null]) {
        expect(await users(name, password)).toBeUndefined();
      }
      for (const wrong of ['', null, password.toUpperCase()])
        expect(await users('ann', wrong)).toBeUndefined();
    });

    it('locks a user out after five wrong passwords in a row', async () => {
      const users = open(database);
      for (const _ of [1, 2]) {
        await guess(users, 4);
        expect(await users('ann', password)).toEqual(ann);
      }
      await guess(users, 5);
      expect(await users('ann', password)).toBeUndefined();
      later(6);
      expect(await users('ann', password)).toEqual(providers.includes(open) ? undefined : ann);
    });

    it('refuses the right guess once others that began with it have locked the user out', async () => {
      const users = open(database);
      const slow = {
        query: (query) => database.query(query),
        async execute(command) {
          await guess(users, 5);
          return database.execute(command);
        },
      };
      expect(await open(slow)('ann', password)).toBeUndefined();
    });

    it('changes a password', async () => {
      const users = open(database);
      expect([
        await users.setPassword('ann', 'new one'),
        await users.setPassword('bob', 'x'),
      ]).toEqual([true, false]);
      expect([await users('ann', password), await users('ann', 'new one')]).toEqual([
        undefined,
        ann,
      ]);
    });
  });

  it("SQL membership has the provider's formats and algorithms", async () => {
    const machineKey = { decryptionKey: hashes.decryptionKey };
    const stored = [
      [0, password, {}],
      [2, hashes.encrypted, { machineKey }],
      ...Object.entries(hashes.hashed).map(([hashAlgorithmType, hash]) => [
        1,
        hash,
        { hashAlgorithmType },
      ]),
    ];
    for (const [format, text, options] of stored) {
      await database.execute(
        sql`UPDATE aspnet_Membership SET PasswordFormat = ${format}, Password = ${text}`,
      );
      const users = sqlMembership(database, options);
      expect([await users('ann', 'guess'), await users(' ann ', ` ${password} `)]).toEqual([
        undefined,
        ann,
      ]);
      await users.setPassword('ann', password);
      expect(await database.scalar(sql`SELECT Password FROM aspnet_Membership`)).toBe(text);
    }
  });

  it.each(Object.entries(hashes.universal))(
    'the Universal Providers hash with %s',
    async (hashAlgorithmType, hash) => {
      const users = universalMembership(database, { hashAlgorithmType });
      await run("UPDATE Memberships SET Password = ''");
      await users.setPassword('ann', password);
      expect(await database.scalar(sql`SELECT Password FROM Memberships`)).toBe(hash);
      expect(await users('ann', password)).toEqual(ann);
    },
  );

  it.each(providers)(
    '%p keeps applications apart, and forgets failures after its window',
    async (open) => {
      expect(await open(database, { applicationName: 'Other' })('ann', password)).toBeUndefined();
      const users = open(database);
      await guess(users, 4);
      later(11);
      await guess(users, 4);
      expect(await users('ann', password)).toEqual(ann);
    },
  );

  it.each([
    [sqlMembership, 'UPDATE aspnet_Membership SET IsApproved = 0'],
    [universalMembership, 'UPDATE Memberships SET IsApproved = 0'],
    [simpleMembership, 'UPDATE webpages_Membership SET IsConfirmed = 0'],
    [aspNetIdentity, 'UPDATE AspNetUsers SET TwoFactorEnabled = 1'],
    [aspNetIdentity, 'UPDATE AspNetUsers SET PasswordHash = NULL'],
  ])('%p refuses a user after %s', async (open, change) => {
    await run(change);
    expect(await open(database)('ann', password)).toBeUndefined();
  });

  it('Identity locks out only where that is enabled, and may need a confirmed address', async () => {
    await run('UPDATE AspNetUsers SET LockoutEnabled = 0');
    await guess(aspNetIdentity(database), 6);
    expect(await aspNetIdentity(database)('ann', password)).toEqual(ann);
    expect(
      await aspNetIdentity(database, { requireConfirmedEmail: true })('ann', password),
    ).toBeUndefined();
  });
});
