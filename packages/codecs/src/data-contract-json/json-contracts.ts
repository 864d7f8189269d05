import { type PrimitiveName, t } from '@samewire/core';
import { builtInContracts } from '../data-contract/mapping/built-in-contracts.js';
import {
  allDataMembers,
  type ClassContract,
  type DataContract,
  type DataMember,
} from '../data-contract/mapping/contracts.js';
import type { DataContractScope } from '../data-contract/mapping/data-contract-scope.js';
import { quote, ValueError } from '../lexical/value-error.js';
import { decodeName } from '../xml/names.js';

/** A class's members under their names in JSON, which unlike XML's need no escapes. */
export function jsonMembers(type: ClassContract): DataMember[] {
  const names = new Set(['__type']);
  return allDataMembers(type).map((member) => {
    const name = decodeName(member.name);
    if (names.has(name)) {
      throw new ValueError(
        `${type.name} cannot be JSON, since the name ${quote(name)} of its member ${member.key} ` +
          'is taken; give that member another name',
      );
    }
    names.add(name);
    return { ...member, name };
  });
}

/** JSON has no ids, so .NET refuses such a type even where no value occurs twice. */
export function refuseReference(type: DataContract): void {
  if (!('isReference' in type) || !type.isReference) return;
  throw new ValueError(`${type.name} is isReference, which JSON cannot carry; use XML`);
}

/** What an `object` can hold, by the `$type` of its values. */
export class ObjectTags {
  readonly #byTag = new Map<string, DataContract>();
  readonly #byName = new Map<string, string>();

  constructor(scope: DataContractScope) {
    for (const name of Object.keys(builtInContracts) as PrimitiveName[]) {
      this.#byTag.set(name, scope.type(t[name]));
    }
    for (const type of scope.types) {
      const qualified = `{${type.namespace}}${type.name}`;
      const own = ('name' in type.source && type.source.name) || type.name;
      const tag = this.#byTag.has(own) ? qualified : own;
      this.#byTag.set(tag, type).set(qualified, type);
      this.#byName.set(qualified, tag);
    }
  }

  get tags(): string[] {
    return [...Object.keys(builtInContracts), ...this.#byName.values()];
  }

  typeOf(tag: string): DataContract | undefined {
    return this.#byTag.get(tag);
  }

  tagOf({ name, namespace }: DataContract): string {
    return this.#byName.get(`{${namespace}}${name}`)!;
  }
}
