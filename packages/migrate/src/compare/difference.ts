import type { Step } from './member-path.js';

/** One place at which an answer differs from the recorded one. */
export interface Difference {
  /** `[3].Price`, `result`, `soap:Fault.faultcode`, `soap:Header.Ticket` or `http:status`. */
  readonly path: string;
  readonly steps: readonly Step[];
  readonly kind: 'changed' | 'missing' | 'added' | 'moved';
  /** As a report shows them: `1.50`, `"two words"`, `null`, `(empty)`, `(absent)`. */
  readonly expected: string;
  readonly actual: string;
  /** Such as `moved to [2]`. */
  readonly note?: string;
}

/** `GetOrders: [3].Price: 1.50 → 1.5` */
export function formatDifference(
  { path, expected, actual, note }: Pick<Difference, 'path' | 'expected' | 'actual' | 'note'>,
  operation?: string,
): string {
  const line = `${path}: ${expected} → ${actual}${note ? ` (${note})` : ''}`;
  return operation === undefined ? line : `${operation}: ${line}`;
}
