import type { XmlAttribute } from '@samewire/core';
import { ValueError } from '../lexical/value-error.js';
import { NamespaceScope } from '../xml/namespace-scope.js';
import { ns } from '../xml/namespaces.js';
import type { ReaderLimits, Token, XmlReader } from '../xml/reader.js';
import { declarationProblem, firstRepeated } from '../xml/well-formed.js';
import { type FixedValue, fixedValues } from './fixed-values.js';
import { RecordInput } from './record-input.js';
import {
  arrayRecords,
  attributeRecords,
  describeRecord,
  elementRecords,
  isAttribute,
  isElement,
  isText,
  record,
} from './records.js';
import type { ReaderSession } from './sessions.js';

const noAttributes: readonly XmlAttribute[] = [];
const arrayTypes = new Set([...arrayRecords.values()].map((type) => type + 1));
const notSpace = /[^ \t\r\n]/;

/** An array record, which stands for one element many times over. */
interface OpenArray {
  readonly value: FixedValue;
  /** The characters of the start tag that each item repeats. */
  readonly tagLength: number;
  /** The values that are still to be read. */
  left: number;
  /** An item's `start` has been given, and its text has not. */
  inItem: boolean;
}

/**
 * Reads .NET's binary XML (MC-NBFX) with WCF's static dictionary. Typed records come as the text
 * that stands for them, and an array as its elements.
 */
export class BinaryXmlReader implements XmlReader {
  name = '';
  namespace = '';
  prefix = '';
  isEmpty = false;
  attributes = noAttributes;
  text = '';
  depth = 0;
  /** It makes no difference: this format has no references, and carries any character. */
  acceptsControls = true;
  readonly limits: ReaderLimits;
  private readonly input: RecordInput;
  private readonly scope = new NamespaceScope();
  private readonly open: string[] = [];
  private array: OpenArray | undefined;
  /** The last text also ended its element, whose `end` is still to be given. */
  private endPending = false;
  private hasRoot = false;

  /** In a session, `bytes` is what `session.takeTable` gave. */
  constructor(bytes: Uint8Array, limits: ReaderLimits, session?: ReaderSession) {
    this.input = new RecordInput(bytes, limits, session);
    this.limits = limits;
  }

  /** Codecs weigh values by it, so what dictionaries and arrays stood for counts too. */
  get offset(): number {
    return this.input.position + this.input.expanded;
  }

  next(): Token {
    if (this.endPending) {
      this.endPending = false;
      return this.leave();
    }
    if (this.array) return this.nextInArray(this.array);
    const { input } = this;
    const type = input.peek();
    if (isElement(type)) return this.readStartTag();
    if (isText(type)) return this.readCharacters();
    if (type === record.array) return this.readArray();
    if (type === record.endElement) {
      if (this.depth === 0) input.fail('No element is open');
      input.position++;
      return this.leave();
    }
    if (type === record.comment) {
      input.position++;
      this.text = input.string();
      return 'comment';
    }
    if (type >= 0) input.fail(`Expected an element or text, but found ${describeRecord(type)}`);
    if (this.depth > 0) input.fail(`The document ends inside <${this.open[this.depth - 1]}>`);
    return this.hasRoot ? 'eof' : input.fail('The root element is missing');
  }

  nextContent(): 'start' | 'end' | 'text' | 'eof' {
    for (;;) {
      const token = this.next();
      if (token === 'start' || token === 'end' || token === 'eof') return token;
      if (token === 'text' && notSpace.test(this.text)) return token;
    }
  }

  /** A start tag is read as quickly as it could be compared. */
  tryStart(): boolean {
    return false;
  }

  atStartTag(): boolean {
    if (this.endPending) return false;
    if (this.array) return !this.array.inItem;
    const type = this.input.peek();
    return isElement(type) || type === record.array;
  }

  readText(): string {
    const name = this.open[this.depth - 1];
    let token = this.next();
    const text = token === 'text' ? this.text : '';
    if (token === 'text') token = this.next();
    return token === 'end' ? text : this.input.fail(`<${name}> may hold only text`);
  }

  readContent(): string {
    let text = '';
    for (let token; (token = this.next()) !== 'end' && token !== 'eof';) {
      if (token === 'text') text += this.text;
      else if (token === 'comment') this.countItems(1);
      else throw new ValueError(`expected text, but found <${this.name.slice(0, 80)}>`);
    }
    return text;
  }

  skip(): void {
    const { depth } = this;
    while (this.depth >= depth && this.next() !== 'eof');
  }

  /** Line ends are never changed here. */
  unnormalized<Result>(read: () => Result): Result {
    return read();
  }

  countItems(count: number): void {
    this.input.countItems(count);
  }

  attribute(name: string, namespace: string): string | undefined {
    for (const attribute of this.attributes) {
      if (attribute.name === name && attribute.namespace === namespace) return attribute.value;
    }
    return undefined;
  }

  lookupNamespace(prefix: string): string | undefined {
    return this.scope.lookup(prefix);
  }

  namespaces(): ReadonlyMap<string, string> {
    const copied = this.scope.hasSnapshot;
    const all = this.scope.all();
    if (!copied) this.countItems(all.size >> 4);
    return all;
  }

  /** There are no lines, so the column is the place of the next byte. */
  location(): { line: number; column: number } {
    return { line: 1, column: this.input.position + 1 };
  }

  private enter(): void {
    const { input, limits } = this;
    if (this.depth === 0 && this.hasRoot) input.fail('There is more than one root element');
    this.hasRoot = true;
    this.open[this.depth++] = this.name;
    if (this.depth > limits.maxDepth) {
      input.exceed(`The message nests deeper than ${limits.maxDepth} (maxDepth)`);
    }
    input.countItems(1);
  }

  private leave(): 'end' {
    this.scope.leave(this.depth--);
    return 'end';
  }

  private readCharacters(): 'text' {
    const { input } = this;
    const start = input.position;
    this.text = input.content();
    this.endPending = input.endsElement;
    if (this.depth === 0 && (this.endPending || notSpace.test(this.text))) {
      input.fail('Text is not allowed outside the root element', start);
    }
    return 'text';
  }

  private readStartTag(): 'start' {
    const { input } = this;
    const start = input.position;
    const type = input.byte();
    this.prefix = input.prefix(type, elementRecords);
    this.name = input.name(type, elementRecords);
    this.enter();
    this.attributes = isAttribute(input.peek()) ? this.readAttributes() : noAttributes;
    this.namespace = this.resolvePrefix(this.prefix, start);
    this.isEmpty = input.peek() === record.endElement;
    return 'start';
  }

  private readAttributes(): readonly XmlAttribute[] {
    const { input } = this;
    const { maxAttributes } = this.limits;
    const start = input.position;
    const attributes: XmlAttribute[] = [];
    while (isAttribute(input.peek())) {
      if (attributes.length === maxAttributes) {
        input.exceed(`An element has more than ${maxAttributes} attributes (maxAttributes)`);
      }
      const type = input.byte();
      const declares = type >= record.shortXmlns && type <= record.dictionaryXmlns;
      attributes.push(declares ? this.readDeclaration(type) : this.readAttribute(type));
    }
    // A prefix may be used before the attribute that declares it.
    for (const attribute of attributes) {
      if (attribute.prefix !== '' && attribute.namespace === '') {
        attribute.namespace = this.resolvePrefix(attribute.prefix, start);
      }
    }
    const repeated = firstRepeated(attributes);
    if (repeated) input.fail(`The attribute ${repeated.name} is given twice`, start);
    return attributes;
  }

  private readAttribute(type: number): XmlAttribute {
    const { input } = this;
    const prefix = input.prefix(type, attributeRecords);
    const name = input.name(type, attributeRecords);
    if (prefix === '' && name === 'xmlns') input.fail('A declaration needs an xmlns record');
    return { kind: 'attribute', name, namespace: '', prefix, value: input.value() };
  }

  private readDeclaration(type: number): XmlAttribute {
    const { input } = this;
    const start = input.position - 1;
    const declared = type & 1 ? input.spelledPrefix() : '';
    const value = type & 2 ? input.dictionaryString() : input.string();
    const problem = declarationProblem(declared, value);
    if (problem) input.fail(problem, start);
    this.scope.declare(this.depth, declared, value);
    const prefix = declared && 'xmlns';
    return { kind: 'attribute', name: declared || 'xmlns', namespace: ns.xmlns, prefix, value };
  }

  private resolvePrefix(prefix: string, position: number): string {
    const namespace = this.scope.lookup(prefix);
    return namespace ?? this.input.fail(`The prefix ${prefix} is not declared`, position);
  }

  private readArray(): 'start' {
    const { input } = this;
    const start = input.position++;
    if (!isElement(input.peek())) input.fail('An array must begin with an element');
    this.readStartTag();
    if (input.byte() !== record.endElement) input.fail("An array's element must be empty", start);
    const type = input.byte();
    if (!arrayTypes.has(type)) input.fail(`An array cannot hold ${describeRecord(type)}`, start);
    const left = input.varint();
    if (left === 0) input.fail('An array must have an item', start);
    const tagLength = this.attributes.reduce(
      (sum, { prefix, name, value }) => sum + prefix.length + name.length + value.length,
      this.prefix.length + this.name.length,
    );
    this.array = { value: fixedValues[type - 1]!, tagLength, left, inItem: true };
    this.isEmpty = false;
    return 'start';
  }

  private nextInArray(array: OpenArray): 'start' | 'text' {
    const { input } = this;
    if (array.inItem) {
      this.text = array.value.read(input);
      this.endPending = true;
      array.inItem = false;
      if (--array.left === 0) this.array = undefined;
      return 'text';
    }
    array.inItem = true;
    this.enter();
    input.expand(array.tagLength);
    input.countItems(this.attributes.length);
    for (const { namespace, prefix, name, value } of this.attributes) {
      if (namespace === ns.xmlns) this.scope.declare(this.depth, prefix && name, value);
    }
    return 'start';
  }
}
