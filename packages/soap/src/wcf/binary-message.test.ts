import { parseXml, ReaderSession, WriterSession, textOf, XmlTextReader } from '@samewire/codecs';
import {
  contract,
  dataSet,
  dataTable,
  DateTime,
  Decimal,
  operation,
  rawOperation,
  t,
  TypedFault,
} from '@samewire/core';
import { encodeWcfBinary, openWcfBinary } from './binary-message.js';
import { messageVersionOf } from './binding.js';
import { IncomingMessage } from './read-message.js';
import { WcfCodecs } from './wcf-codecs.js';
import { mapWcfContract, wcfScopes } from './wcf-mapping.js';
import { encodeWcfText } from './write-message.js';

const Line = t.record('Line', {
  Price: t.decimal,
  At: t.dateTime,
  Photo: t.bytes,
  Counts: t.array(t.int),
  Note: t.string,
});
const line = {
  Price: Decimal.parse('1.50'),
  At: DateTime.parse('2024-02-29T01:02:03.1234567Z'),
  Photo: Uint8Array.of(0xfe, 0xed, 0xfa, 0xce, 0xff),
  Counts: [1, -70_000],
  Note: null,
};
const rows = dataSet('Set', [
  dataTable('People', { Id: t.int, Name: t.string }, [{ Id: 1, Name: ' ' }]),
]);

const echo = (value, settings) =>
  operation({ input: { value }, output: value, requestHeaders: { Trace: t.string }, ...settings });
const xmlSerializer = { wcf: { format: 'xmlSerializer' } };
const IEcho = contract(
  'IEcho',
  { namespace: 'urn:echo' },
  {
    DataContract: echo(Line, { faults: { Line } }),
    Literal: echo(Line, xmlSerializer),
    Encoded: echo(Line, { ...xmlSerializer, soap: { style: 'rpc', use: 'encoded' } }),
    Rows: echo(t.dataSet),
    LiteralRows: echo(t.dataSet, xmlSerializer),
    Raw: rawOperation(),
  },
);

const limits = { maxDepth: 32, maxItems: 1000, maxAttributes: 32 };
const reading = { mode: 'strict', onDropped() {} };
const scopes = wcfScopes([IEcho]);
const { operations } = mapWcfContract(IEcho, scopes, 'dataContract');
const codecs = new WcfCodecs(scopes);
const to = { to: 'net.tcp://localhost/echo', headers: { values: { Trace: 'on' } } };

function overText(message) {
  return new IncomingMessage(() => {
    const reader = new XmlTextReader(textOf(encodeWcfText(message)), limits);
    reader.nextContent();
    return reader;
  }, message.version);
}

describe.each(['wsHttp', 'basicHttp'])('binary messages in the version of %s', (binding) => {
  const version = messageVersionOf(binding);
  const codecOf = (key) =>
    codecs.of(
      operations.find((each) => each.key === key),
      version,
    );
  const [writing, session] = [new WriterSession(), new ReaderSession()];
  const overBinary = (message) =>
    openWcfBinary(encodeWcfBinary(message, writing), version, limits, session);

  it.each([
    ['DataContract', line],
    ['Literal', line],
    ['Encoded', line],
    ['Rows', rows],
    ['LiteralRows', rows],
  ])('carry %s as text does', (key, value) => {
    const codec = codecOf(key);
    const request = codec.request({ value }, to);
    const got = codec.readRequest(overBinary(request), reading);
    expect(got).toEqual(codec.readRequest(overText(request), reading));
    expect(got.values).toMatchObject({ value });
    expect(got.headers.declared).toMatchObject([{ key: 'Trace', value: 'on' }]);
    const reply = codec.reply({ result: value }, {});
    expect(codec.readReply(overBinary(reply), reading).values).toMatchObject({ result: value });
  });

  it.each(['DataContract', 'Literal', 'Encoded'])('carry the bytes of %s as they are', (key) => {
    const bytes = encodeWcfBinary(codecOf(key).request({ value: line }, to));
    expect(Buffer.from(bytes).toString('hex')).toContain('9f05feedfaceff');
    const message = openWcfBinary(bytes, version, limits);
    expect(codecOf(key).readRequest(message, reading).values).toEqual({ value: line });
  });

  it('carry a typed fault', () => {
    const codec = codecOf('DataContract');
    const fault = codec.fault(new TypedFault('Line', line, 'Sold out.'), {});
    const got = codec.readReply(overBinary(fault), reading);
    expect([got.message, got.fault, got.value]).toEqual(['Sold out.', 'Line', line]);
  });

  it('carry a raw message', () => {
    const codec = codecOf('Raw');
    const body = [parseXml('<p:a xmlns:p="urn:p" p:b="1"><c/>text<!--note--></p:a>')];
    const request = codec.request({ action: 'urn:raw', headers: [parseXml('<h>1</h>')], body }, to);
    const { values } = codec.readRequest(overBinary(request), reading);
    expect(values).toEqual(codec.readRequest(overText(request), reading).values);
    expect(values.body).toMatchObject([{ name: 'a', children: body[0].children }]);
  });

  it('stay in step after a message that fails half-written', () => {
    const codec = codecOf('DataContract');
    const [ours, theirs] = [new WriterSession(), new ReaderSession()];
    const send = (value) => encodeWcfBinary(codec.request({ value }, to), ours);
    expect(() => send({ ...line, Price: 'much' })).toThrow('value.Price');
    const sent = [send(line), send(line)];
    expect(sent[1][0]).toBe(0);
    for (const bytes of sent) {
      const message = openWcfBinary(bytes, version, limits, theirs);
      expect(codec.readRequest(message, reading).values).toEqual({ value: line });
    }
  });
});
