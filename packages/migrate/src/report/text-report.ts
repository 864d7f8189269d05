import { formatDifference } from '../compare/difference.js';
import {
  comparedOf,
  figure,
  type OperationReport,
  portedCount,
  printable,
  type ReplayReport,
  resultOf,
  titleOf,
  verdictOf,
} from './report.js';

/** Formats a replay's report as the command prints it. */
export function textReport(report: ReplayReport): string {
  const { operations, skipped, outcome } = report;
  const noise = operations.filter((each) => each.noise.length > 0);
  const ported = portedCount(report);
  const blocks = [
    ...operations.map((each) => findingLines(each, titleOf(each, report))),
    operations.length > 0 ? table(report) : [],
    noise.map((each) => `Noise in ${titleOf(each, report)}: ${each.noise.join(', ')}`),
    operations.flatMap((each) =>
      each.followed ? `Followed from ${titleOf(each, report)}: ${each.followed.join(', ')}` : [],
    ),
    skipped.map(({ reason, count }) => `Skipped ${figure(count)}: ${reason}.`),
    outcome === 'incomplete'
      ? []
      : [...(ported ? [`${ported} operations are ported.`] : []), `${verdictOf(report)}.`],
  ];
  return blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.map(printable).join('\n'))
    .join('\n\n');
}

export function findingLines({ findings, unlisted }: OperationReport, title: string): string[] {
  const lines = findings.flatMap(({ path, count, samples }) => [
    ...samples.map((sample) => formatDifference(sample, title)),
    ...(count > samples.length ? [`  and ${figure(count - samples.length)} more at ${path}`] : []),
  ]);
  return unlisted > 0 ? [...lines, `  and ${figure(unlisted)} more at other paths`] : lines;
}

function table(report: ReplayReport): string[] {
  const knowsPorts = report.operations.some(({ ported }) => ported !== undefined);
  const rows = [
    ['Operation', 'Result', knowsPorts ? 'Ported' : '', 'Matching', 'Differing', 'Skipped'],
    ...report.operations.map((each) => [
      printable(titleOf(each, report)),
      resultOf(each),
      each.ported === undefined ? '' : each.ported ? 'yes' : 'no',
      ...[
        each.matching,
        comparedOf(each) - each.matching,
        each.skipped + (each.notPorted ?? 0),
      ].map((count) => (count > 0 ? figure(count) : '-')),
    ]),
  ];
  return alignedRows(rows, 3);
}

/** The first `left` columns are text, and the others figures. */
export function alignedRows(rows: readonly string[][], left: number): string[] {
  const widths = rows[0]!.map((_, column) => Math.max(...rows.map((row) => row[column]!.length)));
  return rows.map((row) =>
    row
      .map((cell, column) =>
        column < left ? cell.padEnd(widths[column]!) : cell.padStart(widths[column]!),
      )
      .filter((cell) => cell !== '')
      .join('  '),
  );
}
