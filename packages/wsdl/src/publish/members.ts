import {
  type AttributeMapping,
  type ContentMapping,
  type ElementMapping,
  type MemberMapping,
  ns,
} from '@samewire/codecs';
import { type Field, isReferenceType, type QName } from '@samewire/core';
import { defaultText } from './default-text.js';
import { annotation, type Attributes, markup, type Markup } from './markup.js';
import type { TypeWriter } from './type-writer.js';

/** The element, wildcard or choice of a member. Text has none. */
export function particleOf(
  writer: TypeWriter,
  member: ContentMapping,
  home: string,
): Markup | undefined {
  const { field, repeated } = member;
  const parts = field.type.kind === 'choice' ? [...field.type.alternatives] : [];
  const particle = (key: string, part: Field, stated?: Attributes) => {
    const element = member.elements.find((element) => element.key === key);
    const nillable = !writer.scope.encoded && element !== undefined && element.nillable;
    const occurs = stated ?? occurrence(part, repeated && !member.tagged, nillable);
    if (element) return localElement(writer, element, home, occurs);
    return member.any?.key === key ? wildcard(member.any.field, home, occurs) : undefined;
  };
  if (!member.tagged) return particle(member.key, field);

  const optional = repeated || (field.optional && !field.required);
  const occurs = bounds(field, optional ? 0 : 1, repeated);
  const [only, other] = parts.filter(([, part]) => part.role !== 'text');
  if (!other) return only && particle(...only, occurs);
  return markup(
    's:choice',
    occurs,
    annotation(field.doc),
    parts.flatMap(([key, part]) => particle(key, part) ?? []),
  );
}

function occurrence(field: Field, repeated: boolean, nillable: boolean): Attributes {
  // A null that is not written as nil is left out.
  const omitsNull = isReferenceType(field.type) && !nillable;
  const optional = field.optional || omitsNull || field.default !== undefined;
  return bounds(field, repeated || (optional && !field.required) ? 0 : 1, repeated);
}

function bounds({ xml }: Field, least: number, repeated: boolean): Attributes {
  const most = xml.maxOccurs ?? (repeated ? Infinity : 1);
  return {
    minOccurs: String(xml.minOccurs ?? least),
    maxOccurs: most === Infinity ? 'unbounded' : String(most),
  };
}

function wildcard({ xml }: Field, home: string, occurs: Attributes): Markup {
  const namespace = xml.wildcard?.namespace ?? (xml.namespace === home ? undefined : xml.namespace);
  return markup('s:any', { ...occurs, namespace, processContents: xml.wildcard?.processContents });
}

function localElement(
  writer: TypeWriter,
  element: ElementMapping,
  home: string,
  occurs: Attributes,
): Markup {
  const { qualified, namespace, field, type } = element;
  if (qualified && (namespace !== home || field.xml.ref || writer.isOpen(type))) {
    const ref = globalElement(writer, element, home);
    return markup('s:element', { ...occurs, ref });
  }
  return elementDeclaration(writer, element, home, occurs);
}

export function globalElement(writer: TypeWriter, element: ElementMapping, home?: string): QName {
  const name = { name: element.name, namespace: element.namespace };
  writer.declare('element', name, element.type, home, () =>
    elementDeclaration(writer, { ...element, qualified: true }, name.namespace, {}),
  );
  return name;
}

function elementDeclaration(
  writer: TypeWriter,
  { name, field, qualified, nillable, type }: ElementMapping,
  home: string,
  occurs: Attributes,
): Markup {
  const { encoded } = writer.scope;
  const used = writer.use(type, home);
  return markup(
    's:element',
    {
      ...occurs,
      default: defaultText(writer.schemas, { name, field, type }),
      form: qualified ? undefined : 'unqualified',
      name,
      nillable: (encoded ? field.nullable : nillable) ? 'true' : undefined,
      type: type.kind === 'object' && !encoded ? undefined : used.name,
    },
    annotation(field.doc),
    used.definition,
  );
}

/** `open` allows other attributes even where no member takes them. */
export function attributesOf(
  writer: TypeWriter,
  members: readonly MemberMapping[],
  home: string,
  open: boolean,
): Markup[] {
  const attributes = members.flatMap((member) =>
    member.role === 'attribute' ? localAttribute(writer, member, home) : [],
  );
  const others = members.find((member) => member.role === 'anyAttribute');
  if (!others && !open) return attributes;
  const { namespace, processContents } = others?.field.xml.wildcard ?? {};
  return [...attributes, markup('s:anyAttribute', { namespace, processContents })];
}

function localAttribute(writer: TypeWriter, attribute: AttributeMapping, home: string): Markup {
  const { field, name, namespace } = attribute;
  // XML Schema allows no default on a required attribute.
  const mayBeRequired = field.default === undefined;
  const asked = field.required || (field.xml.minOccurs ?? 0) > 0;
  if (namespace === ns.xml) {
    writer.schemas.import(ns.xml, home);
    const use = asked ? 'required' : 'optional';
    return markup('s:attribute', { ref: { name, namespace }, use });
  }
  if (namespace !== '' && (namespace !== home || field.xml.ref)) {
    const use = asked && mayBeRequired ? 'required' : undefined;
    return markup('s:attribute', { ref: globalAttribute(writer, attribute, home), use });
  }
  const alwaysWritten = !field.optional && !isReferenceType(field.type);
  const required = mayBeRequired && (asked || (alwaysWritten && field.xml.minOccurs !== 0));
  const form = namespace === '' ? undefined : 'qualified';
  return attributeDeclaration(writer, attribute, home, form, required ? 'required' : undefined);
}

export function globalAttribute(
  writer: TypeWriter,
  attribute: AttributeMapping,
  home?: string,
): QName {
  const name = { name: attribute.name, namespace: attribute.namespace };
  writer.declare('attribute', name, attribute.type, home, () =>
    attributeDeclaration(writer, attribute, name.namespace),
  );
  return name;
}

function attributeDeclaration(
  writer: TypeWriter,
  { name, field, type }: AttributeMapping,
  home: string,
  form?: string,
  use?: string,
): Markup {
  const used = writer.use(type, home);
  return markup(
    's:attribute',
    {
      default: defaultText(writer.schemas, { name, field, type }),
      form,
      name,
      type: used.name,
      use,
    },
    annotation(field.doc),
    used.definition,
  );
}
