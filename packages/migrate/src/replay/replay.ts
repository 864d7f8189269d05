import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { comparedOf, type ReplayReport } from '../report/report.js';
import { openSource } from '../sources/open-source.js';
import type { SourceEntry } from '../sources/source-entry.js';
import { checkOptions, type ReplayOptions, type Settings } from './options.js';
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
  let [read, taken, surveyed] = [0, 0, 0];
  const run = new Run(settings, (totals) => {
    // Reading runs far ahead of sending, so bytes are the measure only when nothing is sent.
    const fraction = surveyed > 0 ? ++taken / surveyed : size > 0 ? read / size : 0;
    settings.onProgress?.(totals, Math.min(1, fraction));
  });
  let problem: string | undefined;
  try {
    if (settings.target) {
      surveyed = await survey(run, files);
      await run.findTcpTarget();
    }
    const entries = entriesOf(files, (count) => (read += count));
    if (settings.eachConversation ?? settings.focus) await byConversation(run, entries, settings);
    else await takeAll(run, entries);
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
  const lacksPorts = totals.notPorted !== undefined && !settings.portedOnly;
  if (comparedOf(totals) === 0 && !lacksPorts) {
    const reason = totals.notPorted ? 'no recorded operation is ported' : reasons[0]?.reason;
    problem ??= `Nothing was compared: ${reason ?? 'there is no exchange to read'}.`;
  }
  return {
    version: 1,
    outcome: problem
      ? 'incomplete'
      : comparedOf(totals) > totals.matching || lacksPorts
        ? 'differing'
        : 'matching',
    problem,
    recordings: files.map((file) => basename(file)),
    target: settings.target?.origin,
    baseline: settings.baseline?.origin,
    exact: settings.exact,
    ...(settings.portedOnly && { portedOnly: true }),
    ignore: settings.ignore.map(({ text }) => text),
    started: started.toISOString(),
    seconds: (Date.now() - started.getTime()) / 1000,
    totals,
    operations: run.operations(),
    skipped: reasons,
    warnings: [...warnings],
  };
}

type FileEntry = readonly [entry: SourceEntry, file: string];

async function* entriesOf(files: readonly string[], onBytes?: (count: number) => void) {
  for (const file of files) {
    for await (const entry of openSource(file, onBytes)) yield [entry, basename(file)] as const;
  }
}

/** Gives the number of entries. */
async function survey(run: Run, files: readonly string[]): Promise<number> {
  let count = 0;
  try {
    for (const file of files) {
      // A pipe can be read only once.
      if (!(await stat(file)).isFile()) continue;
      for await (const entry of openSource(file)) {
        if (run.stopped) return count;
        run.look(entry);
        count++;
      }
    }
  } catch {
    // The replay gets as far as the survey did, and then reports the cause.
  }
  return count;
}

async function takeAll(run: Run, entries: AsyncIterable<FileEntry> | readonly FileEntry[]) {
  for await (const [entry, file] of entries) {
    if (run.stopped) break;
    await run.take(entry, file);
  }
  await run.idle();
}

async function byConversation(run: Run, entries: AsyncIterable<FileEntry>, settings: Settings) {
  const { focus, eachConversation } = settings;
  const exchanges: (readonly [group: string, FileEntry])[] = [];
  const wanted = new Map<string, FileEntry[]>();
  for await (const each of entries) {
    const [entry] = each;
    if (entry.kind !== 'exchange') await run.take(...each);
    else {
      const group = run.survey.groupOf(entry);
      exchanges.push([group, each]);
      if (!focus || run.isAmong(focus, entry)) wanted.set(group, []);
    }
  }
  const chosen = exchanges.filter(([group]) => wanted.has(group));
  if (!eachConversation)
    return takeAll(
      run,
      chosen.map(([, each]) => each),
    );
  for (const [group, each] of chosen) wanted.get(group)!.push(each);
  for (const own of wanted.values())
    if (!run.stopped) await eachConversation(() => takeAll(run, own));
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
