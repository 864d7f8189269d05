import { figure, printable } from '../report/report.js';
import { alignedRows } from '../report/text-report.js';
import type { MigrationStatus, OperationStatus, SideStatus } from './status.js';

export const percent = (part: number) =>
  part > 0 && part < 0.001 ? '<0.1%' : `${Number((part * 100).toFixed(1))}%`;

export const stageText = ({ stage, share = 0 }: OperationStatus) =>
  stage === 'shared' ? `shared ${percent(share)}` : stage;

/** Calls, errors and times. A dash stands for none. */
export function sideCells({ calls, errors, medianMs, p95Ms }: SideStatus): string[] {
  const time = (ms: number) => (ms < 1 ? '<1' : figure(Math.round(ms)));
  return [
    calls > 0 ? figure(calls) : '-',
    errors > 0 ? percent(errors / calls) : '-',
    medianMs === undefined ? '-' : `${time(medianMs)} / ${time(p95Ms!)}`,
  ];
}

export function summaryOf({ operations }: MigrationStatus) {
  const ported = operations.filter(({ stage }) => stage !== 'not ported');
  const traffic = ported.reduce((sum, each) => sum + each.traffic, 0);
  return {
    ported: `${figure(ported.length)} of ${figure(operations.length)}`,
    traffic: operations.some((each) => each.traffic > 0) ? percent(traffic) : undefined,
  };
}

/** A status as a table for the terminal. */
export function statusText(status: MigrationStatus): string {
  const { operations, portNext } = status;
  const count = (value: number) => (value > 0 ? figure(value) : '-');
  const heads = (side: string) => [`${side} calls`, 'Errors', 'ms 50/95%'];
  const rows = [
    ['Operation', 'Stage', 'Traffic', 'Matching', 'Differing', ...heads('Old'), ...heads('New')],
    ...operations.map((each) => [
      ...[printable(each.name), stageText(each), each.traffic > 0 ? percent(each.traffic) : '-'],
      ...[
        count(each.matching),
        count(each.differing),
        ...sideCells(each.old),
        ...sideCells(each.new),
      ],
    ]),
  ];
  const { ported, traffic } = summaryOf(status);
  return [
    ...alignedRows(rows, 2),
    '',
    ...operations.flatMap(({ name, tripped }) =>
      tripped ? `${name} was sent back: ${tripped}.` : [],
    ),
    `${ported} operations are ported${traffic ? `, with ${traffic} of the traffic` : ''}.`,
    ...(portNext.length > 0 ? [`Port next: ${portNext.join(', ')}.`] : []),
  ]
    .map(printable)
    .join('\n');
}
