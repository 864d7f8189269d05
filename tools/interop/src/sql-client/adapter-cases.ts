import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { dataSet } from '@samewire/core';
import { readXml } from '@samewire/data-sets';
import { DataAdapter, type Database, loadDataTable, type RowCommand, sql } from '@samewire/sql';
import { plainLines, wholeXml } from './table-cases.js';

/** As Adapters.cs takes it. In a command, `@Name` is a current value and `@OldName` an original one. */
export interface AdapterCase {
  readonly task: 'fill' | 'withKey' | 'fillSchema' | 'load' | 'loadKeyed' | 'update';
  readonly select?: string;
  readonly xml?: string;
  readonly table?: string;
  readonly insert?: string;
  readonly update?: string;
  readonly delete?: string;
}

/** The cases and their answers go through files, since they are long. */
export async function askSqlClient(
  program: { run(...args: string[]): Promise<unknown> },
  task: string,
  cases: readonly unknown[],
  ...args: string[]
): Promise<string[]> {
  const folder = await mkdtemp(join(tmpdir(), 'samewire-cases-'));
  const [given, answered] = [join(folder, 'cases.json'), join(folder, 'answers.json')];
  try {
    await writeFile(given, JSON.stringify(cases));
    await program.run(task, ...args, given, answered);
    return JSON.parse(await readFile(answered, 'utf8')) as string[];
  } finally {
    await rm(folder, { recursive: true });
  }
}

function commandOf(text: string | undefined): RowCommand | undefined {
  if (text === undefined) return undefined;
  return (values, original) => {
    const parts = text.split(/(?<!@)@(\w+)/).map((part, at) => {
      if (at % 2 === 0) return sql.raw(part);
      return (part.startsWith('Old') ? original[part.slice(3)] : values[part]) ?? null;
    });
    return sql.join(parts, sql``);
  };
}

/** The count that the task gives, and then the set's schema and diffgram. */
export async function ourAdapterAnswer(
  database: Database,
  given: AdapterCase,
  build?: object,
): Promise<string> {
  const { task, xml, table } = given;
  const set = xml === undefined ? dataSet('NewDataSet') : readXml(xml);
  const select = sql.raw(given.select ?? '');
  const [insert, update, remove] = build
    ? []
    : [given.insert, given.update, given.delete].map(commandOf);
  const options = { select, insert, update, delete: remove, build, continueOnError: true };
  const adapter = new DataAdapter(database, { ...options, withKey: task === 'withKey' });
  let count = 0;
  if (task === 'fillSchema') await adapter.fillSchema(set);
  else if (task === 'update') count = await adapter.update(set, table);
  else if (task === 'fill' || task === 'withKey') count = await adapter.fill(set, table);
  else {
    const reader = await database.reader(select, { keyInfo: task === 'loadKeyed' });
    set.tables.push(await loadDataTable(reader, table));
    await reader.close();
  }
  return plainLines(`${count}\n${wholeXml(set)}`);
}
