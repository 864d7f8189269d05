import { contract, operation, rawOperation, t } from '@samewire/core';
import type { Endpoint } from '@samewire/http';
import { webHttp } from '@samewire/rest';
import { implement } from '@samewire/runtime';
import { wcf } from '@samewire/wcf';
import { logger, Person, Pupil } from './services.js';

// The ports of ../../wcf-comparison/Serializers.cs.

const namespace = 'urn:probe';
const Point = t.record(
  'Point',
  { x: t.int, label: t.string, owner: Person },
  { dataContract: { serializable: true } },
);
const renamed = { name: 'School.Pupil', namespace: 'urn:assembly' };
const tagged = { name: 'Tagged', headerArrays: ['Tag'] };
const tags = { Tag: t.array(t.string) };

export const IExtras = contract(
  'IExtras',
  {
    namespace,
    knownTypes: [Pupil],
    dataContract: {
      resolver: {
        resolveType: ({ name }) => (name === 'Pupil' ? renamed : undefined),
        resolveName: ({ name }, declared) =>
          name === renamed.name ? { name: 'Pupil', namespace } : declared,
      },
    },
  },
  {
    Refuse: operation({
      input: { plain: t.boolean },
      faults: {
        Argument: t.exception('ArgumentException', { ParamName: t.string }),
        Plain: t.exception(),
      },
    }),
    Error: operation({ input: { value: t.exception() }, output: t.exception() }),
    Point: operation({ input: { value: Point }, output: Point }),
    Tags: operation({
      input: { Count: t.int },
      out: { Count: t.int },
      requestHeaders: tags,
      responseHeaders: tags,
      wcf: { request: tagged, response: tagged },
    }),
    Resolve: operation({ input: { value: Person }, output: Person }),
    Raw: rawOperation({ action: `${namespace}/IExtras/Raw` }),
  },
);

const Order = t.record(
  'Order',
  { id: t.attribute(t.int), Item: t.string },
  { namespace: 'urn:orders' },
);
const Plain = t.record('Plain', { Name: t.string });
const Typed = t.record('Typed', { Name: t.string }, { namespace: 'urn:typed' });
const bodies = {
  Order,
  Orders: t.array(Order),
  Plain,
  Typed,
  Text: t.string,
  Int: t.int,
  Ints: t.array(t.int),
};

const IXmlWeb = contract(
  'IXmlWeb',
  {
    namespace,
    wcf: { format: 'xmlSerializer' },
    declarations: [t.field(Order, { xml: { name: 'order', namespace: 'urn:orders' } })],
  },
  {
    ...Object.fromEntries(
      Object.entries(bodies).map(([key, type]) => [
        key,
        operation({ input: { value: type }, output: type }),
      ]),
    ),
    Wrapped: operation({ input: { value: Plain }, output: Plain, web: { bodyStyle: 'wrapped' } }),
  },
);

export function serializerEndpoints(): Endpoint[] {
  const echo = <Value>({ value }: { value: Value }) => value;
  const extras = implement(IExtras, {
    Refuse({ plain }, { fault }) {
      const inner = { Message: 'Outer.', InnerException: { Message: 'Inner.' } };
      if (plain) throw fault('Plain', inner, 'As asked.');
      throw fault(
        'Argument',
        { Message: 'No good.', HResult: -2147024809, ParamName: 'id' },
        'As asked.',
      );
    },
    Error: echo,
    Point: echo,
    Resolve: echo,
    Tags(_, { requestHeaders: { Tag }, responseHeaders }) {
      responseHeaders.Tag = Tag;
      return { Count: Tag!.length };
    },
    Raw: ({ text }) => ({ action: '', body: [], text: `[${text}]` }),
  });
  const echoes = Object.keys(IXmlWeb.operations).map((key) => [key, echo]);
  const xmlWeb = implement(IXmlWeb, Object.fromEntries(echoes));
  return [wcf('/Extras.svc', extras, { logger }), webHttp('/XmlWeb.svc', xmlWeb, { logger })];
}
