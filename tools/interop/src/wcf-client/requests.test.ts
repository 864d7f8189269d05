// A WCF server writes its replies with the code that its client writes requests with.
import { readFileSync } from 'node:fs';
import { parseXml, textOf, XmlTextReader } from '@samewire/codecs';
import { DateTime, Decimal } from '@samewire/core';
import { limitsSchema } from '@samewire/http';
import {
  encodeWcfText,
  IncomingMessage,
  mapWcfContract,
  messageVersionOf,
  WcfCodecs,
  wcfScopes,
} from '@samewire/soap';
import { recordedRequestsFile } from './dotnet-client.js';
import { bindings, fixedMessageId } from './shop-host.js';
import { IAnything, IShop } from './shop.js';

const order = {
  Id: 9223372036854775807n,
  Note: null,
  State: 'Shipped',
  Placed: DateTime.parse('2020-02-29T01:02:03.1234567Z'),
  Lines: [{ Sku: '<é & "x">', Price: Decimal.from('1.500') }, null],
};
const secret = parseXml(`<Secret xmlns="urn:x">s</Secret>`);
const note = {
  action: 'urn:any',
  headers: [parseXml('<Tag xmlns="urn:x">t</Tag>')],
  body: [parseXml('<Note xmlns="urn:x">hi</Note>')],
};

/** What Program.cs passes: the operation, its input and its headers. */
const calls = {
  inherited: ['Ping', {}],
  record: ['Echo', { order }],
  null: ['Echo', { order: null }],
  array: ['Reverse', { words: ['a', '', null] }],
  out: ['Split', { total: 11, parts: 3 }],
  alias: ['Find', { sku: 'a1' }],
  message: ['Ship', { Id: 7n, Carrier: 'post' }, { Session: { User: 'ann' }, Trace: 't1' }],
  nullHeaders: ['Ship', { Id: 0n, Carrier: null }],
  unwrapped: ['Reprice', { Line: { Sku: 'a1', Price: Decimal.from('2.50') } }],
  oneWay: ['Notify', { text: 'hello' }],
  void: ['Reserve', { sku: 'plenty' }],
  typedFault: ['Reserve', { sku: 'a1' }],
  stringFault: ['Reserve', { sku: 'closed' }],
  plainFault: ['Reserve', { sku: '' }],
  xmlFault: ['Hold', { sku: 'a1' }],
  crash: ['Crash', {}],
  rpc: ['Twice', { number: 21 }],
  encoded: ['Repeat', { text: 'ab', times: 2 }],
  inSubset: ['Find', { sku: 'a1' }],
  notInSubset: ['Echo', { order: null }],
  notUnderstood: ['Ping', {}],
  raw: ['Take', note],
};

function codecOf(path, key) {
  const [, format, binding] = /^\/(\w+)\.svc\/([^/]+)/.exec(path);
  const scopes = wcfScopes([IShop]);
  const { operations } = mapWcfContract(key === 'Take' ? IAnything : IShop, scopes, format);
  const operation = operations.find((each) => each.key === key);
  return new WcfCodecs(scopes).of(operation, messageVersionOf(bindings[binding]));
}

const recorded = JSON.parse(readFileSync(recordedRequestsFile, 'utf8'));

test('every call is recorded in both formats on every binding', () => {
  expect(recorded).toHaveLength(Object.keys(calls).length * 2 * Object.keys(bindings).length);
});

test.each(recorded)('$path $case is written and read as by WCF', (request) => {
  const [key, input, values = {}] = calls[request.case];
  const codec = codecOf(request.path, key);
  const { namespace } = codec.version.soap;
  const must = { kind: 'attribute', name: 'mustUnderstand', namespace, prefix: '', value: '1' };
  const extra = request.case === 'notUnderstood' ? [{ ...secret, attributes: [must] }] : [];
  const to = `http://localhost${request.path}`;
  const written = codec.request(input, {
    to,
    messageId: fixedMessageId,
    headers: { values, extra },
  });
  expect(textOf(encodeWcfText(written))).toBe(request.body);
  const inHttp = request.soapAction ?? request.contentType.split('action=')[1];
  if (codec.version.addressing === 'none') expect(`"${written.action}"`).toBe(inHttp);

  const open = () => {
    const reader = new XmlTextReader(request.body, limitsSchema.parse({}));
    reader.nextContent();
    return reader;
  };
  const incoming = new IncomingMessage(open, codec.version);
  if (codec.version.addressing === 'none') incoming.addressing.action = written.action;
  const read = codec.readRequest(incoming, { mode: 'strict', onDropped() {} });
  expect(read.values).toEqual(input);
  const headers = read.headers?.declared.filter(({ value }) => value !== null) ?? [];
  expect(Object.fromEntries(headers.map(({ key, value }) => [key, value]))).toEqual(values);
});
