import { type QName, xmlAttribute, type XmlElement } from '@samewire/core';
import { describeValue, ValueError } from '../../lexical/value-error.js';
import { ns } from '../../xml/namespaces.js';
import { resolveQName, startTagOf } from '../../xml/schema-instance.js';

export interface ArrayType {
  /** The innermost items' type, where it is given. */
  readonly item: QName | undefined;
  /** How many more arrays lie between this one and those items. */
  readonly nesting: number;
}

/** What an element says of itself as an array. As in .NET, its stated length counts for nothing. */
export function arrayTypeOf(element: XmlElement, version: '1.1' | '1.2'): ArrayType | undefined {
  const resolve = (name: string | undefined) =>
    name ? resolveQName(name, startTagOf(element)) : undefined;
  if (version === '1.2') {
    const item = xmlAttribute(element, 'itemType', ns.soap12Encoding);
    const size = xmlAttribute(element, 'arraySize', ns.soap12Encoding);
    if (size !== undefined && !/^(?:\d*|\*)$/.test(size.trim())) throw notOneDimension(size);
    return (item ?? size) === undefined ? undefined : { item: resolve(item), nesting: 0 };
  }
  const text = xmlAttribute(element, 'arrayType', ns.soap11Encoding);
  if (text === undefined) return undefined;
  const [, item, inner] = /^([^[\]]*)((?:\[\]){0,32})\[\d*\]$/.exec(text) ?? [];
  if (inner === undefined) throw notOneDimension(text);
  return { item: resolve(item), nesting: inner.length / 2 };
}

function notOneDimension(text: string): ValueError {
  return new ValueError(
    `${describeValue(text)} does not describe an array of one dimension; use an array of arrays`,
  );
}
