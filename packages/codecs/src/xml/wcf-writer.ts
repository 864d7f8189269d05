import { ValueError } from '../lexical/value-error.js';
import { MarkupWriter } from './markup-writer.js';

const letters = [...'abcdefghijklmnopqrstuvwxyz'];

/**
 * How WCF chooses prefixes, in text and in binary alike. No declaration repeats one in force, and a
 * new prefix is the first letter that is free.
 */
export abstract class WcfWriter extends MarkupWriter {
  /** The namespace last looked up, since most elements are in that of the one before. */
  private recentNamespace: string | undefined;
  private recentPrefix = '';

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

  instruction(name: string): void {
    throw new ValueError(`WCF cannot read a processing instruction, so leave out <?${name}?>`);
  }

  protected elementPrefix(namespace: string, wanted: string | undefined): string {
    return namespace === '' ? '' : (wanted ?? this.lookupPrefix(namespace) ?? '');
  }

  /** Counts an attribute among those of the open start tag, and gives its prefix. */
  protected claimAttribute(name: string, namespace: string, wanted: string | undefined): string {
    this.claim(`${name} ${namespace}`, name);
    if (namespace === '') return '';
    const prefix = this.attributePrefix(namespace, wanted);
    this.attributeNames!.add(`${prefix}:`);
    return prefix;
  }

  protected leave(): void {
    if (this.boundAt === this.depth) {
      this.unbind();
      this.recentNamespace = undefined;
    }
    this.depth--;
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
