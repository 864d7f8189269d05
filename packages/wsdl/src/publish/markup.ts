import { escapeAttribute, escapeText, ns } from '@samewire/codecs';
import type { QName } from '@samewire/core';

/** A qualified name gets its prefix when the document is written and all prefixes are known. */
export type AttributeValue = string | QName | readonly QName[] | undefined;
export type Attributes = Record<string, AttributeValue>;

/** An element of a description. Its attributes are written in their order, if they have a value. */
export interface Markup {
  readonly tag: string;
  readonly attributes: Attributes;
  readonly children: Markup[];
  readonly text?: string;
}

export const wsdlNamespace = 'http://schemas.xmlsoap.org/wsdl/';

export function markup(
  tag: string,
  attributes: Attributes = {},
  ...children: (Markup | readonly Markup[] | undefined)[]
): Markup {
  return { tag, attributes, children: children.flatMap((child) => child ?? []) };
}

export function documentation(text: string | undefined): Markup | undefined {
  if (!text) return undefined;
  return { ...markup('wsdl:documentation', { 'xmlns:wsdl': wsdlNamespace }), text: prose(text) };
}

export function annotation(text: string | undefined): Markup | undefined {
  if (!text) return undefined;
  return markup('s:annotation', {}, { ...markup('s:documentation'), text: prose(text) });
}

/** Most parsers refuse control characters even as references, and would load nothing. */
function prose(text: string): string {
  return text.replace(/[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu, '\uFFFD');
}

/** Indented as .NET does. The root's `xmlns:` attributes give the prefixes of qualified names. */
export function writeDocument(root: Markup): string {
  const prefixes = new Map<string, string>([[ns.xml, 'xml']]);
  for (const [name, value] of Object.entries(root.attributes)) {
    if (name.startsWith('xmlns:') && typeof value === 'string') prefixes.set(value, name.slice(6));
  }
  const qualified = ({ name, namespace }: QName) =>
    namespace === '' ? name : `${prefixes.get(namespace)}:${name}`;
  const lexical = (value: NonNullable<AttributeValue>) =>
    typeof value === 'string' ? value : [value].flat().map(qualified).join(' ');

  const lines = ['<?xml version="1.0" encoding="utf-8"?>'];
  const write = ({ tag, attributes, children, text }: Markup, indent: string) => {
    let start = `${indent}<${tag}`;
    for (const [name, value] of Object.entries(attributes)) {
      if (value !== undefined) start += ` ${name}="${attributeText(lexical(value))}"`;
    }
    if (text !== undefined) lines.push(`${start}>${escapeText(text)}</${tag}>`);
    else if (children.length === 0) lines.push(`${start} />`);
    else {
      lines.push(`${start}>`);
      for (const child of children) write(child, `${indent}  `);
      lines.push(`${indent}</${tag}>`);
    }
  };
  write(root, '');
  return lines.join('\r\n');
}

/** A parser would read a literal tab as a space, and so change a default or a pattern. */
export function attributeText(text: string): string {
  return escapeAttribute(text).replaceAll('\t', '&#x9;');
}
