import { counted, inWords, type Terminal } from '../../../terminal.js';
import type { AssessedEndpoint, Assessment, Totals } from './assess.js';

export const labels = { ready: 'Ready', needsSetting: 'Needs a setting', blocked: 'Blocked' };

export const sumOf = ({ ready, needsSetting, blocked }: Totals) => ready + needsSetting + blocked;

function verdictOf({ status, reasons }: Pick<AssessedEndpoint, 'status' | 'reasons'>): string {
  return status === 'ready' ? 'ready' : `${labels[status].toLowerCase()}: ${inWords(reasons)}`;
}

function totalsText(totals: Totals): string {
  const { ready, needsSetting, blocked } = totals;
  const need = `${needsSetting} need${needsSetting === 1 ? 's' : ''} a setting`;
  return `${counted(sumOf(totals), 'operation')}: ${ready} ready, ${need}, ${blocked} blocked`;
}

/** A line for each endpoint and operation. */
export function printOperations(terminal: Terminal, { services }: Assessment): void {
  for (const { name, totals, endpoints, operations } of services) {
    terminal.print(`\n${name} has ${totalsText(totals)}.`);
    for (const each of endpoints) {
      terminal.print(`  At ${each.address} (${each.binding}), ${verdictOf(each)}`);
    }
    for (const each of operations) {
      const uses = each.uses?.length ? `. Uses: ${each.uses.join(', ')}` : '';
      terminal.print(`    ${each.name}, ${verdictOf(each)}${uses}`);
    }
  }
}

export function printAssessment(
  terminal: Terminal,
  { totals, services, reasons, uses }: Assessment,
): void {
  terminal.print(`\n${counted(services.length, 'service')} with ${totalsText(totals)}.`);
  const shown = 12;
  for (const { status, reason, operations, endpoints } of reasons.slice(0, shown)) {
    const what = operations > 0 ? counted(operations, 'operation') : counted(endpoints, 'endpoint');
    terminal.print(`  ${labels[status]} (${what}): ${reason}`);
  }
  if (reasons.length > shown) terminal.print(`  The report has ${reasons.length - shown} more.`);
  if (uses.length > 0)
    terminal.print('What the methods use, in how many, and what takes its place:');
  const width = Math.max(...uses.map(({ name }) => name.length));
  for (const { name, operations, replacement } of uses) {
    const count = String(operations).padStart(5);
    terminal.print(`  ${name.padEnd(width)}${count}  ${replacement.replaceAll('`', '')}`);
  }
  terminal.print('');
}
