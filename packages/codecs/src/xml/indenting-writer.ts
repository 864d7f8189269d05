import { XmlTextWriter } from './text-writer.js';
import type { Tag } from './writer.js';

/** .NET's XmlTextWriter with `Formatting.Indented` on Windows: two spaces a level, and CRLF. */
export class IndentingXmlWriter extends XmlTextWriter {
  /** The depth of the outermost open element with text, inside which white space would be data. */
  #mixedAt = Infinity;
  /** The innermost open element has no content yet. */
  #empty = false;
  #atStart: boolean;

  constructor(prolog = '') {
    super(prolog);
    this.#atStart = prolog === '';
  }

  override start(name: string, namespace: string, prefix?: string): void {
    this.#newLine(this.depth);
    super.start(name, namespace, prefix);
    this.#empty = true;
  }

  override startTag(tag: Tag): void {
    this.start(tag.name, tag.namespace);
  }

  override end(expanded = false): void {
    if (expanded || !this.#empty) this.#newLine(this.depth - 1);
    if (this.#mixedAt === this.depth) this.#mixedAt = Infinity;
    super.end(expanded);
    this.#empty = false;
  }

  override plainElement(tag: Tag, text: string): void {
    this.startTag(tag);
    this.#mix();
    this.content(text);
    this.end();
  }

  override text(text: string): void {
    if (text !== '') this.#mix();
    super.text(text);
  }

  override cdata(text: string): void {
    this.#mix();
    super.cdata(text);
  }

  override comment(text: string): void {
    this.#newLine(this.depth);
    super.comment(text);
  }

  override instruction(name: string, text: string): void {
    this.#newLine(this.depth);
    super.instruction(name, text);
  }

  #mix(): void {
    this.#mixedAt = Math.min(this.#mixedAt, this.depth);
    this.#empty = false;
  }

  #newLine(level: number): void {
    if (!this.#atStart && this.depth < this.#mixedAt) this.content(`\r\n${'  '.repeat(level)}`);
    this.#atStart = this.#empty = false;
  }
}
