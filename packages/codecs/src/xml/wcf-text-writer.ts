import { escapeWcfAttribute, escapeWcfText } from './escape.js';
import { longText } from './markup-writer.js';
import { WcfWriter } from './wcf-writer.js';
import { type Tag, withPrefix, type XmlWriter } from './writer.js';

/**
 * Writes the bytes that WCF's text `XmlDictionaryWriter` does. Declarations come last in a tag,
 * oldest first.
 */
export class WcfTextWriter extends WcfWriter implements XmlWriter {
  start(name: string, namespace: string, wanted?: string): void {
    const prefix = this.elementPrefix(namespace, wanted);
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
    this.leave();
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
    // Joined from the left, no piece is copied until the whole is, and that needs no recursion.
    this.output = this.output + open + text + close;
    if (this.output.length > longText) this.encode();
  }

  attribute(name: string, namespace: string, value: string, wanted?: string): void {
    const prefix = this.claimAttribute(name, namespace, wanted);
    this.output += ` ${prefix && `${prefix}:`}${name}="${escapeWcfAttribute(value)}"`;
  }

  text(text: string): void {
    if (text !== '') this.content(escapeWcfText(text));
  }

  override cdata(text: string): void {
    if (text !== '') super.cdata(text);
  }

  /** A writer that goes on from here, so that a short opening that never changes is made once. */
  fork(): WcfTextWriter {
    return this.copyTo(new WcfTextWriter());
  }

  protected finishTag(ending: string): void {
    this.inTag = false;
    if (this.boundAt === this.depth) {
      for (const { prefix, namespace } of this.ownBindings()) {
        this.output += ` xmlns${prefix && `:${prefix}`}="${escapeWcfAttribute(namespace)}"`;
      }
    }
    this.output += ending;
  }
}
