const piecesPerBlock = 1024;
const sliceLength = 32 * 1024;

/**
 * Joins very many small pieces. With `+=` V8 would keep a node of 32 bytes for each, which for
 * escaped markup is many times the text itself.
 */
export class TextBuilder {
  #text = '';
  #count = 0;
  #block: string[] | undefined;

  add(piece: string): void {
    if (++this.#count <= piecesPerBlock) this.#text += piece;
    else if ((this.#block ??= []).push(piece) === piecesPerBlock) this.#text = this.toString();
  }

  toString(): string {
    return this.#block ? (this.#text += this.#block.splice(0).join('')) : this.#text;
  }
}

/**
 * As `replace` with a global pattern that matches one character, a surrogate pair or CR LF. V8 lists
 * every match before it replaces any, so a long text goes in slices.
 */
export function replaceEach(
  text: string,
  pattern: RegExp,
  replacement: string | ((found: string) => string),
): string {
  let replaced = '';
  for (let start = 0, end; start < text.length; start = end) {
    end = start + sliceLength;
    if (end < text.length && /[\n\uDC00-\uDFFF]/.test(text[end]!)) end++;
    replaced += text.slice(start, end).replace(pattern, replacement as string);
  }
  return replaced;
}
