import { createHash, createHmac } from 'node:crypto';
import { forgetOldest } from '../forget-oldest.js';
import type { RecordedHeader } from '../recording/entries.js';

export interface Cookie {
  readonly name: string;
  readonly value: string;
}

/** The cookies of every `Cookie` or of every `Set-Cookie` header. */
export function cookiesOf(headers: readonly RecordedHeader[], wanted: 'cookie' | 'set-cookie') {
  return headers
    .filter(([name]) => name.toLowerCase() === wanted)
    .flatMap(([, text]) => text.split(';', wanted === 'cookie' ? undefined : 1))
    .flatMap((pair): Cookie[] => {
      const mark = pair.indexOf('=');
      const name = pair.slice(0, mark).trim();
      return mark > 0 ? [{ name, value: pair.slice(mark + 1).trim() }] : [];
    });
}

const maxRemembered = 100_000;

/** Gives cookies stand-ins that tell equal values apart from others, and nothing more. */
export class CookieTokens {
  readonly #sessionNames: ReadonlySet<string>;
  readonly #key: Buffer;
  /** For cookies that were set during a conversation, such as a renewed ticket. Oldest first. */
  readonly #conversations = new Map<string, string>();

  constructor(sessionNames: readonly string[], key: Buffer) {
    this.#key = key;
    const names = ['ASP.NET_SessionId', ...sessionNames];
    this.#sessionNames = new Set(names.map((name) => name.toLowerCase()));
  }

  /**
   * A session's id is too random to guess from its hash, so its token is alike in all recordings.
   * Any other value might be guessed, so it is hashed with the recording's key.
   */
  token({ name, value }: Cookie): string {
    const isRandom = this.#isSession(name) && value.length >= 20;
    const hash = isRandom ? createHash('sha256') : createHmac('sha256', this.#key);
    return `redacted-${hash.update(value).digest('hex').slice(0, 20)}`;
  }

  conversationOf(request: readonly RecordedHeader[], answer: readonly RecordedHeader[] = []) {
    const sent = this.#identities(cookiesOf(request, 'cookie'));
    const set = this.#identities(cookiesOf(answer, 'set-cookie'));
    const known = sent.map((token) => this.#conversations.get(token)).find(Boolean);
    const conversation = known ?? (sent[0] ?? set[0])?.replace('redacted-', '');
    for (const token of set) {
      this.#conversations.delete(token);
      this.#conversations.set(token, conversation!);
    }
    forgetOldest(this.#conversations, maxRemembered);
    return conversation;
  }

  /** A cookie that many callers have alike, such as a load balancer's, would join them all. */
  #identities(cookies: readonly Cookie[]): string[] {
    const own = cookies.filter(({ name }) => this.#isSession(name));
    const others = cookies.filter(
      ({ name, value }) =>
        !this.#isSession(name) && value.length > 5 && /sess|auth|sid$|token|ticket/i.test(name),
    );
    return [...own, ...others].filter(({ value }) => value !== '').map((each) => this.token(each));
  }

  #isSession(name: string): boolean {
    return this.#sessionNames.has(name.toLowerCase());
  }
}
