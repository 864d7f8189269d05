import {
  type ChoiceType,
  type Field,
  isReferenceType,
  type RecordType,
  toField,
  type Type,
} from '@samewire/core';
import { absentValue, type Values } from '../absent-values.js';
import { expectMap } from '../dictionaries.js';
import {
  expectArray,
  expectRecord,
  expectTagged,
  memberGetter,
  unknownTag,
} from '../handler-values.js';
import { numberOfEnum } from '../invariant/enum-numbers.js';
import { deeper, items, untypedWriter, within, type Write } from '../json/write-values.js';
import { describeValue, ValueError } from '../lexical/value-error.js';
import { Compiled } from '../xml-serializer/compiled.js';
import { scriptMembers, type ScriptTypes } from './script-types.js';
import { formatTimeSpan, scalarFormats, scriptString } from './write-scalars.js';

const untyped = untypedWriter(scalarFormats);

/** Writes values as .NET Framework's JavaScriptSerializer does. */
export class ScriptWriters {
  readonly #types: ScriptTypes;
  readonly #writers = new Compiled((type: Type) => this.#build(type));
  readonly #records = new Compiled((record: RecordType) => this.#members(record));

  constructor(types: ScriptTypes) {
    this.#types = types;
  }

  /** `name` stands for the value in errors. */
  root(name: string, field: Field): (value: unknown) => string {
    const write = this.#field(field);
    return (value) => within(name, write, 0, value);
  }

  #field(field: Field): Write {
    const write = this.#single(field);
    if (field.role === 'anyAttribute') {
      return (depth, value) =>
        expectArray(value ?? []).length === 0 ? 'null' : write(depth, value);
    }
    return field.repeated ? (depth, value) => items(write, depth, value ?? []) : write;
  }

  #single(field: Field): Write {
    const write = this.#writers.get(field.type);
    const mayBeNull = field.nullable || (isReferenceType(field.type) && !field.required);
    const hasStandIn = field.default !== undefined || (field.optional && !mayBeNull);
    return (depth, value) => {
      if (value !== null && value !== undefined) return write(depth, value);
      // JSON has every member, so one that XML would leave out has the value that .NET holds.
      if (hasStandIn && (value === undefined || (field.optional && !mayBeNull))) {
        return write(depth, absentValue({ ...field, optional: false, repeated: false }));
      }
      return mayBeNull ? 'null' : write(depth, value);
    };
  }

  #build(type: Type): Write {
    switch (type.kind) {
      case 'primitive': {
        const format = scalarFormats[type.primitive];
        if (type.primitive !== 'timeSpan') return (_, value) => format(value);
        return (_, value) => formatTimeSpan(value, this.#types.timeSpanId);
      }
      case 'enum':
        return (_, value) => String(numberOfEnum(type, value));
      case 'list':
      case 'array': {
        if (type.kind === 'array' && type.dictionary) return this.#dictionary(type.dictionary);
        const write = this.#single(toField(type.item, 'item'));
        return (depth, value) => items(write, depth, value);
      }
      case 'record':
        return this.#record(type);
      case 'choice':
        return this.#choice(type);
      case 'object':
        return (depth, value) => this.#object(depth, value);
      default:
        return () => {
          throw new ValueError(
            "JSON cannot carry XML or a DataSet; give the operation script: { responseFormat: 'xml' }",
          );
        };
    }
  }

  /** .NET takes only strings as keys. Any other simple key is written as its text. */
  #dictionary({ key, value }: Record<'key' | 'value', Field>): Write {
    const [writeKey, writeValue] = [this.#single(key), this.#single(value)];
    return (depth, map) => {
      const members = Array.from(expectMap(map), ([name, item], index) => {
        const text = within(index, writeKey, depth, name);
        const label = text.startsWith('"') ? text : scriptString(text);
        return `${label}:${within(index, writeValue, deeper(depth), item)}`;
      });
      return `{${members.join(',')}}`;
    };
  }

  #record(declared: RecordType): Write {
    const family = this.#types.family(declared);
    const byTag = new Map<unknown, RecordType>(
      family.toReversed().map((each) => [each.name, each]),
    );
    if (!declared.abstract) byTag.set(undefined, declared);
    return (depth, value) => {
      const values = expectRecord(value, declared.name);
      const actual = byTag.get(values.$type);
      if (actual) return this.#records.get(actual)(deeper(depth), values);
      throw unknownTag(
        values.$type,
        family.map(({ name }) => name),
      );
    };
  }

  #members(record: RecordType): (depth: number, values: Values) => string {
    const id = this.#types.idOf(record);
    const opening = id === undefined ? '{' : `{"__type":${scriptString(id)}`;
    const members = scriptMembers(record).map(({ key, field, specified }, index) => ({
      key,
      label: `${index > 0 || id !== undefined ? ',' : ''}${scriptString(key)}:`,
      flag: specified && `,${scriptString(specified)}:`,
      isThere: (value: unknown) => value !== undefined && (value !== null || field.nullable),
      get: memberGetter(key),
      write: this.#field(field),
    }));
    return (depth, values) => {
      let text = opening;
      for (const { key, label, flag, isThere, get, write } of members) {
        const value = get(values);
        text += label + within(key, write, depth, value);
        if (flag) text += flag + isThere(value);
      }
      return `${text}}`;
    };
  }

  #choice({ alternatives }: ChoiceType): Write {
    const writers = new Map([...alternatives].map(([key, field]) => [key, this.#single(field)]));
    return (depth, choice) => {
      const { $type, value } = expectTagged(choice);
      const write = writers.get($type);
      if (!write) throw unknownTag($type, writers.keys());
      return within('value', write, depth, value);
    };
  }

  #object(depth: number, tagged: unknown): string {
    const { $type, value } = expectTagged(tagged);
    if ($type === 'json') return within('value', untyped, depth, value);
    const type = this.#types.tagged($type);
    if (type) return within('value', this.#writers.get(type), deeper(depth), value);
    throw new ValueError(
      `its $type is ${describeValue($type)}, but must be json, a primitive or a contract type`,
    );
  }
}
