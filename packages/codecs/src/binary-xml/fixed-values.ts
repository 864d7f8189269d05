import { DateTime, TimeSpan } from '@samewire/core';
import { xmlSerializerLexical as lexical } from '../lexical/index.js';
import type { ByteInput } from './byte-input.js';
import type { ByteOutput } from './byte-output.js';
import { record } from './records.js';

/** A record of a fixed size, and the text that stands for it in XML. */
export interface FixedValue {
  read(input: ByteInput): string;
  /** `text` is as the type's `Lexical` formats it. */
  write(output: ByteOutput, text: string): void;
}

function fixed(
  size: number,
  get: (view: DataView, at: number, input: ByteInput) => string,
  set: (view: DataView, at: number, text: string) => void,
): FixedValue {
  return {
    read: (input) => get(input.view, input.advance(size), input),
    write(output, text) {
      const at = output.reserve(size);
      set(output.view, at, text);
    },
  };
}

const decimal = fixed(
  16,
  (view, at, input) => {
    const scale = view.getUint8(at + 2);
    const sign = view.getUint8(at + 3);
    if (view.getUint16(at) !== 0 || scale > 28 || (sign & 0x7f) !== 0) {
      input.fail('The decimal has a bad scale or sign', at);
    }
    const units = (BigInt(view.getUint32(at + 4, true)) << 64n) | view.getBigUint64(at + 8, true);
    const digits = units.toString().padStart(scale + 1, '0');
    const size = scale === 0 ? digits : `${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
    return sign !== 0 && units !== 0n ? `-${size}` : size;
  },
  (view, at, text) => {
    const point = text.indexOf('.');
    const units = BigInt(text.replace(/[-.]/g, ''));
    view.setUint16(at, 0);
    view.setUint8(at + 2, point < 0 ? 0 : text.length - point - 1);
    view.setUint8(at + 3, text[0] === '-' ? 0x80 : 0);
    view.setUint32(at + 4, Number(units >> 64n), true);
    view.setBigUint64(at + 8, units, true);
  },
);

const ticksPerMinute = 600_000_000n;
const ticksPerDay = 1440n * ticksPerMinute;
const maxTicks = DateTime.maxValue.ticks;
const kindUnit = 1n << 62n;

/** A local time travels as its instant, which may lie some hours outside the years 1 to 9999. */
function localTime(stored: bigint): DateTime | undefined {
  const instant = stored > kindUnit - ticksPerDay ? stored - kindUnit : stored;
  if (instant > maxTicks + ticksPerDay) return undefined;
  if (instant >= 0n && instant <= maxTicks) return DateTime.fromTicks(instant, 'utc').toLocal();
  const edge = (instant < 0n ? DateTime.minValue : DateTime.maxValue).withKind('local');
  const ticks = instant + BigInt(edge.offsetMinutes) * ticksPerMinute;
  if (ticks > maxTicks) return edge;
  // Before the first midnight, .NET wraps round the clock.
  return DateTime.fromTicks(ticks < 0n ? (ticks + 2n * ticksPerDay) % ticksPerDay : ticks, 'local');
}

/** As `DateTime.ToBinary`: 62 bits of ticks, under two for the kind. */
const dateTime = fixed(
  8,
  (view, at, input) => {
    const bits = view.getBigUint64(at, true);
    const ticks = bits % kindUnit;
    const kind = bits / kindUnit;
    let value: DateTime | undefined;
    if (kind > 1n) value = localTime(ticks);
    else if (ticks <= maxTicks) value = DateTime.fromTicks(ticks, kind ? 'utc' : 'unspecified');
    return value?.toString() ?? input.fail('The date lies outside the years 1 to 9999', at);
  },
  (view, at, text) => {
    const { kind, ticks, offsetMinutes } = DateTime.parse(text);
    const instant = BigInt.asUintN(62, ticks - BigInt(offsetMinutes) * ticksPerMinute);
    const flag = kind === 'local' ? 2n : kind === 'utc' ? 1n : 0n;
    view.setBigUint64(at, flag * kindUnit + instant, true);
  },
);

/** Where each byte of a GUID stands in its text. The first three groups are little-endian. */
const guidPlaces = [6, 4, 2, 0, 11, 9, 16, 14, 19, 21, 24, 26, 28, 30, 32, 34];

function guid(scheme: string): FixedValue {
  return fixed(
    16,
    (view, at) => {
      const hex = (value: number, digits: number) => value.toString(16).padStart(digits, '0');
      const head = `${hex(view.getUint32(at, true), 8)}-${hex(view.getUint16(at + 4, true), 4)}`;
      const middle = `${hex(view.getUint16(at + 6, true), 4)}-${hex(view.getUint16(at + 8), 4)}`;
      const tail = hex(view.getUint16(at + 10), 4) + hex(view.getUint32(at + 12), 8);
      return `${scheme}${head}-${middle}-${tail}`;
    },
    (view, at, text) => {
      guidPlaces.forEach((place, index) => {
        const start = scheme.length + place;
        view.setUint8(at + index, parseInt(text.slice(start, start + 2), 16));
      });
    },
  );
}

/** By the type of their record. */
export const fixedValues: Readonly<Partial<Record<number, FixedValue>>> = {
  [record.bool]: fixed(
    1,
    (view, at) => (view.getUint8(at) === 0 ? 'false' : 'true'),
    (view, at, text) => view.setUint8(at, text === 'true' ? 1 : 0),
  ),
  [record.int8]: fixed(
    1,
    (view, at) => `${view.getInt8(at)}`,
    (view, at, text) => view.setInt8(at, Number(text)),
  ),
  [record.int16]: fixed(
    2,
    (view, at) => `${view.getInt16(at, true)}`,
    (view, at, text) => view.setInt16(at, Number(text), true),
  ),
  [record.int32]: fixed(
    4,
    (view, at) => `${view.getInt32(at, true)}`,
    (view, at, text) => view.setInt32(at, Number(text), true),
  ),
  [record.int64]: fixed(
    8,
    (view, at) => `${view.getBigInt64(at, true)}`,
    (view, at, text) => view.setBigInt64(at, BigInt(text), true),
  ),
  [record.uint64]: fixed(
    8,
    (view, at) => `${view.getBigUint64(at, true)}`,
    (view, at, text) => view.setBigUint64(at, BigInt(text), true),
  ),
  // .NET sends a double as a float whenever one holds it. A float's own short text would then
  // read back as another double, whereas a double's text serves both types.
  [record.float]: fixed(
    4,
    (view, at) => lexical.double.format(view.getFloat32(at, true)),
    (view, at, text) => view.setFloat32(at, lexical.double.parse(text), true),
  ),
  [record.double]: fixed(
    8,
    (view, at) => lexical.double.format(view.getFloat64(at, true)),
    (view, at, text) => view.setFloat64(at, lexical.double.parse(text), true),
  ),
  [record.timeSpan]: fixed(
    8,
    (view, at) => TimeSpan.fromTicks(view.getBigInt64(at, true)).toDuration(),
    (view, at, text) => view.setBigInt64(at, TimeSpan.parseDuration(text).ticks, true),
  ),
  [record.decimal]: decimal,
  [record.dateTime]: dateTime,
  [record.guid]: guid(''),
  [record.uniqueId]: guid('urn:uuid:'),
};
