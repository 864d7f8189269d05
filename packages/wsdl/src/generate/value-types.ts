import {
  type Field,
  isReferenceType,
  isStream,
  type PrimitiveName,
  type Type,
} from '@samewire/core';
import type { ModuleScope } from './module-scope.js';
import { stringLiteral } from './source-text.js';

// These write out what the builders infer, so that the compiler need not work it out.

const builtIn: Partial<Record<PrimitiveName, string>> = {
  string: 'string',
  guid: 'string',
  char: 'string',
  boolean: 'boolean',
  long: 'bigint',
  ulong: 'bigint',
  bytes: 'Uint8Array',
  hexBinary: 'Uint8Array',
};

const imported: Partial<Record<PrimitiveName, string>> = {
  decimal: 'Decimal',
  dateTime: 'DateTime',
  date: 'DateTime',
  time: 'DateTime',
  dateTimeOffset: 'DateTimeOffset',
  timeSpan: 'TimeSpan',
  qname: 'QName',
};

/** The TypeScript type of the values in a place that is declared with this type. */
export function valueType(scope: ModuleScope, type: Type): string {
  return scope.unionOf(type) ?? scope.nameOf(type) ?? spelledOut(scope, type);
}

/** The same without the type's own name. A record has only its name. */
export function spelledOut(scope: ModuleScope, type: Type): string {
  switch (type.kind) {
    case 'primitive': {
      const name = type.stream ? 'ByteStream' : imported[type.primitive];
      return name ? scope.importType(name) : (builtIn[type.primitive] ?? 'number');
    }
    case 'enum': {
      const names = type.members.map(({ name }) => stringLiteral(name)).join(' | ');
      return type.flags ? `(${names})[]` : names;
    }
    case 'list':
      return `(${valueType(scope, type.item)})[]`;
    case 'array': {
      const { item, dictionary } = type;
      if (dictionary) {
        const { key, value } = dictionary;
        return `Map<${valueType(scope, key.type)}, ${memberType(scope, value).text}>`;
      }
      const isChoice = item.type.kind === 'choice';
      return `(${isChoice ? valueType(scope, item.type) : memberType(scope, item).text})[]`;
    }
    case 'choice': {
      const alternatives = [...type.alternatives].map(([key, field]) =>
        tagged(key, itemType(scope, field)),
      );
      return alternatives.join(' | ') || 'never';
    }
    case 'record':
      return scope.nameOf(type)!;
    case 'object':
      return scope.objectName!;
    case 'xml':
      return scope.importType(type.mixed ? 'XmlNode' : 'XmlElement');
    case 'dataSet':
      return scope.importType('DataSet');
    case 'dataTable':
      return scope.importType('DataTable');
  }
}

export function tagged(tag: string, value: string): string {
  return `{ $type: ${stringLiteral(tag)}; value: ${value} }`;
}

export interface MemberType {
  readonly text: string;
  /** It can be null or absent, so a record may leave it out. */
  readonly optional: boolean;
}

export function memberType(scope: ModuleScope, field: Field): MemberType {
  if (field.role === 'anyAttribute') {
    return { text: `${scope.importType('XmlAttribute')}[]`, optional: !field.required };
  }
  const item = itemType(scope, field);
  if (field.repeated) return { text: `(${item})[]`, optional: false };
  if (field.optional || field.nullable) return { text: item, optional: true };
  const nullWhenAbsent = isReferenceType(field.type) && !field.required && !isStream(field.type);
  return { text: nullWhenAbsent ? `${item} | null` : item, optional: nullWhenAbsent };
}

function itemType(scope: ModuleScope, field: Field): string {
  const type = valueType(scope, field.type);
  return field.nullable ? `${type} | null` : type;
}
