/** A document as it was sent, addressed by positions in its copy where each CR LF is one LF. */
export class OriginalText {
  readonly #text: string;
  /** How many CR LF pairs have been passed, and where the next one stands. */
  #pairs = 0;
  #next: number | undefined;

  constructor(text: string) {
    this.#text = text;
  }

  /** Forward only, so that a whole document costs one pass. */
  slice(start: number, end: number): string {
    return this.#text.slice(this.#find(start), this.#find(end));
  }

  #find(position: number): number {
    this.#next ??= this.#text.indexOf('\r\n');
    while (this.#next >= 0 && this.#next - this.#pairs < position) {
      this.#pairs++;
      this.#next = this.#text.indexOf('\r\n', this.#next + 2);
    }
    return position + this.#pairs;
  }
}
