import type { ArrayType } from '@samewire/core';
import { addEntry, entriesOf, expectMap } from '../dictionaries.js';
import { at } from '../errors.js';
import { expectArray } from '../handler-values.js';
import type { JsonNode } from '../json/json-node.js';
import { quote, ValueError } from '../lexical/value-error.js';
import {
  type Codec,
  type Codecs,
  enter,
  itemsOf,
  memberNamed,
  membersOf,
  type Reading,
} from './codec.js';
import { isShared, referredTo, remember, writeShared } from './references.js';
import { isScalar, nodeOfText } from './scalars.js';

/** Made and filled in two steps, so that its items can refer to it. */
interface Collection<Value> extends Pick<Codec, 'write'> {
  create(): Value;
  fill(state: Reading, node: JsonNode, into: Value): void;
}

export function arrayOf(item: Codec): Codec {
  return unshared(items(item));
}

export function collectionCodec(codecs: Codecs, type: ArrayType): Codec {
  const finish = <Value>(collection: Collection<Value>) =>
    isShared(type) ? shared(type, collection) : unshared(collection);
  if (!type.dictionary) return finish(items(codecs.ofField(type.item)));
  const { key, value } = type.dictionary;
  return finish(
    isScalar(key.type)
      ? keyed(codecs.ofType(key.type), (name) => nodeOfText(key.type, name), codecs.ofField(value))
      : pairs(items(codecs.ofField(type.item))),
  );
}

function unshared<Value>({ create, fill, write }: Collection<Value>): Codec {
  return {
    read(state, node) {
      const value = create();
      fill(state, node, value);
      return value;
    },
    write,
  };
}

/** An array has no place for an `$id`, so it stands in `{ $id, $values }`. */
function shared<Value>(type: ArrayType, { create, fill, write }: Collection<Value>): Codec {
  return {
    read(state, node) {
      const members =
        node.kind === 'array' ? [['$values', node] as const] : membersOf(node, '{ $id, $values }');
      const earlier = referredTo(state, members, type);
      if (earlier) return earlier;
      const content = memberNamed(members, '$values');
      if (!content) throw new ValueError('expected { $id, $values } or { $ref }');
      const value = create();
      remember(state, members, type, value);
      fill(state, content, value);
      return value;
    },
    write: (value, state) => writeShared(state, value, () => `"$values":${write(value, state)}`),
  };
}

function items(item: Codec): Collection<unknown[]> {
  return {
    create: () => [],
    fill(state, node, into) {
      const nodes = itemsOf(node);
      try {
        for (const each of nodes) into.push(item.read(state, each));
      } catch (error) {
        throw at(error, into.length);
      }
    },
    write(value, state) {
      const values = expectArray(value);
      enter(state);
      let text = '';
      let index = 0;
      try {
        for (; index < values.length; index++)
          text += (text && ',') + item.write(values[index], state);
      } catch (error) {
        throw at(error, index);
      }
      state.depth--;
      return `[${text}]`;
    },
  };
}

type Entries = Map<unknown, unknown>;

/** A dictionary whose keys are the names of an object. */
function keyed(key: Codec, nodeOf: (name: string) => JsonNode, item: Codec): Collection<Entries> {
  const step = (name: string) => (/^\w{1,60}$/.test(name) ? name : quote(name));
  return {
    create: () => new Map(),
    fill(state, node, into) {
      // Two equal Decimals or dates are different keys to a Map.
      const seen = new Set<unknown>();
      for (const [name, each] of membersOf(node)) {
        try {
          const read = key.read(state, nodeOf(name));
          const identity = typeof read === 'object' ? key.write(read, { depth: 0 }) : read;
          if (seen.has(identity)) throw new ValueError('it is a key twice');
          seen.add(identity);
          into.set(read, item.read(state, each));
        } catch (error) {
          throw at(error, step(name));
        }
      }
    },
    write(value, state) {
      enter(state);
      let text = '';
      for (const [given, each] of expectMap(value)) {
        const json = key.write(given, state);
        const name = json.startsWith('"') ? json : `"${json}"`;
        try {
          text += `${text && ','}${name}:${item.write(each, state)}`;
        } catch (error) {
          throw at(error, step(JSON.parse(name) as string));
        }
      }
      state.depth--;
      return `{${text}}`;
    },
  };
}

/** Any other dictionary is an array of `{ Key, Value }`. */
function pairs(entries: Collection<unknown[]>): Collection<Entries> {
  return {
    create: () => new Map(),
    fill(state, node, into) {
      const read: ReturnType<typeof entriesOf> = [];
      entries.fill(state, node, read);
      for (const { Key, Value } of read) addEntry(into, Key, Value);
    },
    write: (value, state) => entries.write(entriesOf(value), state),
  };
}
