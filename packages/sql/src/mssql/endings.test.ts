import { contract, operation, t } from '@samewire/core';
import { implement, invoke, Transaction, transactionScope } from '@samewire/runtime';
import { closeScripted, scripted } from '../../test/scripted.js';
import * as tds from '../../test/tokens.js';
import { sql } from '../index.js';
import { gate } from '../suite/targets.js';

const { done, failure, join, numbers } = tds;

afterEach(closeScripted);

describe('a commit', () => {
  const killed = failure(596, 21, 'The session is in the kill state.');
  const refused = failure(3930, 16, 'It cannot be committed.');
  const cut = (session) => void session.socket.destroy();

  /** The server answers the commit so, and where `rollback` is given, a later rollback so. */
  async function outcome(commit, rollback?) {
    let committing = false;
    const { db } = await scripted(
      ({ text }, session) => {
        committing ||= text === 'COMMIT TRANSACTION';
        const answer =
          text === 'COMMIT TRANSACTION' ? commit : committing && /^ROLLBACK/.test(text) && rollback;
        return typeof answer === 'function' ? (answer(session), 'later') : answer || undefined;
      },
      { timeoutMs: 0 },
    );
    const transaction = new Transaction();
    await transaction.run(() => db.execute(sql`INSERT INTO T`, { timeoutMs: 0 }));
    const error = await transaction.commit().catch((thrown) => thrown);
    expect(await db.execute(sql`INSERT INTO T`, { timeoutMs: 0 })).toBe(1);
    return [transaction.state, error?.kind];
  }

  test.each([
    ['a fatal error, before the socket closes', killed],
    ['a fatal error and a notice of rollback', join(tds.rolledBack, killed)],
    ['a failure with no reason', done({ status: 0x102 })],
    ['an error of the server itself', failure(9002, 17, 'The log is full.')],
    ['an error after the notice of the commit', join(tds.committed, refused)],
    ['a lost connection', cut],
    ['an answer that cannot be read', Buffer.of(0x42)],
  ])('is in doubt after %s', async (_, answer) => {
    expect(await outcome(answer)).toEqual(['inDoubt', 'inDoubt']);
  });

  test('is in doubt after a timeout', async () => {
    const { db } = await scripted(
      ({ text }) => (text === 'COMMIT TRANSACTION' ? 'later' : undefined),
      { timeoutMs: 50 },
    );
    const scope = transactionScope(() => db.execute(sql`INSERT INTO T`, { timeoutMs: 0 }));
    await expect(scope).rejects.toMatchObject({ kind: 'inDoubt' });
  });

  test('is rolled back only once the server has shown that', async () => {
    const aborted = ['rolledBack', 'aborted'];
    expect(await outcome(join(tds.rolledBack, refused))).toEqual(aborted);
    expect(await outcome(join(tds.rolledBack, done()))).toEqual(aborted);
    expect(await outcome(refused)).toEqual(aborted);
    expect(await outcome(refused, cut)).toEqual(['inDoubt', 'inDoubt']);
  });

  test('by a statement is never reported as a rollback, even if that begins anew', async () => {
    const { db } = await scripted(({ text }) =>
      /Stray/.test(text) ? join(tds.committed, tds.began, done()) : undefined,
    );
    const scope = transactionScope(() => db.execute(sql`EXEC Stray`));
    await expect(scope).rejects.toMatchObject({
      kind: 'inDoubt',
      message: expect.stringContaining('ran COMMIT'),
    });
  });
});

describe('a command that has sent its first rows', () => {
  /** It ends with `rest` when the test says so, or at a cancel. */
  async function running(rest = join(tds.returnValue(7), tds.doneProcedure()), options?) {
    const [started, finish] = [gate(), gate()];
    let open = false;
    const made = await scripted(({ kind, text }, session) => {
      if (kind === 'attention') open = false;
      if (!/Slow/.test(text)) return;
      open = true;
      session.send(numbers('N', [1, 2, 3]), false);
      started.open();
      void finish.passed.then(() => open && session.send(rest));
      return 'later';
    }, options);
    return {
      ...made,
      started: started.passed,
      finish: finish.open,
      cancels: () => made.server.of('attention').length,
    };
  }

  test.each([
    sql.call('Slow'),
    sql`SELECT Slow UPDATE T SET A = 1`,
    sql`WITH A AS (SELECT Slow) DELETE FROM A OUTPUT deleted.N`,
    sql`SELECT Slow /* /* */ ' */ EXEC P --'`,
  ])('runs to its end when its reader closes (%#)', async (command) => {
    const { db, finish, cancels } = await running();
    const reader = await db.reader(command);
    await reader.read();
    const closing = reader.close();
    setImmediate(finish);
    await closing;
    expect(cancels()).toBe(0);
    await expect(reader.read()).rejects.toThrow('has been closed');
    expect(await reader.finish()).toMatchObject({ returnValue: 'procedure' in command ? 7 : 0 });
  });

  test('has a later error logged at the close, and thrown by finish', async () => {
    const { db, finish, warnings } = await running(failure(547, 16, 'No parent.'));
    const reader = await db.reader(sql.call('Slow'));
    finish();
    for await (const _ of reader) break;
    expect(warnings).toEqual([expect.stringContaining('failed after its reader was closed')]);
    await expect(reader.finish()).rejects.toMatchObject({ number: 547 });
  });

  test('fails the close if its end is unknown', async () => {
    const { db, server } = await running();
    const closing = (await db.reader(sql.call('Slow'))).close();
    server.sessions[0].socket.destroy();
    await expect(closing).rejects.toMatchObject({ kind: 'connection' });
  });

  test('is cancelled by cancel, or by a close if it only reads', async () => {
    const { db, cancels, server } = await running();
    await (await db.reader(sql.call('Slow'))).cancel();
    await (await db.reader(sql`SELECT Slow, 'update', [delete] -- exec`)).close();
    expect([cancels(), await db.execute(sql`INSERT INTO T`), server.sessions.length]).toEqual([
      2, 1, 1,
    ]);
  });

  test('is not cancelled in a transaction, which XACT_ABORT would then end', async () => {
    const { db, cancels, finish } = await running(done());
    await transactionScope(async () => {
      const closing = (await db.reader(sql`SELECT Slow`)).close();
      setImmediate(finish);
      await closing;
    });
    expect(cancels()).toBe(0);
  });

  test('is cancelled by its signal', async () => {
    const { db, cancels, started } = await running();
    const stop = new AbortController();
    void started.then(() => stop.abort(new Error('The caller left.')));
    await expect(db.execute(sql.call('Slow'), { signal: stop.signal })).rejects.toThrow(
      'The caller left.',
    );
    expect([await db.execute(sql`INSERT INTO T`), cancels()]).toEqual([1, 1]);
  });

  test.each([true, false])(
    'with cancelAbandoned %s, when its call is abandoned',
    async (cancelAbandoned) => {
      const { db, cancels, started, finish } = await running(undefined, { cancelAbandoned });
      const stop = new AbortController();
      const Work = contract(
        'IWork',
        { namespace: 'urn:work' },
        { Run: operation({ input: {}, output: t.int }) },
      );
      const service = implement(Work, { Run: () => db.execute(sql.call('Slow')) });
      const context: any = { operation: 'Run', signal: stop.signal, items: new Map() };
      const call = Promise.resolve(invoke(service, context, {})).catch(() => 'failed');
      await started;
      stop.abort();
      if (!cancelAbandoned) finish();
      const result = await call;
      await db.execute(sql`INSERT INTO T`);
      expect([result, cancels()]).toEqual(cancelAbandoned ? ['failed', 1] : [0, 0]);
    },
  );
});
