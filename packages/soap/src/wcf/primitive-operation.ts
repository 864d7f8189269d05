import { answerFields, type Field, type Operation } from '@samewire/core';

const primitives = [
  'boolean',
  'dateTime',
  'decimal',
  'double',
  'float',
  'int',
  'long',
  'string',
  'bytes',
];

/**
 * WCF has a formatter of its own for an operation with only these types, and no headers. That takes
 * arrays of numbers too, but no lists, and a contract does not say which of them a service had.
 */
export function isPrimitiveOperation(operation: Operation): boolean {
  const { input, requestHeaders, responseHeaders, wcf } = operation;
  if (requestHeaders.size + responseHeaders.size > 0 || wcf?.request || wcf?.response) return false;
  return [...input.values(), ...answerFields(operation).values()].every(isPrimitive);
}

function isPrimitive({ type, nullable, repeated }: Field): boolean {
  if (type.kind !== 'primitive' || type.xsd || repeated || !primitives.includes(type.primitive))
    return false;
  return !nullable || type.primitive === 'string' || type.primitive === 'bytes';
}
