import { createHash } from 'node:crypto';
import type { Difference } from './difference.js';
import type { ListShapes } from './list-shapes.js';
import { formatPath, type Step } from './member-path.js';
import { readDocument } from './read-body.js';
import { holdsStandIn, standsFor } from './stand-in.js';
import { describe, describeText, firstDifference, type Value } from './value-tree.js';

type Path = readonly Step[];

/** The values at which differences were reported, for showing them side by side. */
export type Marks = Map<Value, Mark>;
type Mark = Difference['kind'] | 'attribute' | 'order';

/** Walks two values side by side, and collects where they differ. */
export class Comparison {
  readonly differences: Difference[] = [];
  /** Something differed that was not to be reported. */
  hidAny = false;
  readonly marks: Marks = new Map();
  /** A fingerprint has left something out, so equal ones may stand for items that differ. */
  private sawHidden = false;
  /** The names of the members and attributes that were redacted. */
  private readonly redacted = new Set<string>();

  constructor(
    private readonly isHidden: (path: Path) => boolean,
    private readonly lists: ListShapes,
    private readonly most: number,
  ) {}

  /** Items must be told apart without what was redacted from them. */
  noteRedacted({ name, text, attributes, children }: Value): void {
    if (holdsStandIn(text)) this.redacted.add(name);
    for (const each of attributes) if (holdsStandIn(each.value)) this.redacted.add(`@${each.name}`);
    for (const child of children) this.noteRedacted(child);
    this.sawHidden ||= this.redacted.size > 0;
  }

  report(steps: Path, expected: string, actual: string, more?: Partial<Difference>): void {
    if (this.isHidden(steps)) this.hidAny = true;
    else if (this.differences.length < this.most) {
      const path = formatPath(steps);
      this.differences.push({ path, steps, kind: 'changed', expected, actual, ...more });
    }
  }

  /** Marks `values` if `compare` reports anything. */
  marking(values: (Value | undefined)[], mark: Mark, compare: () => void): void {
    const before = this.differences.length;
    compare();
    if (this.differences.length === before) return;
    for (const value of values) if (value && !this.marks.has(value)) this.marks.set(value, mark);
  }

  texts(path: Path, expected: string | undefined, actual: string | undefined): void {
    if (expected === actual) return;
    if (actual && expected && standsFor(expected, actual)) return void (this.hidAny = true);
    const at = firstDifference(expected ?? '', actual ?? '');
    const kind = kindOf(expected, actual);
    this.report(path, describeText(expected, at), describeText(actual, at), { kind });
  }

  /** `outer` are the parents, whose difference in namespace is not reported again. */
  values(path: Path, expected?: Value, actual?: Value, outer?: readonly [Value, Value]): void {
    if (expected === actual || this.differences.length >= this.most) return;
    const both = [expected, actual];
    if (!expected || !actual) {
      const kind = kindOf(expected, actual);
      return this.marking(both, kind, () =>
        this.report(path, describe(expected), describe(actual), { kind }),
      );
    }
    const sameKind = expected.kind === actual.kind || (isMarkup(expected) && isMarkup(actual));
    if (standsFor(expected.text, actual.text)) this.hidAny = true;
    else if (!sameKind || expected.text !== actual.text) {
      const at = firstDifference(expected.text, actual.text);
      this.marking(both, 'changed', () => {
        if (sameKind && this.innerDocuments(path, expected.text, actual.text)) return;
        this.report(path, describe(expected, at), describe(actual, at));
      });
      if (!sameKind) return;
    }
    this.marking(both, 'attribute', () => {
      if (outer?.[0].namespace !== expected.namespace || outer[1].namespace !== actual.namespace) {
        this.texts([...path, '@xmlns'], expected.namespace, actual.namespace);
      }
      this.attributes(path, expected, actual);
    });
    if (expected.children.length + actual.children.length === 0) return;
    if (this.isList(expected, actual))
      this.items(path, expected.children, actual.children, [expected, actual]);
    else this.members(path, expected, actual);
  }

  members(path: Path, expected: Value, actual: Value): void {
    const [ours, theirs] = [byName(expected), byName(actual)];
    const outer = [expected, actual] as const;
    for (const name of new Set([...ours.keys(), ...theirs.keys()])) {
      const [one = [], other = []] = [ours.get(name), theirs.get(name)];
      if (one.length > 1 || other.length > 1 || this.lists.repeats(expected.name, name)) {
        if (expected.kind !== 'object') this.lists.sawRepeated(expected.name, name);
        this.items([...path, name], one, other, outer);
      } else this.values([...path, name], one[0], other[0], outer);
    }
    if ((expected.kind === 'object' && !expected.isOrdered) || expected.name === 'Header') return;
    // DataContractSerializer drops a member that comes out of order.
    const shared = ({ children }: Value) =>
      children
        .map(({ name }) => name)
        .filter((name) => ours.get(name)?.length === theirs.get(name)?.length);
    const [before, after] = [shared(expected), shared(actual)];
    const at = firstDifference(before, after);
    if (at === before.length) return;
    const place = (names: string[]) => `member ${names.indexOf(before[at]!, at) + 1}`;
    const [name, note] = [before[at]!, `now after ${after[at]}`];
    this.marking([ours.get(name)![0], theirs.get(name)![0]], 'order', () =>
      this.report([...path, name], place(before), place(after), { kind: 'moved', note }),
    );
  }

  /**
   * Many services send JSON or XML in a string. Says whether their members explain the difference.
   * If they do not, the spelling differs, which a client that searches the text would notice.
   */
  private innerDocuments(path: Path, expected: string, actual: string): boolean {
    const ours = readDocument(expected, '');
    const theirs = ours && readDocument(actual, '');
    if (!theirs || ours.format !== theirs.format || ours.value.name !== theirs.value.name)
      return false;
    const [count, hidBefore] = [this.differences.length, this.hidAny];
    this.hidAny = false;
    this.values(path, ours.value, theirs.value);
    const isExplained = this.hidAny || this.differences.length > count;
    this.hidAny ||= hidBefore;
    return isExplained;
  }

  private attributes(path: Path, expected: Value, actual: Value): void {
    const find = ({ attributes }: Value, name: string, namespace: string) =>
      attributes.find((each) => each.name === name && each.namespace === namespace)?.value;
    for (const { name, namespace, value } of expected.attributes) {
      this.texts([...path, `@${name}`], value, find(actual, name, namespace));
    }
    for (const { name, namespace, value } of actual.attributes) {
      if (find(expected, name, namespace) === undefined)
        this.texts([...path, `@${name}`], undefined, value);
    }
  }

  private isList(expected: Value, actual: Value): boolean {
    if (expected.kind === 'list' || actual.kind === 'list') return true;
    if (expected.kind === 'object') return false;
    const first = expected.children[0] ?? actual.children[0]!;
    const alike = ({ children }: Value) => children.every(({ name }) => name === first.name);
    if (!alike(expected) || !alike(actual)) return false;
    if (expected.children.length > 1 || actual.children.length > 1) {
      this.lists.sawRepeated(expected.name, first.name);
    }
    return this.lists.holdsItems(expected.name, first);
  }

  /** A lost, added or moved item is one difference, not one in each member that follows. */
  private items(
    path: Path,
    expected: readonly Value[],
    actual: readonly Value[],
    outer: readonly [Value, Value],
  ): void {
    const pair = (at: number, one?: Value, other?: Value) =>
      this.values([...path, at], one, other, outer);
    if (expected.length + actual.length <= 2) {
      for (const at of [0, 1]) pair(at, expected[at], actual[at]);
      return;
    }
    const prints = (items: readonly Value[]) =>
      items.map((item, at) => this.fingerprint([...path, at], item));
    const [ours, theirs] = [prints(expected), prints(actual)];
    const partners = matchEqual(ours, theirs);
    const kept = partners.filter((at) => at !== undefined).sort((one, other) => one - other);
    const spare = new Set(actual.keys());
    for (const at of kept) spare.delete(at);
    let rank = 0;
    let next = 0;
    expected.forEach((item, at) => {
      const partner = partners[at];
      if (partner === undefined) {
        // It was changed if an unknown item stands in its place, or between the same neighbours.
        next = Math.max(next, (kept[rank - 1] ?? -1) + 1);
        const place = ours.length === theirs.length && spare.has(at) ? at : next++;
        if (spare.delete(place)) return pair(at, item, actual[place]);
        next--;
        return pair(at, item, undefined);
      }
      if (partner !== kept[rank++] && partner !== at) {
        const more = { kind: 'moved', note: `moved to [${partner}]` } as const;
        this.marking([item], 'moved', () =>
          this.report([...path, at], describe(item), describe(actual[at]), more),
        );
      } else if (this.sawHidden) pair(at, item, actual[partner]);
    });
    for (const at of spare) pair(at, undefined, actual[at]);
  }

  private fingerprint(path: Path, value: Value): string {
    const shows = (steps: Path) => {
      const hidden = this.isHidden(steps);
      this.sawHidden ||= hidden;
      return !hidden;
    };
    if (!shows(path)) return '';
    const attributes = value.attributes
      .filter(({ name }) => shows([...path, `@${name}`]) && !this.redacted.has(`@${name}`))
      .map(({ name, namespace, value }) => `${name} ${namespace} ${value}`);
    const isList = value.children.length > 0 && this.isList(value, value);
    const children = value.children.flatMap((child, at) => {
      const print = this.fingerprint([...path, isList ? at : child.name], child);
      return print ? [print] : [];
    });
    if (value.kind === 'object' && !value.isOrdered) children.sort();
    const { kind, name, namespace, text } = value;
    const own = JSON.stringify([
      name,
      namespace,
      attributes.sort(),
      ...(this.redacted.has(name) ? [] : [kind, text]),
    ]);
    const print = `${own}(${children.join()})`;
    return print.length < 2000 ? print : createHash('sha256').update(print).digest('base64');
  }
}

/** For each of `ours`, the index of an equal one among `theirs`. Those in place stay there. */
function matchEqual(ours: readonly string[], theirs: readonly string[]): (number | undefined)[] {
  const inPlace = (at: number) => ours.length === theirs.length && ours[at] === theirs[at];
  const free = new Map<string, number[]>();
  for (let at = theirs.length - 1; at >= 0; at--) {
    if (!inPlace(at)) append(free, theirs[at]!, at);
  }
  return ours.map((print, at) => (inPlace(at) ? at : free.get(print)?.pop()));
}

function byName({ children }: Value): Map<string, Value[]> {
  const groups = new Map<string, Value[]>();
  for (const child of children) append(groups, child.name, child);
  return groups;
}

function append<Item>(groups: Map<string, Item[]>, key: string, item: Item): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}

function kindOf(expected: unknown, actual: unknown): Difference['kind'] {
  if (expected === undefined) return 'added';
  return actual === undefined ? 'missing' : 'changed';
}

/** An empty element is a list or a record with nothing in it, where the other side is one. */
function isMarkup({ kind, text }: Value): boolean {
  return kind === 'element' || (kind === 'text' && text === '');
}
