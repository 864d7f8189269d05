import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { Decimal, t } from '@samewire/core';
import { openDatabase, sql } from '@samewire/sql';

const rows = 1_000_000;
const limitMb = 150;

const Row = { Id: t.int, Name: t.string, Price: t.decimal, At: t.dateTime };

/** In a process of its own, so that its peak is the reader's alone. */
export async function readAsChild(source: string, table: string): Promise<void> {
  const database = await openDatabase(source);
  const openMb = process.memoryUsage.rss() / 1e6;
  const start = performance.now();
  let [count, total] = [0, Decimal.zero];
  const reader = await database.reader(sql`SELECT Id, Name, Price, At FROM ${sql.id(table)}`);
  for await (const row of reader.rows(Row)) {
    // Without back-pressure, the rest would pile up during this pause.
    if (count++ === 0) await setTimeout(2000);
    total = total.add(row.Price);
  }
  const seconds = (performance.now() - start) / 1000 - 2;
  await database.close();
  if (count !== rows || !total.equals(rows * 19.25)) throw new Error('Rows were lost or changed.');
  const peakMb = (process.resourceUsage().maxRSS * 1024) / 1e6;
  console.log(
    `${database.dialect}: ${rows} rows in ${seconds.toFixed(1)} s. Resident memory: ` +
      `${openMb.toFixed(0)} MB once open, ${peakMb.toFixed(0)} MB at the peak (limit ${limitMb}).`,
  );
  process.exitCode = peakMb < limitMb ? 0 : 1;
}

/** On SQLite, and on the SQL Server in `TEST_DATABASE`. `main` is the script that starts a child. */
export async function measureReaderMemory(main: string): Promise<number> {
  const folder = mkdtempSync(join(tmpdir(), 'samewire-bench-'));
  const server = process.env.TEST_DATABASE;
  if (!server) console.error('TEST_DATABASE is not set, so SQL Server is not measured.');
  try {
    const local = await measureOn(join(folder, 'bench.db'), main);
    return Math.max(local, server ? await measureOn(server, main) : 0);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

async function measureOn(source: string, main: string): Promise<number> {
  const name = `samewire_bench_${randomBytes(4).toString('hex')}`;
  const table = sql.id(name);
  const database = await openDatabase(source, { timeoutMs: 0 });
  try {
    await database.execute(sql`CREATE TABLE ${table}
      (Id int, Name nvarchar(100), Price decimal(19,4), At datetime2)`);
    await database.execute(sql`INSERT INTO ${table}
      VALUES (0, ${'n'.repeat(100)}, 19.25, '2024-01-01 12:00:00.123456')`);
    for (let count = 1; count < rows; count *= 2) {
      await database.execute(sql`INSERT INTO ${table}
        SELECT Id + ${count}, Name, Price, At FROM ${table} WHERE Id < ${rows - count}`);
    }
    const env = { ...process.env, BENCH_TABLE: name, BENCH_DATABASE: source };
    return spawnSync(process.execPath, [main], { env, stdio: 'inherit' }).status ?? 2;
  } finally {
    await database.execute(sql`DROP TABLE IF EXISTS ${table}`).finally(() => database.close());
  }
}
