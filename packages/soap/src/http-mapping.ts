import {
  type ElementMapping,
  mapElement,
  type SimpleMapping,
  type TypeMapping,
  wireName,
} from '@samewire/codecs';
import type { Field } from '@samewire/core';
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
  readonly name: string;
  readonly type: SimpleMapping;
  /** An array, whose items each repeat the name. */
  readonly repeated: boolean;
}

// .NET converts a parameter with `Convert.ChangeType`, which knows none of these.
const unconvertible = ['guid', 'qname', 'timeSpan', 'dateTimeOffset'];

/**
 * As in .NET, an operation qualifies when it has no `out` parameters, and each of its parameters
 * is a simple value or an array of them. Call this before building readers, as it adds types.
 */
export function mapHttpOperations(service: ServiceMapping): HttpOperationMapping[] {
  return service.operations.flatMap((operation) => {
    const { input, out, output } = operation.source;
    const parameters = [...input].map(([key, field]) => mapParameter(service, key, field));
    if (out.size > 0 || !parameters.every((parameter) => parameter !== undefined)) return [];
    if (output?.type.kind === 'choice') return [];
    return [{ operation, parameters, result: output && mapResult(service, output) }];
  });
}

function mapParameter(service: ServiceMapping, key: string, field: Field) {
  const item = field.type.kind === 'array' && !field.repeated ? field.type.item : field;
  const { type } = item;
  if (type.kind !== 'primitive' && type.kind !== 'enum') return undefined;
  if (type.kind === 'primitive' && unconvertible.includes(type.primitive)) return undefined;
  const string = type.kind === 'primitive' && type.primitive === 'string';
  if (item.nullable && !string) return undefined;
  return {
    key,
    name: key,
    type: service.literal.type(type, service.contract.namespace) as SimpleMapping,
    repeated: item !== field || field.repeated,
  };
}

function mapResult(service: ServiceMapping, output: Field): ElementMapping | 'xml' {
  if (output.type.kind === 'xml' && !output.repeated) return 'xml';
  const { namespace } = service.contract;
  // The result's own element settings apply to SOAP alone.
  const plain: Field = { ...output, default: undefined, repeated: false, xml: {} };
  const field: Field = output.repeated
    ? { ...plain, nullable: false, role: 'element', type: { kind: 'array', item: plain } }
    : plain;
  const type: TypeMapping = service.literal.type(field.type, namespace);
  const place = { namespace, name: wireName(type.name), nillable: true };
  return mapElement(service.literal, 'result', field, place);
}
