import { DateTime } from '@samewire/core';
import type { User } from '@samewire/security';
import { type Database, type Sql, sql, type TypedValue } from '@samewire/sql';
import { z } from 'zod';

/** The old site's users. Give it as `users` to `basic()` or `usernameToken()`, or call it. */
export interface Membership {
  /** `ValidateUser`: gives the user with its roles, or nothing. A wrong password counts towards lockout. */
  (name: string, password: string): Promise<User | undefined>;
  /** Gives a signed-in user its roles, as the `identify` of `formsAuthentication()`. */
  identify(user: { readonly name: string }): Promise<User>;
  /** Stores a password as the old site would, and says whether there is such a user. It checks no policy. */
  setPassword(name: string, password: string): Promise<boolean>;
}

export interface Account {
  /** As the table spells it. */
  readonly name: string;
  /** It is locked out, or may not sign in with a password alone. */
  readonly isBarred: boolean;
}

/** One membership system's tables. */
export interface AccountTables<Own extends Account> {
  find(name: string): Promise<Own | undefined>;
  /** With no account it hashes all the same, so that time does not tell which names exist. */
  matches(account: Own | undefined, password: string): Promise<boolean>;
  failed(account: Own): Promise<unknown>;
  /** It must leave alone an account that has been locked out meanwhile. */
  succeeded(account: Own): Promise<unknown>;
  setPassword(account: Own, password: string): Promise<unknown>;
  rolesOf(name: string): Promise<string[]>;
}

const isName = (name: unknown) => typeof name === 'string' && /^[^\0]{1,256}$/.test(name);

export function membershipOf<Own extends Account>(tables: AccountTables<Own>): Membership {
  const find = async (name: string) => (isName(name) ? tables.find(name) : undefined);
  const identify = async ({ name }: { readonly name: string }) => ({
    name,
    roles: isName(name) ? await tables.rolesOf(name) : [],
  });

  async function validate(name: string, password: string): Promise<User | undefined> {
    if (typeof password !== 'string' || password === '') return undefined;
    const account = await find(name);
    const isRight = await tables.matches(account, password);
    if (!account || account.isBarred) return undefined;
    if (!isRight) return void (await tables.failed(account));
    await tables.succeeded(account);
    // Guesses that are made at once have all found the account open, so we look again.
    const after = await find(name);
    return after && !after.isBarred ? identify(account) : undefined;
  }

  async function setPassword(name: string, password: string): Promise<boolean> {
    if (typeof password !== 'string' || password.trim() === '') {
      throw new TypeError('setPassword needs a password that is not empty.');
    }
    const account = await find(name);
    if (account) await tables.setPassword(account, password);
    return account !== undefined;
  }

  return Object.assign(validate, { identify, setPassword });
}

/** Five unless given. `Infinity` switches lockout off. */
export const attemptsSchema = z
  .union([z.int().positive(), z.literal(Infinity)])
  .default(5)
  .transform((count) => Math.min(count, 2 ** 31 - 1));

export const minutesSchema = z.number().positive().max(1e9);

/** These tables keep UTC in `datetime` columns, which hold any whole second exactly. */
export function utc(minutesFromNow = 0): TypedValue {
  const date = new Date(Date.now() + minutesFromNow * 60_000);
  return sql.typed(DateTime.parse(date.toISOString().slice(0, 19)), 'datetime');
}

/** The first column of each row. */
export async function textsOf(database: Database, query: Sql): Promise<string[]> {
  return (await database.query(query)).map((row) => String(Object.values(row)[0]));
}

/** `dbo.Users`, or `Users` in the login's own schema. */
export function tableOf(name: string): Sql {
  return sql.id(...(name.split('.') as [string, ...string[]]));
}
