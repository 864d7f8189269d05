import { type Contract, ContractError, Fault } from '@samewire/core';
import type { Identity } from '../identity.js';
import type { Authorizer } from './authorization.js';

/** Any one of these roles, or any identity at all, or no identity either. */
export type AccessRule = readonly string[] | 'authenticated' | 'anyone';

/**
 * Who may call each operation: a list of roles, `'authenticated'` or `'anyone'`. The key `*` covers
 * the operations that are not named, and is `'anyone'` by default.
 *
 * @example
 * ```ts
 * const roles: Roles = { Refund: ['manager'], '*': 'authenticated' };
 * ```
 */
export type Roles = Readonly<Record<string, AccessRule>>;

/** What each guarded operation needs: one of a set of roles, or just an identity. */
export type Guards = ReadonlyMap<string, ReadonlySet<string> | 'authenticated'>;

const wsse = 'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-secext-1.0.xsd';

/**
 * A fault that refuses the caller. With its default message, a WCF client throws
 * `SecurityAccessDeniedException`.
 *
 * @example
 * ```ts
 * const { identity } = currentContext();
 * if (identity?.name !== 'ops') throw new AccessFault(identity);
 * ```
 */
export class AccessFault extends Fault {
  override readonly name: string = 'AccessFault';

  constructor(caller: Identity | undefined, message = 'Access is denied.') {
    const subcodes = [{ name: 'FailedAuthentication', namespace: wsse }];
    super(message, { code: 'Client', subcodes, status: caller ? 403 : 401 });
  }
}

/** Nothing, when no operation is guarded. */
export function guardsOf(contract: Contract, roles: Roles | undefined): Guards | undefined {
  if (roles === undefined) return undefined;
  const wrong = (problem: string) => new ContractError(`${contract.name}: "roles" ${problem}.`);
  if (typeof roles !== 'object' || roles === null || Symbol.iterator in roles) {
    throw wrong("must be an object keyed by operation, such as { '*': ['admin'] }");
  }
  const rules = new Map(Object.entries(roles));
  for (const [key, rule] of rules) {
    // A misspelled name would leave its operation open.
    if (key !== '*' && !Object.hasOwn(contract.operations, key)) {
      throw wrong(`names ${key}, which is not one of its operations`);
    }
    const isList = Array.isArray(rule) && rule.every((role) => typeof role === 'string');
    if (!isList && rule !== 'authenticated' && rule !== 'anyone') {
      throw wrong(`must give ${key} an array of roles, 'authenticated' or 'anyone'`);
    }
  }
  const guards = new Map<string, ReadonlySet<string> | 'authenticated'>();
  for (const key of Object.keys(contract.operations)) {
    const rule = rules.get(key) ?? rules.get('*') ?? 'anyone';
    if (rule !== 'anyone') guards.set(key, rule === 'authenticated' ? rule : new Set(rule));
  }
  return guards.size > 0 ? guards : undefined;
}

/**
 * Why a caller may not call an operation, if so. `runCall` always asks. An endpoint
 * asks sooner where it would otherwise acknowledge a one-way call, or read a body in vain.
 */
export function accessFault(
  {
    guards,
    authorizer,
  }: { readonly guards: Guards | undefined; readonly authorizer?: Authorizer | undefined },
  operation: string,
  identity: Identity | undefined,
  verb = 'POST',
): AccessFault | undefined {
  const refusedBy = authorizer?.(operation, identity, verb);
  // ASP.NET asks a caller that its rules refuse to sign in, also one that has.
  if (refusedBy) return new AccessFault(refusedBy === 'authorization' ? undefined : identity);
  const needed = guards?.get(operation);
  if (needed === undefined) return undefined;
  const allowed =
    identity && (needed === 'authenticated' || identity.roles.some((role) => needed.has(role)));
  return allowed ? undefined : new AccessFault(identity);
}
