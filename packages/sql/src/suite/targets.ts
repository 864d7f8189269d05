import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Database } from '../database.js';
import type { Dialect } from '../engine/driver.js';
import { type DatabaseOptions, openDatabase } from '../open-database.js';
import { sql, type Sql } from '../statements/sql.js';

/** A database for one test file. All that it makes has a name of its own, and goes at the end. */
export class Target {
  readonly #prefix = `samewire_test_${randomBytes(4).toString('hex')}`;
  readonly #opened: Database[] = [];
  readonly #names: { kind: string; name: string }[] = [];
  #folder: string | undefined;

  constructor(readonly dialect: Dialect) {}

  get source(): string {
    if (this.dialect === 'mssql') return process.env.TEST_DATABASE!;
    return join((this.#folder ??= mkdtempSync(join(tmpdir(), 'samewire-sql-'))), 'test.db');
  }

  /** `keywords` are added to SQL Server's connection string. */
  async open(options?: DatabaseOptions, keywords = ''): Promise<Database> {
    const more = this.dialect === 'mssql' ? `;${keywords}` : '';
    const database = await openDatabase(this.source + more, options);
    this.#opened.push(database);
    return database;
  }

  /** `suffix` is for a second object, whose name is made from this one. */
  name(kind: 'TABLE' | 'PROCEDURE' | 'TYPE' = 'TABLE', suffix?: string): string {
    const name = `${this.#prefix}_${this.#names.length}`;
    this.#names.unshift({ kind, name });
    if (suffix) this.#names.unshift({ kind, name: name + suffix });
    return name;
  }

  async table(database: Database, columns: string): Promise<Sql> {
    const table = sql.id('dbo', this.name());
    await database.execute(sql`CREATE TABLE ${table} (${sql.raw(columns)})`);
    return table;
  }

  async remove(): Promise<void> {
    await Promise.all(this.#opened.map((database) => database.close()));
    if (this.#folder) rmSync(this.#folder, { recursive: true, force: true });
    if (this.dialect === 'sqlite') return;
    const database = await openDatabase(this.source);
    for (const { kind, name } of this.#names) {
      await database.execute(sql`DROP ${sql.raw(kind)} IF EXISTS ${sql.id('dbo', name)}`);
    }
    await database.close();
  }
}

/** SQLite, and the SQL Server in `TEST_DATABASE` if there is one. */
export function targets(): Target[] {
  return [new Target('sqlite'), ...(process.env.TEST_DATABASE ? [new Target('mssql')] : [])];
}

/** A column `N` of the numbers from 0 up to 10 to the power of `digits`, in no order. */
export function numbers(digits: number): Sql {
  const ten = `(${Array.from({ length: 10 }, (_, n) => `SELECT ${n} AS D`).join(' UNION ALL ')})`;
  const places = Array.from({ length: digits }, (_, place) => place);
  const sum = places.map((place) => `T${place}.D * ${10 ** place}`).join(' + ');
  return sql.raw(`SELECT ${sum} AS N FROM ${places.map((place) => `${ten} T${place}`).join(', ')}`);
}

/** Lets one task wait until another has come to some point. */
export function gate(): { passed: Promise<void>; open: () => void } {
  let open!: () => void;
  return { passed: new Promise((resolve) => (open = resolve)), open };
}
