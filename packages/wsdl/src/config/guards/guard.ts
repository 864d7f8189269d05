import type { DocumentElement } from '../../documents/document-element.js';
import { peek } from '../settings.js';

/** Something that may have turned callers away, and is not carried over. */
export interface Guard {
  readonly at: { readonly file: string; readonly line: number };
  /** What `requires` calls it. */
  readonly what: string;
}

export const advice =
  'Make that check in an interceptor or a proxy, and then remove it from `requires`.';

export function guardOf(element: DocumentElement): Guard {
  return { at: element, what: `<${element.name}>` };
}

/** Its content is in a file that was not read, is encrypted, or is made when the site starts. */
export function isElsewhere(element: DocumentElement): boolean {
  return ['configSource', 'configProtectionProvider', 'configBuilders'].some((name) =>
    peek(element, name),
  );
}

export function isFalse(element: DocumentElement | undefined, name: string): boolean {
  return /^false$/i.test(peek(element, name) ?? '');
}

export function isTrue(element: DocumentElement | undefined, name: string): boolean {
  return /^true$/i.test(peek(element, name) ?? '');
}

export function listOf(element: DocumentElement, name: string): string[] {
  return (peek(element, name) ?? '').split(/\s*,\s*/).filter(Boolean);
}

/** A class without its assembly, or another name, fit to be printed. */
export function printable(name: string | undefined): string {
  return (name ?? '')
    .split(',')[0]!
    .trim()
    .replace(/[^\p{L}\p{N} .+`*_-]/gu, '?');
}

/** What is left of a list such as `<modules>`. Each section's own entries come first, as in IIS. */
export function entriesOf(
  sections: readonly DocumentElement[],
  keyOf: (entry: DocumentElement) => string | undefined,
  mayRemove: (section: DocumentElement) => boolean = () => true,
): DocumentElement[] {
  const key = (entry: DocumentElement) => keyOf(entry)?.toLowerCase();
  return sections.reduce<DocumentElement[]>((inherited, section) => {
    let own: DocumentElement[] = [];
    for (const child of section.children) {
      if (child.name !== 'clear' && child.name !== 'remove') own.push(child);
      else {
        const stays = (entry: DocumentElement) =>
          child.name === 'remove' && key(entry) !== key(child);
        own = own.filter(stays);
        if (mayRemove(section)) inherited = inherited.filter(stays);
      }
    }
    return [...own, ...inherited];
  }, []);
}

/** IIS's wildcards, in any letter case. */
export function wildcard(pattern: string): string {
  return pattern
    .replace(/[^\w*]/g, (sign) => (sign === '?' ? '.' : `[\\${sign}]`))
    .replace(/\*+/g, '.*');
}
