import type { Identity } from '@samewire/runtime';
import { CredentialsError } from './authenticator.js';

/** The user that an authenticator found for some credentials. */
export interface User {
  readonly name: string;
  readonly roles?: readonly string[];
  /** Whatever else handlers should know. It must survive JSON, to reach a transaction's owner. */
  readonly claims?: Readonly<Record<string, unknown>>;
}

/** A user, or nothing to refuse the caller. */
export type Verdict = User | undefined | null | false;
export type Lookup<Args extends unknown[]> = (...args: Args) => Verdict | PromiseLike<Verdict>;

export function identityOf(
  verdict: Verdict,
  method: Identity['method'],
  refusal: string,
): Identity {
  if (!verdict) throw new CredentialsError('wrong', refusal);
  const { name, roles = [], claims = {} } = verdict;
  const isList = Array.isArray(roles) && roles.every((role) => typeof role === 'string');
  if (typeof name !== 'string' || name === '' || !isList) {
    throw new TypeError(
      'A function that checks credentials must give { name, roles }, with a name and an array ' +
        'of roles, or undefined to refuse them.',
    );
  }
  return Object.freeze({ name, method, roles: Object.freeze([...roles]), claims });
}
