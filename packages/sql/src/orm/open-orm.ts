import { transactionScope } from '@samewire/runtime';
import {
  DataSource,
  type DataSourceOptions,
  type EntityManager,
  type Logger,
  MigrationExecutor,
  type QueryRunner,
} from 'typeorm';
import type { Engine, EngineOptions } from '../engine/engine.js';
import { exclusively } from '../engine/exclusive.js';
import { primitiveOfType } from '../values/sql-type.js';
import { keepValuesExact } from './entity-values.js';
import { protectJunctionTables } from './junction-tables.js';
import { keepDatesOn } from './sqlite-dates.js';
import { isolationOf, takeOver, transactionOf } from './query-runner.js';

/** What is loaded only for a database with entities or migrations. */
export interface Orm {
  readonly dataSource: DataSource;
  migrate(): Promise<string[]>;
}

interface OrmOptions extends EngineOptions, Pick<DataSourceOptions, 'entities' | 'migrations'> {
  readonly migrationsTable?: string;
}

const nothing = () => {};

/** TypeORM's own logger prints a failed migration on standard output. Its caller gets the error. */
const silent: Logger = {
  logQuery: nothing,
  logQueryError: nothing,
  logQuerySlow: nothing,
  logSchemaBuild: nothing,
  logMigration: nothing,
  log: nothing,
};

/** A TypeORM `DataSource` with no connection of its own: the engine sends all that it writes. */
export async function openOrm(engine: Engine, options: OrmOptions): Promise<Orm> {
  const { dialect, name } = engine.driver;
  const { entities, migrations, migrationsTable: migrationsTableName, logger } = options;
  const common = { entities, migrations, migrationsTableName, driver: {}, logger: silent };
  const dataSource = new DataSource(
    dialect === 'mssql'
      ? { ...common, type: 'mssql' }
      : { ...common, type: 'better-sqlite3', database: name },
  );
  const { driver } = dataSource;
  const createRunner = driver.createQueryRunner.bind(driver);
  Object.assign(driver, {
    createPool: async () => ({}),
    createDatabaseConnection: async () => ({}),
    disconnect: () => engine.close(),
    createQueryRunner() {
      // The SQLite driver would give every caller the same one.
      Reflect.set(driver, 'queryRunner', undefined);
      return takeOver(createRunner('master'), engine);
    },
  });
  if (dialect === 'sqlite') acceptSqlServerTypes(dataSource);
  keepValuesExact(driver, dialect, options.dates);
  if (dialect === 'sqlite' && options.dates) keepDatesOn(options.dates, driver);
  const createManager = dataSource.createEntityManager.bind(dataSource);
  dataSource.createEntityManager = (runner) => joinScopes(createManager(runner));
  joinScopes(dataSource.manager);
  await transactionScope(() => dataSource.initialize(), { option: 'suppress' });
  protectJunctionTables(dataSource);

  /** Asked with no lock, which on SQLite would wait for every other host's open transaction. */
  function upToDate(): Promise<boolean> {
    const pending = () => new MigrationExecutor(dataSource).getPendingMigrations();
    return transactionScope(pending, { option: 'suppress' }).then(
      ({ length }) => length === 0,
      // Another host may be migrating. A lasting error comes again under the lock.
      () => false,
    );
  }

  async function migrate(): Promise<string[]> {
    if (await upToDate()) return [];
    const runner = dataSource.createQueryRunner();
    const done = await exclusively(engine, async () => {
      await runner.beforeMigration();
      return new MigrationExecutor(dataSource, runner).executePendingMigrations();
    });
    const names = done.map((migration) => migration.name);
    if (names.length > 0) logger?.info({ database: name, migrations: names }, 'Migrated');
    return names;
  }
  return { dataSource, migrate };
}

/** SQLite takes any name for a type, so one entity can serve both databases. */
function acceptSqlServerTypes({ driver }: DataSource): void {
  const names = Object.keys(primitiveOfType) as typeof driver.supportedDataTypes;
  driver.supportedDataTypes.push(...names);
  driver.withLengthColumnTypes.push('char', 'binary', 'varbinary');
  driver.withPrecisionColumnTypes.push('datetime2', 'datetimeoffset');
  // SQLite generates keys only for its `integer`, which has 64 bits.
  const normalize = driver.normalizeType.bind(driver);
  driver.normalizeType = (column) =>
    Reflect.get(column, 'generationStrategy') === 'increment' ? 'integer' : normalize(column);
  const fullType = driver.createFullType.bind(driver);
  driver.createFullType = (column) => fullType(column).replace(/\(max\)$/i, '');
}

function joinScopes(manager: EntityManager): EntityManager {
  const { dataSource, queryRunner } = manager;
  // These write with several statements, so one that fails half-way must doom the transaction.
  for (const method of ['save', 'remove', 'softRemove', 'recover'] as const) {
    const original = manager[method].bind(manager) as (...args: unknown[]) => Promise<unknown>;
    Reflect.set(manager, method, (...args: unknown[]) => {
      const transaction = transactionOf(queryRunner);
      return transaction ? transaction.run(() => original(...args)) : original(...args);
    });
  }
  // A scope, so that SQL and other repositories inside it join, and do not wait for its locks.
  type Work = (manager: EntityManager) => Promise<unknown>;
  Reflect.set(manager, 'transaction', async (first: string | Work, second?: Work) => {
    const work = typeof first === 'function' ? first : second;
    if (!work) throw new TypeError('transaction needs a function to run.');
    const outer = transactionOf(queryRunner);
    const level = typeof first === 'string' ? first : undefined;
    const isolation = isolationOf(level) ?? outer?.isolation ?? 'readCommitted';
    const scope = () =>
      transactionScope(() => inside(dataSource.createQueryRunner(), work), { isolation });
    return outer ? outer.run(scope) : scope();
  });
  return manager;
}

/** The runner stays with the transaction, so that its manager refuses work after the end. */
async function inside(runner: QueryRunner, work: (manager: EntityManager) => Promise<unknown>) {
  await runner.startTransaction();
  return work(runner.manager);
}
