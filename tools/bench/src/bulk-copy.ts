import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DateTime, Decimal } from '@samewire/core';
import { openDatabase, sql } from '@samewire/sql';

const rows = 1_000_000;
const limitMb = 200;

interface Measured {
  readonly seconds: number;
  readonly cpuSeconds: number;
  readonly peakMb: number;
}

/** The rows of tools/interop/sql-client. */
async function* source() {
  const [start, Price] = [DateTime.parse('2024-01-01'), Decimal.from('19.25')];
  for (let Id = 0; Id < rows; Id++) {
    yield { Id, Name: String(Id).padStart(100, 'n'), Price, At: start.addSeconds(Id) };
  }
}

/** In a process of its own, so that its peak is the copy's alone. */
export async function copyAsChild(connection: string, table: string): Promise<void> {
  const database = await openDatabase(connection, { timeoutMs: 0 });
  const [start, cpu] = [performance.now(), process.cpuUsage()];
  await database.bulkCopy(table, source());
  const seconds = (performance.now() - start) / 1000;
  const { user, system } = process.cpuUsage(cpu);
  await database.close();
  const peakMb = (process.resourceUsage().maxRSS * 1024) / 1e6;
  console.log(JSON.stringify({ seconds, cpuSeconds: (user + system) / 1e6, peakMb }));
}

/** Beside SqlBulkCopy, on the SQL Server in `TEST_DATABASE`. `main` is the script that starts a child. */
export async function measureBulkCopy(main: string): Promise<number> {
  const server = process.env.TEST_DATABASE;
  if (!server) throw new Error('--bulk needs a SQL Server connection string in TEST_DATABASE.');
  const cwd = mkdtempSync(join(tmpdir(), 'samewire-bench-'));
  const name = `samewire_bench_${randomBytes(4).toString('hex')}`;
  const table = sql.id(name);
  const database = await openDatabase(server, { timeoutMs: 0 });
  const env = { ...process.env, DOTNET_CLI_TELEMETRY_OPTOUT: '1', BENCH_BULK_TABLE: name };
  const run = (program: string, ...args: string[]) =>
    String(execFileSync(program, args, { cwd, env }));

  async function filled(program: string, ...args: string[]): Promise<unknown> {
    await database.execute(sql`CREATE TABLE ${table}
      (Id int, Name nvarchar(100), Price decimal(19,4), At datetime2)`);
    try {
      const printed = run(program, ...args);
      const count = await database.scalar(sql`SELECT COUNT(*) FROM ${table} WHERE Price = 19.25`);
      if (count !== rows) throw new Error('Rows were lost or changed.');
      return JSON.parse(printed);
    } finally {
      await database.execute(sql`DROP TABLE ${table}`);
    }
  }

  try {
    cpSync(join(main, '../../../../tools/interop/sql-client'), cwd, { recursive: true });
    run('dotnet', 'build', '--disable-build-servers', '-c', 'Release', '--output', 'out');
    const theirs = Number(
      await filled('dotnet', 'out/SqlClient.dll', 'bulk', server, name, `${rows}`),
    );
    const { seconds, cpuSeconds, peakMb } = (await filled(process.execPath, main)) as Measured;
    console.log(
      `${rows} rows: SqlBulkCopy ${theirs.toFixed(1)} s, Samewire ${seconds.toFixed(1)} s, with ` +
        `${cpuSeconds.toFixed(1)} s of CPU and ${peakMb.toFixed(0)} MB at the peak (limit ${limitMb}).`,
    );
    return peakMb < limitMb && seconds <= 2 * theirs ? 0 : 1;
  } finally {
    rmSync(cwd, { recursive: true, force: true });
    await database.close();
  }
}
