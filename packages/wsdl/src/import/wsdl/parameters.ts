import { type Field, type QName, t, toField } from '@samewire/core';
import { ImportError } from '../../documents/import-error.js';
import { defined, unless } from '../defined.js';
import { elementParticle } from '../schema/content-model.js';
import { isSet, type SchemaNode } from '../schema/schema-node.js';
import type { SchemaSet } from '../schema/schema-set.js';
import { isEncodedArray } from '../xml-serializer/complex-types.js';
import { type Member, slotMember } from '../xml-serializer/fields.js';
import { flatten } from '../xml-serializer/flatten.js';
import { hasText, needsOrder, ownMembers } from '../xml-serializer/members.js';
import { signatureType } from '../xml-serializer/signatures.js';
import type { TypeImporter } from '../xml-serializer/type-importer.js';
import type { BoundMessage, BoundOperation, Part } from './bound-operations.js';

/** The element around a document's parameters. */
export interface Wrapper extends QName {
  /** The global element, or in SOAP encoding the global type. */
  readonly component: SchemaNode;
  readonly type: SchemaNode;
}

export interface Wrappers {
  readonly request: Wrapper;
  readonly response: Wrapper | undefined;
}

/** An operation is wrapped in both directions, or else it is bare. */
export function wrappersOf(types: TypeImporter, operation: BoundOperation): Wrappers | undefined {
  if (operation.style === 'rpc') return undefined;
  const request = wrapperOf(types, operation.request);
  const response = operation.response && wrapperOf(types, operation.response);
  if (!request || (operation.response && !response)) return undefined;
  const conventional = request.name === operation.name && !request.type.global;
  const declared = operation.request.parts[0]!.name === 'parameters';
  return declared || conventional ? { request, response } : undefined;
}

export function wrapperOf(types: TypeImporter, message: BoundMessage): Wrapper | undefined {
  const { schemas } = types;
  const [part, other] = message.parts;
  if (!part || other || !(part.element || message.encoded)) return undefined;
  const component = componentOf(schemas, part);
  const type = typeOfPart(schemas, part);
  if (!component || type?.name !== 'complexType') return undefined;
  const varies =
    schemas.derivedFrom(type).length > 0 ||
    schemas.substitutionGroup(component).length > 1 ||
    isSet(type, 'abstract');
  const special = signatureType(schemas, type) || isEncodedArray(type);
  if (varies || special || schemas.lineage(type).some(hasText) || needsOrder(types, type)) {
    return undefined;
  }
  const { name, namespace } = part.element ?? part.type!;
  const moved = message.encoded ? message.namespace : undefined;
  return { name, namespace: moved ?? namespace, component, type };
}

export function componentOf(schemas: SchemaSet, part: Part): SchemaNode | undefined {
  return part.element
    ? schemas.get('element', part.element, part.at)
    : schemas.find('type', part.type);
}

export function typeOfPart(schemas: SchemaSet, part: Part): SchemaNode | undefined {
  const component = componentOf(schemas, part);
  return component && part.element ? schemas.typeOf(component) : component;
}

export function wrappedParameters(types: TypeImporter, wrapper: Wrapper): Member[] {
  types.used.add(wrapper.component);
  const owner = { name: wrapper.name, namespace: wrapper.namespace, encoded: types.encoded };
  return types.schemas.lineage(wrapper.type).flatMap((type) => ownMembers(types, type, owner));
}

/** A global element as a bare parameter or a header, where elements default to `namespace`. */
function elementPart(types: TypeImporter, part: Part, namespace: string): Member {
  const element = types.schemas.get('element', part.element!, part.at);
  types.used.add(element);
  const [slot] = flatten(elementParticle(types.schemas, element, { min: 1, max: 1 }), types.warn);
  return slotMember(types, slot!, { name: '', namespace, encoded: false });
}

function typedPart(types: TypeImporter, part: Part): Field {
  if (!part.type)
    throw new ImportError(part.at, `the part ${part.name} needs a type or an element.`);
  return toField(types.named(part.type, part.at), part.name);
}

export function rpcParameter(types: TypeImporter, part: Part): Member {
  if (!part.element) return { name: part.name, field: typedPart(types, part) };
  const { name, field } = elementPart(types, part, '');
  return { name, field: t.field(field, { xml: { form: 'qualified' } }) };
}

/** `stated` is the namespace that the binding gives the part, and `usual` the model's default. */
export function barePart(
  types: TypeImporter,
  part: Part,
  stated: string | undefined,
  usual: string,
): Member {
  if (part.element) return elementPart(types, part, usual);
  if (!types.encoded) {
    throw new ImportError(
      part.at,
      `the part ${part.name} of a literal document needs an element, not a type. ` +
        'Declare a global element of that type, and name it here.',
    );
  }
  const xml = defined({ namespace: unless(stated, usual) });
  return { name: part.name, field: t.field(typedPart(types, part), { xml }) };
}
