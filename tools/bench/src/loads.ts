import { isDeepStrictEqual } from 'node:util';
import { SaxesParser } from 'saxes';
import { namespace } from './contract.js';

type Value = string | number | boolean;
type Leaf = readonly [name: string, value: Value];

export interface Load {
  readonly name: string;
  readonly action: string;
  readonly body: string;
  /** The answer's innermost elements, in order. */
  readonly expected: readonly Leaf[];
  /** The multiple of each peer's rate that Samewire aims for. */
  readonly targets: Readonly<Record<string, number>>;
}

export const loads: readonly Load[] = [
  {
    name: 'add',
    ...call('Add', '<x>1200</x><y>34</y>'),
    expected: [['AddResult', 1234]],
    targets: { soap: 2 },
  },
  echo(100),
  echo(10_000),
];

function echo(count: number): Load {
  const rows = Array.from({ length: count }, (_, index) =>
    Object.entries({
      Id: index,
      Name: `Product ${index}`,
      City: ['Lisbon', 'Zürich', 'Osaka'][index % 3]!,
      Price: (index * 137 + 99) / 100,
      Active: index % 2 === 0,
    }),
  );
  const xml = rows.map((row) => element('Row', row.map((leaf) => element(...leaf)).join('')));
  return {
    name: `echo-${count}`,
    ...call('Echo', element('rows', xml.join(''))),
    expected: rows.flat(),
    targets: { soap: 8 },
  };
}

function element(name: string, content: Value): string {
  return `<${name}>${content}</${name}>`;
}

function call(operation: string, content: string) {
  return {
    action: `${namespace}/${operation}`,
    body:
      '<?xml version="1.0" encoding="utf-8"?>' +
      '<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"><soap:Body>' +
      `<${operation} xmlns="${namespace}">${content}</${operation}>` +
      '</soap:Body></soap:Envelope>',
  };
}

/** Throws unless the answer holds just the load's values, as a parser that is not ours reads it. */
export function checkValues(load: Load, answer: string): void {
  const found = leavesOf(answer);
  for (let index = 0; index < Math.max(found.length, load.expected.length); index++) {
    const wanted = load.expected[index];
    const [name, text] = found[index] ?? [];
    const value = typeof wanted?.[1] === 'string' ? text : text && parseLiteral(text);
    if (isDeepStrictEqual([name, value], wanted)) continue;
    const show = (leaf?: Leaf) => (leaf ? element(...leaf) : 'missing');
    throw new Error(`value ${index} is ${show(found[index])}, and should be ${show(wanted)}`);
  }
}

function parseLiteral(text: string): Value {
  return text === 'true' || text === 'false' ? text === 'true' : Number(text);
}

function leavesOf(xml: string): [string, string][] {
  const leaves: [string, string][] = [];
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
