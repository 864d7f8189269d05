import type { XmlAttribute } from '@samewire/core';
import { describeValue, ValueError, xmlSerializerLexical } from '../../lexical/index.js';
import type { ReadingMode, ReadState } from '../../xml-serializer/state.js';
import { ns } from '../../xml/namespaces.js';
import type { XmlReader } from '../../xml/reader.js';
import { dataContractNs } from '../mapping/namespaces.js';
import type { Identified } from './unknown-value.js';

/** Called after an element's start tag. It reads up to and with the end tag. */
export type ValueReader = (state: GraphReadState) => unknown;

/** So many characters weigh as one item. It is the ratio of the default limits. */
export const charactersPerItem = 32;

/** One run of the serializer, within which ids hold. */
export class GraphReadState implements ReadState {
  reader: XmlReader;
  readonly mode: ReadingMode;
  readonly onDropped: ReadState['onDropped'];
  /** The weight of all that references have stood for. */
  copied = 0;
  #ids: Map<string, Identified> | undefined;

  constructor({ reader, mode, onDropped }: ReadState) {
    reader.acceptsControls = true;
    this.reader = reader;
    this.mode = mode;
    this.onDropped = onDropped;
  }

  define(id: string): Identified {
    const ids = (this.#ids ??= new Map());
    if (ids.has(id)) throw new ValueError(`the z:Id ${describeValue(id)} is given twice`);
    const target: Identified = { weight: 0 };
    ids.set(id, target);
    return target;
  }

  /**
   * A value that is not `isReference` is written out in full wherever it stands, so a small message
   * could ask for a huge answer. Each reference to one counts as the items that it stands for.
   */
  follow(id: string): Identified {
    const target = this.#ids?.get(id);
    if (!target) throw new ValueError(`no z:Id ${describeValue(id)} comes before its z:Ref`);
    const { type, weight } = target;
    if (!(type && 'isReference' in type && type.isReference)) {
      this.copied += weight;
      this.reader.countItems(weight);
    }
    return target;
  }
}

/** What an element's attributes tell the serializer. */
export interface Marks {
  nil: boolean;
  /** Its prefix is still to be resolved. */
  type: string | undefined;
  id: string | undefined;
  ref: string | undefined;
}

export function readMarks(attributes: readonly XmlAttribute[]): Marks {
  const marks: Marks = { nil: false, type: undefined, id: undefined, ref: undefined };
  for (const { name, namespace, value } of attributes) {
    if (name === 'nil' || name === 'type') {
      if (namespace !== ns.xsi) continue;
      if (name === 'nil') marks.nil = xmlSerializerLexical.boolean.parse(value);
      else marks.type = value || undefined;
    } else if ((name === 'Id' || name === 'Ref') && namespace === dataContractNs.serialization) {
      if (value === '') throw new ValueError(`its z:${name} is empty`);
      marks[name === 'Id' ? 'id' : 'ref'] = value;
    }
  }
  return marks;
}
