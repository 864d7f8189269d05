import { type PrimitiveName, t, type Type } from '@samewire/core';
import { at } from '../errors.js';
import { expectTagged, unknownTag } from '../handler-values.js';
import type { JsonNode } from '../json/json-node.js';
import { badValue, quote } from '../lexical/value-error.js';
import { type Codec, enter, memberNamed, membersOf, stringOf } from './codec.js';
import { primitiveCodecs } from './scalars.js';
import { drop } from '../xml-serializer/state.js';

/** `{ $type, value }`, for an `object` or a choice. */
export function taggedCodec(alternatives: ReadonlyMap<string, Codec>): Codec {
  const codecFor = (tag: string | undefined) => {
    const codec = tag === undefined ? undefined : alternatives.get(tag);
    if (codec) return codec;
    throw unknownTag(tag, alternatives.keys());
  };
  return {
    read(state, node) {
      const members = membersOf(node, '{ $type, value }');
      const tag = memberNamed(members, '$type');
      const $type = tag && stringOf(tag, 'a string as $type');
      const codec = codecFor($type);
      for (const [name] of members) {
        if (name === '$type' || name === 'value') continue;
        drop(state, () => `${quote(name)} is not a member of { $type, value }`);
      }
      try {
        const value = codec.read(state, memberNamed(members, 'value') ?? { kind: 'null' });
        return { $type, value };
      } catch (error) {
        throw at(error, 'value');
      }
    },
    write(given, state) {
      const { $type, value } = expectTagged(given);
      const codec = codecFor($type);
      try {
        return `{"$type":${JSON.stringify($type)},"value":${codec.write(value, state)}}`;
      } catch (error) {
        throw at(error, 'value');
      }
    },
  };
}

/** What an `object` may hold, by tag: the primitives, and the contract's types that have a name. */
export function taggedTypes(types: readonly Type[]): Map<string, Type> {
  const names = Object.keys(primitiveCodecs) as PrimitiveName[];
  const tagged = new Map<string, Type>(names.map((name) => [name, t[name]]));
  for (const type of types) {
    const tag = tagOf(type);
    if (tag !== undefined && !tagged.has(tag)) tagged.set(tag, type);
  }
  return tagged;
}

const schemaNames: Partial<Record<PrimitiveName, string>> = {
  sbyte: 'byte',
  byte: 'unsignedByte',
  ushort: 'unsignedShort',
  uint: 'unsignedInt',
  ulong: 'unsignedLong',
  bytes: 'base64Binary',
  qname: 'QName',
};

/** An array with no name gets the one that the XML formats tag it with. */
function tagOf(type: Type): string | undefined {
  if (type.kind === 'primitive') return type.derivation?.name;
  if ('name' in type && type.name !== undefined) return type.name;
  if (type.kind !== 'array' || type.dictionary) return undefined;
  const item = type.item.type;
  let name = item.kind === 'object' ? 'anyType' : tagOf(item);
  if (item.kind === 'primitive') name ??= schemaNames[item.primitive] ?? item.primitive;
  return name && `ArrayOf${name[0]!.toUpperCase()}${name.slice(1)}`;
}

/** What an `object` holds under the tag `json`: arrays and objects with no type. */
export const untyped: Codec = {
  read: (_, node) => valueOf(node),
  write(value, state) {
    if (value === null || value === undefined) return 'null';
    if (typeof value === 'bigint') return `"${value}"`;
    if (typeof value === 'number') return primitiveCodecs.double.write(value, state);
    if (typeof value === 'function' || typeof value === 'symbol') throw badValue(value, 'JSON');
    if (typeof value !== 'object' || typeof Reflect.get(value, 'toJSON') === 'function') {
      return JSON.stringify(value);
    }
    enter(state);
    const write = (each: unknown) => untyped.write(each, state);
    const member = ([name, each]: [string, unknown]) => `${JSON.stringify(name)}:${write(each)}`;
    const text = Array.isArray(value)
      ? `[${Array.from(value, write).join(',')}]`
      : `{${Object.entries(value).map(member).join(',')}}`;
    state.depth--;
    return text;
  },
};

function valueOf(node: JsonNode): unknown {
  switch (node.kind) {
    case 'null':
      return null;
    case 'number':
      return /^-?\d{16,40}$/.test(node.text) ? BigInt(node.text) : Number(node.text);
    case 'array':
      return node.items.map(valueOf);
    case 'object':
      return Object.fromEntries(node.members.map(([name, each]) => [name, valueOf(each)]));
    default:
      return node.value;
  }
}
