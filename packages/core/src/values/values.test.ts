import { readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import fc from 'fast-check';
import { DateTimeOffset } from './date-time-offset.js';
import { DateTime } from './date-time.js';
import { Decimal } from './decimal.js';
import { TimeSpan } from './time-span.js';

// Recorded by tools/interop/values/record.sh.
const { rows } = JSON.parse(readFileSync(`${__dirname}/values.mono.json`, 'utf8'));

const decimalOperation = (name) => (a, b) => Decimal.parse(a)[name](b);
const dateOperation = (name) => (text, count) => DateTime.parse(text)[name](Number(count));

const groups = {
  'decimal add': decimalOperation('add'),
  'decimal subtract': decimalOperation('subtract'),
  'decimal multiply': decimalOperation('multiply'),
  'decimal divide': decimalOperation('divide'),
  'decimal remainder': decimalOperation('remainder'),
  'decimal compare': decimalOperation('compare'),
  'decimal round'(text, places) {
    const d = Decimal.parse(text);
    const rounded = [d.round(Number(places)), d.round(Number(places), 'awayFromZero')];
    return [...rounded, d.truncate(), d.floor(), d.ceiling(), d.negate(), d.abs()];
  },
  'date parts'(text) {
    const d = DateTime.parse(text);
    const clock = [d.hour, d.minute, d.second, d.millisecond];
    return [
      d.ticks,
      d.year,
      d.month,
      d.day,
      ...clock,
      d.dayOfWeek,
      d.dayOfYear,
      d.date,
      d.timeOfDay,
    ];
  },
  'date addMonths': dateOperation('addMonths'),
  'date addDays': dateOperation('addDays'),
  'date addMinutes': dateOperation('addMinutes'),
  'date addTicks': dateOperation('addTicks'),
  'date zones': (text) => [DateTime.parse(text).toUtc(), DateTime.parse(text).toLocal()],
  offset(...texts) {
    const [a, b] = texts.map(DateTimeOffset.parse);
    return [a.utcTicks, a.subtract(b), a.compare(b), a.toOffset(b.offset).addYears(1)];
  },
  'span parts'(ticks) {
    const s = TimeSpan.fromTicks(BigInt(ticks));
    return [s, s.toDuration(), s.days, s.hours, s.minutes, s.seconds, s.milliseconds];
  },
  'span doubled': (text) => TimeSpan.parse(text).add(TimeSpan.parse(text)),
};

function answer(group, inputs) {
  try {
    return [groups[group](...inputs)].flat().join(' ');
  } catch (error) {
    if (error instanceof RangeError) return null;
    throw error;
  }
}

test.each(Object.keys(groups))('%s agrees with Mono', (group) => {
  const cases = rows.filter((row) => row[0] === group);
  expect(cases.length).toBeGreaterThan(50);
  const wrong = cases
    .map((row) => ({ inputs: row.slice(1, -1), expected: row.at(-1) }))
    .map((row) => ({ ...row, found: answer(group, row.inputs) }))
    .filter(({ expected, found }) => expected !== found);
  expect(wrong).toEqual([]);
});

describe.each([
  ['Decimal', Decimal, '1.500', '1.501'],
  ['DateTime', DateTime, '2024-11-03T01:30:00.0000001-04:00', '2024-11-03T01:30:00.0000001-05:00'],
  ['DateTimeOffset', DateTimeOffset, '2024-01-01T00:00:00+05:30', '2024-01-01T00:00:00+05:00'],
  ['TimeSpan', TimeSpan, '1.02:03:04.5000000', '1.02:03:04.5000001'],
])('a %s', (name, type, text, otherText) => {
  const value = type.parse(text);

  test('shows its text in JSON, templates and the console', () => {
    expect(JSON.stringify(value)).toBe(`"${text}"`);
    expect(`${value}`).toBe(text);
    expect(inspect({ value })).toContain(`${name}(${text})`);
  });

  test('is frozen and works with toEqual', () => {
    expect(Object.isFrozen(value)).toBe(true);
    expect(value).toEqual(type.parse(text));
    expect(value).not.toEqual(type.parse(otherText));
  });

  test('refuses operators, other types and bad text', () => {
    expect(() => value + value).toThrow(`do not work on a ${name}`);
    expect(() => value < value).toThrow(TypeError);
    expect(() => value.compare(new Date())).toThrow(name);
    expect(() => type.parse('soon')).toThrow('"soon" is not');
  });

  test('is recognised by a second copy of the package, and a look-alike is not', () => {
    let Copy;
    jest.isolateModules(() => (Copy = require('../index.js')[name]));
    expect(Copy).not.toBe(type);
    expect([Copy.is(value), value instanceof Copy, Copy.parse(text).equals(value)]).toEqual([
      true,
      true,
      true,
    ]);
    expect([{ ...value }, null, text].some((other) => other instanceof type)).toBe(false);
  });
});

test('Decimal.from converts exactly or not at all', () => {
  const sources = [0.1, -0, 1e21, 1.5e-7, 10n ** 28n, '1.50E+1', `1.${'0'.repeat(40)}`];
  expect(sources.map((source) => Decimal.from(source).toNumber())).toEqual([
    0.1, 0, 1e21, 1.5e-7, 1e28, 15, 1,
  ]);
  for (const source of [NaN, 1e-29, 1e29, 2n ** 96n, `0.${'3'.repeat(29)}`, '1e999999999999']) {
    expect(() => Decimal.from(source)).toThrow(RangeError);
  }
});

test('dates that do not exist are refused by name', () => {
  expect(() => DateTime.from({ year: 2023, month: 2, day: 29 })).toThrow(
    'day must be a whole number from 1 to 28',
  );
  expect(() => DateTime.from({ year: 2023, month: 2, day: 1 }, 'UTC')).toThrow('kind must be');
  expect(() => DateTime.fromDate(new Date(NaN))).toThrow('invalid Date');
  expect(() => DateTimeOffset.fromDateTime(DateTime.utcNow(), 60)).toThrow('toOffset()');
});

test('an instant after 2037 still has daylight saving', () => {
  expect(`${DateTime.parse('2100-07-01T12:00:00Z').toLocal()}`).toBe('2100-07-01T08:00:00-04:00');
});

describe('for seeded values', () => {
  const check = (...args) => fc.assert(fc.property(...args), { seed: 48, numRuns: 2000 });

  test("the calendar agrees with JavaScript's", () => {
    const range = { min: new Date('0001-01-02'), max: new Date('9999-12-30'), noInvalidDate: true };
    check(fc.date(range), (date) => {
      expect(DateTime.fromDate(date)).toEqual(DateTime.parse(date.toISOString()));
      expect(new Date(DateTime.fromDate(date).toString())).toEqual(date);
      expect(new Date(DateTime.fromDate(date, 'local').toString())).toEqual(date);
      expect(DateTime.fromDate(date, 'local').toDate()).toEqual(date);
      expect(DateTimeOffset.fromDate(date, 330).toDate()).toEqual(date);
    });
  });

  test('ticks survive their text', () => {
    check(fc.bigInt(0n, DateTime.maxValue.ticks), (ticks) => {
      expect(DateTime.parse(`${DateTime.fromTicks(ticks)}`).ticks).toBe(ticks);
      expect(TimeSpan.parse(`${TimeSpan.fromTicks(-ticks)}`).ticks).toBe(-ticks);
    });
  });
});
