import type { Change, DiffReport, Effect, Grade } from '@samewire/wsdl';
import { counted, type Terminal } from '../../terminal.js';

const headings: Readonly<Record<Grade, string>> = {
  wire: 'Breaking on the wire',
  code: 'Breaking for generated code',
  safe: 'Safe',
};

const shownOperations = 4;

export function printReport(
  terminal: Pick<Terminal, 'print'>,
  { changes, formats }: DiffReport,
): void {
  const counts: string[] = [];
  for (const [grade, heading] of Object.entries(headings)) {
    const own = changes.filter((change) => change.grade === grade);
    counts.push(`${own.length} ${heading.toLowerCase()}`);
    if (own.length === 0) continue;
    terminal.print(heading);
    for (const change of own) terminal.print(`${linesOf(change).join('\n')}\n`);
  }
  const total = `${counted(changes.length, 'change')}: ${counts.join(', ')}.`;
  terminal.print(`${changes.length > 0 ? total : 'No changes.'} Compared ${formats.join(', ')}.`);
}

function linesOf({ path, description, rule, grade, effects, operations, remedy }: Change) {
  const others = operations.length - shownOperations;
  const names = operations.slice(0, shownOperations).join(', ');
  const ownPath = operations.length === 1 && `${path}.`.startsWith(`${names}.`);
  const details = [
    ...effectLines(effects),
    ...(names && !ownPath ? [`In ${names}${others > 0 ? ` and ${others} more` : ''}.`] : []),
    ...(grade === 'safe' ? [] : [`Remedy: ${remedy}`]),
  ];
  const lines = [`  ${path}: ${description} [${rule}]`, ...details.map((line) => `    ${line}`)];
  // Names come from other people's files, and must not pass for lines of the report.
  return lines.map((line) => line.replaceAll('\n', '\\n'));
}

/** Formats in which a change does the same share a line. */
function effectLines(effects: readonly Effect[]): string[] {
  const groups = new Map<string, Effect[]>();
  for (const effect of effects) {
    const key = `${effect.grade} ${effect.direction} ${effect.reason}`;
    groups.set(key, [...(groups.get(key) ?? []), effect]);
  }
  return Array.from(groups.values(), (group) => {
    const { grade, direction, reason } = group[0]!;
    const formats = group.flatMap(({ format }) => format ?? []).join(', ');
    return `${grade}${formats && ` (${formats}; ${direction})`}: ${reason}`;
  });
}
