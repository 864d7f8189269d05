import type { QName } from '@samewire/core';
import { TextBuilder } from '../lexical/long-text.js';
import { ValueError } from '../lexical/value-error.js';
import type { XmlReader } from './reader.js';
import type { RecentRoots } from './recent-roots.js';
import { isSpace } from './scanner.js';
import { noAttributes, Tokenizer } from './tokenizer.js';

// An imported constant is looked up at each use, so these are not shared with the tokenizer.
const lessThan = 0x3c;
const greaterThan = 0x3e;
const slash = 0x2f;
const colon = 0x3a;

/** Reads XML from a string as codecs ask for it, with shortcuts for what they expect. It accepts no DTD. */
export class XmlTextReader extends Tokenizer implements XmlReader {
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
    let first = '';
    if (!this.endPending) {
      const end = this.source.indexOf('<', this.position);
      if (end >= 0) first = this.scanText(end);
      if (this.tryEnd()) return first;
    }
    const rest = new TextBuilder();
    for (let token; (token = this.next()) !== 'end';) {
      if (token === 'text' || token === 'cdata') rest.add(this.text);
      else if (token === 'start') {
        const found = `<${this.name.slice(0, 80)}>`;
        throw new ValueError(`expected text, but found ${found}; markup in it must be escaped`);
      }
    }
    return first + rest.toString();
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

  private readAdjacentText(): string {
    const { source } = this;
    const text = new TextBuilder();
    while (
      this.position < source.length &&
      (source[this.position] !== '<' || source.startsWith('<![CDATA[', this.position))
    ) {
      this.next();
      text.add(this.text);
    }
    return text.toString();
  }
}
