import { DataContractScope, XmlScope } from '@samewire/codecs';
import {
  type ArrayType,
  type Field,
  isReferenceType,
  type RecordType,
  toField,
  type Type,
  type TypeOptions,
} from '@samewire/core';
import { typeBuilder } from './descriptors.js';
import type { ModuleScope } from './module-scope.js';
import { declaredName } from './declared-name.js';
import { commentOn } from './source-comment.js';
import { docComment, memberKey, stringLiteral } from './source-text.js';
import { memberType, spelledOut, tagged, valueType } from './value-types.js';

const descriptorTypes = new Map<Type['kind'], string>([
  ['primitive', 'PrimitiveType'],
  ['enum', 'EnumType'],
  ['list', 'ListType'],
  ['array', 'ArrayType'],
  ['record', 'RecordType'],
]);

/** A named type's TypeScript type, and its descriptor under the same name. */
export function typeDeclaration(scope: ModuleScope, type: Type): string {
  const name = scope.nameOf(type)!;
  const doc = commentOn((type.kind === 'primitive' ? type.derivation : type) as TypeOptions);
  const declared =
    type.kind === 'record'
      ? recordTypes(scope, type)
      : `export type ${name} = ${spelledOut(scope, type)};`;
  const constant = `export const ${name}: ${annotation(scope, type)} = ${typeBuilder(scope, type)};`;
  return `${docComment(doc)}${declared}\n${constant}\n`;
}

/** The descriptor of a base carries the union, so that every place declared with it gets that. */
function annotation(scope: ModuleScope, type: Type): string {
  const descriptor = scope.importType(descriptorTypes.get(type.kind)!);
  const value = valueType(scope, type);
  if (type.kind === 'record' && type.struct) return `${descriptor}<${value}, ${value}>`;
  const nullable = type.kind === 'primitive' && isReferenceType(type);
  return nullable ? `${descriptor}<${value}, ${value} | null>` : `${descriptor}<${value}>`;
}

function recordTypes(scope: ModuleScope, record: RecordType): string {
  const name = scope.nameOf(record)!;
  const members = [...record.fields].map(([key, field]) => {
    const { text, optional } = memberType(scope, field);
    return `${docComment(commentOn(field))}${memberKey(key)}${optional ? '?' : ''}: ${text};\n`;
  });
  const subtypes = scope.subtypesOf(record);
  if (record.base) members.unshift(`$type: ${stringLiteral(record.name)};\n`);
  else if (subtypes.length > 0 && !record.abstract) members.unshift('$type?: undefined;\n');
  const heritage = record.base ? ` extends Omit<${scope.nameOf(record.base)}, '$type'>` : '';
  const declared = `export interface ${name}${heritage} {\n${members.join('')}}`;

  const union = scope.unionOf(record);
  if (!union) return declared;
  const concrete = record.abstract ? subtypes : [record, ...subtypes];
  const alternatives = concrete.map((each) => scope.nameOf(each)).join(' | ') || 'never';
  return `${declared}\nexport type ${union} = ${alternatives};`;
}

/** As in .NET, an `object` can hold any type of the service, tagged with that type's name. */
export function objectDeclaration(scope: ModuleScope, namespace: string): string {
  const name = scope.objectName!;
  const own = scope.types.flatMap((type) => {
    if (type.kind === 'record' && type.abstract) return [];
    const options = (type.kind === 'primitive' ? type.derivation : type) as TypeOptions | undefined;
    if (options?.xml?.anonymous) return [];
    const own = declaredName(type);
    const tags = own ? [own] : type.kind === 'array' ? arrayNames(type, namespace) : [];
    return tags.map((tag) => tagged(tag, scope.nameOf(type) ?? spelledOut(scope, type)));
  });
  const alternatives = new Set([scope.importType('ObjectValue'), ...own]);
  const descriptor = `${scope.importType('ObjectType')}<${name}>`;
  return (
    docComment('What an `object` can hold.') +
    `export type ${name} = ${[...alternatives].join(' | ')};\n` +
    `export const ${name}: ${descriptor} = ${scope.importValue('t')}.object;\n`
  );
}

/** The names that the two XML formats make up. Only the items' names go into them. */
function arrayNames(array: ArrayType, namespace: string): string[] {
  const shell = withoutMembers(array);
  if (!shell) return [];
  const literal = array.dictionary ? [] : [new XmlScope().type(shell, namespace).name];
  return [...literal, new DataContractScope().type(shell).name];
}

/** Spares the mapping of every type that a record refers to. */
function withoutMembers(type: Type, shells = new Map<Type, Type | undefined>()): Type | undefined {
  // One type may occur twice, as a key and a value or as two arguments, and must stay one.
  if (!shells.has(type)) shells.set(type, shellOf(type, shells));
  return shells.get(type);
}

function shellOf(type: Type, shells: Map<Type, Type | undefined>): Type | undefined {
  if (type.kind === 'choice') return undefined;
  if (type.kind !== 'record' && type.kind !== 'array') return type;
  const shell = (field: Field): Field | undefined => {
    const inner = withoutMembers(field.type, shells);
    return inner && { ...field, type: inner, knownTypes: [] };
  };
  // A generic's arguments are part of its name, and their members may lead back to it.
  const typeArguments = type.typeArguments?.map(
    (each) => shell(toField(each, 'typeArguments')) ?? each,
  );
  const named = { ...type, ...(typeArguments && { typeArguments }) };
  if (named.kind === 'record') return { ...named, base: undefined, fields: new Map() };
  if (!named.dictionary) {
    const item = shell(named.item);
    return item && { ...named, item };
  }
  const [key, value] = [shell(named.dictionary.key), shell(named.dictionary.value)];
  return key && value && { ...named, dictionary: { key, value } };
}
