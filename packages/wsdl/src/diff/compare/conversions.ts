import type { WireText, WireType } from '../wire/wire-model.js';

const signed = (bits: number) => [-(2 ** (bits - 1)), 2 ** (bits - 1)] as const;
const unsigned = (bits: number) => [0, 2 ** bits] as const;

/** From the least value to just past the greatest. A double holds each of these exactly. */
const integers = new Map<string, readonly [number, number]>([
  ['byte', signed(8)],
  ['short', signed(16)],
  ['int', signed(32)],
  ['long', signed(64)],
  ['unsignedByte', unsigned(8)],
  ['unsignedShort', unsigned(16)],
  ['unsignedInt', unsigned(32)],
  ['unsignedLong', unsigned(64)],
  ['integer', [-Infinity, Infinity]],
  ['nonNegativeInteger', [0, Infinity]],
  ['positiveInteger', [1, Infinity]],
  ['nonPositiveInteger', [-Infinity, 1]],
  ['negativeInteger', [-Infinity, 0]],
]);

/** The whole numbers that each holds with no gap. */
const fractions = new Map<string, readonly [number, number]>([
  ['float', signed(25)],
  ['double', signed(54)],
  ['decimal', signed(97)],
]);

/** Their text is a code, which a string would hold without its meaning. */
const coded = {
  xml: ['char', 'base64Binary', 'hexBinary', 'QName', 'DateTimeOffset'],
  dataContractJson: ['dateTime', 'date', 'time', 'base64Binary', 'hexBinary', 'DateTimeOffset'],
};

/** Whether `reader` gets every value that `writer` can send, for two different types. */
export function readsAll(writer: WireType, reader: WireType): boolean {
  if (reader.kind !== 'text') return false;
  if (writer.kind === 'enum') {
    return reader.builtIn === 'string' && !writer.numbered && !writer.flags;
  }
  if (writer.kind !== 'text') return false;
  if (reader.builtIn === 'string') return fitsString(writer);
  if (writer.builtIn === 'float') return reader.builtIn === 'double';
  if (writer.builtIn === 'date') return reader.builtIn === 'dateTime';
  const sent = integers.get(writer.builtIn);
  const held = integers.get(reader.builtIn) ?? fractions.get(reader.builtIn);
  return Boolean(sent && held && held[0] <= sent[0] && sent[1] <= held[1]);
}

function fitsString({ builtIn, syntax }: WireText): boolean {
  if (syntax === 'other') return builtIn === 'guid' || builtIn === 'char';
  return !coded[syntax].includes(builtIn);
}
