import type { Step } from '../compare/member-path.js';

/** The ways to spell one place. XML does not say whether an element is a member or an item. */
export type Spellings = readonly (readonly Step[])[];

/** One value of a message, with its escapes undone. */
export interface FoundValue {
  readonly text: string;
  readonly place: Spellings;
  readonly part: 'header' | 'query' | 'member';
  /** Its name where the place does not say: a pair's key, or a URI template's variable. */
  readonly label?: string | undefined;
  /** It is in an HTTP header, a SOAP header or a query. */
  readonly inHeader?: boolean;
  /** It is a credential by its position, as in `Authorization` or WS-Security. */
  readonly isCredential?: boolean;
  /** It is a segment of a path. */
  readonly isSegment?: boolean;
  /** The user that a Basic header names. */
  readonly user?: string;
  /** It is a whole body or file that has no members. Bytes are read as Latin-1. */
  readonly isOpaque?: boolean;
}

/** One pass over the values of a message. */
export interface ValueEditor {
  readonly operation: string | undefined;
  readonly isAnswer: boolean;
  /** The operation's URI template, which names the segments of a path. */
  readonly template?: string | undefined;
  /** Whether places need every spelling, as patterns do. Otherwise the one with all names will do. */
  readonly everySpelling?: boolean;
  /** Gives the value's replacement, if it has one. */
  edit(value: FoundValue): string | undefined;
}

/** The name that a user knows a value by. */
export function nameOf({ label, place }: FoundValue): string {
  const name = label ?? place[0]!.findLast((step) => typeof step === 'string') ?? '';
  return name.replace(/^@|^http:/, '');
}

export const isKeyName = (name: Step | undefined) => /^(?:key|name)$/i.test(String(name));
export const isValueName = (name: Step | undefined) => /^(?:value|val)$/i.test(String(name));

export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** All else keeps its spelling, so that a replay sends what the client sent. */
export function applyEdits(text: string, edits: Edit[]): string {
  let result = '';
  let at = 0;
  for (const edit of edits.sort((a, b) => a.start - b.start)) {
    if (edit.start < at) continue;
    result += text.slice(at, edit.start) + edit.text;
    at = edit.end;
  }
  return result + text.slice(at);
}
