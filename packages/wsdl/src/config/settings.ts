import { TimeSpan } from '@samewire/core';
import type { DocumentElement } from '../documents/document-element.js';
import { ImportError } from '../documents/import-error.js';

type Maybe = DocumentElement | undefined;

/** The elements at a path such as `host/baseAddresses/add`. Old files have a namespace; any will do. */
export function select(parents: readonly Maybe[], path: string): DocumentElement[] {
  return path.split('/').reduce(
    (found, name) => found.flatMap(({ children }) => children.filter((each) => each.name === name)),
    parents.filter((each) => each !== undefined),
  );
}

/** An attribute that does not count as carried over for being looked at. Empty is absent. */
export function peek(element: Maybe, name: string): string | undefined {
  return element?.attributes.get(name)?.trim() || undefined;
}

/** Of one element at several levels, the nearest that has the attribute. */
export function nearest(elements: readonly DocumentElement[], name: string): Maybe {
  return elements.findLast((each) => peek(each, name) !== undefined);
}

/**
 * Reads settings and remembers which, so that all the others can be listed. No message quotes a
 * value, since any may be a secret.
 */
export class Settings {
  readonly #taken = new Map<DocumentElement, Set<string>>();
  readonly #reasons = new Map<DocumentElement, Map<string | undefined, string>>();

  /** Counts the element as carried over, and these of its attributes. */
  take(element: Maybe, ...names: string[]): void {
    if (element) this.#taken.set(element, new Set([...(this.#taken.get(element) ?? []), ...names]));
  }

  /** Says why an attribute, or with no name a whole element, is not carried over. */
  leave(element: Maybe, name: string | undefined, reason: string): void {
    if (!element) return;
    if (name !== undefined) this.take(element);
    this.#reasons.set(element, (this.#reasons.get(element) ?? new Map()).set(name, reason));
  }

  isTaken(element: DocumentElement, name?: string): boolean {
    const names = this.#taken.get(element);
    return names !== undefined && (name === undefined || names.has(name));
  }

  reason(element: DocumentElement, name?: string): string | undefined {
    return this.#reasons.get(element)?.get(name);
  }

  text(element: Maybe, name: string): string | undefined {
    this.take(element, name);
    return peek(element, name);
  }

  /** Gives the word as `words` spells it. */
  word<Word extends string>(element: Maybe, name: string, words: readonly Word[]) {
    return this.#parse(element, name, `one of ${words.join(', ')}`, (text) =>
      words.find((word) => word.toLowerCase() === text.toLowerCase()),
    );
  }

  flag(element: Maybe, name: string): boolean | undefined {
    const word = this.word(element, name, ['true', 'false']);
    return word && word === 'true';
  }

  /** Zero asks for .NET's default, so it counts as absent. */
  count(element: Maybe, name: string): number | undefined {
    const count = this.#parse(element, name, 'a whole number', (text) =>
      /^\+?\d+$/.test(text) ? Math.min(Number(text), Number.MAX_SAFE_INTEGER) : undefined,
    );
    return count || undefined;
  }

  milliseconds(element: Maybe, name: string): number | undefined {
    return this.#parse(element, name, 'a time such as 00:10:00, or Infinite', (text) => {
      if (/^infinite$/i.test(text)) return Infinity;
      try {
        return text.startsWith('-') ? undefined : Math.ceil(TimeSpan.parse(text).totalMilliseconds);
      } catch {
        return undefined;
      }
    });
  }

  /** What is left of a collection after its `<clear>` and `<remove>`. */
  collection(parents: readonly DocumentElement[], key: string): Map<string, DocumentElement> {
    const entries = new Map<string, DocumentElement>();
    for (const child of parents.flatMap(({ children }) => children)) {
      if (child.name === 'clear') entries.clear();
      else if (child.name === 'remove') entries.delete(peek(child, key) ?? '');
      else entries.set(child.name === 'add' ? (peek(child, key) ?? '') : child.name, child);
      if (child.name === 'clear' || child.name === 'remove') this.take(child, key);
    }
    return entries;
  }

  #parse<Value>(
    element: Maybe,
    name: string,
    expected: string,
    parse: (text: string) => Value | undefined,
  ): Value | undefined {
    const text = this.text(element, name);
    if (text === undefined) return undefined;
    const value = parse(text);
    if (value !== undefined) return value;
    throw new ImportError(element!, `${name} of <${element!.name}> must be ${expected}.`);
  }
}

export function keysOf<Table extends object>(table: Table) {
  return Object.keys(table) as (keyof Table & string)[];
}
