import { DateTime, DateTimeOffset, Decimal, TimeSpan } from '@samewire/core';
import { TYPES } from 'tedious';
import { typedParameter } from '../../values/parameter.js';
import { parseType } from '../../values/sql-type.js';
import { ByteReader, ByteWriter } from './bytes.js';
import { readTypeInfo } from './read-values.js';
import { encodingOf } from './write-values.js';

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

function ours(value, text) {
  const parameter = typedParameter(value, parseType(text));
  const { info, write } = encodingOf(parameter.type, Buffer.alloc(5));
  const writer = new ByteWriter();
  write(writer, parameter.value);
  return { info: Buffer.from(info), cell: writer.finish() };
}

// The driver's own encoders are the oracle, for values that they get right. Babelfish cannot be
// one for the seventh digit of a second.
const clock = '2024-02-29T23:59:58.123';
const seventh = Object.assign(new Date(`${clock}Z`), { nanosecondDelta: 0.0004567 });
const time = Object.assign(new Date('1970-01-01T23:59:58.123Z'), { nanosecondDelta: 0.0004567 });

test.each([
  ['decimal(9,2)', Decimal.from('-12.50'), 'Decimal', { value: -12.5, precision: 9, scale: 2 }],
  [
    'decimal(19,4)',
    Decimal.from('12345678.5000'),
    'Decimal',
    { value: 12345678.5, precision: 19, scale: 4 },
  ],
  ['decimal(28,0)', Decimal.from(5), 'Decimal', { value: 5, precision: 28, scale: 0 }],
  ['decimal(38,1)', Decimal.from('0.5'), 'Decimal', { value: 0.5, precision: 38, scale: 1 }],
  ['money', Decimal.from('-1234567.2500'), 'Money', { value: -1234567.25 }],
  ['smallmoney', Decimal.from('-0.2500'), 'Money', { value: -0.25 }],
  ['bigint', -(2n ** 62n), 'BigInt', { value: -(2n ** 62n) }],
  ['time', TimeSpan.parse('23:59:58.1234567'), 'Time', { value: time, scale: 7 }],
  ['datetime2', DateTime.parse(`${clock}4567`), 'DateTime2', { value: seventh, scale: 7 }],
  ['datetime2(3)', DateTime.parse(clock), 'DateTime2', { value: new Date(`${clock}Z`), scale: 3 }],
  // The driver takes the offset of the tests' time zone.
  [
    'datetimeoffset',
    DateTimeOffset.parse(`${clock}4567Z`).toOffset(-300),
    'DateTimeOffset',
    { value: seventh, scale: 7 },
  ],
])('%s has the bytes that the driver gives it', (type, value, driverType, parameter) => {
  const theirs = bytesOf(TYPES[driverType], parameter);
  // It sends no more of a decimal's 17 bytes than the precision needs.
  const full = { info: Buffer.from(theirs.info), cell: Buffer.concat([theirs.cell], 18) };
  full.info[1] = full.cell[0] = 17;
  expect(ours(value, type)).toEqual(driverType === 'Decimal' ? full : theirs);
  expect(readTypeInfo(new ByteReader(theirs.info)).read(new ByteReader(theirs.cell))).toEqual(
    value,
  );
});
