import type { QName } from '@samewire/core';
import type { xmlSerializerLexical } from '../lexical/index.js';

/** The primitive whose `Lexical` formatted a text. Binary XML then sends the value in its place. */
export type TextType = keyof typeof xmlSerializerLexical;

interface Markup {
  readonly prefix: string;
  /** `open` without its `>`. */
  readonly start: string;
  readonly open: string;
  readonly close: string;
}

/** An element's name with its tags made ahead. */
export interface Tag extends QName, Omit<Markup, 'prefix'> {
  /** The same with the prefix that it last had. */
  prefixed: Markup | undefined;
}

export function prepareTag(name: string, namespace: string): Tag {
  const { start, open, close } = markupOf('', name);
  return { name, namespace, start, open, close, prefixed: undefined };
}

export function withPrefix(tag: Tag, prefix: string): Markup {
  if (tag.prefixed?.prefix === prefix) return tag.prefixed;
  return (tag.prefixed = markupOf(prefix, tag.name));
}

function markupOf(prefix: string, localName: string): Markup {
  const name = prefix === '' ? localName : `${prefix}:${localName}`;
  // Unlike `+`, `join` gives a string in one piece, which is copied faster ever after.
  const join = (...parts: string[]) => parts.join('');
  return {
    prefix,
    start: join('<', name),
    open: join('<', name, '>'),
    close: join('</', name, '>'),
  };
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
  textElement(tag: Tag, text: string, type?: TextType): void;
  /** The same for text that needs no escaping. */
  plainElement(tag: Tag, text: string, type?: TextType): void;
  /** With no prefix given it takes one in scope, else makes one up. */
  attribute(name: string, namespace: string, value: string, prefix?: string): void;
  /** Writes an `xmlns` attribute here. The empty prefix is the default namespace. */
  declare(prefix: string, namespace: string): void;
  /** The namespace's prefix. If none is in scope, the open start tag declares one. */
  ensurePrefix(namespace: string): string;
  /** Empty for the default namespace. */
  lookupPrefix(namespace: string): string | undefined;
  text(text: string, type?: TextType): void;
  cdata(text: string): void;
  comment(text: string): void;
  instruction(name: string, text: string): void;
}
