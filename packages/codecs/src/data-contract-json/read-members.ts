import { allFields } from '@samewire/core';
import { type Values, valuesFactory } from '../absent-values.js';
import { subtypeTag } from '../data-contract/known-types.js';
import type { ClassContract, DataElement } from '../data-contract/mapping/contracts.js';
import { at, missing } from '../errors.js';
import type { JsonMember, JsonNode } from '../json/json-node.js';
import {
  dropMember,
  type JsonReadState,
  mismatch,
  type Read,
  within,
} from '../json/read-values.js';
import { ValueError } from '../lexical/value-error.js';
import { keepUnknown, type UnknownMember } from './extension-data.js';
import { jsonMembers } from './json-contracts.js';
import { hintOf } from './type-hints.js';

export interface Slot {
  readonly name: string;
  readonly key: string;
  readonly isRequired: boolean;
  readonly read: Read;
}

/**
 * .NET reads JSON as if it were XML. So an array is an object whose members are all named `item`,
 * and an empty string is either of them with nothing in it.
 */
export function childrenOf(node: JsonNode, expected: string): readonly JsonMember[] {
  if (node.kind === 'object') return node.members;
  if (node.kind === 'array') return node.items.map((item) => ['item', item]);
  if (node.kind === 'string' && node.value === '') return [];
  throw mismatch(expected, node);
}

/** Members may come in any order, but only once each. */
export function membersReader(
  owner: string,
  slots: readonly Slot[],
  create: () => Values,
  keepsUnknown = false,
): Read<Values> {
  const exact = new Map(slots.map((slot) => [slot.name, slot]));
  const folded = new Map(slots.toReversed().map((slot) => [slot.name.toLowerCase(), slot]));
  const required = slots.filter(({ isRequired }) => isRequired);
  const causeFor = (name: string) => {
    if (name === '__type') return 'a type hint must be the first member';
    const alike = folded.get(name.toLowerCase());
    return alike && `names are case-sensitive, so write ${alike.name}`;
  };

  return (state: JsonReadState, node) => {
    const values = create();
    const hint = hintOf(state, node)?.member;
    const given = new Set<Slot>();
    const unknown: UnknownMember[] = [];
    let after: string | undefined;
    for (const member of childrenOf(node, `an object for ${owner}`)) {
      const [name, child] = member;
      const slot =
        exact.get(name) ?? (state.mode === 'lenient' ? folded.get(name.toLowerCase()) : undefined);
      if (slot) {
        if (given.has(slot)) throw at(new ValueError('it is given twice'), slot.key);
        given.add(slot);
        values[(after = slot.key)] = within(slot.key, slot.read, state, child);
      } else if (keepsUnknown && name !== '__type') unknown.push({ after, name, node: child });
      else if (member !== hint) dropMember(state, name, owner, causeFor(name));
    }
    for (const slot of required) if (!given.has(slot)) throw missing(slot.key);
    if (unknown.length > 0) keepUnknown(values, unknown);
    return values;
  };
}

export function classReader(
  type: ClassContract,
  elementReader: (element: DataElement) => Read,
): Read<Values> {
  const { source } = type;
  if (source.abstract) {
    throw new ValueError(`${type.name} is abstract, so __type must come first and name a subtype`);
  }
  const fields = new Map(allFields(source));
  const slots = jsonMembers(type).map((member): Slot => {
    const read = elementReader(member);
    // A repeated member is a collection here, but its handler never gets null.
    if (!fields.get(member.key)!.repeated) return { ...member, read };
    return { ...member, read: (state, node) => read(state, node) ?? [] };
  });
  const create = valuesFactory(fields, source.base && subtypeTag(type));
  return membersReader(type.name, slots, create, type.extensionData);
}
