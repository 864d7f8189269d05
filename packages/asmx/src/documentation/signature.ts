import type { Field, Operation, Type } from '@samewire/core';

/** An operation's parameters and result, such as `(int x, out string rest) → boolean`. */
export function signature({ input, out, output, oneWay }: Operation): string {
  const parameters = [...new Map([...input, ...out])].map(([key, field]) => {
    const direction = !out.has(key) ? '' : input.has(key) ? 'ref ' : 'out ';
    return `${direction}${fieldType(field)} ${key}`;
  });
  const result = output ? ` → ${fieldType(output)}` : oneWay ? ', one-way' : '';
  return `(${parameters.join(', ')})${result}`;
}

export function fieldType({ type, nullable, repeated }: Field): string {
  return typeName(type) + (nullable ? '?' : '') + (repeated ? '[]' : '');
}

function typeName(type: Type): string {
  switch (type.kind) {
    case 'primitive':
      return type.derivation?.name ?? type.xsd ?? type.primitive;
    case 'enum':
    case 'record':
      return type.name;
    case 'array':
      return `${fieldType(type.item)}[]`;
    case 'list':
      return `${typeName(type.item)}[]`;
    case 'choice':
      return `(${[...type.alternatives.keys()].join(' | ')})`;
    case 'object':
      return 'object';
    case 'xml':
      return type.mixed ? 'XmlNode' : 'XmlElement';
    case 'dataSet':
      return 'DataSet';
    case 'dataTable':
      return 'DataTable';
  }
}
