import { readFileSync } from 'node:fs';
import { DateTime, DateTimeOffset, Decimal, TimeSpan } from '@samewire/core';
import fc from 'fast-check';
import { describeValue, ValueError, xmlSerializerLexical as lexical } from './index.js';

// Recorded by tools/interop/values/record.sh.
const { now, rows } = JSON.parse(readFileSync(`${__dirname}/lexical.mono.json`, 'utf8'));

beforeAll(() => jest.useFakeTimers({ now: new Date(now) }));
afterAll(() => jest.useRealTimers());

const hex = (bytes) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');

/** The value as the recorder prints it. */
function show(type, value) {
  if (type === 'float' || type === 'double') {
    const exact = Float64Array.of(type === 'float' ? Math.fround(value) : value);
    return Number.isNaN(value) ? 'NaN' : hex(new Uint8Array(exact.buffer));
  }
  if (DateTime.is(value)) return `${value.ticks} ${value.kind}`;
  return value instanceof Uint8Array ? hex(value) : `${value.ticks ?? value}`;
}

function echo(type, text) {
  let value;
  try {
    value = lexical[type].parse(text);
  } catch (error) {
    if (error instanceof ValueError) return null;
    throw error;
  }
  return `${show(type, value)}|${lexical[type].format(value)}`;
}

/** Where Mono 6.8 is not followed. Each entry must still differ, so that the list cannot go stale. */
const departures = [
  {
    reason:
      '.NET Framework takes an offset beyond 14 hours; only .NET Core, and so Mono, refuses it',
    applies: (type, text, mono) =>
      /^(date|time)$/.test(type) &&
      text.endsWith('+14:01') &&
      !mono &&
      echo(type, text.replace('14:01', '14:00')) !== null,
  },
  {
    reason: 'Mono gives early dates mean solar time (-04:57), which Windows does not know',
    applies: (type, text, mono) =>
      type === 'date'
        ? text.startsWith('0001') && mono?.includes('local')
        : mono?.endsWith('-04:57'),
  },
  {
    reason: "Mono knows New York's past summers, where Windows has the rule of 1987 for every year",
    applies: (type, text, mono) =>
      /^dateTime/.test(type) &&
      /\|(1904-07|1976-04|1985-04).*-05:00$/.test(mono) &&
      !text.endsWith('-05:00'),
  },
  {
    reason: "Mono's parser misreads the 15-digit form by one bit, so it writes 17 digits",
    applies: (type, text) => type === 'double' && text === '-7.6072664391117694E-126',
  },
];

test.each(departures)('$reason', ({ applies }) => {
  const cases = rows.filter((row) => applies(...row));
  expect(cases.length).toBeGreaterThan(0);
  expect(cases.filter(([type, text, mono]) => [mono, null].includes(echo(type, text)))).toEqual([]);
});

test.each(['0001', '1753', '1900'])(
  'a local placeholder in the year %s keeps its midnight',
  (year) => {
    const text = `${year}-01-01T00:00:00-05:00`;
    expect(lexical.dateTime.format(lexical.dateTime.parse(text))).toBe(text);
  },
);

function disagreements(type) {
  const cases = rows.filter((row) => row[0] === type);
  expect(cases.length).toBeGreaterThan(20);
  return cases
    .filter((row) => !departures.some(({ applies }) => applies(...row)))
    .map(([, text, expected]) => ({ text, expected, found: echo(type, text) }))
    .filter(({ expected, found }) => expected !== found);
}

test.each(Object.keys(lexical))('%s is read and written as XmlSerializer does', (type) => {
  expect(disagreements(type)).toEqual([]);
});

test('binary data needs no Buffer', () => {
  const original = globalThis.Buffer;
  globalThis.Buffer = undefined;
  try {
    expect([...disagreements('bytes'), ...disagreements('hexBinary')]).toEqual([]);
  } finally {
    globalThis.Buffer = original;
  }
});

test.each(['QUJD', 'QU JD', 'QUJD'.repeat(100)])(
  'parsed bytes own their whole buffer (%#)',
  (text) => {
    const bytes = lexical.bytes.parse(text);
    expect(bytes.constructor).toBe(Uint8Array);
    expect(bytes.buffer.byteLength).toBe(bytes.length);
  },
);

test('a float arrives as the short number that was sent', () => {
  expect(['0.1', '19.99', '0.000999', '16777216'].map(lexical.float.parse)).toEqual([
    0.1, 19.99, 0.000999, 16777216,
  ]);
});

test.each([
  ['long', 42, '42'],
  ['int', 42n, '42'],
  ['int', -0, '0'],
  ['double', 42n, '42'],
  ['decimal', 1e-7, '0.0000001'],
  ['decimal', '1.500', '1.500'],
  ['decimal', 42n, '42'],
  ['dateTime', new Date('2024-01-02T03:04:05.060Z'), '2024-01-02T03:04:05.06Z'],
  ['dateTime', '2024-01-02T03:04', '2024-01-02T03:04:00'],
  ['date', '2024-01-02', '2024-01-02'],
  ['time', '03:04:05Z', '03:04:05.0000000Z'],
  ['dateTimeOffset', '2024-01-02T03:04:05+05:30', '2024-01-02T03:04:05+05:30'],
  ['timeSpan', '01:30:00', 'PT1H30M'],
  ['guid', '0F8FAD5BD9CB469FA16570867728950E', '0f8fad5b-d9cb-469f-a165-70867728950e'],
  ['bytes', Buffer.from('xABCx').subarray(1, 4), 'QUJD'],
])('%s takes the near miss %p', (type, value, text) => {
  expect(lexical[type].format(value)).toBe(text);
});

test.each([
  ['int', 'abc', 'expected an int, but found the string "abc"'],
  ['int', 1.5, 'use a whole number'],
  ['byte', 256, 'from 0 to 255'],
  ['ulong', -1n, 'from 0 to'],
  ['long', 2 ** 53, 'use a bigint'],
  ['double', 2n ** 53n + 1n, 'lose digits'],
  ['float', 1e39, 'the largest is'],
  ['decimal', 1e-29, 'does not fit'],
  ['decimal', '1,5', 'use a point'],
  ['dateTime', new Date(NaN), 'an invalid Date'],
  ['dateTime', '2023-02-29', 'ISO string'],
  ['char', '😀', 'one UTF-16 code unit'],
  ['bytes', new Uint16Array(1), 'a Uint16Array'],
])('%s refuses %p', (type, value, message) => {
  expect(() => lexical[type].format(value)).toThrow(message);
});

test.each(Object.keys(lexical))('%s refuses what is no value at all', (type) => {
  for (const value of [null, undefined, {}, [], Object.create(null), Symbol(), '<&>']) {
    expect(() => lexical[type].format(value)).toThrow(ValueError);
  }
});

test('messages are short, on one line and name the cause', () => {
  expect(() => lexical.decimal.parse('1,5')).toThrow(
    '"1,5" is not a decimal; use a point as the separator',
  );
  expect(describeValue('a\n\0\u0085\uffff')).toBe('the string "a\\n\\u0000\\u0085\\uffff"');
  expect(describeValue('x'.repeat(1e6))).toBe(`the string "${'x'.repeat(60)}…"`);
  expect([null, [], Promise.resolve()].map(describeValue)).toEqual([
    'null',
    'an array',
    'a Promise',
  ]);
});

const ticks = fc.bigInt(10n ** 12n, DateTime.maxValue.ticks - 10n ** 12n);
const utc = ticks.map((count) => DateTime.fromTicks(count, 'utc'));
const int64 = fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n);

test.each(
  Object.entries({
    int: fc.integer(),
    long: int64,
    double: fc.double(),
    float: fc.float(),
    decimal: fc
      .tuple(fc.bigInt(1n - 2n ** 96n, 2n ** 96n - 1n), fc.nat(28))
      .map(([units, scale]) => Decimal.from(`${units}e-${scale}`)),
    dateTime: fc.oneof(
      utc,
      utc.map((value) => value.toLocal()),
      ticks.map((count) => DateTime.fromTicks(count)),
    ),
    dateTimeOffset: fc
      .tuple(ticks, fc.integer({ min: -840, max: 840 }))
      .map(([count, offset]) => DateTimeOffset.fromTicks(count, offset)),
    timeSpan: int64.map(TimeSpan.fromTicks),
    guid: fc.uuid(),
    bytes: fc.uint8Array({ maxLength: 400, size: 'max' }),
    hexBinary: fc.uint8Array(),
  }),
)('a seeded %s survives a round trip', (type, values) => {
  const property = fc.property(values, (value) => {
    const read = lexical[type].parse(lexical[type].format(value));
    expect(type === 'float' ? Math.fround(read) : read).toEqual(value);
  });
  fc.assert(property, { seed: 48, numRuns: 1000 });
});
