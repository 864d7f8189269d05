import type { QName } from '@samewire/core';
import { ValueError } from '../../lexical/index.js';
import { ns } from '../../xml/namespaces.js';
import type { XmlWriter } from '../../xml/writer.js';
import { dataContractNs } from '../mapping/namespaces.js';
import { qualify } from './text-codecs.js';

export type ValueWriter = (state: GraphWriteState, value: unknown) => void;

/** One run of the serializer. As in WCF, every part and header of a message has its own. */
export class GraphWriteState {
  readonly writer: XmlWriter;
  /** The values being written, outermost first, each followed by its type. */
  readonly #open: unknown[] = [];
  #ids: Map<string, Map<unknown, number>> | undefined;
  #count = 0;

  constructor(writer: XmlWriter) {
    this.writer = writer;
  }

  writeNil(): void {
    this.writer.attribute('nil', ns.xsi, 'true', 'i');
  }

  writeType(type: QName): void {
    this.writer.attribute('type', ns.xsi, qualify(this.writer, type), 'i');
  }

  /** Writes `z:Id` for a value that is new, or else `z:Ref`, and says whether it is new. */
  writeIdentity({ name, namespace }: QName, value: unknown): boolean {
    // One JavaScript object may serve as two types, which a reader could not share.
    const key = `${name} ${namespace}`;
    let ids = (this.#ids ??= new Map()).get(key);
    if (!ids) this.#ids.set(key, (ids = new Map()));
    const isNew = !ids.has(value);
    if (isNew) ids.set(value, ++this.#count);
    const id = `i${ids.get(value)}`;
    this.writer.attribute(isNew ? 'Id' : 'Ref', dataContractNs.serialization, id, 'z');
    return isNew;
  }

  /** Notes a value until `leave`, so that a cycle which no reference would end is an error. */
  enter(value: unknown, type: { readonly name: string; readonly isReference: boolean }): void {
    const open = this.#open;
    for (let index = open.length - 2; index >= 0 && !type.isReference; index -= 2) {
      const outer = open[index + 1] as typeof type;
      if (outer.isReference) break;
      if (open[index] === value && outer === type) {
        throw new ValueError(
          `this ${type.name} contains itself; break the cycle, or give its type isReference`,
        );
      }
    }
    open.push(value, type);
  }

  leave(): void {
    this.#open.pop();
    this.#open.pop();
  }
}
