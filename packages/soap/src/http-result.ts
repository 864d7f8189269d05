import { type ElementMapping, mapElement, type TypeMapping } from '@samewire/codecs';
import { type Field, t, toField, type Type } from '@samewire/core';
import { literalCopy } from './literal-copy.js';
import { type OperationMapping, type ServiceMapping, typeNamespace } from './service-mapping.js';

/**
 * The root of an answer to HTTP GET or POST. It is named after the result's type, unless the
 * contract declares a global element of that type, which is how `[XmlRoot]` shows in a schema.
 */
export function mapResult(
  service: ServiceMapping,
  operation: OperationMapping,
  output: Field,
): ElementMapping | 'xml' {
  if (output.type.kind === 'xml' && !output.repeated) return 'xml';
  const { contract, literal } = service;
  const namespace = typeNamespace(contract, contract.namespace, literal);
  const bare = output.repeated ? toField(t.array(plain(output)), 'result') : plain(output);
  const field = operation.scope.encoded ? literalCopy(service, bare) : bare;
  const type = literal.type(field.type, namespace);
  const root = declaredRoot(service, operation, field.type, type);
  return mapElement(
    literal,
    'result',
    field,
    root ?? { name: type.name, namespace, nillable: true },
  );
}

function declaredRoot(
  { declarations }: ServiceMapping,
  operation: OperationMapping,
  source: Type,
  type: TypeMapping,
) {
  const chosen = operation.source.soap?.httpRoot;
  if (!chosen && source.kind !== 'record' && source.kind !== 'enum') return undefined;
  const roots = declarations
    .flatMap((declaration) => (declaration.role === 'content' ? declaration.elements : []))
    .filter((element) => (chosen ? element.name === chosen : element.field.type === source))
    .map(({ name, namespace, nillable }) => ({ name, namespace, nillable }));
  return roots.find((root) => root.name === type.name) ?? roots[0];
}

/** .NET serializes the bare CLR type: what attributes say of the result applies to SOAP alone. */
function plain(field: Field): Field {
  if (field.role === 'anyElement' || field.type.kind === 'choice') {
    return { ...field, repeated: false, optional: false };
  }
  const { nullable, knownTypes } = field;
  return { ...toField(clrType(field.type), 'result'), nullable, knownTypes };
}

function clrType(type: Type): Type {
  if (type.kind === 'primitive') {
    if (type.primitive === 'date' || type.primitive === 'time') return t.dateTime;
    return t[type.primitive === 'hexBinary' ? 'bytes' : type.primitive];
  }
  if (type.kind !== 'array') return type;
  const item = plain(type.item);
  const { name, namespace, form } = type.item.xml;
  const renamed = name !== undefined || namespace !== undefined || form !== undefined;
  // A collection's own name stays, but not one that .NET made up for items with attributes.
  const madeUp = type.name === undefined || type.name.startsWith('ArrayOf');
  // Items that cannot be nil may be structs. A number says that .NET also has the usual array.
  const restricted = type.item.required && /\d$/.test(type.name ?? '');
  const changed = renamed || restricted || item.type !== type.item.type;
  return madeUp && changed ? t.array(item) : type;
}
