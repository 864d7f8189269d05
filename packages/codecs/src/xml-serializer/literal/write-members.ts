import { type Field, isReferenceType } from '@samewire/core';
import type { Values } from '../../absent-values.js';
import { at } from '../../errors.js';
import { expectArray, expectTagged, memberGetter, unknownTag } from '../../handler-values.js';
import { describeValue } from '../../lexical/index.js';
import { ValueError } from '../../lexical/value-error.js';
import { writeAttribute, writeNode } from '../../xml/write-node.js';
import { defaultTest } from '../default-values.js';
import type { AttributeMapping, ContentMapping, MemberMapping } from '../mapping/mappings.js';
import { simpleCodec } from '../simple-codec.js';
import type { WriteState } from '../state.js';
import type { LiteralWriters, ValueWriter } from './write-types.js';

/** Writes members into the element that is open: attributes first, then the rest in order. */
export function membersWriter(
  writers: LiteralWriters,
  members: readonly MemberMapping[],
): (state: WriteState, values: Values) => void {
  const inOrder = [
    ...members.filter(({ role }) => role !== 'content'),
    ...members.filter(({ role }) => role === 'content'),
  ];
  const getters = inOrder.map(({ key }) => memberGetter(key));
  const writes = inOrder.map((member) => memberWriter(writers, member));
  return (state, values) => {
    let index = 0;
    try {
      for (; index < writes.length; index++) writes[index]!(state, getters[index]!(values));
    } catch (error) {
      throw at(error, inOrder[index]!.key);
    }
  };
}

export function itemsWriter(
  writers: LiteralWriters,
  items: ContentMapping,
  { dropsNull = false } = {},
): ValueWriter {
  const write = contentWriter(writers, items);
  return (state, value) => {
    const array = expectArray(value);
    let index = 0;
    try {
      for (; index < array.length; index++) {
        const item = array[index];
        // .NET picks an item's element by its class, and null has none.
        if (!dropsNull || (item !== null && expectTagged(item).value !== null)) write(state, item);
      }
    } catch (error) {
      throw at(error, index);
    }
  };
}

function memberWriter(writers: LiteralWriters, member: MemberMapping): ValueWriter {
  if (member.role === 'attribute') return unlessAbsent(member.field, attributeWriter(member));
  if (member.role === 'anyAttribute') {
    return ({ writer }, value) => {
      for (const attribute of expectArray(value ?? [])) writeAttribute(writer, attribute);
    };
  }
  if (!member.repeated) return contentWriter(writers, member);
  const write = itemsWriter(writers, member);
  return (state, value) => write(state, value ?? []);
}

function attributeWriter({ name, namespace, type }: AttributeMapping): ValueWriter {
  const { format } = simpleCodec(type.source);
  return (state, value) => state.writer.attribute(name, namespace, format(value, state));
}

function contentWriter(writers: LiteralWriters, member: ContentMapping): ValueWriter {
  const parts = new Map(member.elements.map((each) => [each.key, writers.element(each)]));
  const { text, any } = member;
  if (text) parts.set(text.key, unlessAbsent(text.field, writers.content(text.type)));
  if (any) parts.set(any.key, unlessAbsent(any.field, writeAnyElement));
  if (!member.tagged) return parts.get(member.key)!;
  return unlessAbsent(member.field, (state, choice) => {
    const { $type, value } = expectTagged(choice);
    const write = parts.get($type);
    if (!write) throw unknownTag($type, parts.keys());
    try {
      write(state, value);
    } catch (error) {
      throw at(error, 'value');
    }
  });
}

function writeAnyElement({ writer }: WriteState, value: unknown): void {
  if (Reflect.get(Object(value), 'kind') === 'element') return writeNode(writer, value);
  throw new ValueError(`expected an XML element, but found ${describeValue(value)}`);
}

/** Where a value cannot be left out, `write` gets the null and says what it expected. */
function unlessAbsent(field: Field, write: ValueWriter): ValueWriter {
  const isDefault = defaultTest(field);
  const mayLack = !field.required && (field.optional || isReferenceType(field.type));
  return (state, value) => {
    if (value === null || value === undefined) {
      if (mayLack || (isDefault && value === undefined)) return;
    } else if (isDefault?.(value)) return;
    write(state, value);
  };
}
