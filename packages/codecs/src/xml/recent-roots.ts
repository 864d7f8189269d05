import type { XmlAttribute } from '@samewire/core';

/** A document up to the end of its root's start tag, and what reading that gave. */
export interface ReadRoot {
  readonly opening: string;
  readonly writtenName: string;
  readonly name: string;
  readonly prefix: string;
  readonly namespace: string;
  readonly attributes: readonly XmlAttribute[];
  readonly prefixes: ReadonlyMap<string, string>;
}

const kept = 4;
const longest = 1024;

/**
 * A client opens all its messages with the same declaration and envelope tag, which in a small
 * call are most of the markup. Readers with the same limits share these, and read each once.
 */
export class RecentRoots {
  readonly #roots: ReadRoot[] = [];
  #next = 0;

  find(document: string): ReadRoot | undefined {
    for (const root of this.#roots) {
      if (document.slice(0, root.opening.length) === root.opening) return root;
    }
    return undefined;
  }

  add(root: ReadRoot): void {
    if (root.opening.length > longest) return;
    // A slice of a string keeps the whole message alive, so this makes true copies.
    this.#roots[this.#next++ % kept] = {
      ...copy(root),
      prefixes: new Map(copy([...root.prefixes])),
    };
  }
}

function copy<Data>(data: Data): Data {
  return JSON.parse(JSON.stringify(data)) as Data;
}
