import {
  type Contract,
  contract,
  Fault,
  operation,
  t,
  TypedFault,
  type WebOptions,
} from '@samewire/core';
import type { Endpoint } from '@samewire/http';
import { webHttp } from '@samewire/rest';
import { implement } from '@samewire/runtime';
import { wcf } from '@samewire/wcf';

// The ports of ../../wcf-comparison/Services.cs.

const namespace = 'urn:probe';
const Color = t.enum('Color', ['Red', 'Green'], { namespace });
const Sides = t.flags('Sides', ['Left', 'Right'], { namespace });
export const Person = t.record(
  'Person',
  { Age: t.int, Name: t.string, Tags: t.array(t.string) },
  { namespace },
);
export const Pupil = t.record('Pupil', { School: t.string }, { base: Person, namespace });
const Ticket = t.record('Ticket', { Id: t.required(t.int) }, { namespace });

const types = {
  Int: t.int,
  Long: t.long,
  Byte: t.byte,
  Double: t.double,
  Decimal: t.decimal,
  Bool: t.boolean,
  Text: t.string,
  Char: t.char,
  Date: t.dateTime,
  Span: t.timeSpan,
  Guid: t.guid,
  Bytes: t.bytes,
  Color,
  Sides,
  Maybe: t.nullable(t.int),
  Ints: t.array(t.int),
  Map: t.dictionary(t.string, t.int),
  Person,
  Ticket,
};

const echo = (name: keyof typeof types, web?: WebOptions) =>
  operation({ input: { value: types[name] }, output: types[name], web });
const echoes = (web?: WebOptions) =>
  Object.fromEntries(Object.keys(types).map((name) => [name, echo(name as 'Int', web)]));
const two = (web?: WebOptions) =>
  operation({ input: { a: t.int, b: t.string }, output: t.string, web });
const shared = { Nothing: operation(), Note: operation({ input: { value: t.int }, oneWay: true }) };
const settings = { namespace, knownTypes: [Pupil] };

const IProbe = contract('IProbe', settings, {
  ...echoes(),
  ...shared,
  Two: two(),
  Fail: operation(),
  Crash: operation(),
});

const json = { responseFormat: 'json' } as const;
const get = (uriTemplate?: string): WebOptions => ({ ...json, method: 'GET', uriTemplate });
const gives = (web: WebOptions) => operation({ output: t.string, web });

export const IWeb = contract('IWeb', settings, {
  ...echoes(json),
  ...shared,
  Two: two({ ...json, bodyStyle: 'wrapped' }),
  TwoXml: two({ bodyStyle: 'wrapped' }),
  WrappedNothing: operation({ web: { ...json, bodyStyle: 'wrapped' } }),
  TextXml: echo('Text'),
  PersonXml: echo('Person'),
  Fail: operation({ faults: { Reason: t.string }, web: get() }),
  Missing: operation({ web: get() }),
  Crash: operation({ web: get() }),
  QueryInt: echo('Int', get()),
  QueryDouble: echo('Double', get()),
  QueryBool: echo('Bool', get()),
  QueryText: echo('Text', get()),
  QueryColor: echo('Color', get()),
  QueryGuid: echo('Guid', get()),
  QueryDate: echo('Date', get()),
  Item: echo('Text', get('item/{value}')),
  Rest: echo('Text', get('rest/{*value}')),
  Any: gives(get('any/*')),
  File: operation({
    input: { a: t.string, b: t.string },
    output: t.string,
    web: get('file/{a}.{b}'),
  }),
  Usual: echo('Text', get('usual/{value=x}')),
  Folder: gives(get('folder/')),
  Verb: gives({ ...json, method: '*', uriTemplate: 'verb' }),
  Put: two({ ...json, method: 'PUT', uriTemplate: 'item/{b}' }),
});

type Input = Record<string, unknown>;
type Handler = (input: Input) => unknown;

function serviceOf(of: Contract, own: Record<string, Handler>) {
  const usual: Handler = ({ value, a, b }) => (a === undefined ? value : `${a}|${b ?? 'null'}`);
  const handlers = Object.keys(of.operations).map((key) => [key, own[key] ?? usual]);
  return implement(of, Object.fromEntries(handlers));
}

const throwing = (error: Error) => () => Promise.reject(error);
const Crash = throwing(new Error('Broken.'));
export const logger = { info() {}, warn() {}, error() {} };

export function comparedEndpoints(): Endpoint[] {
  const probe = serviceOf(IProbe, {
    Crash,
    Fail: throwing(new Fault('As asked.', { code: 'Client' })),
  });
  const web = serviceOf(IWeb, {
    Crash,
    Fail: throwing(new TypedFault('Reason', 'As asked.', 'As asked.', { status: 409 })),
    Missing: throwing(new Fault('Not Found', { status: 404 })),
    Rest: ({ value }) => `[${value ?? 'null'}]`,
    Any: () => 'any',
    Folder: () => 'folder',
    Verb: () => 'verb',
  });
  const ws = { address: 'ws', binding: 'wsHttp' } as const;
  return [
    wcf('/Probe.svc', probe, { logger }),
    wcf('/Exact.svc', probe, { logger, addressFilterMode: 'exact', endpoints: [ws] }),
    wcf('/Prefix.svc', probe, { logger, addressFilterMode: 'prefix', endpoints: [ws] }),
    wcf('/Any.svc', probe, { logger, addressFilterMode: 'any', endpoints: [ws] }),
    webHttp('/Web.svc', web, { logger }),
  ];
}
