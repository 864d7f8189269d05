import { unicodeEscape } from '@samewire/core';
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
  /** Calls that are not ported do not count against the outcome. */
  readonly portedOnly?: boolean;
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
  /** The target has no handler for the operation. Absent if there is no such call. */
  notPorted?: number;
}

/** What a replay found for one operation. */
export interface OperationReport extends Readonly<Counts> {
  readonly name: string;
  readonly service?: string;
  readonly status: 'matching' | 'differing' | 'not compared' | 'never exercised';
  /** Whether it has a handler. Absent where the target does not say, and for a description. */
  readonly ported?: boolean;
  readonly findings: readonly Finding[];
  /** Differences at further paths, for which the report has no room. */
  readonly unlisted: number;
  /** The paths at which the baseline differed from the recording. */
  readonly noise: readonly string[];
  /** The paths of the tokens and ids that later requests took from its answers. */
  readonly followed?: readonly string[];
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

/** An operation's `status`, unless the reason for it is that the target has no handler. */
export const resultOf = ({ status, notPorted }: OperationReport) =>
  notPorted && status !== 'differing' ? 'not ported' : status;

export const figure = (count: number) => count.toLocaleString('en-US');

export const counted = (count: number, noun: string) =>
  `${figure(count)} ${noun}${count === 1 ? '' : 's'}`;

const sharedNames = new WeakMap<ReplayReport, ReadonlySet<string>>();

/** The service is named only where two have an operation of one name. */
export function titleOf({ name, service }: OperationReport, report: ReplayReport): string {
  if (!sharedNames.has(report)) {
    const names = report.operations.map((each) => each.name).sort();
    sharedNames.set(report, new Set(names.filter((each, at) => each === names[at + 1])));
  }
  return service && sharedNames.get(report)!.has(name) ? `${service}.${name}` : name;
}

/** Such as `3 of 13`. Nothing where nobody says what is ported. */
export function portedCount({ operations }: ReplayReport): string | undefined {
  const known = operations.filter(({ ported }) => ported !== undefined);
  const ported = known.filter((each) => each.ported);
  return known.length > 0 ? `${figure(ported.length)} of ${figure(known.length)}` : undefined;
}

export function verdictOf({ outcome, totals, problem }: ReplayReport): string {
  if (outcome === 'incomplete') return problem!;
  const { matching, notPorted } = totals;
  const compared = comparedOf(totals);
  const wrong = compared - matching;
  const verdict =
    wrong > 0
      ? `${figure(wrong)} of ${counted(compared, 'exchange')} ${wrong === 1 ? 'differs' : 'differ'}`
      : compared === 1
        ? 'The one exchange matches'
        : `All ${figure(compared)} exchanges match`;
  if (!notPorted) return verdict;
  const rest = `${notPorted === 1 ? 'is' : 'are'} not ported`;
  return compared > 0
    ? `${verdict}, and ${figure(notPorted)} more ${rest}`
    : `${counted(notPorted, 'exchange')} ${rest}`;
}

/** Recorded text must not steer a terminal, turn a line around, or make XML ill-formed. */
export function printable(text: string): string {
  return text.replace(
    /[\x00-\x08\x0A-\x1F\x7F-\x9F\uD800-\uDFFF\uFFFE\uFFFF\p{Bidi_Control}]/gu,
    unicodeEscape,
  );
}
