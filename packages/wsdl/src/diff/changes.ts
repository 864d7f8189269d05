import { type DiffRule, remedies } from './rules.js';
import type { DiffFormat } from './wire/wire-model.js';

/** `code` breaks the code of a client that is generated again. `wire` breaks one that is not. */
export type Grade = 'safe' | 'code' | 'wire';

/** `request` is all that goes from an old client to the new service, and `response` all that returns. */
export type Direction = 'request' | 'response';

export interface Verdict {
  readonly grade: Grade;
  readonly reason: string;
}

/** What a change does in one format and direction. A change of a whole endpoint has no format. */
export interface Effect extends Verdict {
  readonly format?: DiffFormat;
  readonly direction: Direction;
}

/**
 * One change between two versions of a service. Its grade and reason are those of its worst effect.
 */
export interface Change extends Verdict {
  readonly rule: DiffRule;
  /** Such as `Order.Price` or `IOrders.Save.order`. */
  readonly path: string;
  readonly description: string;
  readonly remedy: string;
  readonly effects: readonly Effect[];
  /** The operations whose messages it reaches, as `Contract.Operation`. */
  readonly operations: readonly string[];
}

export interface Finding extends Verdict {
  readonly rule: DiffRule;
  readonly path: string;
  readonly description: string;
}

const grades: readonly Grade[] = ['wire', 'code', 'safe'];

function worstFirst(a: { grade: Grade }, b: { grade: Grade }): number {
  return grades.indexOf(a.grade) - grades.indexOf(b.grade);
}

export const safe = (reason: string): Verdict => ({ grade: 'safe', reason });
export const breaksCode = (reason: string): Verdict => ({ grade: 'code', reason });
export const breaksWire = (reason: string): Verdict => ({ grade: 'wire', reason });

interface Entry {
  readonly finding: Finding;
  readonly effects: Map<string, Effect>;
  readonly operations: Set<string>;
}

/** Makes one change of all the findings that say the same, wherever they were met. */
export class ChangeList {
  readonly #entries = new Map<string, Entry>();

  add(
    finding: Finding,
    where: Pick<Effect, 'format' | 'direction'>,
    operations: Iterable<string> = [],
  ): void {
    const { rule, path, description, grade, reason } = finding;
    const key = JSON.stringify([rule, path, description]);
    const entry = this.#entries.get(key) ?? { finding, effects: new Map(), operations: new Set() };
    this.#entries.set(key, entry);
    const place = `${where.format} ${where.direction}`;
    const earlier = entry.effects.get(place);
    if (!earlier || worstFirst(finding, earlier) < 0) {
      entry.effects.set(place, { ...where, grade, reason });
    }
    for (const operation of operations) entry.operations.add(operation);
  }

  /** The worst come first. */
  finish(): Change[] {
    const changes = Array.from(this.#entries.values(), (entry): Change => {
      const { rule, path, description } = entry.finding;
      const effects = [...entry.effects.values()].sort(worstFirst);
      const { grade, reason } = effects[0]!;
      const remedy = grade === 'safe' ? 'Nothing is needed.' : remedies[rule];
      const operations = [...entry.operations].sort();
      return { grade, rule, path, description, reason, remedy, effects, operations };
    });
    return changes.sort((a, b) => worstFirst(a, b) || a.path.localeCompare(b.path, 'en'));
  }
}
