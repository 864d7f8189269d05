import type { QName } from '@samewire/core';
import { addEntry } from '../../dictionaries.js';
import { at } from '../../errors.js';
import type { CollectionContract, DataElement, DictionaryContract } from '../mapping/contracts.js';
import { membersReader, sameLetters, strayText, warn } from './read-members.js';
import type { GraphReadState } from './read-state.js';
import type { ContentReader, ContractReaders } from './read-types.js';

export function collectionReader(
  readers: ContractReaders,
  type: CollectionContract,
): ContentReader {
  const { name, namespace } = type.item;
  const item = { name, namespace };
  const read = readers.element(type.item);
  return (state, target) => {
    const items: unknown[] = [];
    if (target) target.value = items;
    while (nextItem(state, item, type.name)) {
      try {
        items.push(read(state));
      } catch (error) {
        throw at(error, items.length);
      }
    }
    return items;
  };
}

export function dictionaryReader(
  readers: ContractReaders,
  type: DictionaryContract,
): ContentReader {
  const item = { name: type.itemName, namespace: type.namespace };
  const slot = (part: DataElement) => ({ ...part, isRequired: true, read: readers.element(part) });
  const read = membersReader([slot(type.key), slot(type.value)], type.itemName);
  return (state, target) => {
    const map = new Map<unknown, unknown>();
    if (target) target.value = map;
    while (nextItem(state, item, type.name)) {
      try {
        const { key, value } = read(state, { key: null, value: null });
        addEntry(map, key, value);
      } catch (error) {
        throw at(error, map.size);
      }
    }
    return map;
  };
}

/** Moves past the start tag of the next item, or else past the collection's end tag. */
function nextItem(state: GraphReadState, item: QName, owner: string): boolean {
  const { reader } = state;
  while (!reader.tryStart(item)) {
    const token = reader.nextContent();
    if (token === 'end') return false;
    if (token === 'text') throw strayText(owner);
    const { name, namespace } = reader;
    if (name === item.name && namespace === item.namespace) break;
    // PHP's toolkits name the items of an array `item` when they do not know its type.
    if (state.mode === 'lenient' && (sameLetters(name, item.name) || name === 'item')) break;
    warn(state, owner, item);
    reader.skip();
  }
  return true;
}
