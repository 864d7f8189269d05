import { type Field, t } from '@samewire/core';
import { defined } from '@samewire/wsdl';
import { attribute, has } from '../facts/attributes.js';
import type { TypeId } from '../facts/facts.js';
import { shortName } from '../facts/source.js';
import { type Slot, xmlField } from './xml-fields.js';
import type { XmlTypes } from './xml-types.js';

/** The element that a type's `[XmlRoot]` gives it. */
export function rootOf(types: XmlTypes, id: TypeId) {
  const type = types.source.type(id);
  const root = attribute(type, 'XmlRoot');
  if (!root || types.mode === 'encoded') return undefined;
  const stated = root.text('elementName') || undefined;
  return {
    stated,
    name: stated ?? types.naming(id).name ?? shortName(type),
    namespace: root.text('namespace'),
    nullable: root.flag('isNullable') ?? type.kind === 'class',
    isNullableStated: root.flag('isNullable') !== undefined,
  };
}

/** A parameter or a result. With no attribute of its own, it takes its class's `[XmlRoot]`. */
export function parameterField(types: XmlTypes, slot: Slot, isRpc: boolean): Field {
  const field = xmlField(types, slot);
  const isPlain = !slot.attributes?.some(({ type }) => type.startsWith('System.Xml.'));
  const root = isPlain && field.type.kind === 'record' ? rootOf(types, slot.type) : undefined;
  if (!root || types.source.as(slot.type, 'System.Xml.Serialization.IXmlSerializable'))
    return field;
  const isNullable = root.nullable && (!isRpc || root.isNullableStated);
  const xml = defined({ name: root.stated, namespace: isRpc ? undefined : root.namespace });
  return t.field(isNullable ? t.nullable(field) : field, { xml });
}

/** As among members, `xSpecified` makes `x` optional, and is itself left out if it is ignored. */
export function parameterFields(types: XmlTypes, slots: readonly Slot[], isRpc: boolean) {
  return slots
    .filter((slot) => !has(slot, `${types.prefix}Ignore`))
    .map((slot): [string, Field] => {
      const field = parameterField(types, slot, isRpc);
      const isOptional = slots.some(({ name }) => name === `${slot.name}Specified`);
      return [slot.name, isOptional && !field.repeated ? t.optional(field) : field];
    });
}
