import type { EventEmitter } from 'node:events';
import type { Connection } from 'tedious';
import { runRequest } from './request.js';
import type { Link } from './sql-server-driver.js';

/** What is sent to find out whether a connection is in a transaction. */
export const probes = {
  begin: 'BEGIN TRANSACTION',
  rollback: 'ROLLBACK TRANSACTION',
  count: 'SELECT @@TRANCOUNT',
};

async function ask(connection: Connection, text: string): Promise<unknown> {
  let cell: unknown;
  for await (const chunk of runRequest(
    connection,
    { text, parameters: [] },
    { timeoutMs: 30_000 },
  )) {
    if ('rows' in chunk) cell = chunk.rows[0]?.[0];
  }
  return cell;
}

/** SQL Server says when a statement begins or ends a transaction. Babelfish has to be asked. */
export async function announcesTransactions(connection: Connection): Promise<boolean> {
  await ask(connection, probes.begin);
  const announced = connection.inTransaction;
  await ask(connection, probes.rollback);
  return announced;
}

export function linkTo(
  connection: Connection,
  announces: boolean,
  release: (keep: boolean) => void,
): Link {
  let onEnd = () => {};
  let rolledBack = false;
  let inTransaction = false;
  const ended = () => onEnd();
  const noteRollback = () => (rolledBack = true);
  (connection as EventEmitter).on('end', ended).on('rollbackTransaction', noteRollback);
  return {
    async *run(command, options) {
      try {
        yield* runRequest(connection, command, options);
      } finally {
        inTransaction = announces
          ? connection.inTransaction
          : (await ask(connection, probes.count).catch(() => connection.close())) !== 0;
      }
    },
    state() {
      if (connection.closed) return 'lost';
      if (rolledBack) return 'rolledBack';
      return inTransaction ? 'inTransaction' : 'idle';
    },
    onLost: (listener) => (onEnd = listener),
    release() {
      connection.off('end', ended).off('rollbackTransaction', noteRollback);
      release(!inTransaction);
    },
  };
}
