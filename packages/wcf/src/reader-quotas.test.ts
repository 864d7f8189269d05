import { contract, operation, t } from '@samewire/core';
import { implement } from '@samewire/runtime';
import { serve } from '../test/calls.js';

const Store = contract(
  'IStore',
  {},
  {
    Put: operation({ input: { text: t.string, data: t.bytes } }),
    Note: operation({ input: { text: t.string }, wcf: { format: 'xmlSerializer' } }),
    Get: operation({ output: t.stream }),
  },
);
const service = implement(Store, { Put() {}, Note() {}, Get: () => new Uint8Array(5000) });
const endpoints = [{ binding: { kind: 'basicHttp', transferMode: 'buffered' } }];
const call = async (limits, name, body = '') => {
  const { basic } = serve(service, { limits, endpoints });
  const request = `<${name} xmlns="http://tempuri.org/">${body}</${name}>`;
  return basic(`http://tempuri.org/IStore/${name}`, request);
};

test.each([
  ['<text>a&amp;cd</text><data>AAAAAAAA</data>', /PutResponse/],
  ['<text>abcde</text>', /longer than 4 \(maxStringLength\)/],
  ['<text xmlns:x="urn:x">abcde</text>', /maxStringLength/],
  ['<data>AAAAAAAAAA==</data>', /longer than 6 \(maxByteArrayLength\)/],
])('a string and a byte array each have their own quota: %s', async (body, expected) => {
  expect((await call({ maxStringLength: 4, maxByteArrayLength: 6 }, 'Put', body)).text).toMatch(
    expected,
  );
});

test('the quota on strings holds for the XmlSerializer too', async () => {
  const note = async (text) =>
    (await call({ maxStringLength: 4 }, 'Note', `<text>${text}</text>`)).text;
  expect(await note('abcd')).toMatch(/NoteResponse/);
  expect(await note('abcde')).toMatch(/maxStringLength/);
});

test('a buffered result may be larger than a request', async () => {
  expect((await call({ maxMessageBytes: 1000 }, 'Get')).status).toBe(500);
  expect((await call({ maxMessageBytes: 1000, maxResultBytes: 5000 }, 'Get')).status).toBe(200);
});
