import type { Identity } from '@samewire/runtime';
import { z } from 'zod';
import type { BasicAuthenticator } from '../authenticator.js';
import { checked, functionSchema } from '../options.js';
import { identityOf } from '../user.js';
import type { PasswordValidator } from './user-store.js';

/** The users that `basic()` accepts, and the realm of its challenge. */
export interface BasicOptions {
  /** What `userStore()` gives, or a function of your own. */
  readonly users: PasswordValidator;
  /** What a browser shows when it asks for the password. By default `Samewire`. */
  readonly realm?: string;
}

const schema = z.strictObject({
  users: functionSchema<PasswordValidator>(),
  realm: z
    .string()
    .regex(/^[ !#-[\]-~]*$/, 'expected ASCII, with no quote or backslash')
    .default('Samewire'),
});

/**
 * Accepts HTTP Basic authentication. Credentials are read as UTF-8, or else as Windows-1252, which
 * .NET Framework sends on a Western machine.
 *
 * @example
 * ```ts
 * asmx('/Shop.asmx', shop, { authentication: basic({ users, realm: 'Shop' }) });
 * ```
 */
export function basic(options: BasicOptions): BasicAuthenticator {
  const { users, realm } = checked(schema, 'basic()', options);
  return {
    kind: 'basic',
    realm,
    verify: (name, password) => verifyPassword(users, 'basic', name, password),
  };
}

export async function verifyPassword(
  users: PasswordValidator,
  method: Identity['method'],
  name: string,
  password: string,
): Promise<Identity> {
  // A directory takes an empty password for an anonymous sign-in, and says that it succeeded.
  const verdict = name !== '' && password !== '' && (await users(name, password));
  // People type their password where the name belongs, so the name is not logged either.
  return identityOf(verdict, method, 'The user name or the password is wrong.');
}
