import type { Source } from '../facts/source.js';
import { DataContractTypes } from './data-contract-types.js';
import { XmlTypes } from './xml-types.js';

/** An application's types in each format. All its services share them. */
export function mappersOf(source: Source) {
  return {
    source,
    literal: new XmlTypes(source, 'literal'),
    encoded: new XmlTypes(source, 'encoded'),
    script: new XmlTypes(source, 'script'),
    dataContract: new DataContractTypes(source),
  };
}

export type Mappers = ReturnType<typeof mappersOf>;
