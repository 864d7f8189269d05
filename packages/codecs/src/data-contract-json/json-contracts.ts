import {
  allDataMembers,
  type ClassContract,
  type DataContract,
  type DataMember,
} from '../data-contract/mapping/contracts.js';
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
