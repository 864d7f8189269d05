import { connect, transactionScope } from '@samewire/client';
import { sql } from '@samewire/sql';
import { targets } from '../../sql/src/suite/targets.js';
import { failureOf, Ledger, post, startLedger, startUnreliableLink } from '../test/hosts.js';

// Each host has connections of its own, as it would in a process of its own.
describe.each(targets())('two hosts on $dialect', (target) => {
  const transactionTable = target.name('TABLE', 'Outcome');
  let table, link, a, b, closing;

  async function start(options) {
    const database = await target.open({ transactionTable });
    table ??= await target.table(database, 'Text nvarchar(50) NOT NULL');
    const store = {
      log: await database.transactionLog(),
      write: async (row) =>
        void (await database.execute(sql`INSERT INTO ${table} VALUES (${row})`)),
      read: async () =>
        (await database.query(sql`SELECT Text FROM ${table} ORDER BY Text`)).map(
          ({ Text }) => Text,
        ),
    };
    const host = await startLedger(store, options);
    closing.push(host);
    return { ...host, ...store, clear: () => database.execute(sql`DELETE FROM ${table}`) };
  }

  beforeEach(async () => {
    closing = [(link = await startUnreliableLink(() => a.origin))];
    a = await start({ address: link.origin });
    b = await start();
    await b.clear();
  });
  afterEach(() => Promise.all(closing.map((each) => each.close())));
  afterAll(() => target.remove());

  const add = (host, id, row) =>
    post(`${host.origin}/api/Ledger/Add`, { row }, { 'Transaction-Id': id });

  test('parallel calls and calls from a handler commit together, or vanish together', async () => {
    const [viaA, viaB] = [a, b].map(({ origin }) => connect(Ledger, `${origin}/Ledger.svc`));
    a.handlers.Put = ({ row }) => a.write(row).then(() => viaB.Add({ row: `${row} again` }));
    const work = async () => {
      await Promise.all([viaA.Add({ row: '1' }), viaB.Add({ row: '2' }), viaB.Put({ row: '3' })]);
      expect(await viaB.List()).toEqual(['1', '2', '3', '3 again']);
    };
    const giveUp = new Error('Give up.');
    const scope = transactionScope(() => work().then(() => Promise.reject(giveUp)));
    expect([await failureOf(scope), await b.read()]).toEqual([giveUp, []]);
    await transactionScope(work);
    expect(await b.read()).toHaveLength(4);
  });

  test("a database's error dooms, and a bystander's write survives", async () => {
    const id = await a.begin();
    await add(b, id, 'doomed');
    const bystander = post(`${b.origin}/api/Ledger/Scoped`, { row: 'bystander' });
    expect((await add(b, id, null)).status).toBe(500);
    expect((await bystander).status).toBe(200);
    expect([(await b.commit(id)).status, await b.read()]).toEqual([409, ['bystander']]);
  });

  test('outcomes outlive their owner', async () => {
    const [kept, empty, open] = [await a.begin(), await a.begin(), await a.begin()];
    await add(b, kept, 'kept');
    await Promise.all([b.commit(kept), b.commit(empty)]);
    await add(b, open, 'open');
    await a.close();
    const answers = await Promise.all([kept, empty, open].map(b.commit));
    expect(answers.map(({ body }) => body.outcome)).toEqual([
      'committed',
      'committed',
      'rolledBack',
    ]);
    expect(await b.read()).toEqual(['kept']);
  });

  test('hosts that cannot reach each other agree on the outcome', async () => {
    for (const rows of [[], ['a']]) {
      const id = await a.begin();
      for (const row of rows) await add(a, id, row);
      link.lose = () => 'request';
      const [cutOff, owner] = await Promise.all([b.rollback(id), a.commit(id)]);
      expect(cutOff.body.outcome).toBe(owner.body.outcome);
      expect(await b.read()).toEqual(owner.body.outcome === 'committed' ? rows : []);
    }
    const id = await a.begin();
    expect((await b.commit(id)).body.outcome).toBe('rolledBack');
    await add(a, id, 'too late');
    expect((await a.commit(id)).body.outcome).toBe('rolledBack');
    expect(await b.read()).not.toContain('too late');
  });
});
