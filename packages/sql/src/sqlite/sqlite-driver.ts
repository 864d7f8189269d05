import { mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import Libsql from 'libsql';
import type {
  BeginOptions,
  Chunk,
  Chunks,
  Command,
  Driver,
  HeldRunner,
  RunOptions,
  Session,
  Statement,
} from '../engine/driver.js';
import { commitInDoubt, messageOf, SqlError } from '../errors.js';
import { insertWriter } from './bulk-insert.js';
import { Connection, whenFree } from './connection.js';
import { splitScript } from './script.js';
import { WriteLock } from './write-lock.js';

const idleReaders = 4;
/** SQLITE_IOERR_FSYNC. */
const failedSync = 1034;

export async function openSqlite(location: string, timeoutMs = 30_000): Promise<Driver> {
  // Connections cannot share a database in memory without sharing their locks too.
  const scratch = location === ':memory:' ? mkdtempSync(join(tmpdir(), 'samewire-')) : undefined;
  const path = scratch ? join(scratch, 'memory.db') : resolve(location);
  let writer: Connection | undefined;
  try {
    mkdirSync(dirname(path), { recursive: true });
    const opened = (writer = new Connection(new Libsql(path, { timeout: 0 })));
    await whenFree(() => opened.exec('PRAGMA journal_mode = WAL; PRAGMA foreign_keys = ON'), {
      timeoutMs,
    });
    return new SqliteDriver(realpathSync(path), opened, timeoutMs, scratch);
  } catch (error) {
    writer?.close();
    throw new SqlError('connection', `Cannot open ${path} with SQLite: ${messageOf(error)}`);
  }
}

/** One connection writes, for whoever has the lock. Each read outside a transaction has its own. */
class SqliteDriver implements Driver {
  readonly dialect = 'sqlite';
  readonly key: WriteLock;
  readonly bulkWriter = insertWriter;
  readonly #idle: Connection[] = [];

  constructor(
    readonly name: string,
    private readonly writer: Connection,
    readonly timeoutMs: number,
    private readonly scratch: string | undefined,
    /** A held connection reads too, since no other sees its temporary tables. */
    private readonly held = false,
  ) {
    this.key = WriteLock.of(name);
  }

  needsWriteLock(command?: Command): boolean {
    return !command || splitScript((command as Statement).text).some(({ kind }) => kind !== 'read');
  }

  async *run(command: Command, options: RunOptions): Chunks {
    const statement = command as Statement;
    const script = splitScript(statement.text);
    if (script.every(({ kind }) => kind === 'read')) {
      if (this.held) return yield* this.writer.run(script, statement, options);
      const reader = this.#idle.pop() ?? this.#openReader();
      try {
        return yield* reader.run(script, statement, options);
      } finally {
        if (this.#idle.length < idleReaders) this.#idle.push(reader);
        else reader.close();
      }
    }
    // What a write returns is kept, so that a slow reader of it does not hold the lock.
    const chunks: Chunk[] = [];
    const alone = script.some(({ kind }) => kind === 'alone');
    const free = await (alone ? this.key.take(options, async () => {}) : this.#lock(options));
    try {
      for await (const chunk of this.writer.run(script, statement, options)) chunks.push(chunk);
      if (!alone) await whenFree(() => this.writer.exec('COMMIT'), options);
    } finally {
      this.#unlock(free);
    }
    yield* chunks;
  }

  async begin({ schemaChange, onAbort, ...options }: BeginOptions): Promise<Session> {
    const { writer, timeoutMs } = this;
    // TypeORM alters a table by copying and dropping it, which would cascade to its children.
    const free = await this.#lock(options, schemaChange);
    const end = () => this.#unlock(free, schemaChange);
    return {
      async *run(command, options) {
        const statement = command as Statement;
        try {
          yield* writer.run(splitScript(statement.text), statement, options);
        } finally {
          if (!writer.inTransaction) onAbort('SQLite ended it after an error');
        }
      },
      async commit() {
        try {
          const orphan = schemaChange && writer.scalar('PRAGMA foreign_key_check');
          if (orphan) throw new SqlError('constraint', `A row of ${orphan} has lost its parent.`);
          await whenFree(() => writer.exec('COMMIT'), { timeoutMs }).catch((error: unknown) => {
            // After a failed sync, the commit may be in the file all the same.
            throw SqlError.is(error) && error.number === failedSync ? commitInDoubt(error) : error;
          });
        } finally {
          end();
        }
      },
      rollback: async () => end(),
    };
  }

  async hold(): Promise<HeldRunner> {
    const connection = new Connection(new Libsql(this.name, { timeout: 0 }));
    connection.exec('PRAGMA foreign_keys = ON');
    const own = new SqliteDriver(this.name, connection, this.timeoutMs, undefined, true);
    return { run: own.run.bind(own), begin: own.begin.bind(own), release: () => void own.close() };
  }

  async close(): Promise<void> {
    for (const connection of [this.writer, ...this.#idle.splice(0)]) connection.close();
    if (this.scratch) rmSync(this.scratch, { recursive: true, force: true });
  }

  /** The lock is taken at once: a transaction that took it at its first write could be too late. */
  #lock(options: RunOptions, withoutKeys = false): Promise<() => void> {
    const since = performance.now();
    const begin = () => {
      if (withoutKeys) this.writer.exec('PRAGMA foreign_keys = OFF');
      try {
        this.writer.exec('BEGIN IMMEDIATE');
      } catch (error) {
        if (withoutKeys) this.writer.exec('PRAGMA foreign_keys = ON');
        throw error;
      }
    };
    return this.key.take(options, () => whenFree(begin, options, since));
  }

  #unlock(free: () => void, withoutKeys = false): void {
    try {
      if (this.writer.inTransaction) this.writer.exec('ROLLBACK');
      if (withoutKeys) this.writer.exec('PRAGMA foreign_keys = ON');
    } finally {
      free();
    }
  }

  #openReader(): Connection {
    const reader = new Connection(new Libsql(this.name, { timeout: 0 }));
    reader.exec('PRAGMA query_only = ON');
    return reader;
  }
}
