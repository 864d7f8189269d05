import type { Difference } from '../compare/difference.js';

/** What a replay found. Its size is bounded, however long the recording was. */
export interface ReplayReport {
  /** The version of this report's format, which `--json` prints. */
  readonly version: 1;
  /** `incomplete` when the run stopped early or compared nothing; `problem` then says why. */
  readonly outcome: 'matching' | 'differing' | 'incomplete';
  readonly problem?: string;
  readonly recordings: readonly string[];
  /** Absent when the report is of stored shadow results. */
  readonly target?: string;
  readonly baseline?: string;
  readonly exact: boolean;
  readonly ignore: readonly string[];
  readonly started: string;
  readonly seconds: number;
  readonly totals: Counts;
  readonly operations: readonly OperationReport[];
  /** Why entries were not compared. */
  readonly skipped: readonly { readonly reason: string; readonly count: number }[];
  readonly warnings: readonly string[];
}

export interface Counts {
  matching: number;
  differing: number;
  /** The target, or the shadowed handler, gave no answer. */
  failed: number;
  skipped: number;
}

/** What a replay found for one operation. */
export interface OperationReport extends Readonly<Counts> {
  readonly name: string;
  readonly service?: string;
  readonly status: 'matching' | 'differing' | 'not compared' | 'never exercised';
  /** Whether it has a handler. Absent where neither a config nor the recording says. */
  readonly ported?: boolean;
  readonly findings: readonly Finding[];
  /** Differences at further paths, for which the report has no room. */
  readonly unlisted: number;
  /** The paths at which the baseline differed from the recording. */
  readonly noise: readonly string[];
  readonly examples: readonly Example[];
}

/** The differences of one kind at one path, whatever the item. */
export interface Finding {
  /** With `[*]` for each index, as `--ignore` takes it. */
  readonly path: string;
  readonly kind: Difference['kind'];
  count: number;
  /** The first few that are not alike. */
  readonly samples: Sample[];
}

export interface Sample extends Omit<Difference, 'steps' | 'kind'> {
  /** An exchange's id, or its place in a HAR file or a log. */
  readonly exchange: string;
}

/** One exchange, with its two answers side by side. */
export interface Example {
  readonly exchange: string;
  readonly time: string;
  readonly requestLine: string;
  readonly request: string;
  readonly rows: readonly Row[];
}

export interface Row {
  /** `hidden` lines are unlike but not reported. A `fold` stands for lines that are left out. */
  readonly state: 'same' | 'differs' | 'hidden' | 'fold';
  readonly depth: number;
  readonly expected?: string | undefined;
  readonly actual?: string | undefined;
}

export const comparedOf = ({ matching, differing, failed }: Counts) =>
  matching + differing + failed;

export const figure = (count: number) => count.toLocaleString('en-US');

export const counted = (count: number, noun: string) =>
  `${figure(count)} ${noun}${count === 1 ? '' : 's'}`;

/** The service is named only where two have an operation of one name. */
export function titleOf({ name, service }: OperationReport, { operations }: ReplayReport): string {
  const isShared = operations.some((other) => other.name === name && other.service !== service);
  return isShared && service ? `${service}.${name}` : name;
}

export function verdictOf({ outcome, totals, problem }: ReplayReport): string {
  if (outcome === 'incomplete') return problem!;
  const compared = comparedOf(totals);
  if (outcome === 'matching')
    return compared === 1 ? 'The one exchange matches' : `All ${figure(compared)} exchanges match`;
  const wrong = compared - totals.matching;
  return `${figure(wrong)} of ${counted(compared, 'exchange')} ${wrong === 1 ? 'differs' : 'differ'}`;
}

/** Recorded text must not steer a terminal, turn a line around, or make XML ill-formed. */
export function printable(text: string): string {
  return text.replace(
    /[\x00-\x08\x0A-\x1F\x7F-\x9F\uD800-\uDFFF\uFFFE\uFFFF\p{Bidi_Control}]/gu,
    (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
