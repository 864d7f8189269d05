import { DateTime, DateTimeOffset, Decimal, TimeSpan } from '@samewire/core';
import { transactionScope } from '@samewire/runtime';
import { column, recordingDatabase, sql } from '@samewire/sql';
import { EntitySchema, In, Table } from 'typeorm';
import { ownStatements } from '../../../../packages/sql/src/mssql/link.js';
import { hasDotnet } from '../wcf-client/dotnet-client.js';
import { syntaxErrors } from './script-dom.js';

const samples = {
  bit: true,
  tinyint: 1,
  bigint: 1n,
  real: 0.5,
  float: 0.5,
  'decimal(38,10)': Decimal.one,
  money: Decimal.one,
  smallmoney: Decimal.one,
  'varchar(10)': 'a',
  'nvarchar(max)': 'a',
  'varbinary(max)': Uint8Array.of(1),
  uniqueidentifier: '00112233-4455-6677-8899-aabbccddeeff',
  date: DateTime.minValue,
  datetime: DateTime.parse('2024-01-01T00:00:00'),
  'datetime2(3)': DateTime.minValue,
  datetimeoffset: DateTimeOffset.minValue,
  time: TimeSpan.zero,
};
const types = Object.keys(samples) as any[];

const Every = new EntitySchema<any>({
  name: 'Every',
  tableName: 'Every',
  columns: {
    Id: column('int', { primary: true, generated: true }),
    ...Object.fromEntries(types.map((type, index) => [`C${index}`, column(type)])),
  },
});

class Create1700000000000 {
  up = (runner) =>
    runner.createTable(
      Table.create(runner.dataSource.getMetadata(Every), runner.dataSource.driver),
    );
}

/** The change feed's, for a table with an awkward name and a key of several types. */
async function feedStatements() {
  let installed = 0;
  let oldEntries = 1;
  const keyColumn = { max_length: 20, precision: 19, scale: 4, collation_name: null };
  const { database, statements } = await recordingDatabase({
    answer(text) {
      if (text.includes('AS Installed')) return [{ Installed: installed, Watching: installed }];
      if (text.includes('AS Entries')) return [{ Entries: oldEntries-- }];
      if (text.startsWith('SELECT FormatVersion'))
        return [{ FormatVersion: 1, FeedId: '0'.repeat(32), Oldest: 2n, Newest: 2n }];
      if (!text.includes('is_primary_key')) return undefined;
      return [
        { ...keyColumn, name: "a]'b", type: 'nvarchar', collation_name: 'Latin1_General_CS_AS' },
        ...['numeric', 'datetime2', 'bigint'].map((type) => ({ ...keyColumn, name: type, type })),
      ];
    },
  });
  const feed = database.changeFeed('sales', "Order's ]lines");
  await feed.enable();
  installed = 1;
  await feed.prune(0);
  const from = `1.${'0'.repeat(32)}.0`;
  // A recording has one result set to a batch, so the first poll is sent and then fails.
  await new Promise((onError) => feed.follow({ from, onChanges() {}, onMissed() {}, onError }));
  const scripts = Object.values(await feed.scripts());
  await database.close();
  // The parser takes what EXEC runs for a mere string.
  const inner = [...scripts[0].matchAll(/EXEC \(N'((?:[^']|'')*)'\)/g)];
  const texts = [...scripts, ...inner.map(([, text]) => text.replaceAll("''", "'"))];
  return [...statements, ...texts.map((text) => ({ text }))];
}

/** Takes the package down each path on which it, or TypeORM for it, writes T-SQL. */
async function everyStatement() {
  const { database, statements } = await recordingDatabase({
    entities: [Every],
    migrations: [Create1700000000000],
    answer: (text) => (/INSERT INTO "Every"/.test(text) ? [{ Id: 1 }] : undefined),
  });
  await database.migrate();
  const log = await database.transactionLog();
  await log.resolve('key');
  await log.prune(1);
  const levels = ['readUncommitted', 'readCommitted', 'repeatableRead', 'serializable', 'snapshot'];
  for (const isolation of levels as any[])
    await transactionScope(() => log.record('key'), { isolation });
  await transactionScope(() => log.record('key').then(() => Promise.reject(new Error()))).catch(
    () => {},
  );

  const values = Object.values(samples);
  await database.query(sql`SELECT ${sql.join([...values, null])} FROM ${sql.id('dbo', 'a]b')}
    WHERE A IN (${sql.list([])}) OR A IN (${sql.list(types.map((type) => sql.typed(null, type)))})`);
  await database.procedure('dbo.Load', { Key: 'a', Total: sql.output('money') });

  const entities = database.orm.getRepository(Every);
  const row = Object.fromEntries(values.map((value, index) => [`C${index}`, value]));
  await entities.save({ ...row });
  await entities.insert({ ...row, Id: 5 });
  await entities.upsert({ ...row, Id: 5 }, ['Id']);
  await entities.update({ Id: 1 }, row);
  await entities.find({ where: { Id: In([1, 2]) }, order: { Id: 'ASC' }, skip: 1, take: 2 });
  await entities.countBy(row);
  await entities.existsBy({ Id: 1 });
  await transactionScope(() =>
    entities.findOne({ where: { Id: 1 }, lock: { mode: 'pessimistic_write' } }),
  );
  await entities.delete({ Id: 1 });
  // These are sent below the level at which statements are recorded.
  return [...statements, ...Object.values(ownStatements).map((text) => ({ text }))];
}

(hasDotnet() ? test : test.skip)('ScriptDom parses every statement that is sent', async () => {
  const statements = [...(await everyStatement()), ...(await feedStatements())];
  const all = statements.map(({ text }) => text).join('\n');
  for (const expected of [
    'sp_getapplock',
    'CREATE TABLE "Every"',
    'CREATE INDEX',
    'MERGE',
    'UPDLOCK',
    'SNAPSHOT',
    'ROLLBACK',
    'CREATE TRIGGER',
    'READPAST',
    'ORDER BY SamewirePosition',
    'DELETE FROM [sales].[SamewireFeedLog',
  ]) {
    expect(all).toContain(expected);
  }
  // SQLite's dialect shows that the parser can say no.
  const text = 'SELECT * FROM Every LIMIT 1';
  expect(await syntaxErrors([...statements, { text }])).toEqual([
    { text, errors: [expect.stringContaining('Incorrect syntax')] },
  ]);
});
