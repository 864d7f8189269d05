import { contract, operation, type RecordType, t } from '@samewire/core';
import { implement, mockHandlers } from '@samewire/runtime';

const Status = t.enum('Status', ['Open', 'Paid', 'Shipped']);
const Rights = t.flags('Rights', ['Read', 'Write']);
const Shape = t.record('Shape', { Name: t.string }, { abstract: true });
const Circle = t.record('Circle', { Radius: t.double }, { base: Shape });
const Point = t.struct('Point', { X: t.int, Y: t.int });
const Ticket = t.record('Ticket', { Token: t.required(t.string) });
const shared = { dataContract: { isReference: true } };
const Person: RecordType = t.record('Person', () => ({ Boss: Person, Staff: People }), shared);
const People = t.array(Person, shared);

const Order = t.record(
  'Order',
  { Id: t.long, Placed: t.dateTime, Total: t.decimal, Status, Items: t.array(t.string) },
  { doc: 'What a customer bought.' },
);

// A stream cannot be a member.
const primitives = Object.fromEntries(
  Object.entries(t).filter(
    ([name, each]) => 'kind' in each && each.kind === 'primitive' && name !== 'stream',
  ),
) as Record<string, typeof t.int>;

/** Each kind of type and of member that the model has. */
const Everything = t.record('Everything', {
  ...primitives,
  Uri: t.xsd('anyURI'),
  Code: t.restriction('Code', t.string),
  Status: t.field(Status, { default: 'Paid', doc: 'Where it stands.' }),
  Rights,
  Sizes: t.list(t.int),
  Maybe: t.nullable(t.double),
  Absent: t.optional(t.int),
  Repeated: t.repeated(Point),
  Jagged: t.array(t.array(t.nullable(t.int))),
  ByName: t.dictionary(t.string, Order),
  ByPoint: t.dictionary(Point, t.decimal),
  Shape: t.withSubtypes(Shape, [Circle]),
  Any: t.objectOf([Point]),
  Choice: t.choice({ Count: t.int, Point }),
  Person,
  Node: t.xmlNode,
  Element: t.xmlElement,
  Attributes: t.anyAttributes(),
  Set: t.dataSet,
  Table: t.dataTable,
  Twin: t.record('Point', { Z: t.int }, { namespace: 'urn:other' }),
  Odd: t.record('Größe<T>', { 'a/b': t.int }),
});

const Orders = contract(
  'Orders',
  { doc: 'Takes orders and tells where they stand.' },
  {
    Search: operation({
      doc: 'Finds orders, newest first.',
      input: { status: Status, take: t.field(t.int, { default: 20, doc: 'How many at most.' }) },
      output: t.array(Order),
      web: { method: 'GET', uriTemplate: 'orders?status={status}&take={take}' },
    }),
    Find: operation({
      input: { id: t.long },
      output: Order,
      faults: { Gone: Order, Denied: t.string },
      web: { method: 'GET', uriTemplate: 'orders/{id}' },
    }),
    Save: operation({
      doc: 'Stores an order under its id.',
      input: { key: t.long, order: Order },
      output: Order,
      requestHeaders: { Ticket },
      responseHeaders: { Ticket },
      web: { method: 'PUT', uriTemplate: 'orders/{key}' },
    }),
    Cancel: operation({
      input: { id: t.long },
      web: { method: 'DELETE', uriTemplate: 'orders/{id}' },
    }),
    Remind: operation({ input: { text: t.string }, oneWay: true }),
  },
);

export const orders = implement(Orders, {
  ...mockHandlers(Orders),
  Find({ id }, context) {
    throw context.fault('Denied', `not ${id}`, 'The order is not yours.', { status: 403 });
  },
  Save: ({ key, order }) => order && { ...order, Id: key },
});

const Types = contract(
  'Types',
  {},
  {
    Sample: operation({ output: Everything, out: { count: t.int } }),
    Echo: operation({ input: { value: Everything }, output: Everything }),
    File: operation({
      input: { name: t.string, type: t.string, rest: t.string, ids: t.array(t.int), at: Point },
      output: t.string,
      web: { method: 'GET', uriTemplate: 'files/{name}.{type}/{*rest}?id={ids}' },
    }),
    Start: operation({ web: { method: '*', uriTemplate: 'jobs?do=start' } }),
    Stop: operation({ web: { method: '*', uriTemplate: 'jobs?do=stop' } }),
  },
);

export const types = implement(Types, {
  ...mockHandlers(Types),
  Echo: ({ value }) => value,
  File: ({ name, type, rest, ids, at }) => [name, type, rest, ids, at.X].join(' '),
});
