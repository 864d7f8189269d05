import { type Contract, ContractError } from '@samewire/core';
import type { Identity } from '../identity.js';

/** An `<allow>` or a `<deny>` of ASP.NET's `<authorization>`. Names match in any letter case. */
export interface AuthorizationRule {
  readonly action: 'allow' | 'deny';
  /** `*` is every caller, and `?` an anonymous one. */
  readonly users?: readonly string[];
  readonly roles?: readonly string[];
  /** By default all. A call that has no HTTP verb counts as a POST. */
  readonly verbs?: readonly string[];
}

/** A `[PrincipalPermission]`: a caller with an identity, and with this name and role if given. */
export interface Permission {
  readonly name?: string;
  readonly role?: string;
}

/**
 * Keyed by operation, with `*` for those that are not named. A caller needs one of an operation's
 * permissions. `anyone` exempts an operation from `*`.
 */
export type Permissions = Readonly<Record<string, readonly Permission[] | 'anyone'>>;

/** Which of the two refuses a call, if either does. */
export type Authorizer = (
  operation: string,
  identity: Identity | undefined,
  verb: string,
) => 'authorization' | 'permissions' | undefined;

const has = (list: readonly string[] | undefined, wanted: string) =>
  list?.some((each) => each.toLowerCase() === wanted.toLowerCase()) ?? false;

/** The first rule that fits a caller decides. With none, the caller is let in. */
export function isAuthorized(
  rules: readonly AuthorizationRule[],
  identity: Identity | undefined,
  verb: string,
): boolean {
  const fits = ({ users = [], roles = [], verbs = ['*'] }: AuthorizationRule) =>
    (verbs.includes('*') || has(verbs, verb)) &&
    (users.includes('*') ||
      (identity
        ? (identity.name !== '?' && has(users, identity.name)) ||
          roles.some((role) => has(identity.roles, role))
        : users.includes('?')));
  return rules.find(fits)?.action !== 'deny';
}

function isPermitted(permissions: readonly Permission[], identity: Identity | undefined): boolean {
  return permissions.some(
    ({ name, role }) =>
      identity !== undefined &&
      (name === undefined || has([name], identity.name)) &&
      (role === undefined || has(identity.roles, role)),
  );
}

export function authorizerOf(
  contract: Contract,
  {
    authorization,
    permissions,
  }: { authorization?: readonly AuthorizationRule[]; permissions?: Permissions },
): Authorizer | undefined {
  if (authorization === undefined && permissions === undefined) return undefined;
  const rules = structuredClone(authorization ?? []);
  // Whatever is misspelled here would otherwise leave an operation open.
  const wrong = (problem: string) => new ContractError(`${contract.name}: ${problem}.`);
  if (!Array.isArray(rules) || !rules.every(isRule)) {
    throw wrong(
      `"authorization" must be an array of rules such as { action: 'deny', users: ['?'] }`,
    );
  }
  if (permissions !== undefined && !isKeyed(permissions)) {
    throw wrong(`"permissions" must be an object keyed by operation, such as { '*': [{}] }`);
  }
  const needed = new Map(Object.entries(structuredClone(permissions ?? {})));
  for (const [key, list] of needed) {
    if (key !== '*' && !Object.hasOwn(contract.operations, key)) {
      throw wrong(`"permissions" names ${key}, which is not one of its operations`);
    }
    if (list !== 'anyone' && !(Array.isArray(list) && list.every(isPermission))) {
      throw wrong(
        `"permissions" must give ${key} an array such as [{ role: 'Admin' }], or 'anyone'`,
      );
    }
  }
  return (operation, identity, verb) => {
    if (!isAuthorized(rules, identity, verb)) return 'authorization';
    // REST answers a HEAD by running the operation of the GET.
    if (verb === 'HEAD' && !isAuthorized(rules, identity, 'GET')) return 'authorization';
    const list = needed.get(operation) ?? needed.get('*') ?? 'anyone';
    return list === 'anyone' || isPermitted(list, identity) ? undefined : 'permissions';
  };
}

const isKeyed = (value: unknown) =>
  typeof value === 'object' && value !== null && !(Symbol.iterator in value);
const isText = (value: unknown) => typeof value === 'string';
const isNames = (value: unknown) => Array.isArray(value) && value.length > 0 && value.every(isText);

function isRule(rule: unknown): boolean {
  const { action, users, roles, verbs, ...others } = Object(rule) as Record<string, unknown>;
  return (
    (action === 'allow' || action === 'deny') &&
    (users ?? roles) !== undefined &&
    [users, roles, verbs].every((list) => list === undefined || isNames(list)) &&
    Object.keys(others).length === 0
  );
}

function isPermission(permission: unknown): boolean {
  return (
    typeof permission === 'object' &&
    permission !== null &&
    Object.entries(permission).every(
      ([key, value]) => ['name', 'role'].includes(key) && isText(value),
    )
  );
}
