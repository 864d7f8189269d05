import type { Marks } from '../compare/compare-values.js';
import type { Body } from '../compare/read-body.js';
import { standsFor } from '../compare/stand-in.js';
import { firstDifference, type Value } from '../compare/value-tree.js';
import type { Row } from './report.js';

const context = 3;
const mostRows = 120;
const longestLine = 240;

/** Two bodies, laid out alike so that each member faces its counterpart. */
export function sideBySide(expected: Body, actual: Body, marks: Marks): Row[] {
  if ('value' in expected && 'value' in actual && expected.format === actual.format) {
    if (expected.value.name === actual.value.name) {
      const layout = new Layout(expected.format, marks);
      return folded(layout.rows(expected.value, actual.value, 0, false, []));
    }
  }
  const [ours, theirs] = [linesOf(expected), linesOf(actual)];
  return folded(
    Array.from({ length: Math.max(ours.length, theirs.length) }, (_, at): Row => {
      const state = ours[at] === theirs[at] ? 'same' : 'differs';
      return { state, depth: 0, expected: ours[at], actual: theirs[at] };
    }),
  );
}

/** The start of one body, indented. */
export function preview(body: Body): string {
  const lines = linesOf(body, 41).map((line) => clip(line, 0)!);
  return [...lines.slice(0, 40), ...(lines.length > 40 ? ['…'] : [])].join('\n');
}

function linesOf(body: Body, most = 10_000): string[] {
  if (body.format === 'text') return body.text.split(/\r?\n/, most);
  if (body.format === 'bytes') {
    return (
      body.bytes
        .toString('hex', 0, most * 16)
        .replace(/..(?=.)/g, '$& ')
        .match(/.{1,48}/g) ?? []
    );
  }
  const lines: string[] = [];
  for (const row of new Layout(body.format, new Map()).rows(body.value, undefined, 0, false, [])) {
    if (lines.push('  '.repeat(row.depth) + row.expected) >= most) break;
  }
  return lines;
}

type Parents = readonly (Value | undefined)[];

class Layout {
  constructor(
    private readonly format: 'xml' | 'json',
    private readonly marks: Marks,
  ) {}

  *rows(
    one: Value | undefined,
    other: Value | undefined,
    depth: number,
    within: boolean,
    parents: Parents,
  ): Generator<Row> {
    const mark = (one && this.marks.get(one)) ?? (other && this.marks.get(other));
    // What the recording keeps secret is not shown of the target either.
    if (one && other && standsFor(one.text, other.text))
      other = { ...other, kind: one.kind, text: one.text };
    const isMarked = within || mark !== undefined;
    const row = (expected?: string, actual?: string): Row => {
      const state = expected === actual ? 'same' : isMarked ? 'differs' : 'hidden';
      return { state, depth, expected, actual };
    };
    yield row(one && this.opening(one, parents[0]), other && this.opening(other, parents[1]));
    const whole = within || (mark !== undefined && mark !== 'attribute');
    for (const [left, right] of this.pairs(
      one?.children ?? [],
      other?.children ?? [],
      one ?? other!,
    )) {
      yield* this.rows(left, right, depth + 1, whole, [one, other]);
    }
    const [left, right] = [one, other].map((each, at) =>
      each?.children.length ? this.closing(each, parents[at]) : undefined,
    );
    if (left ?? right) yield row(left, right);
  }

  /** By name and in order, but what is lost or added faces nothing. */
  private *pairs(
    ours: readonly Value[],
    theirs: readonly Value[],
    parent: Value,
  ): Generator<Parents> {
    const isAlone = (value: Value) => /missing|added/.test(this.marks.get(value) ?? '');
    const free = new Map<string, number[]>();
    for (let at = theirs.length - 1; at >= 0; at--) {
      const { name } = theirs[at]!;
      if (!isAlone(theirs[at]!)) (free.get(name) ?? free.set(name, []).get(name)!).push(at);
    }
    const partners = ours.map((value) =>
      isAlone(value) ? undefined : free.get(value.name)?.pop(),
    );
    const taken = new Set(partners);
    let next = 0;
    function* unpaired(before: number): Generator<Parents> {
      for (; next < before; next++) if (!taken.has(next)) yield [undefined, theirs[next]];
    }
    for (const [at, value] of ours.entries()) {
      const partner = partners[at];
      // A member that is out of order is shown where each side has it.
      if (partner !== undefined && parent.kind !== 'object' && this.marks.get(value) === 'order') {
        taken.delete(partner);
        yield [value, undefined];
        continue;
      }
      yield* unpaired(partner ?? 0);
      yield [value, theirs[partner ?? -1]];
    }
    yield* unpaired(theirs.length);
  }

  private opening(value: Value, parent: Value | undefined): string {
    const { name, namespace, kind, text, children } = value;
    if (this.format === 'json') {
      const key = parent?.kind === 'object' ? `${JSON.stringify(name)}: ` : '';
      if (kind === 'list' || kind === 'object') {
        return (
          key + (kind === 'list' ? '[' : '{') + (children.length > 0 ? '' : this.closing(value))
        );
      }
      return key + (kind === 'string' ? JSON.stringify(text) : kind === 'null' ? kind : text);
    }
    if (name === '#text') return text;
    // A DataSet's row is named by its key.
    if (name.startsWith('[')) return `<${parent?.name}>`;
    const attributes = [
      ...(namespace === (parent?.namespace ?? '') ? [] : [` xmlns="${namespace}"`]),
      ...value.attributes.map((each) => ` ${each.name}="${each.value}"`),
      ...(kind === 'null' ? [' xsi:nil="true"'] : []),
    ].join('');
    if (children.length > 0) return `<${name}${attributes}>`;
    return text === '' ? `<${name}${attributes}/>` : `<${name}${attributes}>${text}</${name}>`;
  }

  private closing({ name, kind }: Value, parent?: Value): string {
    if (name.startsWith('[') && this.format === 'xml') return `</${parent?.name}>`;
    return this.format === 'xml' ? `</${name}>` : kind === 'list' ? ']' : '}';
  }
}

/** Keeps the lines that differ and a few around them. */
function folded(all: Iterable<Row>): Row[] {
  const rows: Row[] = [];
  const before: Row[] = [];
  let left = 0;
  let after = 0;
  const fold = () => {
    if (left > 0)
      rows.push({
        state: 'fold',
        depth: 0,
        expected: `${left} more ${left === 1 ? 'line' : 'lines'}`,
      });
    left = 0;
  };
  for (const row of all) {
    if (rows.length >= mostRows) left++;
    else if (row.state === 'differs') {
      fold();
      rows.push(...before.splice(0), row);
      after = context;
    } else if (after-- > 0) rows.push(row);
    else if (before.push(row) > context) {
      before.shift();
      left++;
    }
  }
  left += before.length;
  fold();
  return rows.map((row) => {
    const at = row.state === 'same' ? 0 : firstDifference(row.expected ?? '', row.actual ?? '');
    return { ...row, expected: clip(row.expected, at), actual: clip(row.actual, at) };
  });
}

function clip(line: string | undefined, focus: number): string | undefined {
  if (line === undefined || line.length <= longestLine) return line;
  const start = focus < longestLine - 40 ? 0 : focus - 80;
  const end = start + longestLine;
  return `${start > 0 ? '…' : ''}${line.slice(start, end)}${end < line.length ? '…' : ''}`;
}
