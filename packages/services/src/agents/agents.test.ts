import { connect } from '@samewire/client';
import { IAgentService } from '@samewire/contracts';
import { sql } from '@samewire/sql';
import { databases, run, scratchDatabases } from '../../test/databases.js';
import { openServices } from '../open-services.js';
import { ensureDemoUser, storedUsers } from './users.js';

const { stores, cleanUps, removeAll } = scratchDatabases();
afterAll(removeAll);

const agent = '6F1D3C52-8A47-4BE0-9D15-7C20E4A9B301';
const groupId = (number) => `b84e07a9-52c6-4f3d-a871-0d9f6e35c40${number}`;
const [billing, helpDesk, reception, returns, , unknown] = [1, 2, 3, 4, 5, 9].map(groupId);

describe.each(databases)('on %s', (store) => {
  let hosts, database, demo;
  const as = (name, { agents } = hosts[0]) =>
    connect(IAgentService, agents, { identity: { name, method: 'test', roles: [] } });
  const signedIn = async (client = demo) =>
    (await client.GetGroups()).filter((each) => each.IsSignedIn).map(({ Name }) => Name);
  const states = () =>
    database.query(sql`SELECT GroupId, State FROM AgentGroupSignInStates ORDER BY State`);

  beforeAll(async () => {
    const settings = { database: await stores[store]() };
    hosts = await Promise.all([openServices(settings), openServices(settings)]);
    cleanUps.push(...hosts.map((each) => () => each.close()));
    [database, demo] = [hosts[0].database, as('demo')];
  });
  beforeEach(() => database.execute(sql`DELETE FROM AgentGroupSignInStates`));

  test('an agent, in any letter case, has its groups, and begins in the informal ones', async () => {
    const client = as('DEMO');
    expect(await client.IsAgent()).toBe(true);
    expect(await client.GetAgent()).toEqual({
      DisplayName: 'Demo Agent',
      SipAddress: 'sip:demo@example.com',
    });
    const formal = { CanSignIn: true, IsSignedIn: false };
    const informal = { CanSignIn: false, IsSignedIn: true };
    expect(await client.GetGroups()).toEqual([
      { Id: billing, Name: 'Billing', ...formal, NumberOfAgents: 1 },
      { Id: helpDesk, Name: 'Help desk', ...formal, NumberOfAgents: 2 },
      { Id: reception, Name: 'Reception', ...informal, NumberOfAgents: 2 },
      { Id: groupId(5), Name: 'Switchboard', ...informal, NumberOfAgents: 1 },
    ]);
  });

  test('a user who is no agent has nothing, and a caller with no identity is refused', async () => {
    const other = as("' OR 1=1 --");
    const answers = [other.IsAgent(), other.GetAgent(), other.GetGroups()];
    expect(await Promise.all(answers)).toEqual([false, null, []]);
    expect(await other.SignIn({ groupId: billing })).toBe(false);
    expect(await other.SignInMultiple({ groupIds: [] })).toBe(false);
    const nobody = connect(IAgentService, hosts[0].agents);
    await expect(nobody.IsAgent()).rejects.toMatchObject({ status: 401 });
  });

  test("signing in and out is stored, may be repeated, and is the caller's alone", async () => {
    for (const id of [helpDesk, helpDesk.toUpperCase()]) {
      expect(await demo.SignIn({ groupId: id })).toBe(true);
    }
    expect(await states()).toEqual([{ GroupId: helpDesk, State: 1 }]);
    expect(await signedIn()).toEqual(['Help desk', 'Reception', 'Switchboard']);
    expect(await signedIn(as('demo2'))).toEqual(['Reception']);
    for (const id of [helpDesk, helpDesk, billing]) {
      expect(await demo.SignOut({ groupId: id })).toBe(true);
    }
    expect(await states()).toEqual([{ GroupId: helpDesk, State: 0 }]);
    expect(await signedIn()).toEqual(['Reception', 'Switchboard']);
  });

  test.each([
    ['an informal group', reception],
    ["another agent's group", returns],
    ['an unknown group', unknown],
  ])('%s is refused, and the others in its call are left alone', async (_, id) => {
    await demo.SignIn({ groupId: billing });
    expect([
      await demo.SignIn({ groupId: id }),
      await demo.SignOut({ groupId: id }),
      await demo.SignInMultiple({ groupIds: [helpDesk, id] }),
      await demo.SignOutMultiple({ groupIds: [billing, id] }),
    ]).toEqual([false, false, false, false]);
    expect(await states()).toEqual([{ GroupId: billing, State: 1 }]);
  });

  test('a list may be empty or repeat a group, but not be null', async () => {
    expect(await demo.SignInMultiple({ groupIds: null })).toBe(false);
    expect(await demo.SignInMultiple({ groupIds: [] })).toBe(true);
    const groupIds = [...Array(3000).fill(billing), helpDesk];
    expect(await demo.SignInMultiple({ groupIds })).toBe(true);
    expect(await signedIn()).toHaveLength(4);
    expect(await demo.SignOutMultiple({ groupIds })).toBe(true);
    expect(await signedIn()).toHaveLength(2);
  });

  test('rows that another program wrote count, and only a 1 in a formal group', async () => {
    for (const [id, state] of [
      [billing, 1],
      [helpDesk, 2],
      [reception, 0],
    ]) {
      await database.execute(
        sql`INSERT INTO AgentGroupSignInStates VALUES (${agent}, ${id.toUpperCase()}, ${state})`,
      );
    }
    expect(await signedIn()).toEqual(['Billing', 'Reception', 'Switchboard']);
    expect(await demo.SignInMultiple({ groupIds: [billing, helpDesk] })).toBe(true);
    expect((await states()).map(({ State }) => State)).toEqual([0, 1, 1]);
  });

  test("a team's own table of states is kept", async () => {
    const theirs = await stores[store]();
    await run(
      theirs,
      sql`CREATE TABLE AgentGroupSignInStates (AgentId uniqueidentifier NOT NULL,
        GroupId uniqueidentifier NOT NULL, State tinyint, PRIMARY KEY (AgentId, GroupId))`,
      sql`INSERT INTO AgentGroupSignInStates VALUES (${agent.toLowerCase()}, ${billing}, 1)`,
    );
    const services = await openServices({ database: theirs });
    cleanUps.push(() => services.close());
    expect(await signedIn(as('demo', services))).toContain('Billing');
  });

  test('sign-ins at once, through two hosts and in both orders, all succeed', async () => {
    const calls = Array.from({ length: 12 }, (_, index) =>
      as('demo', hosts[index % 2]).SignInMultiple({
        groupIds: index % 4 < 2 ? [billing, helpDesk] : [helpDesk, billing],
      }),
    );
    expect(await Promise.all(calls)).toEqual(Array(12).fill(true));
    expect((await states()).map(({ State }) => State)).toEqual([1, 1]);
  });

  test('of two hosts that start at once, one tells the password, and no later one', async () => {
    const announce = jest.fn();
    await Promise.all(hosts.map((each) => ensureDemoUser(each.database, { announce })));
    await ensureDemoUser(database, { announce });
    expect(announce).toHaveBeenCalledTimes(1);
    const [password] = /\b[\da-f]{32}\b/.exec(announce.mock.lastCall[0]);
    const users = storedUsers(hosts[1].database);
    expect(await users('Demo', password)).toEqual({ name: 'demo' });
    expect(await database.query(sql`SELECT * FROM SamewireUser`)).toEqual([
      { Name: 'demo', PasswordHash: expect.stringMatching(/^\$scrypt\$ln=15,/) },
    ]);

    await database.execute(sql`UPDATE SamewireUser SET PasswordHash = 'damaged'`);
    await ensureDemoUser(database, { announce, demoPassword: 'a new one' });
    expect(await users('demo', password)).toBeUndefined();
    expect(await users('demo', 'a new one')).toBeDefined();
    expect(announce).toHaveBeenCalledTimes(1);
  });
});
