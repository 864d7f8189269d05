import type { JsonNode } from '@samewire/codecs';
import { none, type Value } from './value-tree.js';

export function jsonValue(node: JsonNode, name = ''): Value {
  const value = (kind: Value['kind'], text: string, children: readonly Value[] = none): Value => ({
    name,
    namespace: '',
    kind,
    text,
    attributes: none,
    children,
  });
  switch (node.kind) {
    case 'null':
      return value('null', '');
    case 'boolean':
      return value('literal', String(node.value));
    case 'number':
      return value('literal', withoutExponent(node.text));
    case 'string':
      // To .NET's readers the escaped slashes make a date, and plain ones a string.
      return node.escapedSlashes && /^\/Date\(.*\)\/$/.test(node.value)
        ? value('literal', `"${node.value.replaceAll('/', '\\/')}"`)
        : value('string', node.value);
    case 'array':
      return value(
        'list',
        '',
        node.items.map((item) => jsonValue(item)),
      );
    case 'object':
      return value(
        'object',
        '',
        node.members.map(([key, member]) => jsonValue(member, key)),
      );
  }
}

/** `1E+2` is `100`. But `1.50` stays as it is, since a decimal keeps its scale. */
function withoutExponent(text: string): string {
  const [, sign, whole, fraction = '', exponent] =
    /^(-?)(\d+)(?:\.(\d+))?e([+-]?\d{1,3})$/i.exec(text) ?? [];
  if (whole === undefined) return text;
  const point = whole.length + Number(exponent);
  const digits = '0'.repeat(Math.max(0, 1 - point)) + (whole + fraction).padEnd(point, '0');
  const at = Math.max(1, point);
  const decimals = digits.slice(at).replace(/(?<!0)0+$/, '');
  return sign + digits.slice(0, at).replace(/^0+(?=\d)/, '') + (decimals && `.${decimals}`);
}
