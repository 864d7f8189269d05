import { currentTransaction, transactionScope } from '@samewire/runtime';
import { SqlError } from '../errors.js';
import { render, sql } from '../statements/sql.js';
import { collect, type Engine } from './engine.js';

const dayMs = 86_400_000;

/** Changes the schema in a transaction of its own, which one host has at a time. */
export function exclusively<Result>(engine: Engine, work: () => Promise<Result>): Promise<Result> {
  return transactionScope(
    async () => {
      const transaction = currentTransaction()!;
      (await engine.enlist(transaction)).schemaChange = true;
      const { dialect } = engine.driver;
      // On SQLite, any statement waits for the write lock.
      const lock =
        dialect === 'sqlite'
          ? sql`SELECT 0`
          : sql`DECLARE @result int;
              EXEC @result = sp_getapplock @Resource = 'samewire.schema', @LockMode = 'Exclusive',
                @LockOwner = 'Transaction', @LockTimeout = -1;
              SELECT @result`;
      const locking = await engine.open(render(lock, dialect), transaction, { timeoutMs: 0 });
      const result = (await collect(locking)).sets[0]?.rows[0]?.[0];
      if (Number(result) < 0) {
        throw new SqlError(
          'other',
          `sp_getapplock gave ${result}, so the schema is left as it is.`,
        );
      }
      return work();
    },
    { option: 'requiresNew', isolation: 'readCommitted', timeoutMs: dayMs },
  );
}
