/** A position in a text, which moves past whatever is found there. */
export class Scanner {
  readonly text: string;
  at = 0;

  constructor(text: string) {
    this.text = text;
  }

  get atEnd(): boolean {
    return this.at >= this.text.length;
  }

  skip(literal: string): boolean {
    const found = this.text.startsWith(literal, this.at);
    if (found) this.at += literal.length;
    return found;
  }

  /** The pattern must be sticky. */
  match(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text) ?? undefined;
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  /** Takes as many digits as it may. */
  digits(least: number, most: number): string | undefined {
    const [found] = /^\d*/.exec(this.text.slice(this.at, this.at + most))!;
    if (found.length < least) return undefined;
    this.at += found.length;
    return found;
  }

  /** Takes the longest of `words` in any letter case, and gives its index, or -1. */
  word(
    words: readonly string[],
    accepts: (word: string, next: string) => boolean = () => true,
  ): number {
    let best = -1;
    words.forEach((word, index) => {
      if (word.length <= (words[best]?.length ?? 0)) return;
      const end = this.at + word.length;
      const here = this.text.slice(this.at, end);
      const same =
        here.toLowerCase() === word.toLowerCase() || here.toUpperCase() === word.toUpperCase();
      if (same && accepts(word, this.text.charAt(end))) best = index;
    });
    this.at += words[best]?.length ?? 0;
    return best;
  }
}
