/** How one type is read from and written as text. Both directions throw a `ValueError`. */
export interface Lexical<T> {
  parse(text: string): T;
  /** Checks a handler's value and writes it. The result never needs XML escaping. */
  format(value: unknown): string;
}
