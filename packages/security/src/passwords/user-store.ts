import { createHmac, randomBytes, timingSafeEqual } from 'node:crypto';
import { z } from 'zod';
import { CredentialsError } from '../authenticator.js';
import { checked } from '../options.js';
import type { Lookup, User } from '../user.js';
import {
  type HashCost,
  matchesHash,
  parseHash,
  type PasswordHash,
  usualCost,
} from './password-hash.js';
import { WorkQueue } from './work-queue.js';

/**
 * Checks a password, like WCF's `UserNamePasswordValidator`. It returns the user, or `undefined` to
 * refuse. It is never called with an empty password.
 */
export type PasswordValidator = Lookup<[name: string, password: string]>;

/** A user of a `userStore()`, with the hash of the password. */
export interface StoredUser extends User {
  /** From `hashPassword()` or `samewire hash-password`. */
  readonly passwordHash: string;
}

/** How a `userStore()` limits the work of hashing passwords. */
export interface UserStoreOptions {
  /**
   * The store remembers a correct password, so that later calls skip the slow hash. It forgets it
   * after this long without a call. By default 60,000.
   */
  readonly cacheMs?: number;
  /** Hashes computed at once. By default 2, which leaves half of Node's thread pool to others. */
  readonly maxConcurrent?: number;
  /** Checks that may wait for their turn. More are answered "too busy". By default 32. */
  readonly maxWaiting?: number;
}

/** Gives the user with this name, or nothing. It decides whether letter case counts. */
export type UserFinder = (
  name: string,
) => StoredUser | undefined | null | PromiseLike<StoredUser | undefined | null>;

const userSchema = z.strictObject({
  name: z.string().min(1),
  passwordHash: z
    .string()
    .refine((text) => parseHash(text), 'expected a hash, as "samewire hash-password" prints'),
  roles: z.array(z.string()).optional(),
  claims: z.record(z.string(), z.unknown()).optional(),
});

const optionsSchema = z.strictObject({
  cacheMs: z.int().nonnegative().default(60_000),
  maxConcurrent: z.int().positive().default(2),
  maxWaiting: z.int().nonnegative().default(32),
});

interface Entry {
  readonly user: User;
  readonly hash: PasswordHash;
}

interface Directory {
  find(name: string): Entry | undefined | Promise<Entry | undefined>;
  /** An unknown name costs what a known one does, so that time does not tell them apart. */
  readonly decoy: PasswordHash;
}

/** As on Windows, a name's letter case makes no difference. */
const keyOf = (name: string) => name.normalize('NFC').toLowerCase();

/**
 * Checks passwords against their hashes, for `basic()` and `usernameToken()`. It takes a fixed list
 * of users, whose names match in any letter case, or a function that it asks at every call. An
 * unknown name takes as long to refuse as a wrong password.
 *
 * @example
 * ```ts
 * const users = userStore([
 *   { name: 'ops', passwordHash: process.env.OPS_HASH!, roles: ['keeper'] },
 * ]);
 * ```
 */
export function userStore(
  users: readonly StoredUser[] | UserFinder,
  options: UserStoreOptions = {},
): PasswordValidator {
  const { cacheMs, maxConcurrent, maxWaiting } = checked(optionsSchema, 'userStore()', options);
  const { find, decoy } = typeof users === 'function' ? foundBy(users) : listed(users);
  /** The last right password of each user who has given one. */
  const remembered = new Map<string, { readonly mark: Buffer; until: number }>();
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
    const entry = await find(name);
    const key = entry?.user.name ?? keyOf(name);
    const hash = entry?.hash ?? decoy;
    // With the hash in the mark, a password that has been changed is no longer known.
    const mark = createHmac('sha256', secret)
      .update(JSON.stringify([key, password]))
      .update(hash.key)
      .digest();
    const known = entry && remembered.get(key);
    if (known && known.until > Date.now() && timingSafeEqual(known.mark, mark)) {
      known.until = Date.now() + cacheMs;
      return entry.user;
    }
    const result = check(password, hash, mark.toString('base64'));
    if (!result) {
      // Otherwise a flood could try passwords against the cache, each at no cost.
      remembered.delete(key);
      throw new CredentialsError('busy', 'Too many passwords are waiting to be checked.');
    }
    if (!(await result) || !entry) return undefined;
    remembered.set(key, { mark, until: Date.now() + cacheMs });
    return entry.user;
  };
}

function entryOf({ passwordHash, ...user }: StoredUser): Entry {
  return { user, hash: parseHash(passwordHash)! };
}

function foundBy(finder: UserFinder): Directory {
  return {
    decoy: decoyWith(usualCost),
    async find(name) {
      const found = await finder(name);
      return found ? entryOf(checked(userSchema, 'a user of userStore()', found)) : undefined;
    },
  };
}

function listed(users: readonly StoredUser[]): Directory {
  const entries = new Map<string, Entry>();
  for (const user of checked(z.array(userSchema), 'userStore()', users)) {
    if (entries.has(keyOf(user.name))) {
      throw new TypeError(`userStore() has two users named ${user.name}, letter case aside.`);
    }
    entries.set(keyOf(user.name), entryOf(user));
  }
  const work = ({ ln, r, p }: HashCost) => 2 ** ln * r * p;
  const dearest = [...entries.values()].reduce<HashCost>(
    (most, { hash }) => (work(hash) > work(most) ? hash : most),
    { ln: 1, r: 1, p: 1 },
  );
  return { decoy: decoyWith(dearest), find: (name) => entries.get(keyOf(name)) };
}

function decoyWith(cost: HashCost): PasswordHash {
  return { ...cost, salt: randomBytes(16), key: randomBytes(32) };
}
