import { LimitError } from '../errors.js';
import { xmlSerializerLexical as lexical } from '../lexical/index.js';
import { isLocalName } from '../xml/names.js';
import type { ReaderLimits } from '../xml/reader.js';
import { ByteInput } from './byte-input.js';
import { ByteOutput } from './byte-output.js';
import { fixedValues } from './fixed-values.js';
import { describeRecord, isText, letters, type NameRecords, record } from './records.js';
import type { ReaderSession } from './sessions.js';
import { staticStrings } from './static-strings.js';

/** Dictionaries and arrays may give any message so many characters, and so many more a byte. */
const freeExpansion = 1 << 20;
const expansionPerByte = 64;

const constants: Partial<Record<number, string>> = {
  [record.zero]: '0',
  [record.one]: '1',
  [record.false]: 'false',
  [record.true]: 'true',
  [record.empty]: '',
};

/** The first type of the three, with lengths of 8, 16 and 32 bits, that this is one of. */
function familyOf(type: number): number | undefined {
  if (type >= record.chars8 && type < record.bytes8) return record.chars8;
  if (type >= record.bytes8 && type < record.startList) return record.bytes8;
  return type >= record.unicode8 && type < record.qname ? record.unicode8 : undefined;
}

/** The contents of records: names, dictionary strings, and the text of every kind of value. */
export class RecordInput extends ByteInput {
  /** The characters so far that the message has named and not spelled out. */
  expanded = 0;
  /** The text last read also ended its element. */
  endsElement = false;
  readonly #limits: ReaderLimits;
  readonly #session: ReaderSession | undefined;
  readonly #maxExpanded: number;
  #items = 0;

  constructor(bytes: Uint8Array, limits: ReaderLimits, session: ReaderSession | undefined) {
    super(bytes);
    this.#limits = limits;
    this.#session = session;
    this.#maxExpanded = freeExpansion + expansionPerByte * Math.min(bytes.length, limits.maxItems);
  }

  exceed(problem: string): never {
    throw new LimitError(`${problem}. Binary XML, offset ${this.position}.`);
  }

  countItems(count: number): void {
    const { maxItems } = this.#limits;
    this.#items += count;
    if (this.#items > maxItems)
      this.exceed(`The message has more than ${maxItems} items (maxItems)`);
  }

  expand(characters: number): void {
    this.expanded += characters;
    if (this.expanded <= this.#maxExpanded) return;
    this.exceed(
      `The message's dictionary strings and arrays expand to more than ${this.#maxExpanded} characters`,
    );
  }

  dictionaryString(): string {
    const start = this.position;
    const key = this.varint();
    const text = key & 1 ? this.#session?.string(key >> 1) : staticStrings[key >> 1];
    if (text === undefined) {
      const dictionary = key & 1 ? "session's" : 'static';
      const why = key & 1 && !this.#session ? ', and this message has no session' : '';
      this.fail(`The ${dictionary} dictionary has no string ${key >> 1}${why}`, start);
    }
    this.expand(text.length);
    return text;
  }

  /** After the type of an element or attribute. */
  prefix(type: number, { short, lettered }: NameRecords): string {
    if (type >= lettered) return letters[(type - lettered) % 26]!;
    return (type - short) & 1 ? this.spelledPrefix() : '';
  }

  spelledPrefix(): string {
    const start = this.position;
    const prefix = this.string();
    return prefix === '' ? '' : this.#checkName(prefix, start);
  }

  /** After `prefix`. */
  name(type: number, { short, lettered }: NameRecords): string {
    const start = this.position;
    const keyed = type >= lettered ? type < lettered + 26 : (type - short) & 2;
    return this.#checkName(keyed ? this.dictionaryString() : this.string(), start);
  }

  /** All the text records that come next, up to one that ends the element. */
  content(): string {
    let text = '';
    for (;;) {
      const type = this.byte();
      this.endsElement = (type & 1) === 1;
      text += this.#value(type & ~1, true);
      if (this.endsElement || !isText(this.peek())) return text;
      this.countItems(1);
    }
  }

  /** One text record that does not end an element: an attribute's value, or an item of a list. */
  value(): string {
    return this.#value(this.byte(), false);
  }

  #value(type: number, inContent: boolean): string {
    const start = this.position - 1;
    const family = type & 1 ? undefined : familyOf(type);
    if (family !== undefined) return this.#sized(type, family, inContent);
    if (type === record.dictionary) return this.dictionaryString();
    if (type === record.startList && !(this.bytes[start]! & 1)) return this.#list();
    if (type === record.qname) {
      const prefix = letters[this.byte()] ?? this.fail('A prefix must be a letter', start + 1);
      return `${prefix}:${this.dictionaryString()}`;
    }
    return (
      constants[type] ??
      fixedValues[type]?.read(this) ??
      this.fail(`Expected text, but found ${describeRecord(this.bytes[start]!)}`, start)
    );
  }

  #list(): string {
    const items: string[] = [];
    while (this.peek() !== record.endList) {
      if (this.peek() === record.startList) this.fail('A list cannot hold a list');
      this.countItems(1);
      items.push(this.value());
    }
    this.position++;
    return items.join(' ');
  }

  #sized(type: number, family: number, inContent: boolean): string {
    const start = this.position - 1;
    const length = this.#length(type - family);
    const continues = (at: number) =>
      inContent && !this.endsElement && familyOf(this.bytes[at] ?? -1) === family;
    if (family === record.chars8 && !continues(this.position + length)) return this.utf8(length);
    let bytes = this.take(length);
    if (continues(this.position)) {
      // A chunk may end inside a character, or inside a group of base64, so they are joined first.
      const joined = new ByteOutput();
      joined.bytes(bytes);
      do {
        this.countItems(1);
        const next = this.byte();
        this.endsElement = (next & 1) === 1;
        joined.bytes(this.take(this.#length((next & ~1) - family)));
      } while (continues(this.position));
      bytes = joined.written;
    }
    if (family === record.bytes8) return lexical.bytes.format(bytes);
    return this.decode(bytes, family === record.chars8 ? 'UTF-8' : 'UTF-16', start);
  }

  /** `step` is how far the record's type is from the first of its family. */
  #length(step: number): number {
    if (step === 0) return this.byte();
    if (step === 2) return this.view.getUint16(this.advance(2), true);
    return this.view.getUint32(this.advance(4), true);
  }

  /** .NET takes any name, but ours may be written again as text, by writers that trust it. */
  #checkName(name: string, position: number): string {
    if (isLocalName(name)) return name;
    return this.fail(`${JSON.stringify(name.slice(0, 80))} is not an XML name`, position);
  }
}
