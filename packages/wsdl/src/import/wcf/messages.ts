import { type Field, type QName, t, toField } from '@samewire/core';
import { requiredAttribute } from '../../documents/document-element.js';
import { ImportError } from '../../documents/import-error.js';
import type { ContractImporter } from '../data-contract/contract-importer.js';
import { messageNamespace, sequenceItems } from '../data-contract/shapes.js';
import { wrapperFits } from '../data-contract/subset.js';
import type { SchemaNode } from '../schema/schema-node.js';
import type { SchemaSet } from '../schema/schema-set.js';
import { uniqueName } from '../unique-name.js';
import type { BoundMessage, BoundOperation, Part } from '../wsdl/bound-operations.js';
import {
  barePart,
  componentOf,
  rpcParameter,
  typeOfPart,
  wrappedParameters,
  wrapperOf,
} from '../wsdl/parameters.js';
import { hasXmlName, type Member, namedField, withKeys } from '../xml-serializer/fields.js';
import type { TypeImporter } from '../xml-serializer/type-importer.js';

/** How one format turns the parts of messages into fields. `usual` is the default namespace. */
export interface MessageImporter {
  /** The element around a document's parts. */
  wrapper(message: BoundMessage): QName | undefined;
  body(message: BoundMessage, style: BoundOperation['style'], usual: string): Member[];
  /** A header, or a fault's detail. */
  part(part: Part, usual: string, stated?: string): Member;
  /** The field for a place whose default name is `name`. */
  named(member: Member, name: string): Field;
  keyed(members: readonly Member[], taken?: readonly string[]): Record<string, Field>;
}

/** Whether the operation takes or gives an untyped `Message`. */
export function isUntyped(message: BoundMessage | undefined): boolean {
  const type = message?.parts.length === 1 ? message.parts[0]!.type : undefined;
  return type?.name === 'MessageBody' && type.namespace === messageNamespace;
}

/** The type of the element that WCF wraps parts in, which it marks by the part's name. */
export function wrapperType(schemas: SchemaSet, message: BoundMessage): SchemaNode | undefined {
  const [part, other] = message.parts;
  if (part?.name !== 'parameters' || !part.element || other) return undefined;
  const type = typeOfPart(schemas, part);
  return type?.name === 'complexType' && !type.global && wrapperFits(schemas, type)
    ? type
    : undefined;
}

export function dataContractMessages(types: ContractImporter): MessageImporter {
  const { schemas } = types;
  const element = (use: SchemaNode, usual: string): Member => {
    const declaration = schemas.declarationOf(use);
    const { namespace } = declaration.schema;
    const field = types.member(use, namespace === usual ? {} : { namespace });
    return { name: requiredAttribute(declaration, 'name'), field };
  };
  const part = (each: Part, usual: string): Member => {
    if (each.element) return element(componentOf(schemas, each)!, usual);
    if (!each.type)
      throw new ImportError(each.at, `the part ${each.name} needs a type or an element.`);
    return { name: each.name, field: toField(types.named(each.type, each.at), each.name) };
  };
  const named = ({ name, field }: Member, usual: string) =>
    name === usual ? field : t.field(field, { dataContract: { name } });
  return {
    wrapper: (message) => wrapperType(schemas, message) && message.parts[0]!.element,
    body(message, style, usual) {
      if (style === 'rpc') return message.parts.map((each) => part(each, ''));
      const type = wrapperType(schemas, message);
      if (type) return sequenceItems(type).map((use) => element(use, usual));
      return message.parts.map((each) => part(each, usual));
    },
    part,
    named,
    keyed(members, taken = []) {
      const used = new Set(taken);
      const entries = members.map((member) => {
        const key = uniqueName(member.name, (candidate) => used.has(candidate));
        used.add(key);
        return [key, named(member, key)] as const;
      });
      return Object.fromEntries(entries);
    },
  };
}

export function xmlSerializerMessages(types: TypeImporter): MessageImporter {
  const wrapper = (message: BoundMessage) =>
    message.parts[0]?.name === 'parameters' ? wrapperOf(types, message) : undefined;
  return {
    wrapper,
    body(message, style, usual) {
      if (style === 'rpc') return message.parts.map((part) => rpcParameter(types, part));
      const around = wrapper(message);
      if (around) return wrappedParameters(types, around);
      return message.parts.map((part) => barePart(types, part, message.namespace, usual));
    },
    part(part, usual, stated) {
      const member = barePart(types, part, stated ?? part.type?.namespace, usual);
      if (hasXmlName(member)) return member;
      throw new ImportError(part.at, 'a substitution group is not supported in this place.');
    },
    named: namedField,
    keyed: withKeys,
  };
}
