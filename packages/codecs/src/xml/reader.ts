import type { QName, XmlAttribute } from '@samewire/core';

export type Token = 'start' | 'end' | 'text' | 'cdata' | 'comment' | 'instruction' | 'eof';

export interface ReaderLimits {
  readonly maxDepth: number;
  /** Elements in the document, and other nodes where they are kept. */
  readonly maxItems: number;
  readonly maxAttributes: number;
  /** WCF's reader quotas on one string, and on one byte array of a data contract. */
  readonly maxStringLength?: number | undefined;
  readonly maxByteArrayLength?: number | undefined;
}

/**
 * A forward-only, namespace-aware reader. Its properties describe the token last returned. An
 * empty element gives `start` and then `end`.
 */
export interface XmlReader {
  /** An element's local name, or an instruction's target. */
  readonly name: string;
  readonly namespace: string;
  readonly prefix: string;
  /** The element was written as one tag. */
  readonly isEmpty: boolean;
  /** Namespace declarations are among them. */
  readonly attributes: readonly XmlAttribute[];
  /** Of text, CDATA, a comment or an instruction. */
  readonly text: string;
  /** The number of open elements. */
  readonly depth: number;
  /** How much of the message has been read, in the units that it came in. */
  readonly offset: number;
  readonly limits: ReaderLimits;
  /** Takes references such as `&#x1;`, which XML forbids but WCF writes and reads. */
  acceptsControls: boolean;

  next(): Token;
  /**
   * The next element, end tag or text, past comments, instructions and white space. Adjacent text
   * and CDATA come as one `text`.
   */
  nextContent(): 'start' | 'end' | 'text' | 'eof';
  /**
   * A shortcut for `nextContent`. It reads the next start tag only if that is this element with no
   * attributes, and may decline even then.
   */
  tryStart(element: QName): boolean;
  /** Whether the very next token is `start`. */
  atStartTag(): boolean;
  /** After `start`: the element's text, up to and with its end tag. Any markup is an error. */
  readText(): string;
  /** As `readText`, but as in WCF it passes comments, and an element is a `ValueError`. */
  readContent(): string;
  /** After `start`: passes the element, up to and with its end tag. */
  skip(): void;
  /**
   * Runs `read` as .NET's `XmlTextReader` does with `Normalization` off: line ends stay as they were
   * sent, and references to control characters are taken.
   */
  unnormalized<Result>(read: () => Result): Result;
  /** Counts what a codec makes or keeps beyond elements against the limit on items. */
  countItems(count: number): void;
  attribute(name: string, namespace: string): string | undefined;
  /** The empty prefix is the default namespace. An element's prefixes last until its `end`. */
  lookupNamespace(prefix: string): string | undefined;
  /** Every prefix in scope. */
  namespaces(): ReadonlyMap<string, string>;
  location(): { line: number; column: number };
}
