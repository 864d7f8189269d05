import { extensionData, type QName } from '@samewire/core';
import type { Values } from '../../absent-values.js';
import { at, missing } from '../../errors.js';
import { ValueError } from '../../lexical/index.js';
import { drop, type ReadState } from '../../xml-serializer/state.js';
import { describeName } from '../../xml/schema-instance.js';
import { readUnknown, type XmlExtensionData } from './extension-data.js';
import type { GraphReadState, ValueReader } from './read-state.js';

/** A member of a class, half of a dictionary's entry, or a part of a message. */
export interface Slot extends QName {
  readonly key: string;
  readonly isRequired: boolean;
  readonly read: ValueReader;
}

/** Reads the rest of the current element into `values`, which starts with every member absent. */
export type MembersReader = (state: GraphReadState, values: Values) => Values;

export function membersReader(
  given: readonly Slot[],
  owner: string,
  keepsUnknown = false,
  anyOrder = false,
): MembersReader {
  // One shape for all, whatever they were made from.
  const slots = given.map(({ name, namespace, key, read }) => ({ name, namespace, key, read }));
  const required = [...given.keys()].filter((index) => given[index]!.isRequired);
  const byName = new Map<string, number[]>();
  for (const [index, { name }] of slots.entries()) {
    byName.set(name, [...(byName.get(name) ?? []), index]);
  }

  /** .NET matches members forward only, so a late one counts as unknown. */
  function findFrom(cursor: number, { name, namespace }: QName): number | undefined {
    return byName.get(name)?.find((i) => i >= cursor && slots[i]!.namespace === namespace);
  }

  /** The member that was probably meant. */
  function findNear({ name, namespace }: QName): number | undefined {
    const named = byName.get(name);
    if (named) return named.find((index) => slots[index]!.namespace === namespace) ?? named[0];
    const index = slots.findIndex((slot) => sameLetters(slot.name, name));
    return index < 0 ? undefined : index;
  }

  return (state, values) => {
    const { reader } = state;
    /** No member from here on has been read. */
    let cursor = 0;
    /** While members come in order with no gap, those before the cursor are the ones read. */
    let seen: boolean[] | undefined;
    for (;;) {
      let index = cursor;
      if (cursor === slots.length || !reader.tryStart(slots[cursor]!)) {
        const token = reader.nextContent();
        if (token === 'end') break;
        if (token === 'text') throw strayText(owner);
        const found = findFrom(cursor, reader);
        const near = found ?? findNear(reader);
        const repeat = near !== undefined && near < cursor && (seen ? seen[near] === true : true);
        const isTaken =
          state.mode === 'lenient' || (anyOrder && slots[near ?? -1]?.name === reader.name);
        if (found === undefined && (near === undefined || repeat || !isTaken)) {
          const meant = near === undefined ? undefined : slots[near];
          // What a newer version added is no mistake, but a known member out of place is.
          if (meant || !keepsUnknown) warn(state, owner, meant, repeat);
          if (keepsUnknown) keep(state, values, cursor);
          else reader.skip();
          continue;
        }
        index = near!;
        if (index > cursor) seen ??= new Array<boolean>(cursor).fill(true);
      }
      const slot = slots[index]!;
      try {
        values[slot.key] = slot.read(state);
      } catch (error) {
        throw at(error, slot.key);
      }
      if (seen) seen[index] = true;
      if (index >= cursor) cursor = index + 1;
    }
    for (const index of required) {
      if (index >= cursor || (seen && !seen[index])) throw missing(slots[index]!.key);
    }
    return values;
  };
}

function keep(state: GraphReadState, values: Values, place: number): void {
  const holder = values as { [extensionData]?: XmlExtensionData };
  const { name } = state.reader;
  try {
    (holder[extensionData] ??= { format: 'xml', members: [] }).members.push(
      readUnknown(state, place),
    );
  } catch (error) {
    throw at(error, name.slice(0, 80));
  }
}

export function sameLetters(a: string, b: string): boolean {
  return a.length === b.length && a.toLowerCase() === b.toLowerCase();
}

export function strayText(owner: string): ValueError {
  return new ValueError(`text does not belong in ${owner}, which holds only elements`);
}

/** Says why the current element is not taken, and which one was probably `meant`. */
export function warn(
  state: ReadState,
  owner: string,
  meant: QName | undefined,
  repeat = false,
): void {
  const { name, namespace } = state.reader;
  drop(state, () => {
    const found = { name, namespace };
    return `${describeName(found)} does not belong in ${owner}: ${cause(found, meant, repeat)}`;
  });
}

function cause(found: QName, meant: QName | undefined, repeat: boolean): string {
  if (!meant) return 'no member has that name';
  if (!sameLetters(meant.name, found.name)) return `its items are named ${meant.name}`;
  if (meant.name !== found.name) return `letter case counts, and the name is ${meant.name}`;
  if (meant.namespace === found.namespace)
    return repeat ? 'it is given twice' : 'it is out of order';
  return meant.namespace === ''
    ? 'it must have no namespace'
    : `its namespace must be '${meant.namespace}'`;
}
