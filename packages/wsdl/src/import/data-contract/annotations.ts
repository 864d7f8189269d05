import { dataContractNs } from '@samewire/codecs';
import type { QName } from '@samewire/core';
import { type DocumentElement, isElement, textOf } from '../../documents/document-element.js';
import { annotationsOf, nameIn, type SchemaNode } from '../schema/schema-node.js';

type Name =
  | 'ActualType'
  | 'DefaultValue'
  | 'EnumerationValue'
  | 'GenericType'
  | 'IsDictionary'
  | 'IsValueType'
  | 'Surrogate';

/** What DataContractSerializer's exporter says of a type or member that a schema cannot. */
export function annotation(node: SchemaNode, name: Name): DocumentElement | undefined {
  return annotationsOf(node).find((each) => isElement(each, dataContractNs.serialization, name));
}

export function isAnnotated(node: SchemaNode, name: 'IsDictionary' | 'IsValueType'): boolean {
  const found = annotation(node, name);
  return found !== undefined && ['true', '1'].includes(textOf(found).trim());
}

export function actualType(node: SchemaNode): QName | undefined {
  const attributes = annotation(node, 'ActualType')?.attributes;
  const name = attributes?.get('Name');
  return name === undefined ? undefined : { name, namespace: attributes!.get('Namespace') ?? '' };
}

/** A member that a base or subclass also has, with another type, is declared as `anyType`. */
export function typeNameOf(element: SchemaNode): QName | undefined {
  return actualType(element) ?? nameIn(element, 'type');
}

export function emitsDefaultValue(element: SchemaNode): boolean {
  const text = annotation(element, 'DefaultValue')?.attributes.get('EmitDefaultValue');
  return !['false', '0'].includes(text?.trim() ?? '');
}
