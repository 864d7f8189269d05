import { type Field, type Operation, operation, t, type Type } from '@samewire/core';
import { childOf } from '../../documents/document-element.js';
import { descriptionNs } from '../../documents/namespaces.js';
import { defined } from '../defined.js';
import { isEncodedArray } from '../xml-serializer/complex-types.js';
import type { TypeImporter } from '../xml-serializer/type-importer.js';
import type { BoundOperation, Part } from './bound-operations.js';
import { componentOf } from './parameters.js';

/** An operation that only HTTP GET or POST offers, so that the WSDL says less about it. */
export function importHttpOperation(types: TypeImporter, bound: BoundOperation): Operation {
  types.warn(
    bound.at,
    `${bound.name} has no SOAP binding, so the WSDL does not give its parameters' own types and ` +
      "they are imported as it lists them. Where SOAP is on, it gets ASMX's default messages.",
  );
  const input = Object.fromEntries(
    bound.request.parts.map((part) => [part.name, parameterType(types, part)]),
  );
  const [result] = bound.response?.parts ?? [];
  const output = result && resultType(types, result);
  return operation(defined({ input, output, doc: bound.doc }));
}

function parameterType(types: TypeImporter, part: Part): Type {
  const node = componentOf(types.schemas, part);
  if (node && isEncodedArray(node)) return t.array(t.string);
  return part.type ? types.named(part.type, part.at) : t.string;
}

function resultType(types: TypeImporter, part: Part): Type | Field {
  if (part.element) return types.declared(componentOf(types.schemas, part)!, '');
  return part.type ? types.named(part.type, part.at) : t.xmlNode;
}

/** HTTP GET and POST follow the contract's keys, which come from the SOAP binding. */
export function checkHttpOperation(types: TypeImporter, bound: BoundOperation, key: string): void {
  const location = childOf(bound.at, descriptionNs.http, 'operation')?.attributes.get('location');
  if (location !== undefined && location !== `/${key}`) {
    types.warn(
      bound.abstract,
      `HTTP GET and POST serve ${bound.name} at /${key}, not at ${location}.`,
    );
  }
}
