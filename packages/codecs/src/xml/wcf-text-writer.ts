import { ValueError } from '../lexical/value-error.js';
import { escapeWcfAttribute, escapeWcfText } from './escape.js';
import { longText, MarkupWriter } from './markup-writer.js';
import { type Tag, withPrefix, type XmlWriter } from './writer.js';

const letters = [...'abcdefghijklmnopqrstuvwxyz'];

/**
 * Writes the bytes that WCF's text `XmlDictionaryWriter` does. Declarations come last in a tag,
 * oldest first, and none repeats one in force. A new prefix is the first letter that is free.
 */
export class WcfTextWriter extends MarkupWriter implements XmlWriter {
  /** The namespace last looked up, since most elements are in that of the one before. */
  private recentNamespace: string | undefined;
  private recentPrefix = '';

  start(name: string, namespace: string, wanted?: string): void {
    const prefix = namespace === '' ? '' : (wanted ?? this.lookupPrefix(namespace) ?? '');
    const written = prefix === '' ? name : `${prefix}:${name}`;
    this.enter(`<${written}`, `</${written}>`, prefix);
    if (this.findNamespace(prefix) !== namespace) this.bind(prefix, namespace);
  }

  startTag(tag: Tag): void {
    const prefix = this.lookupPrefix(tag.namespace);
    if (prefix === undefined) return this.start(tag.name, tag.namespace, '');
    const { start, close } = withPrefix(tag, prefix);
    this.enter(start, close, prefix);
  }

  end(expanded = false): void {
    if (!this.inTag) this.output += this.endTags[this.depth]!;
    else this.finishTag(expanded ? '>' + this.endTags[this.depth]! : '/>');
    if (this.boundAt === this.depth) {
      this.unbind();
      this.recentNamespace = undefined;
    }
    this.depth--;
    if (this.output.length > longText) this.encode();
  }

  textElement(tag: Tag, text: string): void {
    this.plainElement(tag, escapeWcfText(text));
  }

  plainElement(tag: Tag, text: string): void {
    const prefix = this.lookupPrefix(tag.namespace);
    if (prefix === undefined || text === '') {
      this.startTag(tag);
      if (text !== '') this.content(text);
      return this.end();
    }
    if (this.inTag) this.finishTag('>');
    const { open, close } = withPrefix(tag, prefix);
    this.output += open + text + close;
    if (this.output.length > longText) this.encode();
  }

  attribute(name: string, namespace: string, value: string, wanted?: string): void {
    this.claim(`${name} ${namespace}`, name);
    const prefix = namespace === '' ? '' : `${this.attributePrefix(namespace, wanted)}:`;
    this.attributeNames!.add(prefix);
    this.output += ` ${prefix}${name}="${escapeWcfAttribute(value)}"`;
  }

  declare(prefix: string, namespace: string): void {
    if (!this.inTag) throw new ValueError('a namespace declaration comes after content');
    if (this.findNamespace(prefix) !== namespace && !this.isFixed(prefix)) {
      this.bind(prefix, namespace);
    }
  }

  ensurePrefix(namespace: string): string {
    const prefix = this.lookupPrefix(namespace);
    if (prefix !== undefined) return prefix;
    if (namespace !== '') return this.generatePrefix(namespace);
    if (this.isFixed('')) {
      throw new ValueError('a name in no namespace cannot stand in an element with no prefix');
    }
    this.bind('', '');
    return '';
  }

  lookupPrefix(namespace: string): string | undefined {
    if (namespace === this.recentNamespace) return this.recentPrefix;
    const none = namespace === '' && this.findNamespace('') === '';
    const prefix = none ? '' : this.findPrefix(namespace, true);
    if (prefix === undefined) return undefined;
    this.recentNamespace = namespace;
    return (this.recentPrefix = prefix);
  }

  text(text: string): void {
    if (text !== '') this.content(escapeWcfText(text));
  }

  override cdata(text: string): void {
    if (text !== '') super.cdata(text);
  }

  instruction(name: string): void {
    throw new ValueError(`WCF cannot read a processing instruction, so leave out <?${name}?>`);
  }

  /** A writer that goes on from here, so that a short opening that never changes is made once. */
  fork(): WcfTextWriter {
    return this.copyTo(new WcfTextWriter());
  }

  protected finishTag(ending: string): void {
    this.inTag = false;
    if (this.boundAt === this.depth) {
      for (const { prefix, namespace, depth } of this.bindings) {
        if (depth !== this.depth) continue;
        this.output += ` xmlns${prefix && `:${prefix}`}="${escapeWcfAttribute(namespace)}"`;
      }
    }
    this.output += ending;
  }

  protected override bind(prefix: string, namespace: string): void {
    super.bind(prefix, namespace, false);
    this.recentNamespace = undefined;
  }

  private attributePrefix(namespace: string, wanted: string | undefined): string {
    if (wanted) {
      this.declare(wanted, namespace);
      if (this.findNamespace(wanted) === namespace) return wanted;
    }
    return this.findPrefix(namespace) ?? this.generatePrefix(namespace);
  }

  private generatePrefix(namespace: string): string {
    let prefix = letters.find((letter) => this.findNamespace(letter) === undefined);
    while (prefix === undefined || this.findNamespace(prefix) !== undefined) {
      prefix = `d${this.depth}p${this.generatedPrefixes++}`;
    }
    this.bind(prefix, namespace);
    return prefix;
  }
}
