import {
  type DataMemberOptions,
  Decimal,
  type FieldSource,
  type RecordType,
  t,
} from '@samewire/core';

// The types of Contracts.cs.

export const contractOptions = { clrNamespace: 'Shop', namespaces: { Mapped: 'urn:mapped' } };

const member = (type: FieldSource, dataContract: DataMemberOptions) =>
  t.field(type, { dataContract });
const quiet = (type: FieldSource, order?: number) =>
  member(type, { emitDefaultValue: false, order });

const Address = t.record(
  'Address',
  { City: t.string },
  { dataContract: { clrNamespace: 'Mapped' } },
);
const Contact = t.record('Contact', { Name: t.string, Age: t.int });
const Point = t.struct('Point', { X: t.int, Y: t.int });
const Bare = t.record('Bare', { Text: t.string, Owner: Contact }, { namespace: '' });
const Color = t.enum('Color', ['Red', 'Green', 'Blue']);
const Access = t.flags('Access', ['None', 'Read', 'Write', 'ReadWrite', 'Delete', 'Share'], {
  values: { None: 0, ReadWrite: 3 },
});
const Tags = t.array(t.string, {
  name: 'Tags',
  namespace: 'urn:tags',
  dataContract: { itemName: 'Tag' },
});

const Shape = t.record('Shape', { Name: t.string }, { abstract: true });
const Circle = t.record('Circle', { Area: t.int }, { base: Shape });
const Ring = t.record(
  'Ring',
  { Hole: t.int, Maker: Contact },
  { base: Circle, namespace: 'urn:rings' },
);
const Blob = t.record('Blob', { Size: t.int }, { base: Shape, namespace: '' });

const byReference = { dataContract: { isReference: true } };
const Node: RecordType = t.record('Node', () => ({ Name: t.string, Next: Node }), byReference);
const Leaf = t.record('Leaf', { Weight: t.int }, { base: Node, namespace: 'urn:leaves' });
const Link: RecordType = t.record('Link', () => ({ Next: Link }));
const Team: RecordType = t.record('Team', () => ({ Players: t.array(Player) }), byReference);
const Player = t.record('Player', { Team });

export class Money {
  readonly cents: bigint;

  constructor(cents: bigint) {
    this.cents = cents;
  }
}

const amount = t.surrogate(t.record('Amount', { Value: t.decimal }), {
  toContract: ({ cents }: Money) => ({ Value: Decimal.from(Number(cents) / 100) }),
  fromContract: ({ Value }) => new Money(BigInt(Math.round(Number(Value.text) * 100))),
});

const extensible = { dataContract: { extensionData: true } };

export const knownTypes = [
  Contact,
  Color,
  Access,
  t.array(t.int),
  Circle,
  Ring,
  Blob,
  Node,
  Leaf,
  Tags,
  Bare,
  t.array(t.object),
  t.dictionary(t.string, t.int),
];

const named: Readonly<Record<string, FieldSource>> = {
  Address,
  Contact,
  Point,
  Bare,
  Color,
  Access,
  Tags,
  Shape,
  Circle,
  Node,
  Link,
  Player,
  uri: t.xsd('anyURI'),
  Dish: t.record('Dish', { Name: t.string }, { dataContract: { clrNamespace: 'Café.Menu' } }),
  Empty: t.record('Empty', {}),
  Renamed: t.record(
    'Renamed',
    { Price: member(t.decimal, { name: 'unit price' }), First: member(t.boolean, { name: '1st' }) },
    { dataContract: { name: 'Order Line', namespace: 'urn:orders' } },
  ),
  Ordered: t.record('Ordered', {
    Alpha: member(t.int, { order: 2 }),
    Zulu: member(t.int, { order: 1 }),
    Mike: member(t.int, { order: 1 }),
    Zero: member(t.int, { order: 0 }),
    apple: t.int,
    Pear: t.int,
    _under: t.int,
  }),
  Needed: t.record('Needed', { A: t.int, B: member(t.string, { isRequired: true }), C: t.int }),
  NeededQuiet: t.record('NeededQuiet', { A: member(quiet(t.int), { isRequired: true }) }),
  Quiet: t.record('Quiet', {
    Bool: quiet(t.boolean),
    Char: quiet(t.char),
    Color: quiet(Color),
    Date: quiet(t.dateTime),
    Decimal: quiet(t.decimal),
    Double: quiet(t.double),
    Flags: quiet(Access),
    Guid: quiet(t.guid),
    List: quiet(t.array(t.int)),
    Long: quiet(t.long),
    Maybe: quiet(t.nullable(t.int)),
    Offset: quiet(t.dateTimeOffset),
    Point: quiet(Point),
    Span: quiet(t.timeSpan),
    Text: quiet(t.string),
  }),
  Days: t.flags('Days', ['Mon', 'Tue']),
  Status: t.enum('Status', ['Busy', 'Done', 'Idle'], {
    dataContract: {
      name: 'State',
      namespace: 'urn:states',
      names: { Busy: 'in progress', Done: '<done>' },
    },
  }),
  People: t.array(Contact, { name: 'People' }),
  Crew: t.array(Contact, {
    name: 'Crew',
    namespace: 'urn:crew',
    dataContract: { itemName: 'Hand' },
  }),
  SharedList: t.array(t.int, { name: 'SharedList', ...byReference }),
  Scores: t.dictionary(t.string, t.int, { name: 'Scores' }),
  PhoneBook: t.dictionary(t.string, Contact, {
    dataContract: {
      name: 'Phones',
      namespace: 'urn:phones',
      itemName: 'Entry',
      keyName: 'Who',
      valueName: 'Card',
    },
  }),
  Invoice: t.record('Invoice', { Total: amount, Tip: amount }),
  PersonV0: t.record('Person', { Name: t.string }),
  PersonV1: t.record('Person', { Name: t.string, Root: Node }, extensible),
  PersonV2: t.record(
    'Person',
    {
      Age: quiet(t.int),
      Branch: quiet(Node),
      Home: quiet(Address),
      Name: t.string,
      Nickname: t.string,
      Root: Node,
      Extra: quiet(t.object, 2),
      Marks: quiet(t.dictionary(t.string, t.int), 2),
      Shape: quiet(Shape, 2),
      Skills: quiet(t.array(t.string), 2),
      Twig: quiet(Node, 2),
    },
    extensible,
  ),
};

const generics: Readonly<Record<string, (...typeArguments: FieldSource[]) => FieldSource>> = {
  Dictionary: (key, value) => t.dictionary(key, value),
  Box: (Value) => t.record('Box', { Value }, { typeArguments: [Value] }),
  Pair: (First, Second) => t.record('Pair', { First, Second }, { typeArguments: [First, Second] }),
  Swapped: (...typeArguments) =>
    t.record('Swapped', {}, { typeArguments, dataContract: { name: '{1}_and_{0}' } }),
  Page: (...typeArguments) =>
    t.record('Page', {}, { typeArguments, dataContract: { name: 'Page{0}{#}' } }),
  Listing: (item) => t.array(item, { typeArguments: [item], dataContract: { name: 'ListOf{0}' } }),
};

/** The type that a case names, such as `Box<int?[]>`. */
export function typeNamed(name: string): FieldSource {
  if (name.endsWith('[]')) return t.array(typeNamed(name.slice(0, -2)));
  if (name.endsWith('?')) return t.nullable(typeNamed(name.slice(0, -1)));
  const [, generic, inside] = /^(\w+)<(.*)>$/.exec(name) ?? [];
  if (!generic) return named[name] ?? (Reflect.get(t, name) as FieldSource);
  return generics[generic]!(...inside!.split(/,(?![^<]*>)/).map(typeNamed));
}
