import type { ChangeList, Direction, Finding } from '../changes.js';
import type { DiffFormat, WireType } from '../wire/wire-model.js';
import { compareTypes } from './compare-types.js';
import { finding, type Flow } from './flow.js';

/** An operation, or an old and a new type that stand in the same place. */
interface Node {
  readonly operation?: string;
  readonly findings: Finding[];
  readonly users: Set<Node>;
}

/**
 * All that travels in one format and direction. Each pair of types is compared once and from a
 * queue, so cycles end, shared types cost nothing more, and a long chain needs no stack.
 */
export class TypeGraph {
  readonly #format: DiffFormat;
  readonly #setting: Pick<Flow, 'direction' | 'keyed' | 'alike'>;
  readonly #pairs = new Map<WireType, Map<WireType, Node>>();
  readonly #waiting: [WireType, WireType, Node][] = [];
  readonly #nodes: Node[] = [];

  constructor(format: DiffFormat, direction: Direction, sides: Pick<Flow, 'keyed' | 'alike'>) {
    this.#format = format;
    this.#setting = { direction, keyed: sides.keyed, alike: sides.alike };
  }

  /** The flow for judging one message of an operation. */
  enter(operation: string): Flow {
    return this.#flowOf(this.#node(operation));
  }

  finish(changes: ChangeList): void {
    // The iterator also visits what is added on the way.
    for (const [old, next, node] of this.#waiting) compareTypes(this.#flowOf(node), old, next);
    const where = { format: this.#format, direction: this.#setting.direction };
    for (const node of this.#nodes.filter(({ findings }) => findings.length > 0)) {
      const operations = operationsUsing(node);
      for (const each of node.findings) changes.add(each, where, operations);
    }
  }

  #node(operation?: string): Node {
    const node = { operation, findings: [], users: new Set<Node>() };
    this.#nodes.push(node);
    return node;
  }

  #flowOf(user: Node): Flow {
    return {
      ...this.#setting,
      report: (...parts) => void user.findings.push(finding(...parts)),
      follow: (old, next) => {
        const partners = this.#pairs.get(old) ?? new Map<WireType, Node>();
        this.#pairs.set(old, partners);
        if (!partners.has(next)) {
          partners.set(next, this.#node());
          this.#waiting.push([old, next, partners.get(next)!]);
        }
        partners.get(next)!.users.add(user);
      },
    };
  }
}

function operationsUsing(start: Node): string[] {
  const met = new Set([start]);
  for (const node of met) for (const user of node.users) met.add(user);
  return [...met].flatMap(({ operation }) => operation ?? []);
}
