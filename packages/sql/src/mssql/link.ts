import type { Command } from '../engine/driver.js';
import { ask, runRequest } from './request.js';
import type { Link } from './sql-server-driver.js';
import type { Connection } from './tds/connection.js';

/** The statements that go around a caller's own. */
export const ownStatements = {
  begin: 'BEGIN TRANSACTION',
  rollback: 'ROLLBACK TRANSACTION',
  count: 'SELECT @@TRANCOUNT',
  /** Dates are left to the login's language, as in ADO.NET. */
  prepare:
    'SET ANSI_NULLS ON; SET ANSI_NULL_DFLT_ON ON; SET ANSI_PADDING ON; SET ANSI_WARNINGS ON; ' +
    'SET ARITHABORT ON; SET CONCAT_NULL_YIELDS_NULL ON; SET IMPLICIT_TRANSACTIONS OFF; ' +
    'SET NUMERIC_ROUNDABORT OFF; SET QUOTED_IDENTIFIER ON; SET TEXTSIZE 2147483647; ' +
    'SET TRANSACTION ISOLATION LEVEL READ COMMITTED',
};

const patient = { timeoutMs: 30_000 };

/** SQL Server says when a statement begins or ends a transaction. Babelfish has to be asked. */
export async function announcesTransactions(connection: Connection): Promise<boolean> {
  await ask(connection, ownStatements.begin, patient);
  const announced = connection.inTransaction;
  await ask(connection, ownStatements.rollback, patient);
  return announced;
}

export function linkTo(
  connection: Connection,
  announces: boolean,
  release: (keep: boolean) => void,
): Link {
  let { commits, rollbacks } = connection.endings;
  let inTransaction = false;
  let reusable = true;
  const { onLost } = connection;
  /** A connection that may be left in another state than we think is of no more use. */
  const tidy = (text: string) => ask(connection, text, patient).catch(() => connection.close());
  const set = (modes: string[], to: string) => modes.map((mode) => `SET ${mode} ${to}`).join('; ');
  return {
    async *run(command: Command, options) {
      // As SqlClient asks for CommandBehavior.KeyInfo and SchemaOnly.
      const modes = [
        ...(options.keyInfo ? ['NO_BROWSETABLE'] : []),
        ...(options.schemaOnly ? ['FMTONLY'] : []),
      ];
      if (!inTransaction) ({ commits, rollbacks } = connection.endings);
      try {
        if (modes.length > 0) await ask(connection, set(modes, 'ON'), options);
        yield* runRequest(connection, command, options);
      } catch (error) {
        // After a bulk load has failed, Babelfish misreads the next one on that connection.
        if ('bulk' in command) reusable = false;
        throw error;
      } finally {
        if (modes.length > 0) await tidy(set(modes.reverse(), 'OFF'));
        inTransaction = announces
          ? connection.inTransaction
          : (await tidy(ownStatements.count)) !== 0;
      }
    },
    state() {
      if (connection.closed) return 'lost';
      return inTransaction ? 'inTransaction' : 'idle';
    },
    announced() {
      if (connection.endings.commits > commits) return 'commit';
      return connection.endings.rollbacks > rollbacks ? 'rollback' : undefined;
    },
    onLost(listener) {
      connection.onLost = (error) => {
        onLost(error);
        listener();
      };
    },
    close: () => connection.close(),
    release() {
      connection.onLost = onLost;
      release(reusable && !inTransaction);
    },
  };
}
