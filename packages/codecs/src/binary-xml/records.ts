/**
 * The record types of MC-NBFX. Each `…A` is the first of 26, one for each prefix of one letter. A
 * text record's type is even, and the odd one after it also ends the element.
 */
export const record = {
  endElement: 0x01,
  comment: 0x02,
  array: 0x03,

  shortAttribute: 0x04,
  shortXmlns: 0x08,
  xmlns: 0x09,
  shortDictionaryXmlns: 0x0a,
  dictionaryXmlns: 0x0b,
  dictionaryAttributeA: 0x0c,

  shortElement: 0x40,
  dictionaryElementA: 0x44,
  lastElement: 0x77,

  zero: 0x80,
  one: 0x82,
  false: 0x84,
  true: 0x86,
  int8: 0x88,
  int16: 0x8a,
  int32: 0x8c,
  int64: 0x8e,
  float: 0x90,
  double: 0x92,
  decimal: 0x94,
  dateTime: 0x96,
  chars8: 0x98,
  bytes8: 0x9e,
  startList: 0xa4,
  endList: 0xa6,
  empty: 0xa8,
  dictionary: 0xaa,
  uniqueId: 0xac,
  timeSpan: 0xae,
  guid: 0xb0,
  uint64: 0xb2,
  bool: 0xb4,
  unicode8: 0xb6,
  qname: 0xbc,
} as const;

/**
 * Elements and attributes spell their names alike. From `short` there are four types: the low bit
 * says that a prefix comes first, and the next that the name is a key. From `lettered` there are
 * 26 whose name is a key, and then 26 whose name is spelled out.
 */
export interface NameRecords {
  readonly short: number;
  readonly lettered: number;
}

export const elementRecords: NameRecords = {
  short: record.shortElement,
  lettered: record.dictionaryElementA,
};

export const attributeRecords: NameRecords = {
  short: record.shortAttribute,
  lettered: record.dictionaryAttributeA,
};

export const letters = 'abcdefghijklmnopqrstuvwxyz';

/** The records that an array may hold, by the primitive that each carries. */
export const arrayRecords: ReadonlyMap<string, number> = new Map([
  ['boolean', record.bool],
  ['short', record.int16],
  ['int', record.int32],
  ['long', record.int64],
  ['float', record.float],
  ['double', record.double],
  ['decimal', record.decimal],
  ['dateTime', record.dateTime],
  ['timeSpan', record.timeSpan],
  ['guid', record.guid],
]);

export const isElement = (type: number) =>
  type >= record.shortElement && type <= record.lastElement;
export const isAttribute = (type: number) =>
  type >= record.shortAttribute && type < record.shortElement;
export const isText = (type: number) => type >= record.zero && type <= record.qname + 1;

export function describeRecord(type: number): string {
  return `the record 0x${type.toString(16).toUpperCase().padStart(2, '0')}`;
}
