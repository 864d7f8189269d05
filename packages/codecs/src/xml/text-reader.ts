import type { QName, XmlAttribute } from '@samewire/core';
import { LimitError } from '../errors.js';
import { ValueError } from '../lexical/value-error.js';
import { NamespaceScope } from './namespace-scope.js';
import { ns } from './namespaces.js';
import type { ReaderLimits, Token, XmlReader } from './reader.js';
import type { RecentRoots } from './recent-roots.js';
import { isSpace, Scanner } from './scanner.js';
import { declarationProblem, firstRepeated } from './well-formed.js';

const lessThan = 0x3c;
const greaterThan = 0x3e;
const slash = 0x2f;
const colon = 0x3a;
const noAttributes: readonly XmlAttribute[] = [];

/** Reads XML 1.0 with namespaces from a string. It accepts no DTD. */
export class XmlTextReader extends Scanner implements XmlReader {
  name = '';
  namespace = '';
  prefix = '';
  isEmpty = false;
  attributes = noAttributes;
  text = '';
  depth = 0;
  readonly limits: ReaderLimits;
  private readonly scope = new NamespaceScope();
  /** The open elements' names as written. */
  private readonly open: string[] = [];
  /** An empty element's `end` is still to be given. */
  private endPending = false;
  private items = 0;

  constructor(document: string, limits: ReaderLimits) {
    super(document);
    this.limits = limits;
  }

  get offset(): number {
    return this.position;
  }

  /** As the first `nextContent`. The root's attributes are shared, and must not be changed. */
  startRoot(recent: RecentRoots): void {
    const root = recent.find(this.source);
    if (!root) {
      this.nextContent();
      const { name, prefix, namespace, attributes } = this;
      const opening = this.source.slice(0, this.position);
      const writtenName = this.open[0]!;
      const read = { opening, writtenName, name, prefix, namespace, attributes };
      if (!this.isEmpty) recent.add({ ...read, prefixes: this.scope.all() });
      return;
    }
    this.position = root.opening.length;
    this.name = root.name;
    this.prefix = root.prefix;
    this.namespace = root.namespace;
    this.attributes = root.attributes;
    this.enter(root.writtenName);
    this.scope.restore(root.prefixes);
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

  nextContent(): 'start' | 'end' | 'text' | 'eof' {
    if (this.tryEnd()) return 'end';
    for (;;) {
      const token = this.next();
      if (token === 'start' || token === 'end' || token === 'eof') return token;
      if (token === 'cdata' || (token === 'text' && /[^ \t\r\n]/.test(this.text))) {
        this.text += this.readAdjacentText();
        return 'text';
      }
    }
  }

  tryStart(element: QName): boolean {
    if (this.endPending || this.depth === 0) return false;
    const { source, scope } = this;
    const { name, namespace } = element;
    let position = this.position;
    let code;
    while (isSpace((code = source.charCodeAt(position)))) position++;
    const end = position + name.length + 1;
    if (code !== lessThan) return false;
    if (source.charCodeAt(position + 2) === colon) return this.tryPrefixed(element, position + 1);
    if (source.charCodeAt(end) !== greaterThan) return false;
    if (!this.matches(name, position + 1) || scope.defaultNamespace !== namespace) return false;
    // From here on the two are one string, which compares at once.
    scope.defaultNamespace = namespace;
    this.position = end + 1;
    this.name = name;
    this.namespace = namespace;
    this.prefix = '';
    this.isEmpty = false;
    this.attributes = noAttributes;
    this.enter(name);
    return true;
  }

  atStartTag(): boolean {
    const { source, position } = this;
    if (source.charCodeAt(position) !== lessThan || this.endPending) return false;
    return !'/!?'.includes(source[position + 1] ?? '/');
  }

  readText(): string {
    if (this.endPending) {
      this.next();
      return '';
    }
    const end = this.source.indexOf('<', this.position);
    let text = end < 0 ? '' : this.scanText(end);
    if (this.tryEnd()) return text;
    text += this.readAdjacentText();
    const { position, depth } = this;
    // .NET refuses even a comment here.
    if (this.next() !== 'end') this.fail(`<${this.open[depth - 1]}> may hold only text`, position);
    return text;
  }

  readContent(): string {
    let text = '';
    if (!this.endPending) {
      const end = this.source.indexOf('<', this.position);
      if (end >= 0) text = this.scanText(end);
      if (this.tryEnd()) return text;
    }
    for (let token; (token = this.next()) !== 'end';) {
      if (token === 'text' || token === 'cdata') text += this.text;
      else if (token === 'start') {
        const found = `<${this.name.slice(0, 80)}>`;
        throw new ValueError(`expected text, but found ${found}; markup in it must be escaped`);
      }
    }
    return text;
  }

  skip(): void {
    const { depth } = this;
    while (this.depth >= depth) this.next();
  }

  unnormalized<Result>(read: () => Result): Result {
    const { acceptsControls } = this;
    this.verbatim = this.acceptsControls = true;
    try {
      return read();
    } finally {
      this.verbatim = false;
      this.acceptsControls = acceptsControls;
    }
  }

  countItems(count: number): void {
    this.items += count;
    if (this.items > this.limits.maxItems) {
      throw new LimitError(`The message has more than ${this.limits.maxItems} items (maxItems).`);
    }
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
    // A usual scope is free. Huge ones, copied for element after element, are not.
    if (!copied) this.countItems(all.size >> 4);
    return all;
  }

  /** WCF gives most elements a prefix of one letter, which stands at `position`. */
  private tryPrefixed({ name, namespace }: QName, position: number): boolean {
    const { source } = this;
    const end = position + name.length + 2;
    if (source.charCodeAt(end) !== greaterThan || !this.matches(name, position + 2)) return false;
    const prefix = source[position]!;
    if (!this.scope.binds(prefix, namespace)) return false;
    this.position = end + 1;
    this.name = name;
    this.namespace = namespace;
    this.prefix = prefix;
    this.isEmpty = false;
    this.attributes = noAttributes;
    this.enter(source.slice(position, end));
    return true;
  }

  private matches(text: string, position: number): boolean {
    const { source } = this;
    for (let index = 0; index < text.length; index++) {
      if (source.charCodeAt(position + index) !== text.charCodeAt(index)) return false;
    }
    return true;
  }

  /** The shortcut for an end tag that comes next and has no space in it. */
  private tryEnd(): boolean {
    if (this.endPending || this.depth === 0) return false;
    const { source, position } = this;
    const name = this.open[this.depth - 1]!;
    const end = position + name.length + 2;
    if (source.charCodeAt(position + 1) !== slash || source.charCodeAt(position) !== lessThan) {
      return false;
    }
    if (source.charCodeAt(end) !== greaterThan || !this.matches(name, position + 2)) return false;
    this.position = end + 1;
    this.leave();
    return true;
  }

  private enter(writtenName: string): void {
    this.open[this.depth++] = writtenName;
    if (this.depth > this.limits.maxDepth) {
      throw new LimitError(`The message nests deeper than ${this.limits.maxDepth} (maxDepth).`);
    }
    this.countItems(1);
  }

  private leave(): 'end' {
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

  private readAdjacentText(): string {
    const { source } = this;
    let text = '';
    while (
      this.position < source.length &&
      (source[this.position] !== '<' || source.startsWith('<![CDATA[', this.position))
    ) {
      this.next();
      text += this.text;
    }
    return text;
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
