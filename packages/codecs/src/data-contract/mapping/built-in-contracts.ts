import type { PrimitiveName, PrimitiveType, QName } from '@samewire/core';
import { builtInTypes } from '../../xml-serializer/mapping/built-in-types.js';
import { ns } from '../../xml/namespaces.js';
import { dataContractNs } from './namespaces.js';

const own = (name: string): QName => ({ name, namespace: dataContractNs.serialization });

export const builtInContracts: Readonly<Record<PrimitiveName, QName>> = {
  ...builtInTypes,
  guid: own('guid'),
  char: own('char'),
  timeSpan: own('duration'),
  dateTimeOffset: { name: 'DateTimeOffset', namespace: dataContractNs.system },
};

/** A restriction or a union has no name here, and is what it is made from. */
export function primitiveName({ primitive, xsd }: PrimitiveType): QName {
  return xsd ? { name: xsd, namespace: ns.xsd } : builtInContracts[primitive];
}
