import { setImmediate as turn } from 'node:timers/promises';
import { currentTransaction, Transaction, TransactionFault, transactionScope } from '../index.js';

function database(name = 'the database', resource = {}) {
  const events = [];
  const open = async () => {
    events.push('begin');
    return {
      commit: async () => void events.push('commit'),
      rollback: async () => void events.push('rollback'),
      ...resource,
    };
  };
  async function write(row) {
    await currentTransaction()?.enlist(events, name, open);
    events.push(row);
  }
  return { events, write };
}

function gate() {
  let open;
  return Object.assign(new Promise((resolve) => (open = resolve)), { open });
}

const failure = (promise) =>
  promise.then(
    () => 'no failure',
    (error) => error,
  );

describe('a scope', () => {
  test('commits once its work is done, and gives the result', async () => {
    const { events, write } = database();
    const result = await transactionScope(async () => {
      await Promise.all([write('a'), write('b')]);
      await turn();
      await write('c');
      return 7;
    });
    expect(result).toBe(7);
    expect(events).toEqual(['begin', 'a', 'b', 'c', 'commit']);
    expect(currentTransaction()).toBeUndefined();
  });

  test('has rolled back by the time that it throws', async () => {
    const { events, write } = database();
    const error = new Error('no');
    const work = () => write('a').then(() => Promise.reject(error));
    expect(await failure(transactionScope(work))).toBe(error);
    expect(events).toEqual(['begin', 'a', 'rollback']);
  });

  test('is doomed by an inner one that fails, even if the error is caught', async () => {
    const { events, write } = database();
    const scope = transactionScope(async () => {
      await write('a');
      await failure(transactionScope(() => Promise.reject(new Error('no'))));
      await failure(write('b'));
    });
    expect(await failure(scope)).toMatchObject({ kind: 'aborted' });
    expect(events).toEqual(['begin', 'a', 'rollback']);
  });

  test('can stand apart from the ambient one', async () => {
    const [outer, inner, none] = [database(), database(), database()];
    await failure(
      transactionScope(async () => {
        await outer.write('a');
        await transactionScope(() => inner.write('b'), { option: 'requiresNew' });
        await transactionScope(() => none.write('c'), { option: 'suppress' });
        throw new Error('no');
      }),
    );
    expect(outer.events).toEqual(['begin', 'a', 'rollback']);
    expect(inner.events).toEqual(['begin', 'b', 'commit']);
    expect(none.events).toEqual(['c']);
  });

  test('does not join one at another isolation level', async () => {
    const work = jest.fn();
    const scope = transactionScope(() => transactionScope(work, { isolation: 'snapshot' }));
    expect((await failure(scope)).message).toMatch(/needs .* snapshot, .* is serializable/);
    expect(work).not.toHaveBeenCalled();
  });

  test('takes no second resource', async () => {
    const [one, two] = [database('A'), database('B')];
    const error = await failure(transactionScope(() => one.write('a').then(() => two.write('b'))));
    expect(error).toMatchObject({ kind: 'distributed', message: expect.stringMatching(/A.*B/) });
    expect([one.events, two.events]).toEqual([['begin', 'a', 'rollback'], []]);
  });

  test('refuses work that outlives it', async () => {
    const { events, write } = database();
    const ended = gate();
    let late;
    await transactionScope(() => void (late = failure(ended.then(() => write('late')))));
    ended.open();
    expect(await late).toMatchObject({ kind: 'ended' });
    expect(events).toEqual([]);
  });

  test('rolls back when its time is up', async () => {
    const { events, write } = database();
    const work = () => write('a').then(() => currentTransaction().ended);
    const error = await failure(transactionScope(work, { timeoutMs: 5 }));
    expect(error.message).toBe('The transaction was rolled back, since it took longer than 5 ms.');
    expect(events).toEqual(['begin', 'a', 'rollback']);
  });

  test.each([{ timeoutMs: 0 }, { timeoutMs: NaN }, { isolation: 'chaos' }, { option: 'new' }])(
    'refuses the options %j',
    (options) => expect(transactionScope(() => {}, options)).rejects.toThrow(RangeError),
  );
});

describe('a transaction', () => {
  test('commits after the work in progress, and then its last step', async () => {
    const { events, write } = database();
    const transaction = new Transaction();
    const slow = gate();
    const running = transaction.run(() => slow.then(() => write('slow')));
    const committed = transaction.commit(() => write('last'));
    await transaction.run(() => write('meanwhile'));
    slow.open();
    await Promise.all([running, committed, transaction.commit()]);
    await transaction.rollback();
    expect(events).toEqual(['begin', 'meanwhile', 'slow', 'last', 'commit']);
    expect(transaction.state).toBe('committed');
  });

  test('does not commit if the work that it waits for fails', async () => {
    const transaction = new Transaction();
    const running = failure(transaction.run(() => turn().then(() => Promise.reject(new Error()))));
    expect(await failure(transaction.commit())).toMatchObject({ kind: 'aborted' });
    await running;
  });

  test.each([
    [new Error('constraint'), 'aborted', 'rolledBack'],
    [new TransactionFault('inDoubt', 'lost'), 'inDoubt', 'inDoubt'],
  ])('reports a commit that fails with %s', async (error, kind, state) => {
    const { write } = database('A', { commit: () => Promise.reject(error) });
    const transaction = new Transaction();
    await transaction.run(() => write('a'));
    expect(await failure(transaction.commit())).toMatchObject({ kind });
    expect(await transaction.ended).toBe(state);
  });

  test('ends without waiting for a resource that is still opening, and frees it later', async () => {
    const transaction = new Transaction();
    const [opened, rollback] = [gate(), jest.fn(async () => {})];
    const enlisted = failure(transaction.enlist('key', 'A', () => opened));
    await transaction.rollback();
    opened.open({ rollback });
    expect(await enlisted).toMatchObject({ kind: 'aborted' });
    expect(rollback).toHaveBeenCalledTimes(1);
  });

  test('is doomed by a resource that cannot open', async () => {
    const transaction = new Transaction();
    const open = () => {
      throw new Error('down');
    };
    await expect(transaction.enlist('key', 'A', open)).rejects.toThrow('down');
    expect(transaction.state).toBe('rolledBack');
  });
});
