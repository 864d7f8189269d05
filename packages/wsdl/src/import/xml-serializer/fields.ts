import { ns, simpleCodec, ValueError } from '@samewire/codecs';
import {
  type Field,
  type FieldSource,
  isReferenceType,
  isSimpleType,
  t,
  type Type,
  type XmlFieldOptions,
} from '@samewire/core';
import { requiredAttribute } from '../../documents/document-element.js';
import { ImportError } from '../../documents/import-error.js';
import { defined, unless } from '../defined.js';
import type { ElementParticle, Leaf, Occurs } from '../schema/content-model.js';
import { isQualified, isSet, nameIn, type SchemaNode } from '../schema/schema-node.js';
import { uniqueName } from '../unique-name.js';
import type { Slot } from './flatten.js';
import type { TypeImporter } from './type-importer.js';

/** The type or message that fields belong to. */
export interface Owner {
  /** Anonymous types are named after it. */
  readonly name: string;
  readonly namespace: string;
  readonly encoded: boolean;
  /** Its items of a reference type are nillable by default. */
  readonly array?: boolean;
}

/** A field that has no key yet. */
export interface Member {
  /** The XML name or, for text, wildcards and choices, the key that .NET would give it. */
  readonly name: string;
  readonly field: Field;
}

export function hasXmlName({ field }: Member): boolean {
  return field.role === 'attribute' || (field.role === 'element' && field.type.kind !== 'choice');
}

/** The field for a place whose default name is `usual`. */
export function namedField(member: Member, usual: string | undefined): Field {
  const { name, field } = member;
  return hasXmlName(member) && name !== usual ? t.field(field, { xml: { name } }) : field;
}

/** Keys are the XML names. One that is taken gets a number, and elements have first pick. */
export function withKeys(members: readonly Member[], taken: Iterable<string> = []) {
  const used = new Set(taken);
  const keys = new Map<Member, string>();
  const claim = (member: Member, key: string) => {
    keys.set(member, key);
    used.add(key);
  };
  for (const member of members) {
    if (hasXmlName(member) && !used.has(member.name)) claim(member, member.name);
  }
  for (const member of members.filter((member) => !keys.has(member))) {
    const stem = member.field.role === 'attribute' ? `${member.name}Attribute` : member.name;
    claim(
      member,
      uniqueName(stem, (key) => used.has(key)),
    );
  }
  return Object.fromEntries(
    members.map((member) => [keys.get(member)!, namedField(member, keys.get(member))]),
  );
}

/** `text` adds the text of mixed content, to keep it in order with the elements. */
export function slotMember(types: TypeImporter, slot: Slot, owner: Owner, text = false): Member {
  const repeated = slot.max > 1;
  if (!slot.choice && !text) {
    const leaf = slot.leaves[0]!;
    if (leaf.kind === 'element') return elementMember(types, leaf, slot, owner);
    const field = t.anyElement({ ...wildcard(leaf.node), ...bounds(slot, 0) });
    return { name: 'Any', field: repeat(field, repeated, owner) };
  }
  const alternatives = distinct(slot.leaves).map((leaf): Member => {
    if (leaf.kind === 'any') return { name: 'Any', field: t.anyElement(wildcard(leaf.node)) };
    return elementMember(types, leaf, { min: Math.min(leaf.min, 1), max: 1 }, owner, true);
  });
  if (text) alternatives.push({ name: 'Text', field: t.text(t.string) });
  const field = t.field(t.choice(withKeys(alternatives)), { xml: bounds(slot, repeated ? 0 : 1) });
  return { name: repeated ? 'Items' : 'Item', field: repeat(field, repeated, owner) };
}

function repeat(field: Field, repeated: boolean, owner: Owner): Field {
  return repeated && !owner.array ? t.repeated(field) : field;
}

/** The same for two particles that match the same elements. */
export function leafKey(leaf: Leaf): string {
  if (leaf.kind === 'any') return '*';
  const { declaration } = leaf;
  const namespace = isQualified(declaration) ? declaration.schema.namespace : '';
  return `{${namespace}}${declaration.attributes.get('name')}`;
}

export function distinct(leaves: readonly Leaf[]): Leaf[] {
  return [...new Map(leaves.map((leaf) => [leafKey(leaf), leaf])).values()];
}

function bounds({ min, max }: Occurs, usualMin: number): XmlFieldOptions {
  const maxOccurs = max > 1 && max < Infinity ? max : undefined;
  return defined({ minOccurs: unless(min, usualMin), maxOccurs });
}

export function wildcard({ attributes }: SchemaNode): XmlFieldOptions {
  const settings = defined({
    namespace: attributes.get('namespace'),
    processContents: attributes.get('processContents'),
  });
  return Object.keys(settings).length > 0 ? { wildcard: settings } : {};
}

function elementMember(
  types: TypeImporter,
  { node, declaration }: ElementParticle,
  occurs: Occurs,
  owner: Owner,
  alternative = false,
): Member {
  const name = requiredAttribute(declaration, 'name');
  const type = types.declared(declaration, declaration.global ? '' : owner.name);
  const reference = isReferenceType(type);
  const nillable = isSet(declaration, 'nillable');
  const single = occurs.max === 1 && !alternative;
  // .NET leaves out a default value, which would break a schema that requires the element.
  const mayDefault = single && (node.global || occurs.min === 0 || nillable);
  const value = defaultValue(types, declaration, type, mayDefault);
  if (node !== declaration) types.used.add(declaration).add(types.schemas.declarationOf(node));

  let field: FieldSource = type;
  if (owner.array && reference) field = nillable || owner.encoded ? type : t.required(type);
  else if (nillable) field = t.nullable(type);
  const optional = single && occurs.min === 0 && value === undefined && !node.global;
  if (optional && (!reference || (nillable && !owner.encoded))) field = t.optional(field);

  // What the publisher gives such a field by itself.
  const always = nillable || (!reference && value === undefined);
  const usualMin = always && occurs.max === 1 && !optional ? 1 : 0;
  const xml = {
    ...(owner.encoded ? {} : placement(node, declaration, owner)),
    ...(node.global ? {} : bounds(occurs, usualMin)),
  };
  field = t.field(field, defined({ default: value, doc: node.doc ?? declaration.doc, xml }));
  return { name, field: repeat(field, occurs.max > 1, owner) };
}

function placement(use: SchemaNode, declaration: SchemaNode, owner: Owner): XmlFieldOptions {
  const qualified = isQualified(declaration);
  const namespace = qualified ? declaration.schema.namespace : '';
  if (qualified && namespace !== owner.namespace) return { namespace };
  if (use !== declaration) return { ref: true };
  if (use.name === 'attribute') return qualified && !use.global ? { form: 'qualified' } : {};
  return namespace === owner.namespace ? {} : { form: 'unqualified' };
}

export function attributeMember(types: TypeImporter, use: SchemaNode, owner: Owner): Member {
  const ref = nameIn(use, 'ref');
  const required = use.attributes.get('use') === 'required';
  if (ref?.namespace === ns.xml) {
    const xml = defined({ namespace: ns.xml, minOccurs: required ? 1 : undefined });
    return { name: ref.name, field: t.attribute(t.string, { xml }) };
  }
  const declaration = types.schemas.declarationOf(use);
  if (ref) types.used.add(declaration);
  const type = types.declared(declaration, declaration.global ? '' : owner.name);
  if (!isSimpleType(type)) throw new ImportError(use, 'an attribute needs a simple type.');
  const constrained = use.attributes.has('default') || use.attributes.has('fixed');
  const value = defaultValue(types, constrained ? use : declaration, type, !required);
  const reference = isReferenceType(type);
  const optional = !reference && !required && value === undefined && !use.global;
  const xml = defined({
    ...placement(use, declaration, owner),
    minOccurs: reference && required ? 1 : undefined,
  });
  const options = defined({ default: value, doc: use.doc ?? declaration.doc, xml });
  const field = t.attribute(type, options);
  return {
    name: requiredAttribute(declaration, 'name'),
    field: optional ? t.optional(field) : field,
  };
}

function defaultValue(types: TypeImporter, node: SchemaNode, type: Type, allowed: boolean) {
  const fixed = node.attributes.get('fixed');
  if (fixed !== undefined) {
    types.warn(node, `fixed="${fixed}" is not kept. The member takes any value of its type.`);
  }
  const text = node.attributes.get('default');
  if (text === undefined) return undefined;
  let reason = 'only a single, optional, simple value can have one';
  if (allowed && isSimpleType(type)) {
    try {
      const lookupNamespace = (prefix: string) => node.prefixes.get(prefix);
      return simpleCodec(type).parse(text, { lookupNamespace });
    } catch (error) {
      if (!(error instanceof ValueError)) throw error;
      reason = error.message;
    }
  }
  types.warn(node, `default="${text}" is not kept: ${reason}. The value is always written.`);
  return undefined;
}
