import { bufferOf, plainMessage } from '../compare/read-body.js';
import { standInId } from '../compare/stand-in.js';
import { forgetOldest } from '../forget-oldest.js';
import type { RecordedExchange } from '../recording/entries.js';
import { cookiesOf } from '../redaction/cookie-tokens.js';
import { kindOfName, signInWord, wordsOf } from '../redaction/secret-names.js';
import { valuesOf } from '../values/edit-message.js';
import { type FoundValue, nameOf } from '../values/found-value.js';

/** How the recorded server took one of a user's passwords. */
interface Attempts {
  /** It answered with a ticket or a token. */
  admitted: number;
  answered: number;
  /** A fault, which may have another cause. */
  faulted: number;
  /** It first appears as a new password, so any value will do. */
  readonly isNew: boolean;
  last: number;
}

type Outcome = 'admitted' | 'answered' | 'faulted' | 'refused';

const most = 100_000;
const isPassword = (value: FoundValue) =>
  standInId(value.text) !== undefined &&
  !/token|ticket|card|key|auth|nonce|created/i.test(nameOf(value));

/** Gives the user that a password's stand-in goes with: the nearest that the request names. */
export function userFinder(values: readonly FoundValue[]): (standIn: string) => string | undefined {
  const isUser = (value: FoundValue) => kindOfName(nameOf(value)) === 'user' && value.text !== '';
  let user = (values.find(isUser) ?? values.find((each) => /name$/i.test(nameOf(each))))?.text;
  const users = new Map<string, string | undefined>();
  for (const value of values) {
    if (isUser(value)) user = value.text;
    if (isPassword(value) && !users.has(value.text)) users.set(value.text, value.user ?? user);
  }
  return (standIn) => users.get(standIn);
}

/**
 * Works out which of a user's stand-ins is the right password, from what the recorded server
 * answered. The others were failed sign-ins, and are sent as wrong passwords again.
 */
export class SignIns {
  readonly #passwords: ReadonlyMap<string, string>;
  readonly #byUser = new Map<string, Map<string, Attempts>>();
  /** For each stand-in, whether any request that had it was answered. */
  readonly #wasAnswered = new Map<string, boolean>();
  readonly #rightOnes = new Map<string, string | undefined>();
  #count = 0;

  constructor(users: readonly (readonly [name: string, password: string])[]) {
    this.#passwords = new Map(users.map(([name, password]) => [name.toLowerCase(), password]));
  }

  /** Call it for the whole recording before asking. */
  note(exchange: RecordedExchange, values: readonly FoundValue[]): void {
    const standIns = values.filter(({ text }) => standInId(text));
    if (standIns.length === 0) return;
    const outcome = outcomeOf(exchange);
    const userOf = userFinder(values);
    for (const value of standIns) {
      const text = structuredClone(value.text);
      const wasAnswered = outcome === 'admitted' || outcome === 'answered';
      this.#wasAnswered.set(text, this.#wasAnswered.get(text) || wasAnswered);
      const user = userOf(text)?.toLowerCase();
      if (user === undefined || !this.#passwords.has(user)) continue;
      const own = this.#byUser.get(user) ?? new Map<string, Attempts>();
      const isNew = wordsOf(nameOf(value)).includes('new');
      const attempts = own.get(text) ?? { admitted: 0, answered: 0, faulted: 0, isNew, last: 0 };
      if (outcome !== 'refused') attempts[outcome]++;
      attempts.last = ++this.#count;
      this.#byUser.set(user, own.set(text, attempts));
      forgetOldest(own, most);
    }
    forgetOldest(this.#wasAnswered, most);
  }

  /** Nothing unless this user's password was given. */
  passwordOf(name: string | undefined, standIn: string): string | undefined {
    const user = name?.toLowerCase() ?? '';
    if (!this.#passwords.has(user) || !standInId(standIn)) return undefined;
    if (!this.#rightOnes.has(user)) this.#rightOnes.set(user, this.#candidates(user)[0]?.[0]);
    return this.#rightOnes.get(user) === standIn ? this.#passwords.get(user) : madeUp(standIn);
  }

  /** A value for a stand-in that the recorded server never took. */
  wrongValue(standIn: string): string | undefined {
    return this.#wasAnswered.get(standIn) === false ? madeUp(standIn) : undefined;
  }

  warnings(): string[] {
    return [...this.#passwords.keys()].flatMap((user) => {
      if (!this.#byUser.has(user)) return `No recorded request has a password of ${user}'s.`;
      const ids = this.#candidates(user)
        .filter(([, { admitted, answered }]) => admitted + answered > 0)
        .map(([standIn]) => standInId(standIn));
      if (ids.length < 2) return [];
      return (
        `${user} has several passwords that may have been right. ${ids[0]} was taken for the given ` +
        `one, and ${ids.slice(1, 6).join(', ')} for wrong. --fill STAND-IN=VALUE changes that.`
      );
    });
  }

  /** The likeliest first. Whoever mistypes a password tries again. */
  #candidates(user: string): [string, Attempts][] {
    return [...(this.#byUser.get(user) ?? [])]
      .filter(([, each]) => !each.isNew && each.admitted + each.answered + each.faulted > 0)
      .sort(
        ([, one], [, other]) =>
          other.admitted - one.admitted || other.answered - one.answered || other.last - one.last,
      );
  }
}

/** It meets the usual rules for a password, and is the same wherever the stand-in is. */
const madeUp = (standIn: string) => `Other-${standInId(standIn)}-1`;

function outcomeOf({ operation = '', request, response }: RecordedExchange): Outcome {
  if (!response) return 'faulted';
  const { status, headers } = response;
  const plain = plainMessage(response);
  const start = bufferOf(plain.body).toString('latin1', 0, 4096);
  const isSignIn =
    signInWord.test(operation) || /validateuser|log[io]n\.aspx/i.test(operation + request.target);
  if (status === 401 || status === 403) return 'refused';
  if (status >= 400)
    return isSignIn || /InvalidSecurity|FailedAuthentication/.test(start) ? 'refused' : 'faulted';
  const hasTicket = cookiesOf(headers, 'set-cookie').some(
    ({ name, value }) => value !== '' && !/session/i.test(name),
  );
  if (hasTicket || (isSignIn && start.includes('[redacted:'))) return 'admitted';
  const answer = isSignIn ? valuesOf(plain, { operation, isAnswer: true }) : [];
  const saysNo = ({ part, text, place }: FoundValue) =>
    part === 'member' &&
    (/invalid|incorrect|wrong|fail|denied/i.test(text) ||
      (place[0]!.length === 1 && text === 'false'));
  return answer.some(saysNo) ? 'refused' : 'answered';
}
