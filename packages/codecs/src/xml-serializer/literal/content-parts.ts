import type { QName } from '@samewire/core';
import { readElement } from '../../xml/read-node.js';
import { describeName } from '../../xml/schema-instance.js';
import type { ContentMapping } from '../mapping/mappings.js';
import { simpleCodec } from '../simple-codec.js';
import { drop, type ReadState } from '../state.js';
import type { LiteralReaders, ValueReader } from './read-types.js';

/** One way for a member to get a value: a named element, its text, or any element. Only the first has a name. */
export interface Part extends QName {
  readonly member: ContentMapping;
  /** The member's place among its owner's. */
  readonly index: number;
  readonly read: ValueReader;
}

/** The parts of a record's members or an array's items, found by what the reader stands on. */
export class ContentParts {
  readonly elements: readonly Part[];
  readonly text: Part | undefined;
  readonly wildcards: readonly Part[];
  readonly #owner: string;
  readonly #byName = new Map<string, Part[]>();

  constructor(readers: LiteralReaders, members: readonly ContentMapping[], owner: string) {
    this.#owner = owner;
    const elements: Part[] = [];
    const wildcards: Part[] = [];
    for (const [index, member] of members.entries()) {
      // All come from this one literal, since a spread copy would get a shape of its own.
      const part = (key: string, read: ValueReader, name = '', namespace = ''): Part => ({
        name,
        namespace,
        member,
        index,
        read: member.tagged ? (state) => ({ $type: key, value: read(state) }) : read,
      });
      for (const element of member.elements) {
        const { key, name, namespace } = element;
        elements.push(part(key, readers.element(element), name, namespace));
      }
      if (member.any) wildcards.push(part(member.any.key, ({ reader }) => readElement(reader)));
      if (member.text) {
        const { parse } = simpleCodec(member.text.type.source);
        this.text = part(member.text.key, ({ reader }) => parse(reader.text, reader));
      }
    }
    this.elements = elements;
    this.wildcards = wildcards;
    for (const part of elements) {
      this.#byName.set(part.name, [...(this.#byName.get(part.name) ?? []), part]);
    }
  }

  /** The first part for the current element, among the members from `fromIndex` on. */
  find({ reader, mode }: ReadState, fromIndex = 0): Part | undefined {
    const named = this.#byName.get(reader.name);
    if (named) {
      for (const part of named) {
        if (part.index >= fromIndex && part.namespace === reader.namespace) return part;
      }
    }
    // A wildcard is the contract's own place for an element that fits no member.
    return mode === 'lenient' && this.wildcards.length === 0 ? this.#nearest(reader) : undefined;
  }

  /** Passes the current element, saying why no member took it. */
  dropElement(state: ReadState, repeat = false): void {
    const { name, namespace } = state.reader;
    drop(state, () => {
      const cause = repeat ? 'it is given twice' : this.#cause({ name, namespace });
      return `${describeName({ name, namespace })} does not belong in ${this.#owner}: ${cause}`;
    });
    state.reader.skip();
  }

  dropText(state: ReadState): void {
    drop(state, () => `text does not belong in ${this.#owner}, which holds only elements`);
  }

  #cause(element: QName): string {
    const near = this.#nearest(element);
    if (!near) return 'no member has that name';
    if (near.name !== element.name) return `letter case counts, and the name is ${near.name}`;
    if (near.namespace === element.namespace) return 'it is out of order';
    return near.namespace === ''
      ? 'it must have no namespace'
      : `its namespace must be '${near.namespace}'`;
  }

  #nearest({ name, namespace }: QName): Part | undefined {
    const named = this.#byName.get(name);
    if (named) return named.find((part) => part.namespace === namespace) ?? named[0];
    const folded = name.toLowerCase();
    return this.elements.find(
      (part) => part.name.length === name.length && part.name.toLowerCase() === folded,
    );
  }
}
