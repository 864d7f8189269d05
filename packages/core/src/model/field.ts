import { ContractError } from './contract-error.js';
import type { DataMemberOptions } from './data-contract-options.js';
import type { Type, Typed } from './types.js';

/** How a member appears in XML: as an element, an attribute, text, or a wildcard. */
export type XmlRole = 'element' | 'attribute' | 'text' | 'anyElement' | 'anyAttribute';

/** What `[XmlElement]`, `[XmlAttribute]` and similar attributes say about a member. */
export interface XmlFieldOptions {
  /** The element's or attribute's name, where it is not the member's. */
  readonly name?: string;
  readonly namespace?: string;
  /** By default elements are qualified and attributes are not. */
  readonly form?: 'qualified' | 'unqualified';
  /** Published as a reference to a global declaration. One in another namespace always is. */
  readonly ref?: boolean;
  /** Published, but as in .NET not enforced. On an attribute, 1 is `use="required"`. */
  readonly minOccurs?: number;
  readonly maxOccurs?: number;
  /** A record's array that is a `List<T>` in .NET. It is read as empty when absent or nil. */
  readonly list?: boolean;
  /** The `namespace` and `processContents` of a wildcard. Published, not enforced. */
  readonly wildcard?: { readonly namespace?: string; readonly processContents?: string };
}

/** A type together with how it is used as a member, parameter, result, header or array item. */
export interface Field<Value = unknown, Member = Value> extends Typed<Value, Member> {
  readonly kind: 'field';
  readonly type: Type;
  readonly role: XmlRole;
  /** Null is allowed, and is written as nil. */
  readonly nullable: boolean;
  /** Absent is `undefined`, as with .NET's `xSpecified` members. */
  readonly optional: boolean;
  /** A message without it is refused. */
  readonly required: boolean;
  /** An array with no element around its items. The other settings then describe one item. */
  readonly repeated: boolean;
  /** The value when absent. It is left out when written. */
  readonly default?: unknown;
  /** Types that may stand here, besides `type`. */
  readonly knownTypes: readonly Type[];
  /** The C# parameter's name, where it is not the key. GET, POST and script callers use it. */
  readonly parameter?: string;
  readonly doc?: string;
  readonly xml: XmlFieldOptions;
  readonly dataContract?: DataMemberOptions;
  /** Whether a script service's JSON leaves this member out, or has it though its XML does not. */
  readonly script?: 'ignore' | 'only';
  /** Handlers and callers hold another type, which these turn into `type` and back. */
  readonly surrogate?: Surrogate<never, never>;
}

export interface Surrogate<Domain, Value> {
  toContract(domain: Domain): unknown;
  fromContract(value: Value): unknown;
}

/** A bare type stands for a field with .NET's defaults. */
export type FieldSource = Type | Field;
/** Members as you write them, such as `{ Id: t.int, Name: t.string }`. */
export type FieldSources = Readonly<Record<string, FieldSource>>;
/** The members of a record or a message, by key and in their declared order. */
export type FieldMap = ReadonlyMap<string, Field>;

/** `where` names the place in the error that a wrong argument gets. */
export function toField(source: FieldSource, where: string): Field {
  if (typeof source !== 'object' || source === null || typeof source.kind !== 'string') {
    throw new ContractError(
      `${where}: expected a type such as t.string, but found ${source === null ? 'null' : typeof source}. ` +
        'For a record that is defined later, give the members as a function: () => ({ … }).',
    );
  }
  if (source.kind === 'field') return source;
  return Object.freeze({
    kind: 'field',
    type: source,
    role: 'element',
    nullable: false,
    optional: false,
    required: false,
    repeated: false,
    knownTypes: [],
    xml: {},
  });
}

export function toFieldMap(sources: FieldSources, owner: string): FieldMap {
  return new Map(
    Object.entries(sources).map(([key, source]) => [key, toField(source, `${owner}.${key}`)]),
  );
}
