// The records themselves are compared with .NET's in tools/interop/src/binary-xml.
import { DateTime, Decimal, TimeSpan } from '@samewire/core';
import fc from 'fast-check';
import { LimitError, XmlSyntaxError } from '../errors.js';
import { ValueError, xmlSerializerLexical as lexical } from '../lexical/index.js';
import { readElement } from '../xml/read-node.js';
import { XmlTextReader } from '../xml/text-reader.js';
import { WcfTextWriter } from '../xml/wcf-text-writer.js';
import { prepareTag } from '../xml/writer.js';
import { BinaryXmlReader } from './binary-reader.js';
import { BinaryXmlWriter } from './binary-writer.js';
import { ReaderSession, WriterSession } from './sessions.js';

const limits = { maxDepth: 32, maxItems: 100_000, maxAttributes: 8 };
const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const root = '40 01 72';

function treeOf(reader) {
  reader.acceptsControls = true;
  reader.nextContent();
  const tree = readElement(reader);
  expect(reader.nextContent()).toBe('eof');
  return tree;
}

function read(bytes, { session, ...changed } = {}) {
  const xml = session ? session.takeTable(bytes) : bytes;
  return treeOf(new BinaryXmlReader(xml, { ...limits, ...changed }, session));
}

function message(session, ...names) {
  const writer = new BinaryXmlWriter(session);
  for (const name of names) writer.start(name, '');
  names.forEach(() => writer.end());
  return writer.finish();
}

describe('random documents', () => {
  const seed = 20_240_229;
  const name = fc.constantFrom('a', 'Body', 'naïve', '__proto__', 'type');
  const namespace = fc.constantFrom('', 'urn:a', 'http://www.w3.org/2001/XMLSchema-instance');
  const prefix = fc.constantFrom(undefined, 'a', 'z', 'long');
  const text = fc.oneof(fc.string({ unit: 'binary' }), fc.constantFrom('1', 'true', 'To', 'a:b'));
  const ticks = fc.bigInt(0n, DateTime.maxValue.ticks);
  const values = {
    boolean: fc.boolean(),
    int: fc.integer(),
    long: fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
    ulong: fc.bigInt(0n, 2n ** 64n - 1n),
    double: fc.double(),
    decimal: fc
      .tuple(fc.bigInt(1n - 2n ** 96n, 2n ** 96n - 1n), fc.nat(28))
      .map(([units, scale]) => Decimal.parse(`${units}e-${scale}`)),
    dateTime: fc
      .tuple(ticks, fc.constantFrom('unspecified', 'utc', 'local'))
      .map(([count, kind]) => DateTime.fromTicks(count, kind)),
    timeSpan: fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n).map((count) => TimeSpan.fromTicks(count)),
    guid: fc.uuid(),
    bytes: fc.uint8Array(),
  };
  const row = fc.oneof(
    ...Object.entries(values).map(([type, value]) =>
      fc.record({ type: fc.constant(type), row: fc.array(value, { maxLength: 3 }), namespace }),
    ),
  );
  const attributes = fc.uniqueArray(fc.tuple(name, namespace, text), {
    maxLength: 3,
    selector: ([key]) => key,
  });
  const element = (depth) => {
    const child = fc.oneof(text, row, ...(depth > 0 ? [element(depth - 1)] : []));
    const children = fc.array(child, { maxLength: 4 });
    return fc.record({ name, namespace, prefix, attributes, children });
  };

  function write(writer, node) {
    if (typeof node === 'string') writer.text(node);
    else if (node.row) {
      const tag = prepareTag(node.type, node.namespace);
      const { format } = lexical[node.type];
      for (const value of node.row) writer.plainElement(tag, format(value), node.type);
    } else {
      writer.start(node.name, node.namespace, node.prefix);
      for (const attribute of node.attributes) writer.attribute(...attribute);
      for (const child of node.children) write(writer, child);
      writer.end();
    }
    return writer;
  }

  it('read back as they do from text, in a session that fills up', () => {
    const property = fc.property(
      fc.array(element(2), { maxLength: 3 }),
      fc.nat(90),
      (all, size) => {
        const [writing, session] = [new WriterSession(size), new ReaderSession(size)];
        for (const node of all) {
          const asText = new XmlTextReader(write(new WcfTextWriter(), node).toString(), limits);
          const bytes = write(new BinaryXmlWriter(writing), node).finish();
          expect(read(bytes, { session })).toEqual(treeOf(asText));
        }
      },
    );
    fc.assert(property, { seed, numRuns: 200 });
  });

  it('are read or refused with a clear error, whatever bytes change', () => {
    const changes = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 4 });
    const outcomes = new Set();
    const property = fc.property(element(2), fc.array(changes, { minLength: 8 }), (node, tries) => {
      const good = write(new BinaryXmlWriter(new WriterSession()), node).finish();
      for (const changed of tries) {
        const bytes = good.slice();
        for (const [at, value] of changed) bytes[at % bytes.length] = value;
        try {
          const session = new ReaderSession();
          const reader = new BinaryXmlReader(session.takeTable(bytes), limits, session);
          for (let tokens = 0; reader.next() !== 'eof'; tokens++) {
            if (tokens > 3 * bytes.length) throw new Error('The reader does not advance.');
          }
          outcomes.add('read');
        } catch (error) {
          if (!(error instanceof XmlSyntaxError || error instanceof LimitError)) throw error;
          outcomes.add('refused');
        }
      }
    });
    fc.assert(property, { seed, numRuns: 400 });
    expect(outcomes.size).toBe(2);
  });
});

describe('the reader', () => {
  it.each([
    ['', 'The root element is missing. Binary XML, offset 0.'],
    [`${root} 78`, 'Expected an element or text, but found the record 0x78. Binary XML, offset 3.'],
    [`${root} 99 05 61`, 'The data ends inside a record. Binary XML, offset 5.'],
    [`${root} ab 01`, 'has no string 0, and this message has no session. Binary XML, offset 4.'],
    ['40 03 61 3e 62 01', '"a>b" is not an XML name. Binary XML, offset 1.'],
    [`${root} b7 02 00 d8`, 'The text is not valid UTF-16. Binary XML, offset 3.'],
    [`${root} 95 00001d00 ${'00'.repeat(12)}`, 'The decimal has a bad scale or sign'],
    [`${root} 04 05 786d6c6e73 a8 01`, 'A declaration needs an xmlns record'],
    [`${root} 01 ${root} 01`, 'There is more than one root element'],
    [`03 ${root} 01 b5 02 01 01`, 'There is more than one root element'],
  ])('refuses [%s]', (bytes, problem) => {
    expect(() => read(hex(bytes))).toThrow(XmlSyntaxError);
    expect(() => read(hex(bytes))).toThrow(problem);
  });

  it('joins chunks that split a character', () => {
    const { children } = read(hex(`${root} 98 01 c3 9a 0100 a9 b6 02 3dd8 b7 02 00de`));
    expect(children).toEqual([{ kind: 'text', text: 'é😀' }]);
  });

  it('reads a local time whose instant lies past the last year, and stops at the edge', () => {
    const bytes = hex(`${root} 97 ${'00'.repeat(8)}`);
    bytes.writeBigUInt64LE((2n << 62n) + DateTime.maxValue.ticks + 6n * 36_000_000_000n, 4);
    expect(read(bytes).children[0].text).toBe('9999-12-31T23:59:59.9999999-05:00');
  });

  it('tells text from markup, also in an array', () => {
    const open = () => new BinaryXmlReader(hex(`${root} 03 ${root} 01 b5 02 01 00 01`), limits);
    const reader = open();
    reader.next();
    const item = () => [reader.atStartTag(), reader.next(), reader.atStartTag(), reader.readText()];
    expect([...item(), ...item()]).toEqual([
      true,
      'start',
      false,
      'true',
      true,
      'start',
      false,
      'false',
    ]);
    expect([reader.atStartTag(), reader.next()]).toEqual([false, 'end']);
    const inRoot = (method) => () => ((each) => (each.next(), each[method]()))(open());
    expect(inRoot('readText')).toThrow('<r> may hold only text');
    expect(inRoot('readContent')).toThrow(ValueError);
  });

  it.each([
    ['maxDepth', root.repeat(40)],
    ['maxAttributes', root + [...'123456789'].map((digit) => `04 01 6${digit} 80`).join('')],
    ['maxItems', root + `${root} 01`.repeat(60)],
    ['maxItems', `${root} 03 ${root} 01 b5 ffffffff07 ${'01'.repeat(60)}`],
    ['maxItems', root + '80'.repeat(60)],
    ['maxItems', root + '9e00'.repeat(60)],
    ['maxItems', `${root} a4 ${'80'.repeat(60)}`],
  ])('keeps to %s (%#)', (limit, bytes) => {
    expect(() => read(hex(bytes), { maxItems: 50 })).toThrow(LimitError);
    expect(() => read(hex(bytes), { maxItems: 50 })).toThrow(limit);
  });

  const long = '61'.repeat(2000);
  it.each([
    ['text', `${root} ${'aa01'.repeat(2000)} 01`],
    ['a list', `${root} a4 ${'aa01'.repeat(2000)} a6 01`],
    ['names', `${root} ${'4201 01'.repeat(2000)} 01`],
    ['an array', `${root} 03 ${root} 04 0161 9a d007 ${long} 01 b5 d00f ${'01'.repeat(2000)} 01`],
  ])('refuses a small message that expands through %s', (_, xml) => {
    const expand = () => read(hex(`d20f d00f ${long} ${xml}`), { session: new ReaderSession() });
    expect(expand).toThrow(LimitError);
    expect(expand).toThrow(/expand to more than 1\d{6} characters/);
  });
});

describe('a session', () => {
  it('learns nothing from a message that is not finished', () => {
    const writing = new WriterSession();
    const failed = new BinaryXmlWriter(writing);
    failed.start('lost', '');
    expect(() => failed.text('\ud800')).toThrow(ValueError);
    const tree = read(message(writing, 'kept', 'lost'), { session: new ReaderSession() });
    expect([tree.name, tree.children[0].name]).toEqual(['kept', 'lost']);
  });

  it('refuses the second of two messages that took the same keys', () => {
    const writing = new WriterSession();
    const slow = new BinaryXmlWriter(writing);
    slow.start('slow', '');
    slow.end();
    message(writing, 'quick');
    expect(() => slow.finish()).toThrow('Two messages were written at once');
  });

  it('takes 2048 bytes of tables, and no more', () => {
    const [writing, session] = [new WriterSession(4096), new ReaderSession()];
    read(message(writing, 'a'.repeat(2046)), { session });
    expect(() => read(message(writing, 'b'), { session })).toThrow(/2048 bytes \(maxSessionSize/);
  });

  it.each([
    ['05 01', 'The string table is longer than its message'],
    [`02 02 61 ${root} 01`, 'A string runs past the string table'],
    [`02 01 ff ${root} 01`, 'not valid UTF-8'],
  ])('is lost with the bad table [%s]', (bytes, problem) => {
    const session = new ReaderSession();
    expect(() => session.takeTable(hex(bytes))).toThrow(problem);
    expect(() => session.takeTable(hex(`00 ${root} 01`))).toThrow('dictionary is lost');
  });
});
