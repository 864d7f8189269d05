import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { comparedOf, type ReplayReport } from '../report/report.js';
import { openSource } from '../sources/open-source.js';
import { checkOptions, type ReplayOptions } from './options.js';
import { Run } from './run.js';

/**
 * Sends recorded requests to `target`, and compares its answers with the recorded ones. Every
 * request runs again, writes included, unless `only` selects some. It rejects if it cannot begin.
 * If something stops it later, the report's `problem` says what.
 *
 * @example
 * ```ts
 * const report = await replay('calls.jsonl', { target: 'http://127.0.0.1:8090', only: ['Get*'] });
 * if (report.outcome !== 'matching') throw new Error(textReport(report));
 * ```
 */
export async function replay(
  recordings: string | readonly string[],
  options: ReplayOptions = {},
): Promise<ReplayReport> {
  const files = [recordings].flat();
  const settings = checkOptions(options);
  const started = new Date();
  let size = 0;
  for (const file of files) size += await sizeOf(file);
  let read = 0;
  const run = new Run(settings, (totals) =>
    settings.onProgress?.(totals, size > 0 ? Math.min(1, read / size) : 0),
  );
  let problem: string | undefined;
  try {
    for (const file of files) {
      for await (const entry of openSource(file, (count) => (read += count))) {
        if (run.stopped) break;
        await run.take(entry, basename(file));
      }
      if (run.stopped) break;
    }
  } catch (error) {
    if (run.isEmpty) throw error;
    problem = (error as Error).message;
  } finally {
    await run.end();
  }

  const { totals, skipped, warnings } = run.tally;
  const reasons = [...skipped]
    .map(([reason, count]) => ({ reason, count }))
    .sort((one, other) => other.count - one.count);
  problem ??= run.stopped;
  if (comparedOf(totals) === 0) {
    problem ??= `Nothing was compared: ${reasons[0]?.reason ?? 'there is no exchange to read'}.`;
  }
  return {
    version: 1,
    outcome: problem
      ? 'incomplete'
      : comparedOf(totals) > totals.matching
        ? 'differing'
        : 'matching',
    problem,
    recordings: files.map((file) => basename(file)),
    target: settings.target?.origin,
    baseline: settings.baseline?.origin,
    exact: settings.exact,
    ignore: settings.ignore.map(({ text }) => text),
    started: started.toISOString(),
    seconds: (Date.now() - started.getTime()) / 1000,
    totals,
    operations: run.operations(),
    skipped: reasons,
    warnings: [...warnings],
  };
}

/** A misspelt second file is found before the first has been replayed. */
async function sizeOf(file: string): Promise<number> {
  const found = await stat(file).catch((cause: NodeJS.ErrnoException) => {
    const reason = cause.code === 'ENOENT' ? 'there is no such file.' : cause.message;
    throw new Error(`Cannot read ${file}: ${reason}`, { cause });
  });
  if (found.isDirectory()) throw new Error(`Cannot read ${file}: it is a folder.`);
  return found.size;
}
