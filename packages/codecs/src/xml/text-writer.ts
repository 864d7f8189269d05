import { ValueError } from '../lexical/value-error.js';
import { escapeAttribute, escapeText } from './escape.js';
import { ns } from './namespaces.js';
import { EncodedText, textOf } from './text-output.js';
import type { Tag, XmlWriter } from './writer.js';

/** Deeper than any real message, and well within the stack. */
const maxDepth = 1000;

/** Past so many characters, what has been written is encoded. */
const longText = 32_768;

interface Binding {
  readonly prefix: string;
  readonly namespace: string;
  readonly depth: number;
  written: boolean;
}

/**
 * Writes the bytes that .NET's XmlTextWriter does: the same prefixes, and declarations in the same
 * places. Those that it needs but was not told to write come last in a tag, newest first.
 */
export class XmlTextWriter implements XmlWriter {
  depth = 0;
  private output: string;
  private encoded: EncodedText | undefined;
  private endTags: string[] = [''];
  /** The default namespace is among them, with the empty prefix. */
  private bindings: Binding[] = [];
  private boundAt = -1;
  private defaultNamespace = '';
  /** The namespace whose elements need neither prefix nor declaration, if there is one. */
  private plainNamespace: string | undefined = '';
  /** A start tag still lacks its `>`. */
  private inTag = false;
  private tagPrefix = '';
  private generatedPrefixes = 0;
  private attributeNames: Set<string> | undefined;

  constructor(prolog = '') {
    this.output = prolog;
  }

  toString(): string {
    return textOf(this.finish());
  }

  /** The document: a short one as text, and a long one in UTF-8. */
  finish(): string | Uint8Array {
    return this.encoded ? this.encode().bytes : this.output;
  }

  start(name: string, namespace: string, wanted?: string): void {
    const prefix = namespace === '' ? '' : (wanted ?? this.findPrefix(namespace) ?? '');
    const written = prefix === '' ? name : `${prefix}:${name}`;
    this.enter(`<${written}`, `</${written}>`, prefix);
    if (this.findNamespace(prefix) !== namespace) this.bind(prefix, namespace, false);
  }

  startTag(tag: Tag): void {
    if (tag.namespace === this.plainNamespace) this.enter('<' + tag.name, tag.close, '');
    else this.start(tag.name, tag.namespace);
  }

  end(expanded = false): void {
    if (!this.inTag) this.output += this.endTags[this.depth]!;
    else this.finishTag(expanded ? '>' + this.endTags[this.depth]! : ' />');
    if (this.boundAt === this.depth) this.unbind();
    this.depth--;
    if (this.output.length > longText) this.encode();
  }

  textElement(tag: Tag, text: string): void {
    if (text !== '') return this.plainElement(tag, escapeText(text));
    this.startTag(tag);
    this.end();
  }

  plainElement(tag: Tag, text: string): void {
    if (this.inTag) this.finishTag('>');
    if (tag.namespace === this.plainNamespace) {
      this.output += tag.open + text + tag.close;
      if (this.output.length > longText) this.encode();
    } else {
      this.start(tag.name, tag.namespace);
      this.content(text);
      this.end();
    }
  }

  attribute(name: string, namespace: string, value: string, wanted?: string): void {
    this.claim(`${name} ${namespace}`, name);
    const prefix = namespace === '' ? '' : `${this.attributePrefix(namespace, wanted)}:`;
    this.output += ` ${prefix}${name}="${escapeAttribute(value)}"`;
  }

  declare(prefix: string, namespace: string): void {
    const binding = this.bindings.findLast((each) => each.prefix === prefix);
    const here = binding?.depth === this.depth;
    if (here || prefix === this.tagPrefix || this.attributeNames?.has(`${prefix}:`)) {
      // This tag already depends on the prefix, so its meaning cannot change.
      if (this.findNamespace(prefix) !== namespace || (here && binding.written)) return;
    }
    if (here) binding.written = true;
    else this.bind(prefix, namespace, true);
    this.output += declaration(prefix, namespace);
  }

  lookupPrefix(namespace: string): string | undefined {
    return this.findPrefix(namespace) ?? (namespace === this.defaultNamespace ? '' : undefined);
  }

  text(text: string): void {
    if (text !== '') this.content(escapeText(text));
  }

  cdata(text: string): void {
    this.content(`<![CDATA[${text.replaceAll(']]>', ']]]]><![CDATA[>')}]]>`);
  }

  comment(text: string): void {
    this.content(`<!--${text}-->`);
  }

  instruction(name: string, text: string): void {
    this.content(`<?${name} ${text}?>`);
  }

  protected content(markup: string): void {
    if (this.inTag) this.finishTag('>');
    this.output += markup;
  }

  /** A writer that goes on from here, so that a short opening that never changes is made once. */
  fork(): XmlTextWriter {
    // Reading a character joins the pieces of a string, which each fork would otherwise do again.
    this.output.charCodeAt(0);
    const fork = new XmlTextWriter(this.output);
    fork.depth = this.depth;
    fork.endTags = this.endTags.slice();
    fork.bindings = this.bindings.slice();
    fork.boundAt = this.boundAt;
    fork.defaultNamespace = this.defaultNamespace;
    fork.plainNamespace = this.plainNamespace;
    fork.inTag = this.inTag;
    return fork;
  }

  private encode(): EncodedText {
    const encoded = (this.encoded ??= new EncodedText()).append(this.output);
    this.output = '';
    return encoded;
  }

  private enter(startTag: string, endTag: string, prefix: string): void {
    if (this.depth >= maxDepth) {
      throw new ValueError(`the value contains itself, or nests deeper than ${maxDepth}`);
    }
    this.content(startTag);
    this.endTags[++this.depth] = endTag;
    this.inTag = true;
    this.tagPrefix = prefix;
    this.generatedPrefixes = 0;
    this.attributeNames = undefined;
  }

  private finishTag(ending: string): void {
    this.inTag = false;
    if (this.boundAt === this.depth) {
      const { bindings } = this;
      for (let index = bindings.length - 1; bindings[index]?.depth === this.depth; index--) {
        const { prefix, namespace, written } = bindings[index]!;
        if (!written) this.output += declaration(prefix, namespace);
        if (index === 0) break;
      }
    }
    this.output += ending;
  }

  private claim(key: string, name: string): void {
    if (!this.inTag) throw new ValueError(`the attribute ${name} comes after content`);
    const names = (this.attributeNames ??= new Set());
    if (names.has(key)) throw new ValueError(`the attribute ${name} is given twice`);
    names.add(key);
  }

  private attributePrefix(namespace: string, wanted: string | undefined): string {
    if (namespace === ns.xml) return 'xml';
    const inUse = (prefix: string) =>
      prefix === this.tagPrefix ||
      this.attributeNames!.has(`${prefix}:`) ||
      this.bindings.some((each) => each.prefix === prefix && each.depth === this.depth);
    let prefix = wanted && !inUse(wanted) ? wanted : this.findPrefix(namespace);
    while (prefix === undefined) {
      const generated = `d${this.depth}p${++this.generatedPrefixes}`;
      if (!inUse(generated)) prefix = generated;
    }
    if (this.findNamespace(prefix) !== namespace) this.bind(prefix, namespace, false);
    this.attributeNames!.add(`${prefix}:`);
    return prefix;
  }

  private bind(prefix: string, namespace: string, written: boolean): void {
    this.bindings.push({ prefix, namespace, depth: this.depth, written });
    this.boundAt = this.depth;
    if (prefix === '') this.defaultNamespace = namespace;
    this.findPlainNamespace();
  }

  private unbind(): void {
    const { bindings } = this;
    while (bindings.at(-1)?.depth === this.depth) bindings.pop();
    this.boundAt = bindings.at(-1)?.depth ?? -1;
    this.defaultNamespace = this.findNamespace('')!;
    this.findPlainNamespace();
  }

  /** .NET prefers a prefix to the default namespace, even when both would do. */
  private findPlainNamespace(): void {
    const prefixed = this.findPrefix(this.defaultNamespace) !== undefined;
    this.plainNamespace = prefixed ? undefined : this.defaultNamespace;
  }

  private findNamespace(prefix: string): string | undefined {
    for (let index = this.bindings.length - 1; index >= 0; index--) {
      const binding = this.bindings[index]!;
      if (binding.prefix === prefix) return binding.namespace;
    }
    return prefix === '' ? '' : prefix === 'xml' ? ns.xml : undefined;
  }

  private findPrefix(namespace: string): string | undefined {
    for (let index = this.bindings.length - 1; index >= 0; index--) {
      const { prefix, namespace: bound } = this.bindings[index]!;
      if (bound === namespace && prefix !== '' && this.findNamespace(prefix) === namespace) {
        return prefix;
      }
    }
    return namespace === ns.xml ? 'xml' : undefined;
  }
}

function declaration(prefix: string, namespace: string): string {
  return ` ${prefix === '' ? 'xmlns' : `xmlns:${prefix}`}="${escapeAttribute(namespace)}"`;
}
