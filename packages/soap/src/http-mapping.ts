import {
  type ElementMapping,
  mapElement,
  type SimpleMapping,
  type TypeMapping,
  XmlScope,
} from '@samewire/codecs';
import { type Field, isReferenceType, t, toField, type Type } from '@samewire/core';
import { type OperationMapping, type ServiceMapping, typeNamespace } from './service-mapping.js';

/** An operation as HTTP GET and form POST offer it. */
export interface HttpOperationMapping {
  readonly operation: OperationMapping;
  readonly parameters: readonly HttpParameter[];
  /** The answer's root element. It is `xml` when the result is itself the document. */
  readonly result: ElementMapping | 'xml' | undefined;
}

export interface HttpParameter {
  readonly key: string;
  /** The name in the query or form: the parameter's own, whatever its element is called. */
  readonly name: string;
  readonly type: SimpleMapping;
  /** An array, whose items each repeat the name. */
  readonly repeated: boolean;
  /** A `byte[]`. It comes as an array of numbers, and the handler takes a `Uint8Array`. */
  readonly bytes: boolean;
}

// .NET converts a parameter with `Convert.ChangeType`, which knows none of these.
const unconvertible = ['guid', 'qname', 'timeSpan', 'dateTimeOffset', 'bytes', 'hexBinary'];

/**
 * As in .NET, an operation qualifies when it has no `out` parameters, and each of its parameters
 * is a simple value or an array of them. Call this before building readers, as it adds types.
 */
export function mapHttpOperations(service: ServiceMapping): HttpOperationMapping[] {
  return service.operations.flatMap((operation) => {
    const { input, out, output } = operation.source;
    const parameters = [...input].map(([key, field]) => mapParameter(key, field));
    if (out.size > 0 || !parameters.every((parameter) => parameter !== undefined)) return [];
    if (output?.type.kind === 'choice') return [];
    return [{ operation, parameters, result: output && mapResult(service, output) }];
  });
}

function mapParameter(key: string, field: Field): HttpParameter | undefined {
  const bytes = !field.repeated && isBinary(field.type);
  const item = bytes ? toField(t.byte, key) : (itemOf(field) ?? field);
  const { type } = item;
  if (type.kind !== 'primitive' && type.kind !== 'enum') return undefined;
  if (type.kind === 'primitive' && unconvertible.includes(type.primitive)) return undefined;
  if (item.nullable && !isReferenceType(type)) return undefined;
  // Parameters are not XML, so their types stay out of the service's scopes.
  const mapping = new XmlScope().type(type, '') as SimpleMapping;
  return { key, name: key, type: mapping, repeated: item !== field || field.repeated, bytes };
}

function isBinary(type: Type): boolean {
  return type.kind === 'primitive' && ['bytes', 'hexBinary'].includes(type.primitive);
}

function itemOf({ type, repeated }: Field): Field | undefined {
  if (repeated) return undefined;
  if (type.kind === 'list') return toField(type.item, 'item');
  return type.kind === 'array' ? type.item : undefined;
}

/**
 * The root is named after the result's type, unless the contract declares a global element of
 * that type, which is how `[XmlRoot]` shows in a schema.
 */
function mapResult(service: ServiceMapping, output: Field): ElementMapping | 'xml' {
  if (output.type.kind === 'xml' && !output.repeated) return 'xml';
  const { contract, literal } = service;
  const namespace = typeNamespace(contract, contract.namespace, literal);
  const field = output.repeated ? toField(t.array(plain(output)), 'result') : plain(output);
  const type = literal.type(field.type, namespace);
  const root = declaredRoot(service, field.type, type) ?? { name: type.name, namespace };
  return mapElement(literal, 'result', field, { ...root, nillable: true });
}

function declaredRoot({ declarations }: ServiceMapping, source: Type, type: TypeMapping) {
  if (source.kind !== 'record' && source.kind !== 'enum') return undefined;
  const roots = declarations
    .flatMap((declaration) => (declaration.role === 'content' ? declaration.elements : []))
    .filter((element) => element.field.type === source)
    .map(({ name, namespace }) => ({ name, namespace }));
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
  const changed = renamed || type.item.required || item.type !== type.item.type;
  return madeUp && changed ? t.array(item) : type;
}
