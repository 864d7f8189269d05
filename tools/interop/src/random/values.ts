import {
  allFields,
  DateTime,
  DateTimeOffset,
  Decimal,
  type Field,
  isReferenceType,
  type PrimitiveName,
  type RecordType,
  t,
  TimeSpan,
  type Type,
} from '@samewire/core';
import fc from 'fast-check';
import { awkwardNames, type RandomContract } from './contracts.js';

/** What a format cannot carry, in .NET as here, and so what its values are made without. */
export interface Losses {
  readonly characters?: RegExp;
  /** The `char` 0 is written as null. */
  readonly zeroChar?: boolean;
  /** Dates are whole milliseconds, in UTC. */
  readonly dateDetails?: boolean;
  /** A zero's sign or scale, and the first date's kind, which go when a default is left out. */
  readonly zeroDetails?: boolean;
  /** Doubles so small that they have fewer digits. */
  readonly subnormals?: boolean;
  /** An `object` holds only what JSON tells apart without a hint. */
  readonly objectTypes?: boolean;
}

const pieces = [
  ...[...'ab 0<>&"\'/\\\t\n\r\0\x1f\x7fé\u0085\u00a0\u2028€😀', '\r\n', ']]>', '&amp;'],
  ...['/Date(0)/', 'null', ...awkwardNames.slice(0, 4)],
];
const signed = (bits: bigint) => fc.bigInt(-(2n ** (bits - 1n)), 2n ** (bits - 1n) - 1n);
const unsigned = (bits: bigint) => fc.bigInt(0n, 2n ** bits - 1n);
const ticksAt = (year: number) => DateTime.from({ year, month: 1, day: 1 }).ticks;
const round = (unit: bigint) => (ticks: bigint) => ticks - (ticks % unit);
const roughly = (ticks: fc.Arbitrary<bigint>) =>
  fc.oneof(ticks, ticks.map(round(10_000n)), ticks.map(round(600_000_000n)));
const anyTicks = roughly(fc.bigInt(0n, DateTime.maxValue.ticks));
/** Beyond these years, .NET on Linux gives other offsets than Windows, which we follow, or Node. */
const recentTicks = roughly(fc.bigInt(ticksAt(1987), ticksAt(2037)));
const bytes = fc.uint8Array({ maxLength: 7 });

const decimals = fc
  .tuple(fc.boolean(), fc.oneof(unsigned(96n), unsigned(12n)), fc.nat(28))
  .map(([negative, units, scale]) => {
    const digits = `${units}`.padStart(scale + 1, '0');
    const text = scale ? `${digits.slice(0, -scale)}.${digits.slice(-scale)}` : digits;
    return Decimal.parse(negative && units ? `-${text}` : text);
  });

function scalars(losses: Losses): Record<PrimitiveName, fc.Arbitrary<unknown>> {
  const allowed = pieces.filter((piece) => !losses.characters?.test(piece));
  const amounts = fc.integer().map((cents) => cents / 100);
  const zeroed = (value: number) =>
    (value === 0 ? losses.zeroDetails : losses.subnormals && Math.abs(value) < 2 ** -1022)
      ? 0
      : value;
  const utcTicks = anyTicks.map((ticks) =>
    losses.zeroDetails && ticks < 10_000n ? 10_000n : ticks,
  );
  const instants = utcTicks.map((ticks) => DateTime.fromTicks(round(10_000n)(ticks), 'utc'));
  const offsets = losses.dateDetails ? fc.constant(0) : fc.integer({ min: -840, max: 840 });
  const midnights = anyTicks.map((ticks) => DateTime.fromTicks(ticks).date);
  return {
    string: fc.string({ unit: fc.constantFrom(...allowed), maxLength: 5 }),
    boolean: fc.boolean(),
    sbyte: signed(8n).map(Number),
    byte: unsigned(8n).map(Number),
    short: signed(16n).map(Number),
    ushort: unsigned(16n).map(Number),
    int: fc.oneof(signed(32n), signed(2n)).map(Number),
    uint: unsigned(32n).map(Number),
    long: fc.oneof(signed(64n), signed(2n)),
    ulong: unsigned(64n),
    float: fc.oneof(fc.float(), amounts.map(Math.fround)).map(zeroed),
    double: fc.oneof(fc.double(), amounts, signed(2n).map(Number)).map(zeroed),
    decimal: decimals.map((each) => (losses.zeroDetails && each.sign === 0 ? Decimal.zero : each)),
    dateTime: losses.dateDetails
      ? instants
      : fc.oneof(
          utcTicks.map((ticks) => DateTime.fromTicks(ticks, 'utc')),
          recentTicks.map((ticks) => DateTime.fromTicks(ticks)),
          recentTicks.map((ticks) => DateTime.fromTicks(ticks, 'utc').toLocal()),
        ),
    date: losses.dateDetails ? instants : midnights,
    time: instants,
    dateTimeOffset: fc
      .tuple(losses.dateDetails ? recentTicks.map(round(10_000n)) : recentTicks, offsets)
      .map(([ticks, offset]) => DateTimeOffset.fromTicks(ticks, offset)),
    timeSpan: roughly(fc.oneof(signed(64n), signed(40n))).map(TimeSpan.fromTicks),
    guid: fc.oneof(fc.uuid(), fc.constant('00000000-0000-0000-0000-000000000000')),
    char: fc.constantFrom(...'a/<"\n é€', losses.zeroChar ? 'b' : '\0'),
    bytes,
    hexBinary: bytes,
    qname: fc.record(
      {
        name: fc.constantFrom('a', 'constructor'),
        namespace: fc.constantFrom('urn:a', 'urn:q', 'http://www.w3.org/2001/XMLSchema'),
      },
      { noNullPrototype: true },
    ),
  };
}

const heldByObject = ['string', 'int', 'boolean'] as const;
const heldWithHint = ['long', 'byte', 'double', 'decimal', 'dateTime', 'guid', 'bytes'] as const;

/** Values of a contract's root. */
export function valuesOf(contract: RandomContract, losses: Losses = {}): fc.Arbitrary<unknown> {
  const primitives = scalars(losses);
  const records = contract.types.filter((type) => type.kind === 'record');
  const tagged = ($type: string, values: fc.Arbitrary<unknown>) =>
    values.map((value) => ({ $type, value }));
  const few = <Item>(item: fc.Arbitrary<Item>) => fc.array(item, { maxLength: 3 });
  /** Built when it is first drawn from, since types refer to themselves. */
  const later = (make: () => fc.Arbitrary<unknown>) => fc.constant(null).chain(make);

  function ofField(field: Field, depth: number): fc.Arbitrary<unknown> {
    const { type, role, nullable, repeated, optional } = field;
    let one = ofType(type, depth);
    // An empty text or list, and null where there is a default, are read back as something else.
    if (role === 'text' || type.kind === 'list') one = one.filter(isFilled);
    const takesNull = nullable || (isReferenceType(type) && !repeated && !field.default);
    if (takesNull && depth > 3) return fc.constant(repeated ? [] : null);
    if (takesNull) one = fc.option(one, { freq: 6 });
    if (repeated) return few(one);
    return optional ? fc.option(one, { nil: undefined }) : one;
  }

  function ofRecord(type: RecordType, depth: number): fc.Arbitrary<unknown> {
    const fields = [...allFields(type)];
    return fc
      .tuple(...fields.map(([, field]) => ofField(field, depth + 1)))
      .map((values) => fields.map(([key], index) => [key, values[index]] as const))
      .map((members) =>
        Object.fromEntries(type.base ? [['$type', type.name], ...members] : members),
      );
  }

  function ofType(type: Type, depth: number): fc.Arbitrary<unknown> {
    switch (type.kind) {
      case 'primitive':
        if (type.xsd) return fc.bigInt().map(String);
        return primitives[type.primitive];
      case 'enum': {
        const names = type.members.map(({ name }) => name);
        return type.flags ? fc.subarray(names) : fc.constantFrom(...names);
      }
      case 'list':
        return few(ofType(type.item, depth));
      case 'record': {
        const family = records.filter((each) => derives(each, type));
        return fc.oneof(...family.map((each) => later(() => ofRecord(each, depth))));
      }
      case 'array': {
        if (!type.dictionary) return few(ofField(type.item, depth + 1));
        const { key, value } = type.dictionary;
        const entries = fc.tuple(ofType(key.type, depth), ofField(value, depth + 1));
        return few(entries).map((each) => new Map(each));
      }
      case 'choice':
        return fc.oneof(
          ...[...type.alternatives].map(([key, field]) => tagged(key, ofType(field.type, depth))),
        );
      default: {
        const held = losses.objectTypes ? heldByObject : [...heldByObject, ...heldWithHint];
        return fc.oneof(...held.map((name) => tagged(name, ofType(t[name], depth))));
      }
    }
  }

  return ofType(contract.root, 0);
}

function isFilled(value: unknown): boolean {
  return typeof value === 'string' ? value.trim() !== '' : Object(value).length !== 0;
}

function derives(type: RecordType | undefined, ancestor: RecordType): boolean {
  return type !== undefined && (type === ancestor || derives(type.base, ancestor));
}
