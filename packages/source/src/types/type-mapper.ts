import {
  contract,
  ContractError,
  type Field,
  reachableTypes,
  type RecordType,
  type Type,
} from '@samewire/core';
import { attributes } from '../facts/attributes.js';
import type { Attributed, Placed, TypeId } from '../facts/facts.js';
import type { Source } from '../facts/source.js';
import { Unsupported } from '../facts/unsupported.js';
import { generatedDataSet } from './data-sets.js';
import { cannotTravel, isPrimitive } from './primitives.js';

/** Turns CLR types into a contract's, by one serializer's rules. Each is built once. */
export abstract class TypeMapper {
  readonly #types = new Map<TypeId, Type | undefined>();
  readonly #ids = new Map<Type, TypeId>();

  /** `includes` is the attribute by which a type names others that may stand for it. */
  constructor(
    readonly source: Source,
    readonly includes: string,
  ) {}

  protected abstract map(id: TypeId): Type;

  type(id: TypeId): Type {
    const known = this.#types.get(id) ?? generatedDataSet(this.source, id);
    if (known) {
      this.#types.set(id, known);
      return known;
    }
    // A record's members are mapped later, so only a collection can come back to itself here.
    if (this.#types.has(id)) throw cannotTravel(this.source, id, 'is a collection of itself');
    this.#types.set(id, undefined);
    try {
      // The facts lack a primitive that only a field of .NET's own has.
      const { kind } = isPrimitive(id) ? { kind: 'struct' } : this.source.resolved(id);
      if (['delegate', 'parameter', 'other'].includes(kind)) {
        throw cannotTravel(this.source, id, 'is not a type that can be serialized');
      }
      const type = this.map(id);
      this.#types.set(id, type);
      if (type.kind === 'record' || type.kind === 'enum' || type.kind === 'array') {
        this.#ids.set(type, id);
      }
      return type;
    } catch (error) {
      this.#types.delete(id);
      throw error;
    }
  }

  /** The CLR type that a record, an enum or a collection was built from. */
  idOf(type: Type): TypeId | undefined {
    return this.#ids.get(type);
  }

  /** The types that an owner's attributes of one name include. */
  included(owner: Attributed & Placed, name = this.includes): Type[] {
    const ids = attributes(owner, name).flatMap((each) => {
      const named = each.type('type');
      if (named !== undefined) return named;
      const { listed = [] } = each.facts;
      const method = each.text('methodName');
      this.source.warn(
        owner,
        `[${name}] has the method ${method} list its types. It is not run, so check the ` +
          `contract's knownTypes against it: ${listed.length} were found in its code.`,
      );
      return listed;
    });
    return ids.flatMap((id) => {
      try {
        const type = this.type(this.source.withoutNullable(id));
        mapAll([type]);
        return type;
      } catch (error) {
        if (!(error instanceof Unsupported || error instanceof ContractError)) throw error;
        const at = error instanceof Unsupported ? error.at : undefined;
        const cause = error.message.replace(/\.$/, '');
        const known = this.source.type(id).name;
        this.source.warn(at ?? owner, `${cause}, so the known type ${known} is left out.`);
        return [];
      }
    });
  }

  /** All that these types, and those that they lead to, include. */
  knownTypes(used: readonly Type[]): Type[] {
    const [seen, known] = [new Set<Type>(), new Set<Type>()];
    for (let fresh = used; fresh.length > 0;) {
      const reached = typesBelow(fresh).filter((type) => !seen.has(type) && seen.add(type));
      fresh = reached.flatMap((type) => {
        const id = this.idOf(type);
        return id === undefined ? [] : this.included(this.source.type(id));
      });
      for (const type of fresh) known.add(type);
    }
    return [...known];
  }
}

/** These types and all that they lead to. It maps their members, so it throws what that does. */
export function typesBelow(types: readonly Type[]): Type[] {
  return reachableTypes([contract('Types', { knownTypes: types }, {})]);
}

const mapped = new WeakSet<Type>();

/** Throws if anything that these types lead to cannot be mapped. */
export function mapAll(types: readonly Type[]): void {
  const fresh = types.filter((type) => !mapped.has(type));
  if (fresh.length > 0) for (const type of typesBelow(fresh)) mapped.add(type);
}

/** Keys members by their names. One that is taken gets a number, and `named` keeps its wire name. */
export function keyed(
  members: readonly (readonly [string, Field])[],
  named: (field: Field, name: string) => Field,
  taken: Iterable<string> = [],
): Record<string, Field> {
  const used = new Set(taken);
  const entries = members.map(([name, field]) => {
    let key = name;
    for (let number = 2; used.has(key); number++) key = `${name}${number}`;
    used.add(key);
    return [key, key === name ? field : named(field, name)] as const;
  });
  return Object.fromEntries(entries);
}

export function inheritedKeys(base: RecordType | undefined): string[] {
  return base ? [...inheritedKeys(base.base), ...base.fields.keys()] : [];
}
