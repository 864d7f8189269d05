import type { IsolationLevel } from '@samewire/core';
import { TransactionFault } from '@samewire/runtime';
import type {
  BeginOptions,
  Chunks,
  Command,
  Driver,
  RunOptions,
  Session,
} from '../engine/driver.js';
import { SqlError } from '../errors.js';

/** A connection on loan. */
export interface Link {
  run(command: Command, options: RunOptions): Chunks;
  /** `rolledBack` stays so, even if a statement has begun another transaction. */
  state(): 'idle' | 'inTransaction' | 'rolledBack' | 'lost';
  onLost(listener: () => void): void;
  /** One that is still in a transaction is closed, which rolls that back. */
  release(): void;
}

export interface Links extends Pick<Driver, 'key' | 'name' | 'timeoutMs' | 'close'> {
  take(): Promise<Link>;
}

export const isolationNames = {
  readUncommitted: 'READ UNCOMMITTED',
  readCommitted: 'READ COMMITTED',
  repeatableRead: 'REPEATABLE READ',
  serializable: 'SERIALIZABLE',
  snapshot: 'SNAPSHOT',
} satisfies Record<IsolationLevel, string>;

const endings = {
  lost: 'its connection to the database was lost',
  rolledBack: 'the database ended it',
  idle: 'a statement in it ended it. If that was a COMMIT, the work before it is NOT undone',
};

export function sqlServerDriver({ take, ...links }: Links): Driver {
  /** A wait for the pool cannot be withdrawn, so a connection that comes too late goes back. */
  function takeUnless(signal: AbortSignal | undefined): Promise<Link> {
    signal?.throwIfAborted();
    return new Promise((resolve, reject) => {
      const stop = () => reject(signal?.reason);
      signal?.addEventListener('abort', stop);
      take()
        .then((link) => (signal?.aborted ? link.release() : resolve(link)), reject)
        .finally(() => signal?.removeEventListener('abort', stop));
    });
  }

  return {
    ...links,
    dialect: 'mssql',
    needsWriteLock: () => false,
    async *run(command, options) {
      const link = await takeUnless(options.signal);
      try {
        yield* link.run(command, options);
        if (link.state() === 'inTransaction') {
          const message = 'The command left a transaction open, which was rolled back.';
          throw new SqlError('other', `${message} Use transactionScope.`);
        }
      } finally {
        link.release();
      }
    },
    async begin(options) {
      const link = await takeUnless(options.signal);
      try {
        const level = isolationNames[options.isolation];
        await send(link, `SET TRANSACTION ISOLATION LEVEL ${level}; BEGIN TRANSACTION`, options);
      } catch (error) {
        link.release();
        throw error;
      }
      return sessionOn(link, links.timeoutMs, options);
    },
  };
}

async function send(link: Link, text: string, options: RunOptions): Promise<void> {
  for await (const _ of link.run({ text, parameters: [] }, options));
}

function sessionOn(link: Link, timeoutMs: number, { onAbort }: BeginOptions): Session {
  link.onLost(() => onAbort(endings.lost));
  return {
    async *run(command, options) {
      try {
        yield* link.run(command, options);
      } finally {
        const state = link.state();
        if (state !== 'inTransaction') onAbort(endings[state]);
      }
    },
    async commit() {
      try {
        if (link.state() === 'lost') throw new SqlError('connection', 'The connection was lost.');
        await send(link, 'COMMIT TRANSACTION', { timeoutMs }).catch((cause: unknown) => {
          // Only the server's own refusal, on a connection that lives on, shows what happened.
          if (SqlError.is(cause) && cause.number !== undefined && link.state() !== 'lost')
            throw cause;
          const message =
            'The database did not answer the commit, so it may or may not have happened.';
          throw new TransactionFault('inDoubt', message, { cause });
        });
        if (link.state() === 'inTransaction') {
          throw new SqlError('other', 'A statement ran BEGIN TRANSACTION, and never its COMMIT.');
        }
      } finally {
        link.release();
      }
    },
    async rollback() {
      try {
        if (link.state() === 'inTransaction')
          await send(link, 'ROLLBACK TRANSACTION', { timeoutMs });
      } finally {
        link.release();
      }
    },
  };
}
