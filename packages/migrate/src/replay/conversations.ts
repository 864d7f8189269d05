import { createHash } from 'node:crypto';
import { forgetOldest } from '../forget-oldest.js';
import type { RecordedExchange, RecordedHeader, RecordedMessage } from '../recording/entries.js';

type Cookie = readonly [name: string, value: string];
type Role = 'target' | 'baseline';

/** What stands for one recorded cookie. It is small, since a run keeps many. */
interface CookieSlot {
  /** The `Cookie` pairs that each server has set in its place. An empty value was deleted. */
  target?: string;
  baseline?: string;
  /** The latest exchange that used it, while that is under way. */
  busy?: Promise<void> | undefined;
}

const mostSlots = 50_000;

/** One exchange's part in its conversation. */
export interface ConversationStep {
  /** Settles when the conversation's earlier exchanges have ended. */
  readonly ready: Promise<unknown>;
  cookies(role: Role): Cookie[];
  answered(role: Role, headers: readonly RecordedHeader[]): void;
  end(): void;
}

/** Puts the cookies that a server really sets in the place of the recorded ones. */
export class Conversations {
  /** Sessions whose first call came before the recording did, so that their values are unknown. */
  joinedLate = 0;
  readonly #slots = new Map<string, CookieSlot>();

  /** `supplied` gives the real value of a cookie that was set before the recording began. */
  constructor(private readonly supplied: (standIn: string) => string | undefined) {}

  /** Call it in the recording's order. */
  step({ request, response, conversation }: RecordedExchange): ConversationStep {
    const withSlot = ([name, value]: Cookie) => ({
      name,
      value,
      slot: this.#slot(`${name}=${value}`),
    });
    const brought = pairsOf(valuesOf(request, 'cookie').join(';'));
    const session = brought.find(([name]) => /session/i.test(name));
    if (session && !this.#slots.has(keyOf(session.join('=')))) this.joinedLate++;
    const sent = brought.map(withSlot);
    const set = cookiesSetBy(response ?? { headers: [] })
      .filter(([, value]) => value !== '')
      .map(withSlot);
    const own = conversation === undefined ? undefined : this.#slot(conversation);
    const slots = [...(own ? [own] : []), ...[...set, ...sent].map(({ slot }) => slot)];

    const ready = Promise.all(slots.map(({ busy }) => busy));
    let finish = () => {};
    const busy = new Promise<void>((resolve) => (finish = resolve));
    for (const slot of slots) slot.busy = busy;
    const brings = sent.map(({ name, value }): Cookie => [
      name,
      value.startsWith('redacted-') ? (this.supplied(value) ?? '') : value,
    ]);
    return {
      ready,
      cookies(role) {
        const jar = new Map(brings);
        for (const slot of [own, ...sent.map(({ slot }) => slot)]) {
          for (const [name, value] of pairsOf(slot?.[role] ?? '')) jar.set(name, value);
        }
        return [...jar].filter(([, value]) => value !== '');
      },
      answered(role, headers) {
        for (const [name, value] of cookiesSetBy({ headers })) {
          // A server may call its session otherwise, or begin one where the recording did not.
          const all = [...set, ...sent];
          const slot =
            all.find((each) => each.name === name)?.slot ??
            own ??
            (all.find((each) => /sess|auth/i.test(each.name)) ?? all[0])?.slot;
          if (!slot) continue;
          const jar = new Map(pairsOf(slot[role] ?? '')).set(name, value);
          slot[role] = structuredClone(cookieHeader([...jar]));
        }
        // The recording renewed a cookie that this server leaves as it is.
        for (const { name, slot } of set) {
          const earlier = sent.find((each) => each.name === name)?.slot[role];
          if (earlier !== undefined) slot[role] ??= earlier;
        }
      },
      end() {
        for (const slot of slots) if (slot.busy === busy) slot.busy = undefined;
        finish();
      },
    };
  }

  #slot(identity: string): CookieSlot {
    const key = keyOf(identity);
    const slot = this.#slots.get(key) ?? {};
    this.#slots.delete(key);
    this.#slots.set(key, slot);
    forgetOldest(this.#slots, mostSlots);
    return slot;
  }
}

/** Forms authentication tickets are long, and only their identity is needed. */
const keyOf = (identity: string) =>
  createHash('sha256').update(identity).digest().toString('latin1', 0, 12);

export const cookieHeader = (cookies: readonly Cookie[]) =>
  cookies.map((each) => each.join('=')).join('; ');

export function pairsOf(header: string): Cookie[] {
  return header.split(';').flatMap((pair): Cookie[] => {
    const at = pair.indexOf('=');
    return at > 0 ? [[pair.slice(0, at).trim(), pair.slice(at + 1).trim()]] : [];
  });
}

function valuesOf({ headers }: Pick<RecordedMessage, 'headers'>, wanted: string): string[] {
  return headers.filter(([name]) => name.toLowerCase() === wanted).map(([, value]) => value);
}

/** A cookie that is being deleted has an empty value. */
function cookiesSetBy(answer: Pick<RecordedMessage, 'headers'>): Cookie[] {
  return valuesOf(answer, 'set-cookie').flatMap((header) => {
    const isDeleted = /;\s*(?:max-age\s*=\s*(?:0|-\d+)\s*(?:;|$)|expires\s*=[^;]*\b19\d\d\b)/i.test(
      header,
    );
    return pairsOf(header.split(';', 1)[0]!).map(([name, value]): Cookie => [
      name,
      isDeleted ? '' : value,
    ]);
  });
}
