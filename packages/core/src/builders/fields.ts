import { ContractError } from '../model/contract-error.js';
import type { DataMemberOptions } from '../model/data-contract-options.js';
import { type Field, type FieldSource, toField, type XmlFieldOptions } from '../model/field.js';
import type { Infer, InferMember } from '../model/infer.js';
import { isSimpleType, type RecordType, type Type } from '../model/types.js';
import type { ObjectValue, Tagged } from '../values/object-value.js';
import type { XmlAttribute, XmlElement } from '../values/xml-node.js';
import { object, xmlElement } from './containers.js';

/** What attributes such as `[XmlElement]` and `[DataMember]` say about one member. */
export interface FieldOptions<Value = unknown> {
  /** As with `[DefaultValue]`: the value when absent, and left out when written. */
  readonly default?: Value;
  /** The C# parameter's name, where it is not the key. GET, POST and script callers use it. */
  readonly parameter?: string;
  readonly doc?: string;
  readonly xml?: XmlFieldOptions;
  readonly dataContract?: DataMemberOptions;
  /**
   * For a member of a record in a script service. `ignore` keeps it out of the JSON, as
   * `[ScriptIgnore]` does. `only` keeps it out of the XML, as .NET does a read-only property.
   */
  readonly script?: 'ignore' | 'only';
}

type Same<Source extends FieldSource> = Field<Infer<Source>, InferMember<Source>>;

function change<Value, Member>(
  builder: string,
  source: FieldSource,
  changes: Partial<Omit<Field, '~value' | '~member'>>,
): Field<Value, Member> {
  const before = toField(source, `t.${builder}`);
  const after = { ...before, ...changes, xml: Object.freeze({ ...before.xml, ...changes.xml }) };
  if (changes.dataContract)
    after.dataContract = { ...before.dataContract, ...changes.dataContract };
  const mistake = mistakeIn(after);
  if (mistake) throw new ContractError(`t.${builder}: ${mistake}.`);
  return Object.freeze(after) as Field<Value, Member>;
}

function mistakeIn(field: Field): string | undefined {
  const textual = field.role === 'attribute' || field.role === 'text';
  if (textual && !isSimpleType(field.type)) {
    return `an attribute or text needs a primitive, an enum or a list, not a ${field.type.kind}`;
  }
  if (field.nullable && (field.role !== 'element' || field.type.kind === 'choice')) {
    return 'only a named element can be nil; use t.optional';
  }
  if (field.repeated && /attribute/i.test(field.role)) {
    return 'an attribute cannot repeat; use t.list';
  }
  if (field.surrogate && field.default !== undefined) return 'a surrogate cannot have a default';
  if (field.default !== undefined && (field.repeated || !isSimpleType(field.type))) {
    return 'only a single simple value can have a default';
  }
  return undefined;
}

/**
 * A member with a default, a description, or another name or namespace in XML.
 *
 * @example
 * ```ts
 * const Email = t.field(t.string, { xml: { name: 'e-mail' }, dataContract: { order: 2 } });
 * ```
 */
export function field<Source extends FieldSource>(
  source: Source,
  options: FieldOptions<Infer<Source>>,
): Same<Source> {
  return change('field', source, options);
}

/**
 * Allows null, which is written as nil. Use it for `int?` or `[XmlElement(IsNullable = true)]`.
 *
 * @example
 * ```ts
 * const Person = t.record('Person', { Age: t.nullable(t.int) });
 * ```
 */
export function nullable<Source extends FieldSource>(
  source: Source,
): Field<Infer<Source> | null, InferMember<Source> | null> {
  return change('nullable', source, { nullable: true });
}

/**
 * A member that is `undefined` when it is absent, as with .NET's `xSpecified` members. Put it
 * around `t.nullable` to tell an absent member from a nil one.
 *
 * @example
 * ```ts
 * const Filter = t.record('Filter', { Revision: t.optional(t.nullable(t.int)) });
 * ```
 */
export function optional<Source extends FieldSource>(
  source: Source,
): Field<Infer<Source>, Infer<Source> | undefined> {
  return change('optional', source, { optional: true, required: false });
}

/** Never null or absent. A message without it gets a client fault. */
export function required<Source extends FieldSource>(
  source: Source,
): Field<NonNullable<Infer<Source>>> {
  return change('required', source, { required: true, optional: false, nullable: false });
}

/** An array with no element around its items, as with `[XmlElement]` on an array. */
export function repeated<Source extends FieldSource>(
  item: Source,
  options: Omit<FieldOptions, 'default'> = {},
): Field<Infer<Source>[]> {
  if (toField(item, 't.repeated').repeated) {
    throw new ContractError('t.repeated: the inner array needs an element; use t.array for it.');
  }
  return change('repeated', item, { ...options, repeated: true });
}

/** A member that is written as an attribute, as with `[XmlAttribute]`. */
export function attribute<Source extends FieldSource>(
  source: Source,
  options: FieldOptions<Infer<Source>> = {},
): Same<Source> {
  return change('attribute', source, { ...options, role: 'attribute' });
}

/** The text of the record's own element, as with `[XmlText]`. */
export function text<Source extends FieldSource>(source: Source): Same<Source> {
  return change('text', source, { role: 'text' });
}

/** An element that no other member takes, as with `[XmlAnyElement]`. */
export function anyElement(xml: XmlFieldOptions = {}): Field<XmlElement, XmlElement | null> {
  return change('anyElement', xmlElement, { role: 'anyElement', xml });
}

/** The attributes that no other member takes, as with `[XmlAnyAttribute]`. */
export function anyAttributes(
  xml: XmlFieldOptions = {},
): Field<XmlAttribute[], XmlAttribute[] | undefined> {
  return change('anyAttributes', xmlElement, { role: 'anyAttribute', xml });
}

/**
 * Lets handlers and clients use a type of your own, which travels as `source` in every format.
 * Neither function is called with null.
 *
 * @example
 * ```ts
 * const Link = t.surrogate(t.string, {
 *   toContract: (url: URL) => url.href,
 *   fromContract: (text) => new URL(text),
 * });
 * ```
 */
export function surrogate<Source extends FieldSource, Domain>(
  source: Source,
  conversions: {
    fromContract(value: NonNullable<Infer<Source>>): Domain;
    toContract(domain: Domain): NonNullable<Infer<Source>>;
  },
): Field<
  Domain | Extract<Infer<Source>, null>,
  Domain | Extract<InferMember<Source>, null | undefined>
> {
  return change('surrogate', source, { surrogate: conversions });
}

type Untagged<Base> = '$type' extends keyof Base ? Base : Base & { $type?: undefined };
type OneOf<Base, Subtypes extends readonly RecordType[]> = Untagged<Base> | Infer<Subtypes[number]>;

/**
 * A base type where its subtypes may stand, as with `[XmlInclude]`. `$type` tells them apart.
 *
 * @example
 * ```ts
 * const Shape = t.record('Shape', { Name: t.string });
 * const Circle = t.record('Circle', { Radius: t.double }, { base: Shape });
 * const AnyShape = t.withSubtypes(Shape, [Circle]);
 * ```
 */
export function withSubtypes<Base, const Subtypes extends readonly RecordType[]>(
  base: RecordType<Base>,
  subtypes: Subtypes,
): Field<OneOf<Base, Subtypes>, OneOf<Base, Subtypes> | null> {
  for (const subtype of subtypes) {
    let ancestor = subtype.base;
    while (ancestor && ancestor !== base) ancestor = ancestor.base;
    if (!ancestor) {
      throw new ContractError(`t.withSubtypes: ${subtype.name} does not derive from ${base.name}.`);
    }
  }
  return change('withSubtypes', base, { knownTypes: [...subtypes] });
}

type TaggedWithName<Known> = Known extends Type & { readonly name?: infer Name }
  ? Tagged<Name & string, Infer<Known>>
  : never;
export type ObjectOf<Known extends readonly Type[]> = ObjectValue | TaggedWithName<Known[number]>;

/** An `object` that may also hold these types, each tagged with its name. */
export function objectOf<const Known extends readonly Type[]>(
  knownTypes: Known,
): Field<ObjectOf<Known>, ObjectOf<Known> | null> {
  if (knownTypes.some((known: FieldSource) => known?.kind === 'field')) {
    throw new ContractError(
      't.objectOf: it takes plain types, with no t.surrogate or other setting.',
    );
  }
  return change('objectOf', object, { knownTypes: [...knownTypes] });
}
