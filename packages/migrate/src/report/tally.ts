import type { Difference } from '../compare/difference.js';
import { formatPath } from '../compare/member-path.js';
import {
  comparedOf,
  type Counts,
  type Example,
  type Finding,
  type OperationReport,
  resultOf,
} from './report.js';

export interface OperationName {
  readonly name: string;
  readonly service?: string | undefined;
}

export interface DeclaredOperation extends OperationName {
  readonly ported?: boolean | undefined;
}

interface Tallied extends OperationName, Counts {
  readonly findings: Map<string, Finding>;
  readonly noise: Set<string>;
  readonly examples: Example[];
  unlisted: number;
}

const most = { operations: 5000, findings: 5000, examples: 150, notes: 50 };
const mostEach = { findings: 100, examples: 5, samples: 3, noise: 50 };
const noCounts = (): Counts => ({ matching: 0, differing: 0, failed: 0, skipped: 0 });

/** V8 keeps a whole message alive for a piece that was cut from it, so what stays is copied. */
const kept = structuredClone;

/** Counts a run's results, and keeps a bounded choice of them. */
export class Tally {
  readonly totals = noCounts();
  readonly skipped = new Map<string, number>();
  readonly warnings = new Set<string>();
  readonly #operations = new Map<string, Tallied>();
  #findings = 0;
  #examples = 0;

  warn(message: string): void {
    if (this.warnings.size < most.notes) this.warnings.add(kept(message));
  }

  skip(why: string, operation?: OperationName): void {
    const reason = this.skipped.has(why) || this.skipped.size < most.notes ? why : 'other reasons';
    this.skipped.set(reason, (this.skipped.get(reason) ?? 0) + 1);
    if (operation) this.#count(operation, 'skipped');
    else this.totals.skipped++;
  }

  notPorted(operation: OperationName): void {
    this.#count(operation, 'notPorted');
  }

  noise(operation: OperationName, path: string): void {
    const { noise } = this.#of(operation);
    if (noise.size < mostEach.noise && !noise.has(path)) noise.add(kept(path));
  }

  fail(operation: OperationName, exchange: string, status: number, error: string): void {
    const path = 'http:status';
    const difference = {
      path,
      expected: String(status),
      actual: '(no answer)',
      note: error.slice(0, 300),
    };
    this.#list(this.#count(operation, 'failed'), exchange, {
      ...difference,
      steps: [path],
      kind: 'missing',
    });
  }

  /** `example` is called only for an exchange that shows something new. */
  compared(
    operation: OperationName,
    exchange: string,
    differences: readonly Difference[],
    example?: () => Example,
  ): void {
    const tallied = this.#count(operation, differences.length > 0 ? 'differing' : 'matching');
    const known = tallied.findings.size;
    for (const difference of differences) this.#list(tallied, exchange, difference);
    const hasRoom = tallied.examples.length < mostEach.examples && this.#examples < most.examples;
    if (tallied.findings.size > known && hasRoom && example) {
      tallied.examples.push(kept(example()));
      this.#examples++;
    }
  }

  /** The worst first. Of several declarations of one operation, the last that says counts. */
  operations(declared: readonly DeclaredOperation[]): OperationReport[] {
    const rows = [...this.#operations.values()];
    const ported = new Map<Tallied, boolean>();
    const services = new Set(rows.map(({ service }) => service));
    const byName = new Map<string, Tallied[]>();
    const add = (row: Tallied) => byName.set(row.name, [...(byName.get(row.name) ?? []), row]);
    rows.forEach(add);
    for (const each of declared) {
      const isKnown = services.has(each.service);
      const named = byName.get(each.name) ?? [];
      let row = named.find(({ service }) => service === each.service);
      // A recording may know the service by another name, or by none.
      row ??= named.find(({ service }) => !service || (!isKnown && named.length === 1));
      if (!row) {
        rows.push((row = blank(each)));
        services.add(row.service);
        add(row);
      }
      if (each.ported !== undefined) ported.set(row, each.ported);
    }
    const order = ['differing', 'not ported', 'matching', 'not compared', 'never exercised'];
    return rows
      .map((row) => ({
        ...row,
        status: statusOf(row),
        ported: ported.get(row),
        findings: [...row.findings.values()].sort((one, other) => other.count - one.count),
        noise: [...row.noise],
      }))
      .sort(
        (one, other) =>
          order.indexOf(resultOf(one)) - order.indexOf(resultOf(other)) ||
          one.name.localeCompare(other.name, 'en'),
      );
  }

  #list(tallied: Tallied, exchange: string, { steps, kind, ...shown }: Difference): void {
    const path = formatPath(steps, true);
    const key = `${kind} ${path}`;
    let finding = tallied.findings.get(key);
    if (!finding) {
      const isFull = tallied.findings.size >= mostEach.findings || this.#findings >= most.findings;
      if (isFull && tallied.findings.size > 0) return void tallied.unlisted++;
      finding = { path: kept(path), kind, count: 0, samples: [] };
      tallied.findings.set(kept(key), finding);
      this.#findings++;
    }
    finding.count++;
    const { samples } = finding;
    const isNew = () =>
      !samples.some((each) => each.expected === shown.expected && each.actual === shown.actual);
    if (samples.length < mostEach.samples && isNew()) samples.push(kept({ ...shown, exchange }));
  }

  #count(operation: OperationName, what: keyof Counts): Tallied {
    const tallied = this.#of(operation);
    for (const counts of [tallied, this.totals]) counts[what] = (counts[what] ?? 0) + 1;
    return tallied;
  }

  #of(operation: OperationName): Tallied {
    const key = `${operation.service ?? ''} ${operation.name}`;
    let tallied = this.#operations.get(key);
    if (tallied) return tallied;
    const others = '(other operations)';
    if (this.#operations.size >= most.operations && operation.name !== others)
      return this.#of({ name: others });
    this.#operations.set(kept(key), (tallied = blank(kept(operation))));
    return tallied;
  }
}

function blank({ name, service }: OperationName): Tallied {
  return {
    name,
    service,
    ...noCounts(),
    findings: new Map(),
    unlisted: 0,
    noise: new Set(),
    examples: [],
  };
}

function statusOf(counts: Counts): OperationReport['status'] {
  if (counts.differing + counts.failed > 0) return 'differing';
  if (comparedOf(counts) > 0) return 'matching';
  return counts.skipped > 0 || counts.notPorted ? 'not compared' : 'never exercised';
}
