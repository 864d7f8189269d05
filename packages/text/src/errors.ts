/** .NET's `FormatException`: a text or a format string is not in the right form. */
export class FormatError extends SyntaxError {
  override readonly name = 'FormatError';
}

/** .NET's `OverflowException`: a text is a number or a time span, but its type cannot hold it. */
export class OverflowError extends RangeError {
  override readonly name = 'OverflowError';
}

/** What a parser gives in place of a value, so that `tryParse` need not throw and catch. */
export type Failure = 'invalid' | 'overflow';

export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}

export function badFormat(format: string, what: string): FormatError {
  return new FormatError(`${quote(format)} is not a format for ${what}.`);
}
