import { contract, operation, t } from '../index.js';

const Animal = t.record('Animal', { Name: t.string });

test.each([
  [() => t.record('Node', { Next: undefined }), 'Node.Next: expected a type such as t.string'],
  [() => t.record('Dog', { Name: t.string }, { base: Animal }), 'Animal already has this member'],
  [() => t.record('Dog', {}, { base: undefined }), 'its base must be a record'],
  [() => t.record('Tagged', { $type: t.string }), 'no member may use it'],
  [() => t.enum('Color', ['Red', 'Red']), '"Red" is listed twice'],
  [() => t.attribute(Animal), 'needs a primitive, an enum or a list'],
  [() => t.nullable(t.attribute(t.int)), 'only a named element can be nil'],
  [() => t.repeated(t.repeated(t.int)), 'use t.array'],
  [() => t.withSubtypes(Animal, [t.record('Car', {})]), 'Car does not derive from Animal'],
  [() => contract('C', {}, { Go: { input: {} } }), 'C.Go: expected an operation'],
  [
    () => contract('C', {}, { Go: operation({ oneWay: true, output: t.int }) }),
    'C.Go: a one-way operation cannot have a result',
  ],
  [
    () => contract('C', {}, { Go: operation({ output: t.int, out: { result: t.int } }) }),
    '"result" holds the return value',
  ],
])('mistake %# fails when it is defined', (define, message) => {
  expect(define).toThrow(message);
});

test('a modifier leaves the field that it was given unchanged', () => {
  const optional = t.optional(t.int);
  expect(t.nullable(optional)).toMatchObject({ optional: true, nullable: true });
  expect(optional.nullable).toBe(false);
  expect(() => (optional.nullable = true)).toThrow(TypeError);
});

test('a record can refer to itself', () => {
  const Node = t.record('Node', () => ({ Next: Node }));
  expect(Node.fields.get('Next').type).toBe(Node);
});

test('enum members count on from the last given number, as in C#', () => {
  const values = (type) => type.members.map((member) => member.value);
  expect(values(t.enum('E', ['A', 'B', 'C'], { values: { B: 10 } }))).toEqual([0n, 10n, 11n]);
  expect(values(t.flags('F', ['None', 'A', 'B'], { values: { None: 0 } }))).toEqual([0n, 1n, 2n]);
});
