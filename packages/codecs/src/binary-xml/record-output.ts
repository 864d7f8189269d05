import { xmlSerializerLexical as lexical } from '../lexical/index.js';
import type { TextType } from '../xml/writer.js';
import { ByteOutput, utf8Length } from './byte-output.js';
import { fixedValues } from './fixed-values.js';
import { arrayRecords, letters, type NameRecords, record } from './records.js';
import type { StringTable } from './sessions.js';
import { staticStrings } from './static-strings.js';

const staticKeys = new Map(staticStrings.map((text, index) => [text, 2 * index]));

const constants = new Map<string, number>([
  ['0', record.zero],
  ['1', record.one],
  ['false', record.false],
  ['true', record.true],
  ['', record.empty],
]);

const integers = new Set<TextType | undefined>([
  'sbyte',
  'byte',
  'short',
  'ushort',
  'int',
  'uint',
  'long',
  'ulong',
  'char',
]);

const uniqueId = /^urn:uuid:[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;
const localAtEdge = /^(?:0001|9999).*[+-]\d\d:\d\d$/;

/** Longer text is seldom in a dictionary, and not worth hashing. */
const longestLookedUp = 256;

/** The record that holds this value in an array, if any does. */
export function arrayRecord(text: string, type: TextType | undefined): number | undefined {
  // .NET refuses the record of a local time that its own zone moves past the last year.
  if (type === undefined || (type === 'dateTime' && localAtEdge.test(text))) return undefined;
  return arrayRecords.get(type);
}

function integerRecord(text: string): number {
  const value = Number(text);
  if (value >= -0x80 && value < 0x80) return record.int8;
  if (value >= -0x8000 && value < 0x8000) return record.int16;
  if (value >= -0x8000_0000 && value < 0x8000_0000) return record.int32;
  return BigInt(text) < 1n << 63n ? record.int64 : record.uint64;
}

function letterOf(prefix: string): number {
  return prefix.length === 1 ? letters.indexOf(prefix) : -1;
}

/** Chooses and writes the record for each name and value. */
export class RecordOutput extends ByteOutput {
  readonly #table: StringTable | undefined;

  constructor(table: StringTable | undefined) {
    super();
    this.#table = table;
  }

  /** The key of a string that is likely to come again. A session learns it if there is room. */
  intern(text: string): number | undefined {
    const key = this.#find(text);
    if (key !== undefined) return key;
    const index = this.#table?.add(text);
    return index === undefined ? undefined : 2 * index + 1;
  }

  name({ short, lettered }: NameRecords, prefix: string, name: string): void {
    const key = this.intern(name);
    const letter = letterOf(prefix);
    if (letter >= 0) this.byte(lettered + letter + (key === undefined ? 26 : 0));
    else {
      this.byte(short + (prefix === '' ? 0 : 1) + (key === undefined ? 0 : 2));
      if (prefix !== '') this.string(prefix);
    }
    this.#keyOrString(key, name);
  }

  declaration(prefix: string, namespace: string): void {
    const key = this.intern(namespace);
    this.byte(record.shortXmlns + (prefix === '' ? 0 : 1) + (key === undefined ? 0 : 2));
    if (prefix !== '') this.string(prefix);
    this.#keyOrString(key, namespace);
  }

  /** One text record. Without a type it is one that every reader turns back into the same text. */
  value(text: string, type?: TextType): void {
    if (type === 'bytes') return this.binary(lexical.bytes.parse(text));
    const constant = constants.get(text);
    if (constant !== undefined) return this.byte(constant);
    let fixed = integers.has(type) ? integerRecord(text) : arrayRecord(text, type);
    if (text.length === 45 && uniqueId.test(text)) fixed = record.uniqueId;
    if (fixed !== undefined) {
      this.byte(fixed);
      return fixedValues[fixed]!.write(this, text);
    }
    const key = text.length > longestLookedUp ? undefined : this.#find(text);
    if (key === undefined) return this.#characters(text);
    this.byte(record.dictionary);
    this.varint(key);
  }

  /** The name of a type, which is likely to come again. */
  qualifiedName(text: string): void {
    const letter = text[1] === ':' ? letterOf(text[0]!) : -1;
    const key = this.intern(letter < 0 ? text : text.slice(2));
    if (letter < 0 || key === undefined) return this.value(text);
    this.byte(record.qname);
    this.byte(letter);
    this.varint(key);
  }

  binary(bytes: Uint8Array): void {
    this.#sized(record.bytes8, bytes.length);
    this.bytes(bytes);
  }

  /** What follows an array's start tag. */
  items(type: number, texts: readonly string[]): void {
    this.byte(record.endElement);
    this.byte(type + 1);
    this.varint(texts.length);
    const value = fixedValues[type]!;
    for (const text of texts) value.write(this, text);
  }

  #find(text: string): number | undefined {
    const index = this.#table?.find(text);
    return index === undefined ? staticKeys.get(text) : 2 * index + 1;
  }

  #keyOrString(key: number | undefined, text: string): void {
    if (key === undefined) this.string(text);
    else this.varint(key);
  }

  #characters(text: string): void {
    const length = utf8Length(text);
    if (length > 2 * text.length) {
      this.#sized(record.unicode8, 2 * text.length);
      this.utf16(text);
    } else {
      this.#sized(record.chars8, length);
      this.utf8(text, length);
    }
  }

  /** The type and length of the smallest record of a family that holds so many bytes. */
  #sized(family: number, length: number): void {
    const width = length < 0x100 ? 1 : length < 0x10000 ? 2 : 4;
    this.byte(family + (width & 6));
    for (let index = 0; index < width; index++) this.byte(length >>> (8 * index));
  }
}
