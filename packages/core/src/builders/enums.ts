import { ContractError } from '../model/contract-error.js';
import type { DataContractEnumOptions } from '../model/data-contract-options.js';
import type { EnumMember, EnumType, TypeOptions, XmlEnumTypeOptions } from '../model/types.js';

interface XmlEnumOptions<Member extends string> extends XmlEnumTypeOptions {
  /** Members with another name in XML, as with `[XmlEnum]`. */
  readonly names?: Readonly<Partial<Record<Member, string>>>;
}

/** The numbers, names and namespace of a `t.enum` or `t.flags`. */
export interface EnumOptions<Member extends string> extends TypeOptions<
  XmlEnumOptions<Member>,
  DataContractEnumOptions<Member>
> {
  /** The members' numbers. By default an enum counts up from 0, and flags are 1, 2, 4 and so on. */
  readonly values?: Readonly<Partial<Record<Member, number | bigint>>>;
}

/**
 * A C# enum. Its value is the name of one member.
 *
 * @example
 * ```ts
 * const Status = t.enum('Status', ['Open', 'Shipped'], { values: { Open: 1, Shipped: 5 } });
 * ```
 */
export function enumeration<const Name extends string, const Member extends string>(
  name: Name,
  members: readonly Member[],
  options: EnumOptions<NoInfer<Member>> = {},
): EnumType<Member> & { readonly name: Name } {
  return define(name, members, options, false);
}

/**
 * A `[Flags]` enum. Its value is an array of the members that are set.
 *
 * @example
 * ```ts
 * const Access = t.flags('Access', ['Read', 'Write']);
 * const both: Infer<typeof Access> = ['Read', 'Write'];
 * ```
 */
export function flags<const Name extends string, const Member extends string>(
  name: Name,
  members: readonly Member[],
  options: EnumOptions<NoInfer<Member>> = {},
): EnumType<Member[]> & { readonly name: Name } {
  return define(name, members, options, true);
}

function define<Name extends string, Value>(
  name: Name,
  names: readonly string[],
  { values, ...options }: EnumOptions<string>,
  flags: boolean,
): EnumType<Value> & { readonly name: Name } {
  if (names.length === 0) throw new ContractError(`${name}: an enum needs at least one member.`);
  const repeated = names.find((member, index) => names.indexOf(member) !== index);
  if (repeated !== undefined) {
    throw new ContractError(`${name}: the member "${repeated}" is listed twice.`);
  }
  const numbers = new Map(Object.entries(values ?? {}));
  const xmlNames = new Map(Object.entries(options.xml?.names ?? {}));
  let next = flags ? 1n : 0n;
  const members = names.map((member): EnumMember => {
    const value = BigInt(numbers.get(member) ?? next);
    if (!flags) next = value + 1n;
    else while (next <= value) next *= 2n;
    return Object.freeze({ name: member, value, xmlName: xmlNames.get(member) ?? member });
  });
  return Object.freeze({ ...options, kind: 'enum', name, members: Object.freeze(members), flags });
}
