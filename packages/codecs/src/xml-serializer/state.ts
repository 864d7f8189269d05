import type { QName } from '@samewire/core';
import { ValueError } from '../lexical/value-error.js';
import { ns } from '../xml/namespaces.js';
import type { XmlReader } from '../xml/reader.js';
import type { XmlWriter } from '../xml/writer.js';

/** What becomes of an element that .NET would drop in silence. */
export type ReadingMode = 'default' | 'lenient' | 'strict';

/** One message being read. Readers are shared closures, so all that changes is here. */
export interface ReadState {
  readonly reader: XmlReader;
  readonly mode: ReadingMode;
  /** Told of what was dropped. The text is made only if it is wanted. */
  readonly onDropped: (describe: () => string) => void;
  /** In ASMX, a DataSet switches its reader's normalization off. WCF's reader has no such switch. */
  readonly verbatimDataSets?: boolean;
}

export function drop(state: Pick<ReadState, 'mode' | 'onDropped'>, describe: () => string): void {
  if (state.mode === 'strict') throw new ValueError(describe());
  state.onDropped(describe);
}

/** One run of the serializer. As in .NET, the headers and the body each have their own. */
export class WriteState {
  readonly writer: XmlWriter;
  #prefixes = 0;

  constructor(writer: XmlWriter) {
    this.writer = writer;
  }

  /** `q1`, `q2` and so on, never reused within a run. */
  nextPrefix(): string {
    return `q${++this.#prefixes}`;
  }

  /** A name for use in text. The open start tag gets a declaration if the name needs one. */
  qualify({ name, namespace }: QName): string {
    if (namespace === '') return name;
    let prefix = this.writer.lookupPrefix(namespace);
    if (prefix === undefined) this.writer.declare((prefix = this.nextPrefix()), namespace);
    return prefix === '' ? name : `${prefix}:${name}`;
  }

  writeXsiType(type: QName): void {
    this.writer.attribute('type', ns.xsi, this.qualify(type));
  }

  writeXsiNil(): void {
    this.writer.attribute('nil', ns.xsi, 'true');
  }
}
