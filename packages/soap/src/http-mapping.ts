import { type ElementMapping, type SimpleMapping, XmlScope } from '@samewire/codecs';
import { type Field, isReferenceType, t, toField, type Type } from '@samewire/core';
import { mapResult } from './http-result.js';
import type { OperationMapping, ServiceMapping } from './service-mapping.js';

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
    return [{ operation, parameters, result: output && mapResult(service, operation, output) }];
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
  const name = field.parameter ?? key;
  return { key, name, type: mapping, repeated: item !== field || field.repeated, bytes };
}

function isBinary(type: Type): boolean {
  return type.kind === 'primitive' && ['bytes', 'hexBinary'].includes(type.primitive);
}

function itemOf({ type, repeated }: Field): Field | undefined {
  if (repeated) return undefined;
  if (type.kind === 'list') return toField(type.item, 'item');
  return type.kind === 'array' ? type.item : undefined;
}
