// The C# services of asmx/published, as a person would write them with Samewire.
import { type Contract, contract, operation, type RecordType, t } from '@samewire/core';

const Color = t.enum('Color', ['Red', 'Green'], { xml: { names: { Green: 'light green' } } });
const Access = t.flags('Access', ['Read', 'Write']);
const Point = t.struct('Point', { X: t.int, Y: t.int });
const Shape = t.record('Shape', { Color }, { abstract: true });
const Circle = t.record('Circle', { Radius: t.double }, { base: Shape });
const Square = t.record('Square', { Side: t.attribute(t.int) }, { base: Shape });
const Party = t.record('Party', { Name: t.string, Id: t.guid }, { namespace: 'urn:parties' });
const Ticket = t.record('Ticket', { Token: t.string });
const Price = t.record('Price', { Currency: t.attribute(t.string), Amount: t.text(t.decimal) });
const Note = t.record('Note', { Text: t.text(t.string), Author: t.string });
const Size = t.record('Size', { Width: t.int }, { xml: { anonymous: true } });
const Item: RecordType = t.record('Item', () => ({
  Count: t.nullable(t.int),
  Rank: t.optional(t.int),
  Weight: t.field(t.double, { default: 1.5 }),
  Title: t.nullable(t.string),
  Plain: t.field(t.string, { xml: { form: 'unqualified' } }),
  Foreign: t.field(t.string, { xml: { namespace: 'urn:other' } }),
  Tags: t.repeated(t.string, { xml: { name: 'Tag' } }),
  Code: t.choice({ Number: t.int, Word: t.string }),
  Access,
  Initial: t.char,
  Price,
  Note,
  Owner: Party,
  Size,
  Next: Item,
  Extra: t.object,
  Rest: t.repeated(t.anyElement()),
  Marks: t.required(t.attribute(t.list(t.int))),
  Tint: t.attribute(Color, { default: 'Green' }),
  Origin: t.attribute(t.string, { xml: { namespace: 'urn:other' } }),
  Language: t.attribute(t.string, {
    xml: { name: 'lang', namespace: 'http://www.w3.org/XML/1998/namespace' },
  }),
  Others: t.anyAttributes(),
}));

export const Catalog = contract(
  'Catalog',
  { namespace: 'urn:catalog', doc: 'Items & <b>shapes</b>' },
  {
    Add: operation({ input: { x: t.int, y: t.int }, output: t.int, doc: 'Adds "two" numbers' }),
    AddMany: operation({
      input: { values: t.array(t.long) },
      output: t.long,
      soap: { name: 'Add' },
    }),
    Save: operation({
      input: { item: Item },
      output: Item,
      requestHeaders: { Ticket },
      responseHeaders: { Ticket },
    }),
    Shapes: operation({
      input: { color: Color },
      output: t.array(t.withSubtypes(Shape, [Circle, Square])),
    }),
    Origin: operation({ output: Point }),
    Maybe: operation({ input: { when: t.dateTime, letter: t.char }, output: t.nullable(t.int) }),
    NewId: operation({ output: t.guid }),
    Find: operation({ input: { id: t.guid } }),
    Limit: operation({ input: { count: t.nullable(t.int) } }),
    Pack: operation({ input: { data: t.bytes }, output: t.bytes }),
    PackAll: operation({ input: { data: t.array(t.bytes) } }),
    Grid: operation({ output: t.array(t.array(t.string)) }),
    Owner: operation({ output: Party }),
    Owners: operation({ output: t.array(Party) }),
    Rights: operation({ input: { access: Access }, output: Access }),
    Anything: operation({ output: t.object }),
    Tables: operation({ output: t.dataSet }),
    Table: operation({ output: t.dataTable }),
    Node: operation({ output: t.xmlNode }),
    Element: operation({ output: t.xmlElement }),
    Today: operation({ output: t.date }),
    Split: operation({
      input: { text: t.string, count: t.int },
      output: t.boolean,
      out: { count: t.int, rest: t.string },
    }),
    Notify: operation({ input: { text: t.string }, oneWay: true }),
    Bare: operation({
      input: { point: Point, label: t.string },
      output: t.string,
      soap: { parameters: 'bare' },
    }),
  },
);

const Pair = t.record('Pair', { Key: t.string });
const Person = t.record('Person', {
  Name: t.string,
  Age: t.int,
  Floor: t.nullable(t.int),
  Level: t.enum('Level', ['Low', 'High']),
  Id: t.guid,
  Scores: t.array(t.int),
  Extra: t.object,
});
const Manager = t.record('Manager', { Reports: t.array(Person) }, { base: Person });

const Remote = contract(
  'Remote',
  { namespace: 'http://example.org/remote' },
  {
    Promote: operation({
      input: { person: t.withSubtypes(Person, [Manager]), steps: t.int },
      output: Person,
      out: { steps: t.int, notes: t.array(t.string) },
      requestHeaders: { Login: t.record('Login', { User: t.string }) },
      soap: { style: 'rpc' },
    }),
    Wrapped: operation({
      input: { grid: t.array(t.array(t.int)), label: t.string },
      output: t.string,
      soap: { use: 'encoded' },
    }),
    Lookup: operation({
      input: { pair: Pair, ids: t.array(t.int) },
      output: Pair,
      soap: { style: 'rpc', use: 'literal', binding: 'Plain' },
    }),
  },
);

const Pairs = contract(
  'Pairs',
  { namespace: 'http://example.org/pairs', soap: { style: 'rpc' } },
  {
    List: operation({ input: { count: t.int }, output: t.array(Pair) }),
    Name: operation({ input: { o: t.object }, output: t.string }),
    Num: operation({ output: t.int }),
  },
);

export const handWritten: readonly Contract[] = [Catalog, Remote, Pairs];
