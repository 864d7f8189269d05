import {
  formatPath,
  parsePathPattern,
  type PathPattern,
  resultStep,
} from '../compare/member-path.js';
import { holdsStandIn } from '../compare/stand-in.js';
import { forgetOldest } from '../forget-oldest.js';
import { type FoundValue, nameOf, type Spellings } from '../values/found-value.js';
import {
  holdsCardNumber,
  holdsSecretMember,
  kindOfName,
  looksRandom,
  type NameKind,
  namesAction,
  secretWord,
} from './secret-names.js';

export interface RedactionOptions {
  /** Members to take out, by path. */
  readonly redact?: readonly string[];
  /** Credentials to leave in, by path. */
  readonly keep?: readonly string[];
}

const mostTokens = 20_000;
const mostEchoed = 16;

/** What holds for every exchange: the user's patterns, and the tokens that have been seen. */
export class SecretRules {
  readonly redact: readonly PathPattern[];
  readonly keep: readonly PathPattern[];
  /** A token stays secret under whatever name it comes back. */
  readonly tokens = new Set<string>();

  constructor({ redact = [], keep = [] }: RedactionOptions) {
    this.redact = redact.map(parsePathPattern);
    this.keep = keep.map(parsePathPattern);
  }

  remember(text: string): void {
    if (text.length > 4096 || !looksRandom(text) || this.tokens.has(text)) return;
    this.tokens.add(structuredClone(text));
    forgetOldest(this.tokens, mostTokens);
  }
}

/** Decides what is secret in one exchange. Its request must be shown first. */
export class Secrets {
  /** Secrets of this exchange, which a fault or another member may repeat. */
  readonly #echoes = new Set<string>();
  /** A stand-in for a user's name would show that the password is the same. */
  readonly #users = new Set<string>();
  readonly #named: PathPattern[];

  constructor(
    private readonly rules: SecretRules,
    private readonly operation: string | undefined,
  ) {
    this.#named = [...rules.redact];
  }

  get hasPatterns(): boolean {
    return this.#named.length + this.rules.keep.length > 0;
  }

  /** Adds the members that a recording says were taken out of it. */
  addNoted(notes: readonly string[] = []): void {
    for (const note of notes) {
      if (/^member \S+$/.test(note)) this.#named.push(parsePathPattern(note.slice(7)));
    }
  }

  addKnown(secret: string): void {
    this.rules.remember(secret);
    if (secret.length >= 6 && secret.length <= 4096 && this.#echoes.size < mostEchoed)
      this.#echoes.add(secret);
  }

  isNamed(place: Spellings): boolean {
    return this.#matches(this.#named, place);
  }

  isKept(place: Spellings): boolean {
    return this.#matches(this.rules.keep, place);
  }

  /** For a body that cannot be read. If the user named members, it may hold one. */
  mayBeIn(text: string): boolean {
    if (this.rules.redact.some((each) => !/^\s*http:/i.test(each.text))) return true;
    if (secretWord.test(text) || text.includes('wssecurity') || this.#isEchoed(text)) return true;
    // Short names would turn up by chance in any large picture.
    if (text.includes('\0')) return false;
    return /pwd/i.test(text) || holdsSecretMember(text) || holdsCardNumber(text);
  }

  /** Whether a value must go. An empty one and a yes or no give nothing away by default. */
  hides(value: FoundValue): boolean {
    const { text, place, isOpaque } = value;
    if (text === '' || (text.length < 30 && holdsStandIn(text))) return false;
    if (this.isNamed(place)) return true;
    if (/^(?:true|false)$/i.test(text) || this.isKept(place)) return false;
    const kind = this.#kindOf(value);
    if (kind === 'user' || value.user) this.#users.add(value.user ?? text);
    const isSecret =
      value.isCredential ||
      (kind === 'secret' && !(place[0]!.length === 1 && /^-?\d{1,3}$/.test(text))) ||
      (kind === 'token' && looksRandom(text)) ||
      (value.inHeader && (kind === 'token' || kind === 'key' || /^x-.*auth/i.test(nameOf(value))));
    if (isSecret) this.addKnown(text);
    if (isSecret || this.rules.tokens.has(text)) return true;
    if (isOpaque) return this.mayBeIn(text);
    if (this.#isEchoed(text)) return true;
    return holdsSecretMember(text) || (kind !== 'about' && holdsCardNumber(text));
  }

  #isEchoed(text: string): boolean {
    for (const secret of this.#echoes)
      if (!this.#users.has(secret) && text.includes(secret)) return true;
    return false;
  }

  /** By its own name, or by one of the few around it, as in `Password.Value`. */
  #kindOf({ place, label }: FoundValue): NameKind {
    const path = place[0]!;
    const spelled = this.operation === undefined ? place.at(-1)!.at(-1) : `${this.operation}Result`;
    const names = path
      .slice(-5)
      .map((step, at, all) =>
        step === resultStep && all.length === path.length && at === 0 ? spelled : step,
      )
      .filter((step) => typeof step === 'string');
    const labelled = label === undefined ? 'plain' : kindOfName(label);
    if (labelled !== 'plain' && labelled !== 'about' && labelled !== 'wrapper') return labelled;
    const at = names.findLastIndex((name) => kindOfName(name) !== 'wrapper');
    const isOperation = (index: number) =>
      index === 0 && names[0] === this.operation && path.length > 1;
    const own = at < 0 ? 'plain' : kindOfName(names[at]!);
    if (own !== 'plain' && own !== 'key') return own;
    const isInSecret = names.some(
      (name, index) =>
        index < at &&
        !isOperation(index) &&
        kindOfName(name) === 'secret' &&
        /(?:pass(?:word)?|pwd|secret|key|pin)s?$/i.test(name) &&
        !namesAction(name),
    );
    return isInSecret ? 'secret' : own;
  }

  #matches(patterns: readonly PathPattern[], place: Spellings): boolean {
    return patterns.some((each) => place.some((path) => each.matches(path, this.operation)));
  }
}

/** How a recording says what was taken out: `member Login.password`. */
export function noteOf(value: FoundValue): string {
  const { part, place } = value;
  if (part === 'member') return `member ${formatPath(place[0]!, true)}`;
  return `${part} ${nameOf({ ...value, label: undefined, place: place.slice(-1) })}`;
}
