import { escapeText, ns } from '@samewire/codecs';
import type { QName } from '@samewire/core';
import { attributeText, type Markup, wsdlNamespace } from '../publish/markup.js';

type Prefixes = ReadonlyMap<string, string>;

export const xmlDeclaration = '<?xml version="1.0" encoding="utf-8"?>';

/**
 * On one line, as WCF writes its metadata. A qualified name whose namespace has no prefix in
 * scope gets the next of `q1`, `q2`… on its own element.
 */
export function writeCompact(root: Markup): string {
  let made = 0;
  const write = ({ tag, attributes, children, text }: Markup, around: Prefixes): string => {
    let prefixes = around;
    let start = '';
    let declarations = '';
    const bind = (prefix: string, namespace: string) => {
      // An inner `tns` hides the outer one.
      const visible = [...prefixes].filter(([, other]) => other !== prefix);
      prefixes = new Map([...visible, [namespace, prefix]]);
      declarations += ` xmlns:${prefix}="${attributeText(namespace)}"`;
    };
    const qualified = ({ name, namespace }: QName) => {
      if (namespace === '') return name;
      if (!prefixes.has(namespace)) bind(`q${++made}`, namespace);
      return `${prefixes.get(namespace)}:${name}`;
    };

    const entries = Object.entries(attributes);
    for (const [name, value] of entries) {
      if (name.startsWith('xmlns:') && typeof value === 'string') bind(name.slice(6), value);
    }
    for (const [name, value] of entries) {
      if (value === undefined || name.startsWith('xmlns:')) continue;
      if (name.startsWith('wsdl:')) bind('wsdl', wsdlNamespace);
      const lexical = typeof value === 'string' ? value : [value].flat().map(qualified).join(' ');
      start += ` ${name}="${attributeText(lexical)}"`;
    }
    // Schemas are built with ASMX's prefix.
    const name = tag.replace(/^s:/, 'xs:');
    const content = escapeText(text ?? '') + children.map((each) => write(each, prefixes)).join('');
    return `<${name}${start}${declarations}${content === '' ? '/>' : `>${content}</${name}>`}`;
  };
  return write(root, new Map([[ns.xml, 'xml']]));
}
