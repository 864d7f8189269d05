import {
  DataContractFormat,
  DataContractScope,
  WriterSession,
  xmlSerializerLexical,
  type XmlWriter,
} from '@samewire/codecs';
import { DateTime, Decimal, t, TimeSpan, toField } from '@samewire/core';
import { encodeWcfBinary, messageVersionOf } from '@samewire/soap';

export const id = '00112233-4455-6677-8899-aabbccddeeff';
const ticks = 638448480001234567n;
const xsi = 'http://www.w3.org/2001/XMLSchema-instance';
const addressing = 'http://www.w3.org/2005/08/addressing';
const bytes = (length: number) => Uint8Array.from({ length }, (_, index) => index * 7);

const values: Partial<Record<keyof typeof xmlSerializerLexical, unknown[]>> = {
  boolean: [true, false],
  short: [-32768, 5],
  int: [0, 1, -128, 127, 128, -129, 32767, 32768, -(2 ** 31)],
  long: [2n ** 31n, -(2n ** 31n) - 1n, 2n ** 63n - 1n, -(2n ** 63n)],
  ulong: [2n ** 63n - 1n, 2n ** 63n, 2n ** 64n - 1n],
  float: [0.1, -0, 1, 3.4028234663852886e38, 1e-45, NaN, Infinity, -Infinity],
  double: [0.1, Math.fround(0.1), -0, 1e15, Number.MAX_VALUE, 5e-324, NaN, Infinity, -Infinity],
  decimal: ['0', '0.00', '1.50', '-0.0000000000000000000000000001', Decimal.minValue],
  dateTime: [
    DateTime.minValue,
    DateTime.maxValue,
    DateTime.fromTicks(ticks, 'utc'),
    '2024-11-03T01:30:00-04:00',
    '2024-11-03T01:30:00-05:00',
    DateTime.maxValue.withKind('local'),
  ],
  timeSpan: [TimeSpan.zero, TimeSpan.fromTicks(-1), TimeSpan.minValue, TimeSpan.maxValue],
  guid: [id, '00000000-0000-0000-0000-000000000000'],
  bytes: [0, 1, 2, 255, 256, 65_535, 65_536].map(bytes),
};

const texts = [
  ...['', ' ', '0', '1', '01', 'true', 'false', 'Envelope', 'a\r\n\t<&>\u0001', '\uFEFFé😀'],
  ...[`urn:uuid:${id}`, `urn:uuid:${id.toUpperCase()}`],
  ...[1, 255, 256, 65_536].map((length) => 'x'.repeat(length)),
  ...[1, 128, 32_768].map((length) => '語'.repeat(length)),
];

type Write = (writer: XmlWriter) => void;

function inRoot(write: Write): Write {
  return (writer) => {
    writer.start('root', '');
    write(writer);
    writer.end();
  };
}

function typed(type: keyof typeof values): [string, Write][] {
  const formatted = values[type]!.map((value) => xmlSerializerLexical[type].format(value));
  const tag = { name: type, namespace: '', start: '', open: '', close: '', prefixed: undefined };
  const alone = inRoot((writer) =>
    formatted.forEach((text) => writer.textElement(tag, text, type)),
  );
  const row = inRoot((writer) => formatted.forEach((text) => writer.plainElement(tag, text, type)));
  return [
    [`values of ${type}`, alone],
    [`a row of ${type}`, row],
  ];
}

/** Each is written the same way to a text writer, which shows what it should mean. */
export const ourDocuments: Readonly<Record<string, Write>> = {
  ...Object.fromEntries((Object.keys(values) as (keyof typeof values)[]).flatMap(typed)),
  text: inRoot((writer) => {
    for (const text of texts) {
      writer.start('whole', '');
      if (text.length < 300) writer.attribute('value', '', text);
      writer.text(text);
      writer.end();
      writer.text(text);
      writer.comment('then');
    }
    writer.cdata('<data>');
  }),
  names: inRoot((writer) => {
    for (const prefix of ['', 'long', ...'abcdefghijklmnopqrstuvwxyz']) {
      for (const [name, namespace] of [
        ['naïve', 'urn:spelled'],
        ['Body', addressing],
      ] as const) {
        writer.start(name, namespace, prefix);
        writer.attribute(name, prefix && namespace, 'v', prefix);
        writer.end();
      }
    }
    writer.start('typed', '');
    writer.attribute('type', xsi, `${writer.ensurePrefix(addressing)}:Fault`, 'i');
    writer.attribute('lang', 'http://www.w3.org/XML/1998/namespace', 'en');
    writer.end();
  }),
};

const members = {
  Bytes: t.bytes,
  Dates: t.array(t.dateTime),
  Double: t.double,
  Flags: t.array(t.boolean),
  Float: t.float,
  Ids: t.array(t.guid),
  Ints: t.array(t.int),
  Large: t.ulong,
  Missing: t.string,
  Prices: t.array(t.decimal),
  Span: t.timeSpan,
  Text: t.string,
};

/** As `new Sample()` in Sessions.cs. */
export const sample = {
  Bytes: Uint8Array.of(0, 1, 254, 255),
  Dates: [DateTime.fromTicks(ticks, 'utc'), DateTime.fromTicks(ticks, 'local')],
  Double: Math.fround(0.1),
  Flags: [true, false],
  Float: 0.1,
  Ids: [id, '00000000-0000-0000-0000-000000000000'],
  Ints: [1, -70_000, 3],
  Large: 2n ** 64n - 1n,
  Missing: null,
  Prices: [Decimal.parse('1.50'), Decimal.minValue],
  Span: TimeSpan.fromTicks(937840050001n),
  Text: '日本語',
};

const scope = new DataContractScope({});
const Sample = t.record('Sample', members, { namespace: 'urn:samples' });
export const sampleCodec = new DataContractFormat(scope).element(
  scope.root('value', toField(Sample, 'value')),
);
export const version = messageVersionOf('wsHttp');

/** One session. Its long actions offer more strings than the peer's dictionary may hold. */
export function ourMessages(): { name: string; action: string; bytes: Uint8Array }[] {
  const session = new WriterSession();
  const long = [...'abcdefgh'].map((letter) => `urn:${letter.repeat(300)}`);
  return ['urn:first', 'urn:first', ...long, 'urn:last'].map((action, index) => {
    const route = {
      kind: 'request',
      to: 'net.tcp://localhost/',
      messageId: `urn:uuid:${id}`,
    } as const;
    const body: Write = (writer) => sampleCodec.write(writer, sample);
    const bytes = encodeWcfBinary({ version, action, route, body }, session);
    return { name: `message ${index + 1}`, action, bytes };
  });
}
