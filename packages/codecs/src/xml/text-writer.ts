import { escapeAttribute, escapeText } from './escape.js';
import { longText, MarkupWriter } from './markup-writer.js';
import { ns } from './namespaces.js';
import type { Tag, XmlWriter } from './writer.js';

/**
 * Writes the bytes that .NET's XmlTextWriter does: the same prefixes, and declarations in the same
 * places. Those that it needs but was not told to write come last in a tag, newest first.
 */
export class XmlTextWriter extends MarkupWriter implements XmlWriter {
  private defaultNamespace = '';
  /** The namespace whose elements need neither prefix nor declaration, if there is one. */
  private plainNamespace: string | undefined = '';

  start(name: string, namespace: string, wanted?: string): void {
    const prefix = namespace === '' ? '' : (wanted ?? this.findPrefix(namespace) ?? '');
    const written = prefix === '' ? name : `${prefix}:${name}`;
    this.enter(`<${written}`, `</${written}>`, prefix);
    if (this.findNamespace(prefix) !== namespace) this.bind(prefix, namespace, false);
  }

  startTag(tag: Tag): void {
    if (tag.namespace === this.plainNamespace) this.enter(tag.start, tag.close, '');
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
      // Joined from the left, no piece is copied until the whole is, and that needs no recursion.
      this.output = this.output + tag.open + text + tag.close;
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
    const binding = this.candidates('prefix', prefix).findLast((each) => each.prefix === prefix);
    const here = binding?.depth === this.depth;
    if (here || prefix === this.tagPrefix || this.attributeNames?.has(`${prefix}:`)) {
      // This tag already depends on the prefix, so its meaning cannot change.
      if (this.findNamespace(prefix) !== namespace || (here && binding.written)) return;
    }
    if (here) binding.written = true;
    else this.bind(prefix, namespace, true);
    this.output += declaration(prefix, namespace);
  }

  ensurePrefix(namespace: string): string {
    let prefix = this.lookupPrefix(namespace);
    if (prefix === undefined) this.declare((prefix = namespace && this.freePrefix()), namespace);
    return prefix;
  }

  lookupPrefix(namespace: string): string | undefined {
    return this.findPrefix(namespace) ?? (namespace === this.defaultNamespace ? '' : undefined);
  }

  text(text: string): void {
    if (text !== '') this.content(escapeText(text));
  }

  instruction(name: string, text: string): void {
    this.content(`<?${name} ${text}?>`);
  }

  /** A writer that goes on from here, so that a short opening that never changes is made once. */
  fork(): XmlTextWriter {
    const fork = this.copyTo(new XmlTextWriter());
    fork.defaultNamespace = this.defaultNamespace;
    fork.plainNamespace = this.plainNamespace;
    return fork;
  }

  protected finishTag(ending: string): void {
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

  private attributePrefix(namespace: string, wanted: string | undefined): string {
    if (namespace === ns.xml) return 'xml';
    const given = wanted && !this.isFixed(wanted) ? wanted : this.findPrefix(namespace);
    const prefix = given ?? this.freePrefix();
    if (this.findNamespace(prefix) !== namespace) this.bind(prefix, namespace, false);
    this.attributeNames!.add(`${prefix}:`);
    return prefix;
  }

  private freePrefix(): string {
    for (;;) {
      const prefix = `d${this.depth}p${++this.generatedPrefixes}`;
      if (!this.isFixed(prefix)) return prefix;
    }
  }

  protected override bind(prefix: string, namespace: string, written: boolean): void {
    super.bind(prefix, namespace, written);
    if (prefix === '') this.defaultNamespace = namespace;
    this.findPlainNamespace();
  }

  protected override unbind(): void {
    super.unbind();
    this.defaultNamespace = this.findNamespace('')!;
    this.findPlainNamespace();
  }

  /** .NET prefers a prefix to the default namespace, even when both would do. */
  private findPlainNamespace(): void {
    const prefixed = this.findPrefix(this.defaultNamespace) !== undefined;
    this.plainNamespace = prefixed ? undefined : this.defaultNamespace;
  }
}

function declaration(prefix: string, namespace: string): string {
  return ` ${prefix === '' ? 'xmlns' : `xmlns:${prefix}`}="${escapeAttribute(namespace)}"`;
}
