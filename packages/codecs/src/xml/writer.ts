import type { QName } from '@samewire/core';

/** An element's name with its tags made ahead. */
export interface Tag extends QName {
  readonly open: string;
  readonly close: string;
}

export function prepareTag(name: string, namespace: string): Tag {
  return { name, namespace, open: `<${name}>`, close: `</${name}>` };
}

/** A forward-only writer that declares the namespaces it needs. It trusts names to be valid. */
export interface XmlWriter {
  /** The number of open elements. */
  readonly depth: number;
  /** With no prefix given it takes one in scope, else makes the namespace the default. */
  start(name: string, namespace: string, prefix?: string): void;
  startTag(tag: Tag): void;
  /** `expanded` gives even an empty element an end tag. */
  end(expanded?: boolean): void;
  /** A whole element of text. */
  textElement(tag: Tag, text: string): void;
  /** The same for text that needs no escaping. */
  plainElement(tag: Tag, text: string): void;
  /** With no prefix given it takes one in scope, else makes one up. */
  attribute(name: string, namespace: string, value: string, prefix?: string): void;
  /** Writes an `xmlns` attribute here. The empty prefix is the default namespace. */
  declare(prefix: string, namespace: string): void;
  /** Empty for the default namespace. */
  lookupPrefix(namespace: string): string | undefined;
  text(text: string): void;
  cdata(text: string): void;
  comment(text: string): void;
  instruction(name: string, text: string): void;
}
