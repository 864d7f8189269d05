import { ValueError } from '../lexical/value-error.js';
import { ns } from './namespaces.js';
import { EncodedText, textOf } from './text-output.js';

/** Deeper than any real message, and well within the stack. */
const maxDepth = 1000;

/** Past so many characters, what has been written is encoded. */
export const longText = 32_768;

const manyBindings = 32;
type BindingKey = 'prefix' | 'namespace';
const bindingKeys = ['prefix', 'namespace'] as const;

export interface Binding {
  readonly prefix: string;
  readonly namespace: string;
  readonly depth: number;
  written: boolean;
}

/** What .NET's two writers of text have in common: the output, open elements and bound prefixes. */
export abstract class MarkupWriter {
  depth = 0;
  protected output: string;
  protected endTags: string[] = [''];
  /** The default namespace is among them, with the empty prefix. */
  protected bindings: Binding[] = [];
  protected boundAt = -1;
  /** A start tag still lacks its `>`. */
  protected inTag = false;
  protected tagPrefix = '';
  protected generatedPrefixes = 0;
  /** Those of the open start tag, and the prefixes that they use, each with a colon. */
  protected attributeNames: Set<string> | undefined;
  /** Made once there are many bindings, so that a search does not pass over them all. */
  private index: Record<BindingKey, Map<string, Binding[]>> | undefined;
  private encoded: EncodedText | undefined;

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

  cdata(text: string): void {
    this.content(`<![CDATA[${text.replaceAll(']]>', ']]]]><![CDATA[>')}]]>`);
  }

  comment(text: string): void {
    this.content(`<!--${text}-->`);
  }

  /** Writes the declarations that the open start tag still lacks, and then `ending`. */
  protected abstract finishTag(ending: string): void;

  protected content(markup: string): void {
    if (this.inTag) this.finishTag('>');
    this.output += markup;
  }

  protected copyTo<Fork extends MarkupWriter>(fork: Fork): Fork {
    // Reading a character joins the pieces of a string, which each fork would otherwise do again.
    this.output.charCodeAt(0);
    fork.output = this.output;
    fork.depth = this.depth;
    fork.endTags = this.endTags.slice();
    fork.bindings = this.bindings.slice();
    fork.boundAt = this.boundAt;
    fork.inTag = this.inTag;
    fork.tagPrefix = this.tagPrefix;
    return fork;
  }

  protected encode(): EncodedText {
    const encoded = (this.encoded ??= new EncodedText()).append(this.output);
    this.output = '';
    return encoded;
  }

  protected enter(startTag: string, endTag: string, prefix: string): void {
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

  protected claim(key: string, name: string): void {
    if (!this.inTag) throw new ValueError(`the attribute ${name} comes after content`);
    const names = (this.attributeNames ??= new Set());
    if (names.has(key)) throw new ValueError(`the attribute ${name} is given twice`);
    names.add(key);
  }

  /** The open start tag depends on the prefix, so its meaning there cannot change. */
  protected isFixed(prefix: string): boolean {
    return (
      prefix === this.tagPrefix ||
      this.attributeNames?.has(`${prefix}:`) ||
      this.candidates('prefix', prefix).some(
        (each) => each.prefix === prefix && each.depth === this.depth,
      )
    );
  }

  protected bind(prefix: string, namespace: string, written: boolean): void {
    const binding = { prefix, namespace, depth: this.depth, written };
    this.boundAt = this.depth;
    if (this.bindings.push(binding) < manyBindings && !this.index) return;
    const added = this.index ? [binding] : this.bindings;
    this.index ??= { prefix: new Map(), namespace: new Map() };
    for (const key of bindingKeys) {
      const lists = this.index[key];
      for (const each of added) {
        if (lists.has(each[key])) lists.get(each[key])!.push(each);
        else lists.set(each[key], [each]);
      }
    }
  }

  /** Oldest first. Every binding with this prefix or namespace is among them. */
  protected candidates(key: BindingKey, value: string): readonly Binding[] {
    return this.index ? (this.index[key].get(value) ?? []) : this.bindings;
  }

  /** Those of the open element. */
  protected ownBindings(): Binding[] {
    return this.bindings.slice(
      this.bindings.findLastIndex(({ depth }) => depth !== this.depth) + 1,
    );
  }

  protected unbind(): void {
    const { bindings } = this;
    while (bindings.at(-1)?.depth === this.depth) {
      const gone = bindings.pop()!;
      if (this.index) for (const key of bindingKeys) this.index[key].get(gone[key])!.pop();
    }
    this.boundAt = bindings.at(-1)?.depth ?? -1;
  }

  protected findNamespace(prefix: string): string | undefined {
    const bindings = this.candidates('prefix', prefix);
    for (let index = bindings.length - 1; index >= 0; index--) {
      const binding = bindings[index]!;
      if (binding.prefix === prefix) return binding.namespace;
    }
    return prefix === '' ? '' : prefix === 'xml' ? ns.xml : undefined;
  }

  /** The newest in force. It is the empty one only `orDefault`. */
  protected findPrefix(namespace: string, orDefault = false): string | undefined {
    const bindings = this.candidates('namespace', namespace);
    for (let index = bindings.length - 1; index >= 0; index--) {
      const { prefix, namespace: bound } = bindings[index]!;
      if (bound !== namespace || (prefix === '' && !orDefault)) continue;
      if (this.findNamespace(prefix) === namespace) return prefix;
    }
    return namespace === ns.xml ? 'xml' : undefined;
  }
}
