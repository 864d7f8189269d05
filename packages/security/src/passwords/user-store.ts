import { createHmac, randomBytes, timingSafeEqual } from 'node:crypto';
import { z } from 'zod';
import { CredentialsError } from '../authenticator.js';
import { checked } from '../options.js';
import type { Lookup, User } from '../user.js';
import { matchesHash, parseHash, type PasswordHash } from './password-hash.js';
import { WorkQueue } from './work-queue.js';

/** Gives the user whose password this is, or `undefined`. */
export type PasswordValidator = Lookup<[name: string, password: string]>;

export interface StoredUser extends User {
  /** From `hashPassword()` or `samewire hash-password`. */
  readonly passwordHash: string;
}

export interface UserStoreOptions {
  /** How long after its last use a right password is still known without scrypt. By default 60,000. */
  readonly cacheMs?: number;
  /** Hashes computed at once. By default 2, which leaves half of Node's thread pool to others. */
  readonly maxConcurrent?: number;
  /** Checks that may wait for their turn. More are answered "too busy". By default 32. */
  readonly maxWaiting?: number;
}

const usersSchema = z.array(
  z.strictObject({
    name: z.string().min(1),
    passwordHash: z
      .string()
      .refine((text) => parseHash(text), 'expected a hash, as "samewire hash-password" prints'),
    roles: z.array(z.string()).optional(),
    claims: z.record(z.string(), z.unknown()).optional(),
  }),
);

const optionsSchema = z.strictObject({
  cacheMs: z.int().nonnegative().default(60_000),
  maxConcurrent: z.int().positive().default(2),
  maxWaiting: z.int().nonnegative().default(32),
});

interface Entry {
  readonly user: User;
  readonly hash: PasswordHash;
  known?: { readonly mark: Buffer; until: number } | undefined;
}

/** As on Windows, a name's letter case makes no difference. */
const keyOf = (name: string) => name.normalize('NFC').toLowerCase();

/** A fixed list of users, for `basic()` and `usernameToken()`. */
export function userStore(
  users: readonly StoredUser[],
  options: UserStoreOptions = {},
): PasswordValidator {
  const { cacheMs, maxConcurrent, maxWaiting } = checked(optionsSchema, 'userStore()', options);
  const entries = new Map<string, Entry>();
  for (const { passwordHash, ...user } of checked(usersSchema, 'userStore()', users)) {
    if (entries.has(keyOf(user.name))) {
      throw new TypeError(`userStore() has two users named ${user.name}, letter case aside.`);
    }
    entries.set(keyOf(user.name), { user, hash: parseHash(passwordHash)! });
  }
  const decoy = decoyFor([...entries.values()]);
  const queue = new WorkQueue(maxConcurrent, maxWaiting);
  const secret = randomBytes(32);
  const inProgress = new Map<string, Promise<boolean>>();

  /** A client that opens many connections at once pays for one hash. */
  function check(password: string, hash: PasswordHash, id: string): Promise<boolean> | undefined {
    if (!inProgress.has(id) && !queue.full) {
      const result = queue.run(() => matchesHash(password, hash));
      inProgress.set(
        id,
        result.finally(() => inProgress.delete(id)),
      );
    }
    return inProgress.get(id);
  }

  return async (name, password) => {
    const key = keyOf(name);
    const entry = entries.get(key);
    const mark = createHmac('sha256', secret)
      .update(JSON.stringify([key, password]))
      .digest();
    const known = entry?.known;
    if (known && known.until > Date.now() && timingSafeEqual(known.mark, mark)) {
      known.until = Date.now() + cacheMs;
      return entry.user;
    }
    const result = check(password, entry?.hash ?? decoy, mark.toString('base64'));
    if (!result) {
      // Otherwise a flood could try passwords against the cache, each at no cost.
      if (entry) entry.known = undefined;
      throw new CredentialsError('busy', 'Too many passwords are waiting to be checked.');
    }
    if (!(await result) || !entry) return undefined;
    entry.known = { mark, until: Date.now() + cacheMs };
    return entry.user;
  };
}

/** An unknown name costs what the dearest known one does, so that time does not tell them apart. */
function decoyFor(entries: readonly Entry[]): PasswordHash {
  const work = ({ ln, r, p }: PasswordHash) => 2 ** ln * r * p;
  const random = { salt: randomBytes(16), key: randomBytes(32) };
  const dearest = entries.reduce<PasswordHash>(
    (most, { hash }) => (work(hash) > work(most) ? hash : most),
    { ln: 1, r: 1, p: 1, ...random },
  );
  return { ...dearest, ...random };
}
