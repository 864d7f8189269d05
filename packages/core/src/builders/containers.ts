import { ContractError } from '../model/contract-error.js';
import type { DataContractCollectionOptions } from '../model/data-contract-options.js';
import {
  type Field,
  type FieldSource,
  type FieldSources,
  toField,
  toFieldMap,
} from '../model/field.js';
import type { Infer, InferChoice, InferMember } from '../model/infer.js';
import type {
  ArrayType,
  ChoiceType,
  DataSetType,
  DataTableType,
  EnumType,
  ListType,
  ObjectType,
  PrimitiveType,
  TypeOptions,
  XmlType,
  XmlTypeOptions,
} from '../model/types.js';
import type { DataSet } from '../values/data-set.js';
import type { ObjectValue } from '../values/object-value.js';
import type { XmlElement, XmlNode } from '../values/xml-node.js';
import { struct } from './records.js';

/** The names and namespace of a `t.array`, `t.dictionary` or `t.list`. */
export interface CollectionOptions extends TypeOptions<
  XmlTypeOptions,
  DataContractCollectionOptions
> {
  readonly name?: string;
}

type Item<Source extends FieldSource> = Source extends ChoiceType
  ? Infer<Source>
  : InferMember<Source>;

/**
 * An array with an element around its items. Items of a reference type may be null, as in .NET.
 *
 * @example
 * ```ts
 * const Names = t.array(t.string);
 * ```
 */
export function array<Source extends FieldSource>(
  item: Source,
  options: CollectionOptions = {},
): ArrayType<Item<Source>[]> {
  const where = options.name ?? 't.array';
  const field = toField(item, where);
  if (field.repeated || field.optional || !['element', 'anyElement'].includes(field.role)) {
    throw new ContractError(`${where}: an item must be an element, neither optional nor repeated.`);
  }
  return Object.freeze({ ...options, kind: 'array', item: field });
}

/**
 * A `Dictionary<K, V>`, whose value is a `Map`.
 *
 * @example
 * ```ts
 * const Stock = t.dictionary(t.string, t.int);
 * const stock: Infer<typeof Stock> = new Map([['nail', 40]]);
 * ```
 */
export function dictionary<Key extends FieldSource, Value extends FieldSource>(
  key: Key,
  value: Value,
  options: CollectionOptions = {},
): ArrayType<Map<NonNullable<Infer<Key>>, InferMember<Value>>> {
  const [Key, Value] = [key, value].map((part) => array(part, options).item) as [Field, Field];
  const entry = struct('KeyValue', { Key, Value }, { xml: { anonymous: true } });
  const dictionary = { key: Key, value: Value };
  return Object.freeze({ ...options, kind: 'array', item: toField(entry, 'item'), dictionary });
}

/** Simple values in one text, separated by spaces. */
export function list<Source extends PrimitiveType | EnumType>(
  item: Source,
  options: CollectionOptions = {},
): ListType<Infer<Source>[]> {
  return Object.freeze({ ...options, kind: 'list', item });
}

/** One of several elements. Its value is `{ $type, value }`, where `$type` is the alternative's key. */
export function choice<Alternatives extends FieldSources>(
  alternatives: Alternatives,
): ChoiceType<InferChoice<Alternatives>> {
  const fields = toFieldMap(alternatives, 't.choice');
  for (const [key, field] of fields) {
    if (field.repeated || field.type.kind === 'choice' || /attribute/i.test(field.role)) {
      throw new ContractError(`t.choice.${key}: an alternative is one element, or text.`);
    }
  }
  return Object.freeze({ kind: 'choice', alternatives: fields });
}

/** .NET's `object`. Its value is `{ $type, value }`, such as `{ $type: 'int', value: 1 }`. */
export const object: ObjectType<ObjectValue> = Object.freeze({ kind: 'object' });
/** .NET's `XmlNode`: raw XML that may be an element or text. */
export const xmlNode: XmlType<XmlNode> = Object.freeze({ kind: 'xml', mixed: true });
/** .NET's `XmlElement`: one element of raw XML. */
export const xmlElement: XmlType<XmlElement> = Object.freeze({ kind: 'xml', mixed: false });
/** .NET's `DataSet`. It travels as an inline schema and a diffgram. */
export const dataSet: DataSetType = Object.freeze({ kind: 'dataSet' });
/** .NET's `DataTable`. It travels as an inline schema and a diffgram. */
export const dataTable: DataTableType = Object.freeze({ kind: 'dataTable' });

/**
 * A class derived from `DataSet`. With `schema`, an ASMX endpoint publishes its tables at `?schema=`,
 * and messages may leave their own schema out.
 */
export function typedDataSet(schemaNamespace: string, schema?: DataSet): DataSetType {
  return Object.freeze({ ...dataSet, schemaNamespace, ...(schema && { schema }) });
}
