import {
  formatPath,
  parsePathPattern,
  type PathPattern,
  type Step,
} from '../compare/member-path.js';

/** What stands in a recording for a value that was taken out. */
export const placeholder = '[redacted]';

const words =
  'password|passwd|passphrase|pwd|secret|(?:api|access|secret|private)[-_]?key|' +
  '(?:access|refresh|auth|id|security|session|user)[-_]?token';
const credentialName = new RegExp(`(?:${words})\\d*$`, 'i');
/** These are credentials in a header or a query, but may well be plain data in a body. */
const headerName =
  /(?:token|ticket|key|signature|credentials?|session[-_]?id)$|^(?:pass|auth|sig)$|^transaction-id$/i;
/** A document or a connection string inside a value. */
const embedded = new RegExp(`(?:${words})\\d*(?:["'\\\\]*\\s*[:=]|(?:\\s[^<>]{0,200})?>)`, 'i');
const mention = new RegExp(`${words}|wssecurity`, 'i');

export interface RedactionOptions {
  /** Members to take out, by path. */
  readonly redact?: readonly string[];
  /** Credentials to leave in, by path. */
  readonly keep?: readonly string[];
}

export interface Patterns {
  readonly redact: readonly PathPattern[];
  readonly keep: readonly PathPattern[];
}

export function parsePatterns({ redact = [], keep = [] }: RedactionOptions): Patterns {
  return { redact: redact.map(parsePathPattern), keep: keep.map(parsePathPattern) };
}

/** The ways to spell one place. XML does not say whether an element is a member or an item. */
export type Spellings = readonly (readonly Step[])[];

const maxNotes = 100;

/** Decides what is secret in one message, and notes what was taken out. */
export class Secrets {
  readonly operation: string | undefined;
  readonly isAnswer: boolean;
  readonly notes = new Set<string>();
  readonly #patterns: Patterns;

  constructor(patterns: Patterns, operation: string | undefined, isAnswer: boolean) {
    this.#patterns = patterns;
    this.operation = operation;
    this.isAnswer = isAnswer;
  }

  /** The user named members, so a body that cannot be read may hold one. */
  get namesMembers(): boolean {
    return this.#patterns.redact.some(({ text }) => !/^\s*http:/i.test(text));
  }

  /** For a body that is only searched, since it cannot be parsed or is not worth parsing. */
  mayBeIn(text: string): boolean {
    return this.namesMembers || mention.test(text);
  }

  isNamed(place: Spellings): boolean {
    return this.#matches(this.#patterns.redact, place);
  }

  isKept(place: Spellings): boolean {
    return this.#matches(this.#patterns.keep, place);
  }

  /** Whether a single value must go. An empty one and a yes or no give nothing away by default. */
  hides(place: Spellings, value: string, inHeader = false): boolean {
    if (value === '') return false;
    if (this.isNamed(place)) return true;
    const name = place[0]!.findLast((step) => typeof step === 'string') ?? '';
    const bare = name.replace(/^@|^http:/, '');
    const byName = credentialName.test(bare) || (inHeader && headerName.test(bare));
    const isCredential = byName ? !/^(true|false)$/.test(value) : embedded.test(value);
    return isCredential && !this.isKept(place);
  }

  note(kind: 'header' | 'query' | 'member', what: string | readonly Step[]): void {
    if (this.notes.size >= maxNotes) return;
    this.notes.add(`${kind} ${typeof what === 'string' ? what : formatPath(what, true)}`);
  }

  #matches(patterns: readonly PathPattern[], place: Spellings): boolean {
    return patterns.some((each) => place.some((path) => each.matches(path, this.operation)));
  }
}

export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** All else keeps its spelling, so that a replay sends what the client sent. */
export function applyEdits(text: string, edits: Iterable<Edit>): string {
  let result = '';
  let at = 0;
  for (const edit of [...edits].sort((a, b) => a.start - b.start)) {
    if (edit.start < at) continue;
    result += text.slice(at, edit.start) + edit.text;
    at = edit.end;
  }
  return result + text.slice(at);
}
