import type { IsolationLevel } from '@samewire/core';
import type {
  BeginOptions,
  Chunks,
  Command,
  Driver,
  Runner,
  RunOptions,
  Session,
} from '../engine/driver.js';
import { commitInDoubt, SqlError } from '../errors.js';

/** A connection on loan. */
export interface Link {
  run(command: Command, options: RunOptions): Chunks;
  state(): 'idle' | 'inTransaction' | 'lost';
  /** How the server has said that the transaction ended, even if a statement has begun another. */
  announced(): 'commit' | 'rollback' | undefined;
  onLost(listener: () => void): void;
  close(): void;
  /** One that is still in a transaction is closed, which rolls that back. */
  release(): void;
}

export interface Links extends Pick<Driver, 'key' | 'name' | 'timeoutMs' | 'bulkWriter' | 'close'> {
  take(signal: AbortSignal | undefined): Promise<Link>;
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
  rollback: 'the database ended it',
  commit: 'a statement in it ran COMMIT',
  idle: 'a statement in it ended it. If that was a COMMIT, the work before it is NOT undone',
};

/** Above this class, an error is of the server and not of the statement. */
const lastUserError = 16;

export function sqlServerDriver({ take, ...links }: Links): Driver {
  return {
    ...links,
    ...runnerOn(take, links.timeoutMs),
    dialect: 'mssql',
    needsWriteLock: () => false,
    async hold(signal) {
      const link = await take(signal);
      const release = () => {
        link.onLost(() => {});
        if (link.state() === 'inTransaction') link.close();
      };
      const runner = runnerOn(async () => ({ ...link, release }), links.timeoutMs);
      return { ...runner, release: link.release };
    },
  };
}

function runnerOn(take: Links['take'], timeoutMs: number): Runner {
  return {
    async *run(command, options) {
      const link = await take(options.signal);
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
      const link = await take(options.signal);
      try {
        const level = isolationNames[options.isolation];
        await send(link, `SET TRANSACTION ISOLATION LEVEL ${level}; BEGIN TRANSACTION`, options);
      } catch (error) {
        link.release();
        throw error;
      }
      return sessionOn(link, timeoutMs, options);
    },
  };
}

async function send(link: Link, text: string, options: RunOptions): Promise<void> {
  for await (const _ of link.run({ text, parameters: [] }, options));
}

function sessionOn(link: Link, timeoutMs: number, { onAbort }: BeginOptions): Session {
  link.onLost(() => onAbort(endings.lost));
  const rollBack = () => send(link, 'ROLLBACK TRANSACTION', { timeoutMs });

  /** Whether the server has shown that a commit which failed with `error` did not happen. */
  async function isRefused(error: unknown): Promise<boolean> {
    if (link.announced() === 'commit' || link.state() === 'lost') return false;
    if (link.announced() === 'rollback') return true;
    if (!SqlError.is(error) || (error.class ?? Infinity) > lastUserError) return false;
    if (link.state() === 'idle') return true;
    return rollBack().then(
      () => true,
      () => false,
    );
  }

  return {
    async *run(command, options) {
      try {
        yield* link.run(command, options);
      } finally {
        const ending = link.announced() ?? link.state();
        if (ending !== 'inTransaction') onAbort(endings[ending], ending === 'commit');
      }
    },
    async commit() {
      try {
        if (link.state() === 'lost') throw new SqlError('connection', 'The connection was lost.');
        await send(link, 'COMMIT TRANSACTION', { timeoutMs }).catch(async (cause: unknown) => {
          throw (await isRefused(cause)) ? cause : commitInDoubt(cause);
        });
        if (link.announced() === 'rollback') {
          throw new SqlError('other', 'The database answered the commit with a rollback.');
        }
        if (link.state() === 'inTransaction') {
          throw new SqlError('other', 'A statement ran BEGIN TRANSACTION, and never its COMMIT.');
        }
      } finally {
        link.release();
      }
    },
    async rollback() {
      try {
        if (link.state() === 'inTransaction') await rollBack();
      } finally {
        link.release();
      }
    },
  };
}
