import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import {
  BinaryXmlReader,
  ReaderSession,
  WcfTextWriter,
  xmlSerializerLexical as lexical,
  XmlSyntaxError,
  XmlTextReader,
} from '@samewire/codecs';
import { openWcfBinary } from '@samewire/soap';
import { assembled } from './assembled.js';
import { hexOf, inBinary, recordedFile } from './dotnet.js';
import { id, ourDocuments, ourMessages, sample, sampleCodec, version } from './our-cases.js';

const lines = readFileSync(recordedFile, 'utf8').trim().split('\n');
const recorded = (kind) =>
  lines.map((line) => JSON.parse(line)).filter((each) => each.kind === kind);
const limits = { maxDepth: 32, maxItems: 10_000, maxAttributes: 32 };
const fromHex = (hex) => Buffer.from(hex, 'hex');
const readerOf = (hex) => new BinaryXmlReader(fromHex(hex), limits);

// These three give what their namesakes in Program.cs do.

const brief = (text) =>
  text.length <= 4096 ? text : `sha256 ${createHash('sha256').update(text).digest('hex')}`;

const bits = (value) =>
  Number.isNaN(value)
    ? 'NaN'
    : Buffer.from(Float64Array.of(value).buffer).reverse().toString('hex');

const typed = {
  ...Object.fromEntries(
    ['boolean', 'short', 'int', 'long', 'decimal', 'guid'].map((type) => [
      type,
      (text) => String(lexical[type].parse(text)),
    ]),
  ),
  float: (text) => bits(Math.fround(lexical.float.parse(text))),
  double: (text) => bits(lexical.double.parse(text)),
  dateTime(text) {
    const { ticks, kind, offsetMinutes } = lexical.dateTime.parse(text);
    return `${ticks} ${kind} ${offsetMinutes}`;
  },
  timeSpan: (text) => `${lexical.timeSpan.parse(text).ticks}`,
  uniqueId: (text) => text,
  bytes: (text) => hexOf(lexical.bytes.parse(text)),
};

function nodesOf(reader) {
  const show = ({ prefix, name, namespace }) => `${prefix && `${prefix}:`}${name} ${namespace}`;
  const nodes = [];
  let text = '';
  for (let token; (token = reader.next()) !== 'eof';) {
    if (token === 'text' || token === 'cdata') {
      text += reader.text;
      continue;
    }
    if (text !== '') nodes.push(`=${brief(text)}`);
    text = '';
    if (token !== 'start') nodes.push(token === 'end' ? '/' : `!${reader.text}`);
    else {
      const read = typed[reader.name];
      nodes.push(`<${show(reader)}`, ...reader.attributes.map((a) => `@${show(a)}=${a.value}`));
      if (read) nodes.push(`#${brief(read(reader.readText()))}`, '/');
    }
  }
  return nodes;
}

it('has the static dictionary of WCF', () => {
  const [{ strings }] = recorded('dictionary');
  const keyOf = (index) => hexOf(Uint8Array.of(((2 * index) % 128) + 128, index >> 6));
  const stringAt = (index) => {
    const reader = readerOf(`400172ab${keyOf(index)}`);
    reader.next();
    return reader.readText();
  };
  expect(strings.map((_, index) => stringAt(index))).toEqual(strings);
  expect(() => stringAt(strings.length)).toThrow(XmlSyntaxError);
});

it.each(recorded('written'))('reads what .NET writes: $name', ({ hex, nodes }) => {
  expect(nodesOf(readerOf(hex))).toEqual(nodes);
});

it('reads or refuses every type of record as .NET does', () => {
  const cases = recorded('assembled');
  expect(cases.map(({ name, hex }) => [name, hex])).toEqual(Object.entries(assembled));
  const ours = cases.map(({ kind, name, hex }) => {
    try {
      return { kind, name, hex, nodes: nodesOf(readerOf(hex)) };
    } catch (error) {
      if (!(error instanceof XmlSyntaxError)) throw error;
      return { kind, name, hex, refused: true };
    }
  });
  expect(ours).toEqual(cases);
});

it.each(Object.entries(ourDocuments))('writes what .NET reads: %s', (name, write) => {
  const { hex, nodes } = recorded('ours').find((each) => each.name === name);
  const bytes = inBinary(write);
  expect(brief(hexOf(bytes))).toBe(hex);
  const writer = new WcfTextWriter();
  write(writer);
  const text = new XmlTextReader(writer.toString(), limits);
  text.acceptsControls = true;
  expect(nodesOf(text)).toEqual(nodes);
  expect(nodesOf(new BinaryXmlReader(bytes, limits))).toEqual(nodes);
});

it("reads the messages of WCF's session encoder", () => {
  const session = new ReaderSession();
  const messages = recorded('message');
  expect(messages[1].hex).toMatch(/^00/);
  for (const { action, hex } of messages) {
    const message = openWcfBinary(fromHex(hex), version, limits, session);
    expect(message.addressing).toEqual({ action, messageId: `urn:uuid:${id}` });
    expect(message.bodyElement()).toEqual({ name: 'Sample', namespace: 'urn:samples' });
    const read = (state) => (state.reader.nextContent(), sampleCodec.read(state));
    expect(message.readBody(read, { mode: 'strict', onDropped() {} })).toEqual(sample);
  }
});

it("writes messages that WCF's session encoder reads, also once its dictionary is full", () => {
  const read = recorded('our message');
  expect(read).toMatchObject(
    ourMessages().map(({ action, bytes }) => ({
      hex: brief(hexOf(bytes)),
      action,
      id: `urn:uuid:${id}`,
      body: read[0].expected,
    })),
  );
});
