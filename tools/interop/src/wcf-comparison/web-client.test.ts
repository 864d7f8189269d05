import { buffer } from 'node:stream/consumers';
import { connect } from '@samewire/client';
import { contract, DateTime, Decimal, operation, t } from '@samewire/core';
import { startHost } from '@samewire/host';
import { webHttp } from '@samewire/rest';
import { implement } from '@samewire/runtime';
import { comparedEndpoints, IWeb } from './services.js';

const person = { Age: 3, Name: 'Zoë <&>', Tags: ['a', null] };
const guid = '0f8fad5b-d9cb-469f-a165-70867728950e';
const date = DateTime.parse('2020-02-03T04:05:06.007Z');
const awkward = 'a b&c=d?é+#';

let host;
beforeAll(async () => (host = await startHost({ port: 0, endpoints: comparedEndpoints() })));
afterAll(() => host.close());

// Set COREWCF to the origin of the server that record.ts asks, to make these calls to it.
const open = (webHttp = {}) =>
  connect(IWeb, `${process.env.COREWCF ?? host.origin}/Web.svc`, { webHttp });

describe.each(['xml', 'json'])('with %s requests', (defaultOutgoingRequestFormat) => {
  test.each([
    ['Int', -5],
    ['Long', 2n ** 60n],
    ['Double', 0.1],
    ['Decimal', Decimal.from('1.50')],
    ['Text', awkward],
    ['Text', null],
    ['Date', date],
    ['Guid', guid],
    ['Bytes', new Uint8Array([1, 255])],
    ['Color', 'Green'],
    ['Maybe', null],
    ['Ints', [1, 2]],
    ['Map', new Map([['a', 1]])],
    ['Person', person],
    ['Person', { ...person, $type: 'Pupil', School: 'S' }],
    ['PersonXml', person],
  ])('%s comes back', async (key, value) => {
    expect(await open({ defaultOutgoingRequestFormat })[key]({ value })).toEqual(value);
  });

  test('wrapped bodies, a body beside the address, and no result', async () => {
    const client = open({ defaultOutgoingRequestFormat });
    for (const key of ['Two', 'TwoXml', 'Put'])
      expect(await client[key]({ a: 1, b: 'x' })).toBe('1|x');
    for (const key of ['Nothing', 'WrappedNothing']) expect(await client[key]()).toBeUndefined();
    expect(await client.Note({ value: 1 })).toBeUndefined();
  });
});

test.each([
  ['QueryInt', -5],
  ['QueryDouble', 1e21],
  ['QueryBool', true],
  ['QueryText', awkward],
  ['QueryText', null],
  ['QueryColor', 'Green'],
  ['QueryGuid', guid],
  ['QueryDate', date],
  ['Item', 'a b é'],
])('%s comes back from the address', async (key, value) => {
  expect(await open()[key]({ value })).toEqual(value);
});

test('templates with wildcards, compound segments and defaults', async () => {
  const client = open();
  expect(await client.Rest({ value: 'a/b' })).toBe('[a/b]');
  expect(await client.File({ a: 'x', b: 'y' })).toBe('x|y');
  expect(await client.Usual({ value: null })).toBe('x');
  expect([await client.Folder(), await client.Verb()]).toEqual(['folder', 'verb']);
  await expect(client.Item({ value: null })).rejects.toThrow('part of the path');
});

test('a status is a fault, with its declared detail', async () => {
  const client = open();
  await expect(client.Fail()).rejects.toMatchObject({
    fault: 'Reason',
    value: 'As asked.',
    status: 409,
  });
  await expect(client.Missing()).rejects.toMatchObject({ name: 'Fault', status: 404 });
  await expect(client.Crash()).rejects.toMatchObject({ name: 'Fault', status: 400 });
});

test('a wrong address is no fault', async () => {
  const client = connect(IWeb, `${host.origin}/Web.svc/other`, { protocol: 'webHttp' });
  await expect(client.Missing()).rejects.toThrow('check the address');
});

test('enableWebScript and streams, over HTTP and in memory', async () => {
  const input = { text: t.string, all: t.array(t.int) };
  const Script = contract(
    'Script',
    {},
    {
      Get: operation({ input, output: t.string, web: { method: 'GET' } }),
      Post: operation({ input, output: t.string }),
      Crash: operation(),
      Copy: operation({ input: { data: t.stream }, output: t.stream }),
    },
  );
  const joined = ({ text, all }) => text + all.join();
  const Crash = () => Promise.reject(new Error('Broken.'));
  const service = implement(Script, { Get: joined, Post: joined, Crash, Copy: ({ data }) => data });
  const logger = { info() {}, warn() {}, error() {} };
  const options = { enableWebScript: true };
  const own = await startHost({
    port: 0,
    endpoints: [webHttp('/S.svc', service, { ...options, logger })],
  });
  try {
    for (const target of [`${own.origin}/S.svc`, service]) {
      const client = connect(Script, target, { webHttp: options });
      for (const key of ['Get', 'Post'])
        expect(await client[key]({ text: '"a', all: [1, 2] })).toBe('"a1,2');
      await expect(client.Crash()).rejects.toMatchObject({
        name: 'Fault',
        message: expect.stringMatching(/^The server encountered/),
      });
      const copy = await client.Copy({ data: new Uint8Array([1, 2]) });
      expect([...(await buffer(copy))]).toEqual([1, 2]);
    }
  } finally {
    await own.close();
  }
});
