import {
  BusyError,
  connect,
  ConnectionLostError,
  currentTransaction,
  TransactionFault,
  transactionScope,
} from '@samewire/client';
import { Fault } from '@samewire/core';
import { startHost } from '@samewire/host';
import { rest } from '@samewire/rest';
import { failureOf, Ledger, protocols, startLedger, startUnreliableLink } from '../test/hosts.js';
import { MemoryDatabase } from '../test/memory-database.js';

let database, a, b, link, more;
beforeEach(async () => {
  database = new MemoryDatabase();
  [a, b] = [await startLedger(database), await startLedger(database)];
  link = await startUnreliableLink(() => a.origin);
  more = [];
});
afterEach(() => Promise.all([link, a, b, ...more].map((each) => each.close())));

const at = ({ origin }, options) => connect(Ledger, `${origin}/Ledger.asmx`, options);
const giveUp = new Error('Give up.');

describe.each(protocols)('a scope that begins over %s', (_name, path, options) => {
  const writeEverywhere = async () => {
    const first = connect(Ledger, a.origin + path, options);
    const others = protocols.map(([, path, options]) => connect(Ledger, b.origin + path, options));
    await Promise.all([first, ...others].map((client) => client.Add({ row: 'row' })));
    expect(await first.List()).toHaveLength(6);
    await first.Plain({ row: 'outside' });
    expect(await transactionScope(() => first.List(), { option: 'suppress' })).toEqual(['outside']);
  };

  test('commits on both hosts together', async () => {
    await transactionScope(writeEverywhere);
    expect(database.rows).toHaveLength(7);
    expect(database.outcomes.size).toBe(1);
  });

  test('rolls back on both hosts together', async () => {
    const scope = transactionScope(() => writeEverywhere().then(() => Promise.reject(giveUp)));
    expect(await failureOf(scope)).toBe(giveUp);
    expect(database.rows).toEqual(['outside']);
  });

  test("gets a transaction's fault with its kind", async () => {
    const error = await failureOf(connect(Ledger, a.origin + path, options).Mandatory({ row: '' }));
    expect([TransactionFault.is(error), error.kind]).toEqual([true, 'required']);
  });
});

test('a fault dooms the scope even if it is caught', async () => {
  a.handlers.Put = () => Promise.reject(new Fault('No.'));
  const scope = transactionScope(async () => {
    await at(a).Add({ row: 'a' });
    await failureOf(at(b).Put({ row: 'b' }));
  });
  expect(await failureOf(scope)).toMatchObject({ kind: 'aborted' });
  expect(database.rows).toEqual([]);
});

test('a scope waits for a call that it did not await, and passes on its settings', async () => {
  let seen;
  a.handlers.Add = ({ row }) => ((seen = currentTransaction()), database.write(row));
  const settings = { isolation: 'readCommitted', timeoutMs: 50_000 };
  await transactionScope(() => void at(a).Add({ row: 'a' }), settings);
  expect(database.rows).toEqual(['a']);
  expect(seen).toMatchObject(settings);
});

test("a handler's calls to either host stay in its transaction", async () => {
  a.handlers.Put = async () => {
    await database.write('own');
    await Promise.all([at(b).Add({ row: 'b' }), at(a).Add({ row: 'a' })]);
    await connect(Ledger, b.service).Add({ row: 'memory' });
  };
  await transactionScope(async () => {
    await at(a).List();
    await at(b).Put({ row: '' });
    expect(database.rows).toEqual([]);
  });
  expect(database.rows.toSorted()).toEqual(['a', 'b', 'memory', 'own']);
});

test('a local database and a remote host are not one transaction', async () => {
  const steps = [() => database.write('local'), () => at(a).Add({ row: 'remote' })];
  for (const [first, second] of [steps, steps.toReversed()]) {
    const scope = transactionScope(() => first().then(second));
    expect(await failureOf(scope)).toMatchObject({ kind: 'distributed' });
  }
  expect(database.rows).toEqual([]);
});

test('a host of another database refuses the id', async () => {
  const elsewhere = new MemoryDatabase();
  more.push(await startLedger(elsewhere));
  const row = { row: 'a' };
  const scope = transactionScope(() =>
    at(a)
      .Add(row)
      .then(() => at(more[0]).Add(row)),
  );
  expect(await failureOf(scope)).toMatchObject({ kind: 'unknown' });
  expect([database.rows, elsewhere.rows]).toEqual([[], []]);
});

describe('a client in memory', () => {
  test('joins directly, apart from an operation that allows no flow', async () => {
    const client = connect(Ledger, a.service);
    const work = async () => {
      await database.write('local');
      await client.Mandatory({ row: 'joined' });
      await client.Plain({ row: 'outside' });
    };
    await failureOf(transactionScope(() => work().then(() => Promise.reject(giveUp))));
    expect(database.rows).toEqual(['outside']);
    await transactionScope(work);
    expect(database.rows).toEqual(['outside', 'outside', 'local', 'joined']);
    expect(await failureOf(client.Mandatory({ row: '' }))).toMatchObject({ kind: 'required' });
  });

  test("commits an operation's own scope only if its result fits", async () => {
    await connect(Ledger, a.service).Scoped({ row: 'a' });
    a.handlers.Scoped = () => database.write('b').then(() => ({}));
    await expect(connect(Ledger, a.service).Scoped({ row: '' })).rejects.toThrow(Fault);
    expect(database.rows).toEqual(['a']);
  });
});

describe('beginning', () => {
  test('says what to do at a host with no coordinator, and takes another address', async () => {
    more.push(await startHost({ port: 0, endpoints: [rest('/', b.service)] }));
    const add = (options) => () =>
      connect(Ledger, more[0].origin, { protocol: 'rest', ...options }).Add({ row: 'a' });
    await expect(transactionScope(add())).rejects.toThrow(/status 404.*"transactions"/);
    await transactionScope(add({ transactions: `${a.origin}/transactions` }));
    expect(database.rows).toEqual(['a']);
  });

  test("sends the client's credentials, and meets a full host as a busy one", async () => {
    const authorize = ({ headers }) => headers.authorization === 'Bearer k';
    more.push(await startLedger(database, { authorize, limits: { maxOpen: 1 } }));
    await expect(transactionScope(() => at(more[0]).List())).rejects.toThrow(/may not begin/);
    const client = at(more[0], { headers: () => ({ Authorization: 'Bearer k' }), retry: false });
    await transactionScope(async () => {
      await client.List();
      const second = transactionScope(() => client.List(), { option: 'requiresNew' });
      await expect(second).rejects.toThrow(BusyError);
    });
  });
});

describe('over a link that fails', () => {
  test('a call is not tried again, though its operation is idempotent', async () => {
    const put = jest.spyOn(a.handlers, 'Put');
    link.lose = (url) => (url.endsWith('.asmx') ? 'answer' : undefined);
    const scope = transactionScope(() => at(link).Put({ row: 'a' }));
    await expect(scope).rejects.toThrow(ConnectionLostError);
    expect([put.mock.calls.length, database.rows]).toEqual([1, []]);
  });

  test('a commit is repeated until its outcome is heard', async () => {
    const losses = ['request', 'answer'];
    link.lose = (url) => (url.endsWith('/commit') ? losses.shift() : undefined);
    await transactionScope(() => at(link).Add({ row: 'a' }));
    expect([losses, database.rows]).toEqual([[], ['a']]);
  });

  test('another host of the scope tells the outcome', async () => {
    const scope = transactionScope(async () => {
      await at(a).Add({ row: 'a' });
      await at(b).Add({ row: 'b' });
      await a.close();
    });
    expect(await failureOf(scope)).toMatchObject({ kind: 'aborted' });
  });

  test('a commit that no host answers is in doubt, and can be asked about later', async () => {
    link.lose = (url) => (url.endsWith('/commit') ? 'answer' : undefined);
    const add = () => at(link, { timeoutMs: 1500 }).Add({ row: 'a' });
    const error = await failureOf(transactionScope(add));
    expect(error.kind).toBe('inDoubt');
    expect(`${error.stack} ${JSON.stringify(error)}`).not.toContain(error.transactionId);
    expect((await b.rollback(error.transactionId)).body.outcome).toBe('committed');
  });
});
