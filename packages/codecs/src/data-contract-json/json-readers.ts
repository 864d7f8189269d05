import { type DateTime, DateTimeOffset, type PrimitiveName, type Tagged } from '@samewire/core';
import type { KnownTypes } from '../data-contract/known-types.js';
import {
  type ClassContract,
  type DataContract,
  type DataElement,
  derivedContracts,
  type DictionaryContract,
} from '../data-contract/mapping/contracts.js';
import type { DataContractScope } from '../data-contract/mapping/data-contract-scope.js';
import { addEntry } from '../dictionaries.js';
import { at } from '../errors.js';
import type { JsonNode } from '../json/json-node.js';
import {
  dropMember,
  items,
  type JsonReadState,
  quoteOdd,
  type Read,
  untypedReader,
  within,
} from '../json/read-values.js';
import { withinQuota } from '../xml/quotas.js';
import { quote, ValueError } from '../lexical/value-error.js';
import { Compiled } from '../xml-serializer/compiled.js';
import { embeddedXmlReader } from './embedded-xml.js';
import { refuseReference } from './json-contracts.js';
import { childrenOf, classReader, membersReader } from './read-members.js';
import { enumParser, naturalValue, scalarParsers, textOf } from './read-scalars.js';
import { hintOf } from './type-hints.js';

const untyped = untypedReader((node) => naturalValue(node).value);

/** Turns parsed JSON into values as .NET Framework's DataContractJsonSerializer does. */
export class JsonReaders {
  readonly #scope: DataContractScope;
  readonly #known: () => KnownTypes;
  readonly #readers = new Compiled((type: DataContract) => this.#build(type));
  readonly #classes = new Compiled((type: ClassContract) =>
    classReader(type, (member) => this.element(member)),
  );

  constructor(scope: DataContractScope, known: () => KnownTypes) {
    this.#scope = scope;
    this.#known = known;
  }

  element({ type, nillable, field }: DataElement): Read {
    const read = this.#readers.get(type);
    if (!nillable) return notNull(read);
    // .NET refuses even the null of such a type.
    if ('isReference' in type && type.isReference) return read;
    const nothing = field.optional && !field.nullable ? undefined : null;
    return (state, node) => (node.kind === 'null' ? nothing : read(state, node));
  }

  #build(type: DataContract): Read {
    refuseReference(type);
    switch (type.kind) {
      case 'primitive':
        return primitiveReader(type.source.primitive);
      case 'enum':
        return textReader(enumParser(type.source), `a number of ${type.name}`);
      case 'class':
        return this.#family(type);
      case 'collection':
        return listReader(this.element(type.item));
      case 'dictionary':
        return this.#dictionary(type);
      case 'object':
        return (state, node) => this.#object(state, node);
      case 'xml':
      case 'data':
        return embeddedXmlReader(this.#scope, type);
    }
  }

  #family(declared: ClassContract): Read {
    const family = [declared, ...derivedContracts(declared)];
    const readDeclared = this.#classes.get(declared);
    return (state, node) => {
      const hint = hintOf(state, node);
      if (!hint) return readDeclared(state, node);
      const actual = family.find(
        ({ name, namespace }) => name === hint.name && namespace === hint.namespace,
      );
      if (actual) return this.#classes.get(actual)(state, node);
      throw new ValueError(
        `its __type ${quote(hint.text)} is not ${declared.name} or a known subtype`,
      );
    };
  }

  /** Whatever names the contract gives them, an entry's members are `Key` and `Value`. */
  #dictionary({ key, value }: DictionaryContract): Read {
    const [readKey, readValue] = [this.element(key), this.element(value)];
    const readEntry = pairReader("a dictionary's entry", { Key: readKey, Value: readValue });
    const readEntries = listReader(notNull(readEntry), 'send [{"Key":…,"Value":…}]');
    return (state, node) => {
      const map = new Map<unknown, unknown>();
      if (node.kind === 'object' && state.mode === 'lenient') {
        for (const [name, child] of node.members) {
          const text = { kind: 'string', value: name, escapedSlashes: false } as const;
          const add: Read = () => addEntry(map, readKey(state, text), readValue(state, child));
          within(quoteOdd(name), add, state, child);
        }
        return map;
      }
      (readEntries(state, node) as Record<string, unknown>[]).forEach(({ Key, Value }, index) => {
        try {
          addEntry(map, Key, Value);
        } catch (error) {
          throw at(error, index);
        }
      });
      return map;
    };
  }

  #object(state: JsonReadState, node: JsonNode): Tagged {
    if (node.kind !== 'object' && node.kind !== 'array' && node.kind !== 'null') {
      return naturalValue(node);
    }
    const hint = hintOf(state, node);
    if (!hint) return { $type: 'json', value: untyped(state, node) };
    const type = this.#known().byName(hint);
    const $type = type && this.#known().tagOf(type);
    if (type && $type && (type.kind === 'class' || $type === 'dateTimeOffset')) {
      return { $type, value: this.#readers.get(type)(state, node) };
    }
    throw new ValueError(`its __type ${quote(hint.text)} is not one of the service's classes`);
  }
}

function notNull(read: Read): Read {
  return (state, node) => {
    if (node.kind === 'null') throw new ValueError('it cannot be null');
    return read(state, node);
  };
}

function textReader(parse: (text: string) => unknown, expected: string): Read {
  return (_, node) => parse(textOf(node, expected));
}

function primitiveReader(name: PrimitiveName): Read {
  if (name === 'bytes' || name === 'hexBinary') {
    const read = listReader(notNull(primitiveReader('byte')));
    return (state, node) => Uint8Array.from(read(state, node) as number[]);
  }
  if (name === 'string') {
    return (state, node) =>
      withinQuota(textOf(node, 'one string'), 'maxStringLength', state.limits);
  }
  if (name !== 'dateTimeOffset') return textReader(scalarParsers[name], `one ${name}`);
  const read = pairReader('DateTimeOffset', {
    DateTime: notNull(primitiveReader('dateTime')),
    OffsetMinutes: notNull(primitiveReader('short')),
  });
  return (state, node) => {
    const { DateTime: instant, OffsetMinutes: minutes } = read(state, node);
    try {
      return DateTimeOffset.fromDateTime((instant as DateTime).toUtc()).toOffset(minutes as number);
    } catch {
      throw new ValueError(
        `the offset of ${minutes} minutes must be within 14 hours, and leave the year from 1 to 9999`,
      );
    }
  };
}

/** One of .NET's own structs, all of whose members are required. */
function pairReader(owner: string, members: Record<string, Read>) {
  const slots = Object.entries(members).map(([name, read]) => ({
    name,
    key: name,
    isRequired: true,
    read,
  }));
  return membersReader(owner, slots, () => ({}));
}

function listReader(read: Read, advice = 'send an array'): Read<unknown[]> {
  return (state, node) => {
    if (node.kind === 'array') return items(read, state, node);
    const kept: JsonNode[] = [];
    for (const [name, child] of childrenOf(node, 'an array')) {
      if (name === 'item') kept.push(child);
      else dropMember(state, name, 'a collection', advice);
    }
    return items(read, state, { kind: 'array', items: kept });
  };
}
