import { SaxesParser } from 'saxes';
import type { Data, Load, Scalar } from '../loads.js';

type Leaf<Value> = readonly [name: string, value: Value];

/** Throws unless the answer holds just the load's result, as a parser that is not ours reads it. */
export function checkXml(load: Load, answer: string): void {
  compare(xmlLeaves(answer), leavesOf(load.result, `${load.operation}Result`));
}

/** The same for a result that JSON or a client gave. */
export function checkResult(load: Load, result: unknown): void {
  const found = leavesOf(result as Data, 'result');
  compare(
    found.map(([name, value]) => [name, String(value)]),
    leavesOf(load.result, 'result'),
  );
}

function compare(found: readonly Leaf<string>[], expected: readonly Leaf<Scalar>[]): void {
  for (let index = 0; index < Math.max(found.length, expected.length); index++) {
    const [got, wanted] = [found[index], expected[index]];
    if (got && wanted && got[0] === wanted[0] && means(got[1], wanted[1])) continue;
    throw new Error(`value ${index} is ${show(got)}, and should be ${show(wanted)}`);
  }
}

/** Peers spell one number or date in different ways. */
function means(text: string, value: Scalar): boolean {
  if (value instanceof Date) return Date.parse(text) === value.getTime();
  return typeof value === 'number' ? text !== '' && Number(text) === value : text === `${value}`;
}

function show(leaf: Leaf<Scalar> | undefined): string {
  return leaf ? `<${leaf[0]}>${leaf[1]}</${leaf[0]}>` : 'missing';
}

function leavesOf(data: Data, name: string): Leaf<Scalar>[] {
  if (Array.isArray(data)) return data.flatMap((item: Data) => leavesOf(item, name));
  if (data?.constructor !== Object) return [[name, data as Scalar]];
  return Object.entries(data).flatMap(([key, member]) => leavesOf(member as Data, key));
}

function xmlLeaves(xml: string): Leaf<string>[] {
  const leaves: Leaf<string>[] = [];
  const parser = new SaxesParser({ xmlns: true });
  let text: string | undefined;
  parser.on('opentag', () => (text = ''));
  parser.on('text', (part) => (text = text === undefined ? text : text + part));
  parser.on('closetag', ({ local }) => {
    if (text !== undefined) leaves.push([local, text]);
    text = undefined;
  });
  parser.write(xml).close();
  return leaves;
}
