import { ContractError } from '../model/contract-error.js';
import type { DataContractRecordOptions } from '../model/data-contract-options.js';
import { type FieldMap, type FieldSources, toFieldMap } from '../model/field.js';
import type { InferRecord, InferSubtype } from '../model/infer.js';
import type { RecordType, TypeOptions, XmlRecordOptions } from '../model/types.js';

type StructOptions = TypeOptions<XmlRecordOptions, DataContractRecordOptions>;

/** The settings of `t.record`, such as its namespace and those for each format. */
export interface RecordOptions extends StructOptions {
  /** As an abstract class: only its subtypes can have values. */
  readonly abstract?: boolean;
}

type Members = FieldSources | (() => FieldSources);
type AnyOptions = RecordOptions & { readonly base?: RecordType };

/** A subtype. Its values carry `$type`, which TypeScript narrows. */
export function record<const Name extends string, Fields extends FieldSources, Base>(
  name: Name,
  fields: Fields,
  options: RecordOptions & { readonly base: RecordType<Base> },
): RecordType<InferSubtype<Name, Base, Fields>> & { readonly name: Name };
/**
 * A C# class. Its value is a plain object with these members.
 *
 * @example
 * ```ts
 * const Contact = t.record(
 *   'Contact',
 *   { Name: t.string, Born: t.dateTime },
 *   { namespace: 'urn:crm' },
 * );
 * ```
 */
export function record<const Name extends string, Fields extends FieldSources>(
  name: Name,
  fields: Fields,
  options?: RecordOptions,
): RecordType<InferRecord<Fields>> & { readonly name: Name };
/**
 * A class whose members refer to itself, or to types defined later. TypeScript cannot infer such a
 * type, so declare it: `const Node: RecordType<Node> = t.record('Node', () => ({ Next: Node }))`.
 */
export function record<Value>(
  name: string,
  fields: () => FieldSources,
  options?: AnyOptions,
): RecordType<Value>;
export function record(name: string, fields: Members, options: AnyOptions = {}): RecordType {
  return define(name, fields, options, false);
}

/** A C# struct: never null, and all defaults when absent. */
export function struct<const Name extends string, Fields extends FieldSources>(
  name: Name,
  fields: Fields,
  options?: StructOptions,
): RecordType<InferRecord<Fields>, InferRecord<Fields>> & { readonly name: Name };
export function struct<Value>(
  name: string,
  fields: () => FieldSources,
  options?: StructOptions,
): RecordType<Value, Value>;
export function struct(name: string, fields: Members, options: RecordOptions = {}): RecordType {
  return define(name, fields, options, true);
}

function define(name: string, members: Members, options: AnyOptions, struct: boolean): RecordType {
  if (name === '') throw new ContractError('A record needs a name.');
  if ('base' in options && options.base?.kind !== 'record') {
    throw new ContractError(`${name}: its base must be a record that is defined before it.`);
  }
  const resolve = (sources: FieldSources) => checked(name, toFieldMap(sources, name), options.base);
  let fields = typeof members === 'function' ? undefined : resolve(members);
  return Object.freeze({
    ...options,
    kind: 'record',
    name,
    abstract: options.abstract ?? false,
    struct,
    get fields() {
      return (fields ??= resolve((members as () => FieldSources)()));
    },
  });
}

function checked(name: string, fields: FieldMap, base: RecordType | undefined): FieldMap {
  if (fields.has('$type')) {
    throw new ContractError(`${name}: "$type" names a value's subtype, so no member may use it.`);
  }
  for (let ancestor = base; ancestor; ancestor = ancestor.base) {
    for (const key of ancestor.fields.keys()) {
      if (fields.has(key)) {
        throw new ContractError(`${name}.${key}: ${ancestor.name} already has this member.`);
      }
    }
  }
  return fields;
}
