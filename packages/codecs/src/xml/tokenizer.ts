import type { XmlAttribute } from '@samewire/core';
import { LimitError } from '../errors.js';
import { NamespaceScope } from './namespace-scope.js';
import { ns } from './namespaces.js';
import type { ReaderLimits, Token } from './reader.js';
import { Scanner } from './scanner.js';
import { declarationProblem, firstRepeated } from './well-formed.js';

const lessThan = 0x3c;
const greaterThan = 0x3e;
const slash = 0x2f;
const colon = 0x3a;
export const noAttributes: readonly XmlAttribute[] = [];

/** The grammar of XML 1.0 with namespaces, one token at a time and within the limits. */
export class Tokenizer extends Scanner {
  name = '';
  namespace = '';
  prefix = '';
  isEmpty = false;
  attributes = noAttributes;
  text = '';
  depth = 0;
  readonly limits: ReaderLimits;
  protected readonly scope = new NamespaceScope();
  /** The open elements' names as written. */
  protected readonly open: string[] = [];
  /** An empty element's `end` is still to be given. */
  protected endPending = false;
  private items = 0;

  constructor(document: string, limits: ReaderLimits) {
    super(document);
    this.limits = limits;
  }

  next(): Token {
    if (this.endPending) {
      this.endPending = false;
      return this.leave();
    }
    const { source, position } = this;
    if (position >= source.length) {
      if (this.depth > 0) this.fail(`The document ends inside <${this.open[this.depth - 1]}>`);
      return this.items > 0 ? 'eof' : this.fail('The root element is missing');
    }
    if (source.charCodeAt(position) !== lessThan) return this.readCharacters();
    switch (source[position + 1]) {
      case '/':
        return this.readEndTag();
      case '!':
        return this.readCommentOrCdata();
      case '?':
        return this.skipDeclaration() ? this.next() : this.readInstruction();
      default:
        return this.readStartTag();
    }
  }

  countItems(count: number): void {
    this.items += count;
    if (this.items > this.limits.maxItems) {
      throw new LimitError(`The message has more than ${this.limits.maxItems} items (maxItems).`);
    }
  }

  protected matches(text: string, position: number): boolean {
    const { source } = this;
    for (let index = 0; index < text.length; index++) {
      if (source.charCodeAt(position + index) !== text.charCodeAt(index)) return false;
    }
    return true;
  }

  protected enter(writtenName: string): void {
    this.open[this.depth++] = writtenName;
    if (this.depth > this.limits.maxDepth) {
      throw new LimitError(`The message nests deeper than ${this.limits.maxDepth} (maxDepth).`);
    }
    this.countItems(1);
  }

  protected leave(): 'end' {
    this.scope.leave(this.depth--);
    return 'end';
  }

  private readCharacters(): 'text' {
    const { source, position } = this;
    if (this.depth === 0) {
      this.skipSpace();
      if (this.position < source.length && source.charCodeAt(this.position) !== lessThan) {
        this.fail('Text is not allowed outside the root element');
      }
      this.text = source.slice(position, this.position);
    } else {
      const end = source.indexOf('<', position);
      this.text = this.scanText(end < 0 ? source.length : end);
    }
    return 'text';
  }

  private readCommentOrCdata(): Token {
    const { source, position } = this;
    if (source.startsWith('<!--', position)) {
      this.position += 4;
      this.text = this.scanUntil('--', 'comment');
      this.expect('>');
      return 'comment';
    }
    if (this.depth > 0 && source.startsWith('<![CDATA[', position)) {
      this.position += 9;
      this.text = this.scanUntil(']]>', 'CDATA section');
      return 'cdata';
    }
    const dtd = source.startsWith('<!DOCTYPE', position);
    return this.fail(dtd ? 'A DTD is not allowed' : 'Expected a comment or CDATA after "<!"');
  }

  private readInstruction(): 'instruction' {
    this.position += 2;
    this.name = this.scanName();
    if (this.name.toLowerCase() === 'xml') {
      this.fail('The XML declaration must come first, with nothing before it');
    }
    if (!this.skipSpace() && !this.source.startsWith('?>', this.position)) this.unexpected('"?>"');
    this.text = this.scanUntil('?>', 'processing instruction');
    return 'instruction';
  }

  private readEndTag(): 'end' {
    const start = (this.position += 2);
    const name = this.depth > 0 ? this.open[this.depth - 1]! : this.fail('No element is open');
    this.position += name.length;
    this.skipSpace();
    if (!this.matches(name, start) || this.source.charCodeAt(this.position++) !== greaterThan) {
      this.fail(`The end tag does not match <${name}>`, start);
    }
    return this.leave();
  }

  private readStartTag(): 'start' {
    if (this.depth === 0 && this.items > 0) this.fail('There is more than one root element');
    const { source } = this;
    const start = ++this.position;
    let prefix = '';
    let name = this.scanName();
    if (source.charCodeAt(this.position) === colon) {
      this.position++;
      prefix = name;
      name = this.scanName();
    }
    this.enter(prefix === '' ? name : source.slice(start, this.position));
    const bare = source.charCodeAt(this.position) === greaterThan;
    this.attributes = bare ? noAttributes : this.readAttributes();
    this.isEmpty = this.endPending = source.charCodeAt(this.position) === slash;
    if (this.isEmpty) this.position++;
    this.expect('>');
    this.name = name;
    this.prefix = prefix;
    this.namespace = this.resolvePrefix(prefix, start);
    return 'start';
  }

  private readAttributes(): readonly XmlAttribute[] {
    const { source } = this;
    const attributes: XmlAttribute[] = [];
    for (;;) {
      const spaced = this.skipSpace();
      const code = source.charCodeAt(this.position);
      if (code === greaterThan || code === slash) break;
      if (!spaced) this.unexpected('a space or ">"');
      if (attributes.length === this.limits.maxAttributes) {
        throw new LimitError(
          `An element has more than ${this.limits.maxAttributes} attributes (maxAttributes).`,
        );
      }
      attributes.push(this.readAttribute());
    }
    // A prefix may be used before the attribute that declares it.
    for (const attribute of attributes) {
      if (attribute.prefix !== '' && attribute.namespace === '') {
        attribute.namespace = this.resolvePrefix(attribute.prefix, this.position);
      }
    }
    const repeated = firstRepeated(attributes);
    if (repeated) this.fail(`The attribute ${repeated.name} is given twice`);
    return attributes;
  }

  private readAttribute(): XmlAttribute {
    let prefix = '';
    let name = this.scanName();
    if (this.source.charCodeAt(this.position) === colon) {
      this.position++;
      prefix = name;
      name = this.scanName();
    }
    this.skipSpace();
    this.expect('=');
    this.skipSpace();
    const value = this.scanAttributeValue();
    const declares = prefix === 'xmlns' || (prefix === '' && name === 'xmlns');
    if (declares) this.declare(prefix === '' ? '' : name, value);
    return { kind: 'attribute', name, namespace: declares ? ns.xmlns : '', prefix, value };
  }

  private declare(prefix: string, namespace: string): void {
    const problem = declarationProblem(prefix, namespace);
    if (problem) this.fail(problem);
    this.scope.declare(this.depth, prefix, namespace);
  }

  private resolvePrefix(prefix: string, position: number): string {
    return this.scope.lookup(prefix) ?? this.fail(`The prefix ${prefix} is not declared`, position);
  }
}
