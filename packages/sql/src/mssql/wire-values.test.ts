import { DateTime, DateTimeOffset, Decimal, TimeSpan } from '@samewire/core';
import { TYPES } from 'tedious';
import { typedParameter } from '../values/parameter.js';
import { parseType } from '../values/sql-type.js';
import { exactCell } from './read-values.js';
import { toDriverParameter } from './write-values.js';

function bytesOf(type, parameter) {
  const options = { useUTC: true };
  return {
    info: type.generateTypeInfo(parameter, options),
    cell: Buffer.concat([
      type.generateParameterLength(parameter, options),
      ...type.generateParameterData(parameter, options),
    ]),
  };
}

const ours = (value, type) =>
  bytesOf(toDriverParameter(typedParameter(value, parseType(type))).type, {});

// The driver's own encoders are the oracle, for values that they get right. Babelfish cannot be
// one for the seventh digit of a second.
const clock = '2024-02-29T23:59:58.123';
const seventh = Object.assign(new Date(`${clock}Z`), { nanosecondDelta: 0.0004567 });
const time = Object.assign(new Date('1970-01-01T23:59:58.123Z'), { nanosecondDelta: 0.0004567 });

test.each([
  [
    'decimal(9,2)',
    Decimal.from('-12.50'),
    'Decimal',
    { value: -12.5, precision: 9, scale: 2 },
    'DecimalN',
  ],
  [
    'decimal(19,4)',
    Decimal.from('12345678.5000'),
    'Decimal',
    { value: 12345678.5, precision: 19, scale: 4 },
    'DecimalN',
  ],
  ['decimal(28,0)', Decimal.from(5), 'Decimal', { value: 5, precision: 28, scale: 0 }, 'DecimalN'],
  [
    'decimal(38,1)',
    Decimal.from('0.5'),
    'Decimal',
    { value: 0.5, precision: 38, scale: 1 },
    'DecimalN',
  ],
  ['money', Decimal.from('-1234567.2500'), 'Money', { value: -1234567.25 }, 'MoneyN'],
  ['smallmoney', Decimal.from('-0.2500'), 'Money', { value: -0.25 }, 'MoneyN'],
  ['bigint', -(2n ** 62n), 'BigInt', { value: -(2n ** 62n) }, 'IntN'],
  ['time', TimeSpan.parse('23:59:58.1234567'), 'Time', { value: time, scale: 7 }, 'Time'],
  [
    'datetime2',
    DateTime.parse(`${clock}4567`),
    'DateTime2',
    { value: seventh, scale: 7 },
    'DateTime2',
  ],
  [
    'datetime2(3)',
    DateTime.parse(clock),
    'DateTime2',
    { value: new Date(`${clock}Z`), scale: 3 },
    'DateTime2',
  ],
  // The driver takes the offset of the tests' time zone.
  [
    'datetimeoffset',
    DateTimeOffset.parse(`${clock}4567Z`).toOffset(-300),
    'DateTimeOffset',
    { value: seventh, scale: 7 },
    'DateTimeOffset',
  ],
])('%s has the bytes that the driver gives it', (type, value, driverType, parameter, name) => {
  const theirs = bytesOf(TYPES[driverType], parameter);
  expect(ours(value, type)).toEqual(theirs);
  const metadata = { type: { name }, scale: (parameter as any).scale };
  expect(exactCell(theirs.cell, 0, theirs.cell.length, metadata, 'parsed')).toEqual(value);
});
