import {
  ContractError,
  type Derivation,
  type EnumType,
  type Field,
  type FieldMap,
  type PrimitiveType,
  type RecordType,
  toField,
  type Type,
  type TypeOptions,
} from '@samewire/core';
import { literal, optionsArgument, properties } from './literals.js';
import type { ModuleScope } from './module-scope.js';
import { commentOn } from './source-comment.js';
import { docComment, property, stringLiteral } from './source-text.js';

/** An expression for a type: its constant, or else its builder. */
function typeReference(scope: ModuleScope, type: Type): string {
  if (type.kind === 'object') return scope.objectName!;
  return scope.nameOf(type) ?? typeBuilder(scope, type);
}

export function typeList(scope: ModuleScope, types: readonly Type[]): string {
  return `[${types.map((type) => typeReference(scope, type)).join(', ')}]`;
}

/** The call that builds a type. */
export function typeBuilder(scope: ModuleScope, type: Type): string {
  const t = scope.importValue('t');
  const options = (...except: string[]) => optionsArgument(typeOptions(scope, type, except));
  switch (type.kind) {
    case 'primitive':
      return `${t}.${primitiveBuilder(scope, type)}`;
    case 'enum':
      return `${t}.${enumBuilder(scope, type)}`;
    case 'record':
      return `${t}.${recordBuilder(scope, type)}`;
    case 'list':
      return `${t}.list(${typeReference(scope, type.item)}${options('kind', 'item')})`;
    case 'array': {
      const { dictionary, item } = type;
      const parts = dictionary ? [dictionary.key, dictionary.value] : [item];
      const fields = parts.map((part) => fieldBuilder(scope, part)).join(', ');
      const builder = dictionary ? 'dictionary' : 'array';
      return `${t}.${builder}(${fields}${options('kind', 'item', 'dictionary')})`;
    }
    case 'choice':
      return `${t}.choice(${fieldsObject(scope, type.alternatives)})`;
    case 'xml':
      return type.mixed ? `${t}.xmlNode` : `${t}.xmlElement`;
    case 'dataSet':
      if (type.schemaNamespace === undefined) return `${t}.dataSet`;
      return `${t}.typedDataSet(${stringLiteral(type.schemaNamespace)}${type.schema ? `, ${scope.dataSet(type.schema)}` : ''})`;
    case 'object':
    case 'dataTable':
      return `${t}.${type.kind}`;
  }
}

function typeOptions(scope: ModuleScope, type: Type | Derivation, except: string[]): string[] {
  const options = properties(scope, type, [...except, 'typeArguments']);
  const typeArguments = ((type as TypeOptions).typeArguments ?? []).map((each) =>
    fieldBuilder(scope, toField(each, 'typeArguments')),
  );
  if (typeArguments.length > 0) options.push(`typeArguments: [${typeArguments.join(', ')}]`);
  return options;
}

function primitiveBuilder(scope: ModuleScope, type: PrimitiveType): string {
  const { derivation } = type;
  if (type.stream) return 'stream';
  if (!derivation) return type.xsd ? `xsd(${stringLiteral(type.xsd)})` : type.primitive;
  const name = stringLiteral(derivation.name);
  const options = optionsArgument(typeOptions(scope, derivation, ['name', 'base', 'union']));
  if (derivation.union) return `union(${name}, ${typeList(scope, derivation.union)}${options})`;
  return `restriction(${name}, ${typeReference(scope, derivation.base!)}${options})`;
}

function enumBuilder(scope: ModuleScope, type: EnumType): string {
  const options = typeOptions(scope, type, ['kind', 'name', 'members', 'flags']);
  const { members, flags } = type;
  const counted = members.every(
    ({ value }, index) => value === (flags ? 1n << BigInt(index) : BigInt(index)),
  );
  if (!counted) {
    const values = members.map(({ name, value }) =>
      property(name, Number.isSafeInteger(Number(value)) ? String(value) : `${value}n`),
    );
    options.push(`values: { ${values.join(', ')} }`);
  }
  const names = members.map(({ name }) => name);
  const required = `${stringLiteral(type.name)}, ${literal(scope, names)}`;
  return `${flags ? 'flags' : 'enum'}(${required}${optionsArgument(options)})`;
}

function recordBuilder(scope: ModuleScope, type: RecordType): string {
  const structural = ['kind', 'name', 'base', 'abstract', 'struct', 'fields'];
  const options = [
    ...(type.base ? [property('base', typeReference(scope, type.base))] : []),
    ...(type.abstract ? ['abstract: true'] : []),
    ...typeOptions(scope, type, structural),
  ];
  const required = `${stringLiteral(type.name)}, () => (${fieldsObject(scope, type.fields)})`;
  return `${type.struct ? 'struct' : 'record'}(${required}${optionsArgument(options)})`;
}

/** `documented` adds comments, for members that have no interface to carry them. */
export function fieldsObject(scope: ModuleScope, fields: FieldMap, documented = false): string {
  const entries = [...fields].map(([key, field]) => {
    const comment = documented && commentOn(field) ? `\n${docComment(commentOn(field))}` : '';
    return comment + property(key, fieldBuilder(scope, field));
  });
  return `{ ${entries.join(', ')} }`;
}

/** The calls that build a field. With .NET's defaults throughout, that is the bare type. */
export function fieldBuilder(scope: ModuleScope, field: Field): string {
  if (field.surrogate) {
    throw new ContractError('A surrogate holds functions, so its source cannot be generated.');
  }
  const call = (builder: string, ...parts: string[]) =>
    `${scope.importValue('t')}.${builder}(${parts.join('')})`;
  const isWildcard = field.role === 'anyElement' || field.role === 'anyAttribute';
  const xml = properties(scope, field.xml);
  const xmlObject = xml.length > 0 ? `{ ${xml.join(', ')} }` : '';
  const options = optionsArgument([
    ...properties(scope, { default: field.default, parameter: field.parameter, doc: field.doc }),
    ...(xmlObject && !isWildcard ? [`xml: ${xmlObject}`] : []),
    ...properties(scope, { dataContract: field.dataContract, script: field.script }),
  ]);

  let code = isWildcard
    ? call(field.role === 'anyElement' ? 'anyElement' : 'anyAttributes', xmlObject)
    : withKnownTypes(scope, field);
  if (field.role === 'text') code = call('text', code);
  for (const flag of ['required', 'nullable', 'optional'] as const) {
    if (field[flag]) code = call(flag, code);
  }
  if (field.repeated) return call('repeated', code, options);
  if (field.role === 'attribute') return call('attribute', code, options);
  return options ? call('field', code, options) : code;
}

function withKnownTypes(scope: ModuleScope, { type, knownTypes }: Field): string {
  if (knownTypes.length === 0) return typeReference(scope, type);
  const t = scope.importValue('t');
  const known = typeList(scope, knownTypes);
  if (type.kind === 'object') {
    // An annotated descriptor has no literal name for the builder to infer a tag from.
    const value = scope.objectName!;
    return `(${t}.objectOf(${known}) as ${scope.importType('Field')}<${value}, ${value} | null>)`;
  }
  return `${t}.withSubtypes(${typeReference(scope, type)}, ${known})`;
}
