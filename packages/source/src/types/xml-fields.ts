import { builtInTypes, ns, simpleCodec, ValueError } from '@samewire/codecs';
import {
  type Field,
  isReferenceType,
  isSimpleType,
  t,
  toField,
  type Type,
  type XmlFieldOptions,
  type XmlTypeOptions,
} from '@samewire/core';
import { defined, definedIfAny, unless } from '@samewire/wsdl';
import { type Attribute, attribute, attributes, has, partOf } from '../facts/attributes.js';
import type { Attributed, TypeId } from '../facts/facts.js';
import { shortName } from '../facts/source.js';
import { cannotTravel, withDataType } from './primitives.js';
import { keyed, type TypeMapper } from './type-mapper.js';

/** What a field's rules ask of the XmlSerializer's rules for types. */
interface XmlRules extends TypeMapper {
  readonly prefix: 'Xml' | 'Soap';
  itemOf(id: TypeId): TypeId | undefined;
  naming(id: TypeId): XmlTypeOptions;
}

/** A member, a parameter or a result. */
export interface Slot extends Attributed {
  readonly name: string;
  readonly type: TypeId;
}

/** The field that the XmlSerializer makes of a slot and its attributes. */
export function xmlField(types: XmlRules, slot: Slot): Field {
  const isEncoded = types.prefix === 'Soap';
  if (!isEncoded && has(slot, 'XmlAnyAttribute')) return t.anyAttributes();
  const asAttribute = attribute(slot, `${types.prefix}Attribute`);
  if (asAttribute) return withDefault(slot, attributeOf(types, slot, asAttribute));
  const elements = attributes(slot, `${types.prefix}Element`);
  if (isEncoded) return placed(elementOf(types, slot.type, elements[0]), elements[0], slot.name);

  const item = types.itemOf(slot.type);
  const text = attribute(slot, 'XmlText');
  const takesAny = has(slot, 'XmlAnyElement');
  if (elements.length === 0 && !text && !takesAny) {
    const items = attributes(slot, 'XmlArrayItem');
    const array = attribute(slot, 'XmlArray');
    const isPlain = items.length === 0 || (item === undefined && slot.type !== 'System.Byte[]');
    const field = isPlain ? elementOf(types, slot.type) : arrayOf(types, slot.type, items);
    const whole = array?.flag('isNullable') ? t.nullable(field) : toField(field, slot.name);
    return withDefault(slot, placed(whole, array, slot.name));
  }

  const isRepeated = item !== undefined && elements[0]?.type('type') !== slot.type;
  const single = isRepeated ? item : slot.type;
  const parts = elements.map((each): [string, Field] => {
    const id = each.type('type') ?? single;
    const usual = elements.length > 1 ? itemName(types, id) : slot.name;
    const name = each.text('elementName') || usual;
    return [name, placed(elementOf(types, id, each), each, name)];
  });
  if (takesAny) parts.push(['Any', t.anyElement()]);
  if (text) parts.push(['Text', textOf(types, text.type('type') ?? single, text)]);
  const [[name, only]] = parts as [[string, Field]];
  const field =
    parts.length > 1
      ? toField(t.choice(keyed(parts, namedInXml)), slot.name)
      : name === slot.name
        ? only
        : namedInXml(only, name);
  return isRepeated ? t.repeated(field) : withDefault(slot, field);
}

/** Keeps an element's or attribute's name where its key is another. */
export function namedInXml(field: Field, name: string): Field {
  const isNamed = /^(element|attribute)$/.test(field.role) && field.type.kind !== 'choice';
  return isNamed && field.xml.name === undefined ? t.field(field, { xml: { name } }) : field;
}

/** One element of a type, with what an `[XmlElement]` or an `[XmlArrayItem]` says of its value. */
export function elementOf(types: XmlRules, id: TypeId, given?: Attribute): Field {
  const plain = types.source.withoutNullable(id);
  const type = withDataType(types.type(plain), given?.text('dataType'));
  return plain !== id || given?.flag('isNullable') ? t.nullable(type) : toField(type, id);
}

/** A collection, with the `[XmlArrayItem]`s of the member that holds it. */
export function arrayOf(types: XmlRules, id: TypeId, all: readonly Attribute[], depth = 0): Type {
  const item = types.itemOf(id) ?? 'System.Byte';
  const levelOf = (each: Attribute) => each.number('nestingLevel') ?? 0;
  const here = all.filter((each) => levelOf(each) === depth);
  const isDeeper = all.some((each) => levelOf(each) > depth);
  const parts = (here.length > 0 ? here : [undefined]).map((given): [string, Field] => {
    const own = given?.type('type') ?? item;
    const inner = isDeeper && types.itemOf(own) ? arrayOf(types, own, all, depth + 1) : undefined;
    let field = inner ? toField(inner, own) : elementOf(types, own, given);
    if (isReferenceType(field.type)) {
      // Such an item is nillable unless it says otherwise.
      field = given?.flag('isNullable') === false ? t.required(field) : toField(field.type, own);
    }
    const name = given?.text('elementName') || itemName(types, own);
    return [name, placed(field, given, here.length > 1 ? name : undefined)];
  });
  const { name, ...xml } = types.naming(id);
  const options = defined({ name, xml: definedIfAny(xml) });
  return t.array(parts.length > 1 ? t.choice(keyed(parts, namedInXml)) : parts[0]![1], options);
}

/** What an element is called after its type, when nothing names it. */
function itemName(types: XmlRules, id: TypeId): string {
  const plain = types.source.withoutNullable(id);
  const type = types.type(plain);
  if (type.kind === 'record' || type.kind === 'enum') return type.xml?.name ?? type.name;
  if (type.kind === 'primitive') return builtInTypes[type.primitive].name;
  if (type.kind !== 'array') {
    return type.kind === 'object' ? 'anyType' : shortName(types.source.type(plain));
  }
  const inner = itemName(types, types.itemOf(plain) ?? 'System.Object');
  return type.name ?? `ArrayOf${inner.charAt(0).toUpperCase()}${inner.slice(1)}`;
}

function placed(field: Field, given: Attribute | undefined, usual: string | undefined): Field {
  const xml: XmlFieldOptions = defined({
    name: unless(given?.text('elementName', 'attributeName') || undefined, usual),
    namespace: given?.text('namespace'),
    form: unless(given?.word<'qualified' | 'unqualified' | 'none'>('form'), 'none'),
  }) as XmlFieldOptions;
  return t.field(field, { xml });
}

function simpleType(types: XmlRules, id: TypeId, given: Attribute) {
  const type = elementOf(types, id, given).type;
  if (type.kind === 'primitive' || type.kind === 'enum') return type;
  throw cannotTravel(types.source, id, 'cannot be the value of an attribute or a text');
}

function attributeOf(types: XmlRules, slot: Slot, given: Attribute): Field {
  const item = types.itemOf(slot.type);
  const value = simpleType(types, given.type('type') ?? item ?? slot.type, given);
  // .NET publishes a list of numbers as required, as it does one number.
  const xml = item && !isReferenceType(value) ? { minOccurs: 1 } : {};
  const field = placed(t.attribute(item ? t.list(value) : value, { xml }), given, slot.name);
  const [, reserved] = /^xml:(.*)/.exec(field.xml.name ?? '') ?? [];
  return reserved ? t.field(field, { xml: { name: reserved, namespace: ns.xml } }) : field;
}

function textOf(types: XmlRules, id: TypeId, given: Attribute): Field {
  const isAny = id === 'System.Object' || types.source.as(id, 'System.Xml.XmlNode');
  return t.text(isAny ? t.string : simpleType(types, id, given));
}

/** .NET ignores a `[DefaultValue]` that does not fit its member. */
function withDefault(slot: Slot, field: Field): Field {
  const value = attribute(slot, 'DefaultValue')?.value('value');
  const { type } = field;
  if (value === undefined || !isSimpleType(type) || field.role === 'text') return field;
  const number = partOf(value, 'number');
  if (type.kind === 'enum') {
    const named = partOf(value, 'enum') ?? String(value).split(/\s*,\s*/);
    const members = type.members
      .filter((each) => (number ? `${each.value}` === number : named.includes(each.name)))
      .map(({ name }) => name);
    if (!type.flags && members.length === 0) return field;
    return t.field(field, { default: type.flags ? members : members[0] });
  }
  if (typeof value === 'object' && number === undefined) return field;
  const isText = type.kind === 'primitive' && type.primitive === 'string';
  if (isText && typeof value !== 'string') return field;
  try {
    const text = number ?? String(value);
    const parsed: unknown = simpleCodec(type).parse(text, { lookupNamespace: () => undefined });
    return t.field(field, { default: parsed });
  } catch (error) {
    if (error instanceof ValueError) return field;
    throw error;
  }
}
