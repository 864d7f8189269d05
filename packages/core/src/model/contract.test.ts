import { contract, operation, rawOperation, subset, t } from '../index.js';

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

describe('contracts that build on others', () => {
  const Go = operation({ input: { far: t.int } });
  const Base = contract(
    'IBase',
    { namespace: 'urn:base', knownTypes: [Animal], wcf: { format: 'xmlSerializer' } },
    { Go },
  );
  const Left = contract('ILeft', { namespace: 'urn:left', extends: [Base] }, { L: operation() });
  const Right = contract('IRight', { extends: [Base] }, { R: operation() });

  test('an inherited operation remembers where it was declared, and its format', () => {
    const { operations, knownTypes } = contract('IHeir', { extends: [Left] }, { Own: operation() });
    expect(Object.keys(operations)).toEqual(['Go', 'L', 'Own']);
    expect(operations.Go.declaredIn).toEqual({ name: 'IBase', namespace: 'urn:base' });
    expect(operations.Go.wcf.format).toBe('xmlSerializer');
    expect(operations.L.declaredIn).toEqual({ name: 'ILeft', namespace: 'urn:left' });
    expect(operations.Own.declaredIn).toBeUndefined();
    expect(knownTypes).toEqual([Animal]);
  });

  test('what two bases inherit from one ancestor counts once', () => {
    const { operations } = contract('IBoth', { extends: [Left, Right] }, {});
    expect(Object.keys(operations)).toEqual(['Go', 'L', 'R']);
  });

  test('a subset has only its operations, and they keep their origin', () => {
    const part = subset(Left, 'IPart', ['L']);
    expect(part).toMatchObject({ name: 'IPart', namespace: 'urn:left' });
    expect(Object.keys(part.operations)).toEqual(['L']);
    expect(part.operations.L.declaredIn.name).toBe('ILeft');
  });

  test('an alias frees the name that is its key', () => {
    const { operations } = contract(
      'C',
      {},
      { Add: operation({ name: 'AddInts' }), AddDoubles: operation({ name: 'Add' }) },
    );
    expect(Object.values(operations).map(({ name }) => name)).toEqual(['AddInts', 'Add']);
  });

  test('a generic contract is a function', () => {
    const store = (Item) =>
      contract(`IStoreOf${Item.name}`, {}, { Get: operation({ output: Item }) });
    expect(store(Animal).operations.Get.output.type).toBe(Animal);
  });

  test('a raw operation takes every action unless it names one', () => {
    expect(rawOperation()).toMatchObject({ action: '*', wcf: { replyAction: '*' } });
    expect(rawOperation({ action: 'urn:a' }).action).toBe('urn:a');
  });

  const Other = contract('IOther', {}, { Go: operation() });
  test.each([
    [() => contract('', {}, {}), 'A contract needs a name.'],
    [() => contract('C', { extends: [undefined] }, {}), 'C: its base must be a contract'],
    [() => contract('C', { extends: [Base] }, { Go }), 'C: two operations are named Go'],
    [() => contract('C', { extends: [Base, Other] }, {}), 'C: two operations are named Go'],
    [
      () => contract('C', {}, { Go, Run: operation({ name: 'Go' }) }),
      'C: two operations are named Go',
    ],
    [() => subset(Base, 'IPart', ['Stay']), 'IPart: IBase has no operation Stay.'],
    [() => subset(Base, 'IPart', ['constructor']), 'IBase has no operation constructor.'],
    [
      () => contract('C', {}, { Go: operation({ oneWay: true, faults: { Animal } }) }),
      'C.Go: a one-way operation cannot have faults',
    ],
    [
      () => contract('C', {}, { Go: operation({ oneWay: true, out: { n: t.int } }) }),
      'C.Go: a one-way operation cannot have a result, out parameters',
    ],
    [() => operation({ faults: { Lost: undefined } }), 'faults.Lost: expected a type'],
  ])('mistake %# fails when it is defined', (define, message) => {
    expect(define).toThrow(message);
  });
});

test('an object cannot hold a surrogate, since only a member has one', () => {
  const Url = t.surrogate(t.string, { fromContract: (text) => new URL(text), toContract: String });
  expect(() => t.objectOf([Url])).toThrow('t.objectOf: it takes plain types');
});
