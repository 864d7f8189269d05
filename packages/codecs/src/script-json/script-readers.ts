import {
  allFields,
  type ChoiceType,
  type EnumType,
  type Field,
  isReferenceType,
  type PrimitiveType,
  type RecordType,
  t,
  type Tagged,
  TimeSpan,
  toField,
  type Type,
} from '@samewire/core';
import { absentValue, type Values, valuesFactory } from '../absent-values.js';
import { at, missing } from '../errors.js';
import type { JsonNode, JsonObject } from '../json/json-node.js';
import {
  dropMember,
  items,
  type JsonReadState,
  mismatch,
  type Read,
  untypedReader,
  within,
} from '../json/read-values.js';
import { quote, ValueError } from '../lexical/value-error.js';
import { Compiled } from '../xml-serializer/compiled.js';
import { naturalValue, scalarReader } from './read-scalars.js';
import { derives, scriptMembers, type ScriptTypes } from './script-types.js';

export type ScriptReadState = JsonReadState;
export { dropMember };

const untyped = untypedReader((node) => naturalValue(node).value);

// Structs that .NET writes as objects, and that clients send back as they got them.
const timeSpanShape = t.struct('TimeSpan', { Ticks: t.required(t.long) });
const qnameShape = t.struct('XmlQualifiedName', { Name: t.string, Namespace: t.string });
const quiet: ScriptReadState = { mode: 'default', onDropped() {} };

/** Turns parsed JSON into values as .NET Framework's JavaScriptSerializer does. */
export class ScriptReaders {
  readonly #types: ScriptTypes;
  readonly #readers = new Compiled((type: Type) => this.#build(type));
  readonly #records = new Compiled((record: RecordType) => this.#members(record));

  constructor(types: ScriptTypes) {
    this.#types = types;
  }

  /** `name` stands for the value in errors. */
  root(name: string, field: Field): Read {
    const read = this.#field(field);
    return (state, node) => within(name, read, state, node);
  }

  #field(field: Field): Read {
    const read = this.#single(field);
    if (!field.repeated && field.role !== 'anyAttribute') return read;
    return (state, node) => (node.kind === 'null' ? [] : items(read, state, node));
  }

  #single({ type, nullable, optional, required }: Field): Read {
    const read = this.#readers.get(type);
    if (!isReferenceType(type) && nullable) {
      const isEmpty = (node: JsonNode) => node.kind === 'string' && node.value === '';
      return (state, node) => (node.kind === 'null' || isEmpty(node) ? null : read(state, node));
    }
    return (state, node) => {
      if (node.kind !== 'null') return read(state, node);
      if (isReferenceType(type) && !required) return optional && !nullable ? undefined : null;
      if (type.kind === 'primitive' && type.primitive === 'char') return '\0';
      throw new ValueError('it cannot be null');
    };
  }

  #build(type: Type): Read {
    switch (type.kind) {
      case 'primitive':
        return this.#primitive(type);
      case 'enum':
        return simpleReader(type, type.name);
      case 'list':
      case 'array': {
        if (type.kind === 'array' && type.dictionary) return this.#dictionary(type.dictionary);
        const read = this.#single(toField(type.item, 'item'));
        return (state, node) => items(read, state, node);
      }
      case 'record':
        return this.#record(type);
      case 'choice':
        return (state, node) => alternativeOf(type, this.#object(state, node));
      case 'object':
        return (state, node) => this.#object(state, node);
      default:
        return () => {
          throw new ValueError('JSON cannot carry XML or a DataSet; send null, or use SOAP');
        };
    }
  }

  #dictionary({ key, value }: Record<'key' | 'value', Field>): Read {
    const [readKey, readValue] = [this.#single(key), this.#single(value)];
    return (state, node) => {
      if (node.kind !== 'object') throw mismatch('an object', node);
      const entries = node.members.map(([name, member]) => {
        try {
          const text = { kind: 'string', value: name, escapedSlashes: false } as const;
          return [readKey(state, text), readValue(state, member)] as const;
        } catch (error) {
          throw at(error, name);
        }
      });
      return new Map(entries);
    };
  }

  #primitive(type: PrimitiveType): Read {
    if (type.primitive === 'bytes' || type.primitive === 'hexBinary') {
      const read = this.#single(toField(t.byte, 'item'));
      return (state, node) => Uint8Array.from(items(read, state, node) as number[]);
    }
    if (type.primitive === 'qname') {
      return (_, node) => {
        if (node.kind !== 'object') throw mismatch('an object with Name and Namespace', node);
        const { Name, Namespace } = this.#records.get(qnameShape)(quiet, node);
        return { name: Name ?? '', namespace: Namespace ?? '' };
      };
    }
    const read = simpleReader(type, type.primitive);
    if (type.primitive !== 'timeSpan') return read;
    return (state, node) =>
      node.kind === 'object' && node.members.length > 0
        ? TimeSpan.fromTicks(this.#records.get(timeSpanShape)(quiet, node).Ticks as bigint)
        : read(state, node);
  }

  #record(declared: RecordType): Read {
    return (state, node) => {
      if (node.kind !== 'object') throw mismatch(`an object for ${declared.name}`, node);
      const actual = this.#namedType(node, declared) ?? declared;
      if (!derives(actual, declared)) {
        throw new ValueError(`its __type is ${actual.name}, which is not a ${declared.name}`);
      }
      if (!actual.abstract) return this.#records.get(actual)(state, node);
      throw new ValueError(`${actual.name} is abstract, so __type must name a subtype`);
    };
  }

  #namedType({ members }: JsonObject, declared?: RecordType): RecordType | undefined {
    const id = members.findLast(([name]) => name === '__type')?.[1];
    if (!id || id.kind === 'null') return undefined;
    if (id.kind !== 'string') throw mismatch('a string for __type', id);
    if (declared && this.#types.idOf(declared) === id.value) return declared;
    const type = this.#types.records.get(id.value);
    if (type) return type;
    throw new ValueError(`its __type ${quote(id.value)} is not one of the service's script types`);
  }

  #members(record: RecordType): (state: ScriptReadState, node: JsonObject) => Values {
    const members = scriptMembers(record);
    const create = valuesFactory(allFields(record), record.base && record.name);
    const required = members.filter(({ field }) => field.required && !field.repeated);
    const readFlag = this.#single(toField(t.boolean, 'flag'));
    const slots = members.flatMap(({ key, field, specified }) => [
      { name: key, key, isFlag: false, read: this.#field(field) },
      ...(specified ? [{ name: specified, key, isFlag: true, read: readFlag }] : []),
    ]);
    // Names ignore case, but one that matches exactly comes first.
    const exact = new Map(slots.map((slot) => [slot.name, slot]));
    const folded = new Map(slots.toReversed().map((slot) => [slot.name.toLowerCase(), slot]));

    return (state, node) => {
      const values = create();
      const given = required.length > 0 ? new Set<string>() : undefined;
      const unspecified: string[] = [];
      for (const [name, child] of node.members) {
        const slot = exact.get(name) ?? folded.get(name.toLowerCase());
        if (slot) {
          const value = within(slot.name, slot.read, state, child);
          if (!slot.isFlag) values[slot.key] = value;
          else if (!value) unspecified.push(slot.key);
          given?.add(slot.name);
        } else if (name !== '__type') dropMember(state, name, record.name);
      }
      for (const key of unspecified) values[key] = undefined;
      for (const { key } of required) if (!given!.has(key)) throw missing(key);
      return values;
    };
  }

  #object(state: ScriptReadState, node: JsonNode): Tagged {
    if (node.kind === 'object') {
      const type = this.#namedType(node);
      if (type) return { $type: type.name, value: this.#records.get(type)(state, node) };
    } else if (node.kind !== 'array' && node.kind !== 'null') return naturalValue(node);
    return { $type: 'json', value: untyped(state, node) };
  }
}

function simpleReader(type: PrimitiveType | EnumType, name: string): Read {
  const read = scalarReader(type);
  return (state, node) => {
    if (node.kind === 'null' || node.kind === 'array') throw mismatch(`one ${name}`, node);
    if (node.kind !== 'object') return read(node);
    if (isReferenceType(type)) throw mismatch(`one ${name}`, node);
    // .NET makes a value type's default from any object.
    dropMember(state, node.members[0]?.[0] ?? '{}', `a value of ${name}`);
    return absentValue(toField(type, name));
  };
}

/** .NET holds a choice as an `object`, so only the value's own type can pick an alternative. */
function alternativeOf({ alternatives }: ChoiceType, { $type, value }: Tagged): Tagged {
  const fitting = [...alternatives].filter(
    ([, { type }]) =>
      (type.kind === 'primitive' && type.primitive === $type) ||
      (type.kind === 'record' && type.name === $type),
  );
  if (fitting.length === 1) return { $type: fitting[0]![0], value };
  const keys = [...alternatives.keys()].join(', ');
  throw new ValueError(`the type of this value does not pick one of ${keys}`);
}
