import { encodeLocalName } from './encode-name.js';

// XML 1.0, fifth edition, section 2.3, without the colon.
const start =
  'A-Z_a-z\\u00C0-\\u00D6\\u00D8-\\u00F6\\u00F8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D' +
  '\\u2070-\\u218F\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}';
const rest = `\\u0300-\\u036F${start}\\-.0-9\\u00B7\\u203F-\\u2040`;
const localName = new RegExp(`^[${start}][${rest}]*$`, 'u');

export function isLocalName(name: string): boolean {
  return localName.test(name);
}

export function decodeName(name: string): string {
  if (!name.includes('_')) return name;
  return name.replace(/_[xX]((?:[\da-fA-F]{4}){1,2})_/g, (whole, hex: string) => {
    const code = parseInt(hex, 16);
    return code <= 0x10ffff ? String.fromCodePoint(code) : whole;
  });
}

/**
 * A name from a contract as it goes on the wire. One that .NET can read, such as an imported one,
 * is kept, with any `_x0020_` that it has.
 */
export function wireName(name: string): string {
  const unescaped = name.replaceAll('_', 'a');
  return encodeLocalName(unescaped) === unescaped ? name : encodeLocalName(name);
}
