import { allFields, type Field, type FieldMap, type RecordType } from '@samewire/core';
import { type Values, valuesFactory } from '../absent-values.js';
import { at, missing, PathError } from '../errors.js';
import { expectRecord, memberGetter, unknownTag } from '../handler-values.js';
import type { JsonMember } from '../json/json-node.js';
import { quote, ValueError } from '../lexical/value-error.js';
import {
  type Codec,
  type Codecs,
  enter,
  isRequired,
  memberNamed,
  membersOf,
  type Reading,
  stringOf,
  type Writing,
} from './codec.js';
import { isShared, referredTo, remember, writeShared } from './references.js';
import { drop } from '../xml-serializer/state.js';

interface Layout {
  create(): Values;
  fill(state: Reading, values: Values, members: readonly JsonMember[]): Values;
  /** With no braces around them. */
  write(values: Values, state: Writing): string;
}

function layoutOf(codecs: Codecs, fields: FieldMap, name: string, record?: RecordType): Layout {
  const slots = [...fields].map(([key, field], index) => {
    const label = `${JSON.stringify(key)}:`;
    return { key, field, index, label, get: memberGetter(key), codec: codecs.ofField(field) };
  });
  const byKey = new Map(slots.map((slot) => [slot.key, slot]));
  const byLowerCase = new Map(slots.map((slot) => [slot.key.toLowerCase(), slot]));
  const required = slots.filter(({ field }) => isRequired(field));
  const tag = record?.base && record.name;
  const opening = tag ? `"$type":${JSON.stringify(tag)}` : '';
  const reserved = record ? ['$type', ...(isShared(record) ? ['$id'] : [])] : [];

  function unknown(state: Reading, key: string) {
    if (reserved.includes(key)) return undefined;
    const near = byLowerCase.get(key.toLowerCase());
    if (near && state.mode === 'lenient') return near;
    const hint = near ? `; write ${quote(near.key)}` : '';
    drop(state, () => `${quote(key)} is not a member of ${name}${hint}`);
    return undefined;
  }

  return {
    create: valuesFactory(fields, tag),
    fill(state, values, members) {
      const seen: boolean[] = [];
      for (const [key, node] of members) {
        const slot = byKey.get(key) ?? unknown(state, key);
        if (!slot) continue;
        if (seen[slot.index]) throw new PathError('it is given twice').within(slot.key);
        seen[slot.index] = true;
        try {
          values[slot.key] = slot.codec.read(state, node);
        } catch (error) {
          throw at(error, slot.key);
        }
      }
      for (const { key, index } of required) if (!seen[index]) throw missing(key);
      return values;
    },
    write(values, state) {
      enter(state);
      let text = opening;
      for (const { key, field, label, get, codec } of slots) {
        const value = get(values);
        if (isLeftOut(field, value)) continue;
        try {
          text += (text && ',') + label + codec.write(value, state);
        } catch (error) {
          throw at(error, key);
        }
      }
      state.depth--;
      return text;
    },
  };
}

function isLeftOut({ optional, nullable }: Field, value: unknown): boolean {
  return optional && (value === undefined || (value === null && !nullable));
}

/** An object with no type of its own: a call's parameters, or its result and out parameters. */
export function membersCodec(codecs: Codecs, fields: FieldMap, name: string): Codec {
  const { create, fill, write } = layoutOf(codecs, fields, name);
  const expected = `an object of ${name}`;
  return {
    read: (state, node) => fill(state, create(), membersOf(node, expected)),
    write: (value, state) => `{${write(expectRecord(value, name), state)}}`,
  };
}

/** `family` is the declared type and its subtypes, less those that are abstract. */
export function recordCodec(
  codecs: Codecs,
  declared: RecordType,
  family: readonly RecordType[],
): Codec {
  const byTag = new Map<unknown, RecordType>(family.toReversed().map((each) => [each.name, each]));
  const layouts = new Map<RecordType, Layout & { type: RecordType; shared: boolean }>();
  const expected = `an object for ${declared.name}`;

  function layoutFor(tag: unknown) {
    const type = tag === undefined && !declared.abstract ? declared : byTag.get(tag);
    if (!type && family.length === 0) {
      throw new ValueError(`${declared.name} is abstract, and the contract knows no subtype of it`);
    }
    if (!type) throw unknownTag(tag, [...new Set(family.map(({ name }) => name))]);
    if (!layouts.has(type)) {
      const layout = layoutOf(codecs, allFields(type), type.name, type);
      layouts.set(type, { ...layout, type, shared: isShared(type) });
    }
    return layouts.get(type)!;
  }

  const anyShared = family.some(isShared);
  return {
    read(state, node) {
      const members = membersOf(node, expected);
      const earlier = anyShared && referredTo(state, members, declared);
      if (earlier) return earlier;
      const tag = memberNamed(members, '$type');
      const layout = layoutFor(tag && stringOf(tag, 'a string as $type'));
      const values = layout.create();
      if (layout.shared) remember(state, members, layout.type, values);
      return layout.fill(state, values, members);
    },
    write(value, state) {
      const values = expectRecord(value, declared.name);
      const { shared, write } = layoutFor(values.$type);
      if (shared) return writeShared(state, values, () => write(values, state));
      return `{${write(values, state)}}`;
    },
  };
}
