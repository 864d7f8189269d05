import fc from 'fast-check';
import { LimitError } from '../errors.js';
import { JsonSyntaxError, parseJson } from './parse-json.js';

const limits = { maxDepth: 128, maxItems: 100_000 };
const strict = (text, more = {}) => parseJson(text, { ...limits, ...more });
const lenient = (text) => parseJson(text, { ...limits, syntax: 'lenient' });

function plain(node) {
  if (node.kind === 'array') return node.items.map(plain);
  if (node.kind === 'object') {
    return Object.fromEntries(node.members.map(([name, value]) => [name, plain(value)]));
  }
  return node.kind === 'number' ? Number(node.text) : (node.value ?? null);
}

function outcome(parse, text) {
  try {
    return JSON.stringify(parse(text));
  } catch (error) {
    if (error.name === 'SyntaxError' || error instanceof JsonSyntaxError) return 'refused';
    throw error;
  }
}

test('accepts and refuses what JSON.parse does, with the same values', () => {
  const noise = fc.constantFrom(...'{}[],:"\'\\/u0 1.eE+-\n\t\u00a0n', '');
  const damaged = fc
    .tuple(fc.json({ stringUnit: 'binary' }), fc.nat(), fc.nat(1), noise)
    .map(([text, place, cut, added]) => {
      const at = place % (text.length + 1);
      return text.slice(0, at) + added + text.slice(at + cut);
    });
  fc.assert(
    fc.property(fc.oneof(fc.json(), damaged), (text) => {
      expect(outcome((each) => plain(strict(each)), text)).toBe(outcome(JSON.parse, text));
    }),
    { numRuns: 5000 },
  );
});

test('keeps the text of numbers', () => {
  const texts = ['9007199254740993', '1.500', '-0', '1E+400'];
  expect(strict(`[${texts}]`).items.map((item) => item.text)).toEqual(texts);
});

test('keeps members in order, with repeats and any name', () => {
  const { members } = strict('{"b":0,"2":0,"__proto__":{},"1":0,"b":0}');
  expect(members.map(([name]) => name)).toEqual(['b', '2', '__proto__', '1', 'b']);
});

test.each([
  [String.raw`"\/Date(0)\/"`, true],
  [String.raw`"/Date(0)/"`, false],
  [String.raw`"\/Date(0)/"`, false],
  [String.raw`"\/Date(0)\u002f"`, false],
  [String.raw`"\\/"`, false],
  ['"Date"', false],
])('tells whether the slashes of %s were escaped', (text, expected) => {
  expect(strict(text).escapedSlashes).toBe(expected);
});

test.each([
  ['{a:1, é_1.b-c:2}', { a: 1, 'é_1.b-c': 2 }],
  [String.raw`['a"b', 'c\'d']`, ['a"b', "c'd"]],
  ['"a\nb"', 'a\nb'],
  ['[+1, 01, .5, 1., NaN, -Infinity]', [1, 1, 0.5, 1, NaN, -Infinity]],
  ['\u00a0[\u20281]', [1]],
  [' ', null],
])('takes %j only when lenient', (text, expected) => {
  expect(plain(lenient(text))).toEqual(expected);
  expect(() => strict(text)).toThrow(JsonSyntaxError);
});

test.each([
  ['[1,]', 'Expected a value, but found "]". Line 1, position 4.'],
  ['{"a":1,\r\n }', 'Expected a name in double quotes, but found "}". Line 2, position 2.'],
  ['{"a"\n\n 1}', 'Expected a colon, but found "1". Line 3, position 2.'],
  ['[1', 'Expected a comma or ], but found the end of the text. Line 1, position 3.'],
  ['[undefined]', 'Expected a value, but found "undefined". Line 1, position 2.'],
  ['1 2', 'Expected the end of the text, but found "2". Line 1, position 3.'],
  [' "a', 'The string is never closed. Line 1, position 2.'],
  ['"C:\\dir"', 'This is not an escape; write a backslash as \\\\. Line 1, position 4.'],
])('says where %j goes wrong', (text, message) => {
  expect(() => strict(text)).toThrow(message);
  expect(() => lenient(text)).toThrow(message);
});

test('holds to the limits', () => {
  expect(plain(strict('[{"a":1}]', { maxDepth: 2, maxItems: 3 }))).toEqual([{ a: 1 }]);
  expect(() => strict('[{"a":[]}]', { maxDepth: 2 })).toThrow(/deeper than 2 \(maxDepth\)/);
  expect(() => strict('[1,2,3]', { maxItems: 3 })).toThrow(/more than 3 values \(maxItems\)/);
  expect(() => lenient('['.repeat(1_000_000))).toThrow(LimitError);
});
