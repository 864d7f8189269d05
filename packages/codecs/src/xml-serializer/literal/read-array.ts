import { at } from '../../errors.js';
import type { ArrayMapping } from '../mapping/mappings.js';
import { ContentParts, type Part } from './content-parts.js';
import type { LiteralReaders, ValueReader } from './read-types.js';

export function arrayReader(readers: LiteralReaders, array: ArrayMapping): ValueReader {
  const parts = new ContentParts(readers, [array.items], array.name);
  const [expected] = parts.elements;
  return (state) => {
    const { reader } = state;
    const items: unknown[] = [];
    for (;;) {
      let part: Part | undefined = expected;
      if (!expected || !reader.tryStart(expected)) {
        const token = reader.nextContent();
        if (token === 'end') return items;
        part = token === 'text' ? parts.text : (parts.find(state) ?? parts.wildcards[0]);
        if (!part) {
          if (token === 'text') parts.dropText(state);
          else parts.dropElement(state);
          continue;
        }
      }
      try {
        items.push(part!.read(state));
      } catch (error) {
        throw at(error, items.length);
      }
    }
  };
}
