import type { Permission, Permissions } from '@samewire/runtime';
import { defined } from '@samewire/wsdl';
import { Attribute } from '../facts/attributes.js';
import type { Attributed } from '../facts/facts.js';

/** What one place asks of a caller. It is `other` where permissions cannot say that. */
export type Demand = Permissions[string] | 'other';

/** The `[PrincipalPermission]`s of one class or method. A caller must meet any one of them. */
export function demandOf({ attributes = [] }: Attributed): Demand {
  const facts = attributes.filter(({ type }) => type.endsWith('.PrincipalPermissionAttribute'));
  if (facts.length === 0) return 'anyone';
  if (facts.some(({ hasErrors }) => hasErrors)) return 'other';
  const all = facts.map((each) => new Attribute(each));
  if (all.some((each) => each.word('action') !== 'demand')) return 'other';
  return all.map((each) => defined({ name: each.text('name'), role: each.text('role') }));
}

/** What meets all of these. No permission can ask for two roles. */
export function allOf(demands: readonly Demand[]): Demand {
  if (demands.includes('other')) return 'other';
  const lists = demands.filter((each) => typeof each !== 'string');
  if (lists.length === 0) return 'anyone';
  const implies = (narrow: Permission, { name = narrow.name, role = narrow.role }: Permission) =>
    name === narrow.name && role === narrow.role;
  const narrowest = lists.find((list) =>
    lists.every((other) => list.every((each) => other.some((wide) => implies(each, wide)))),
  );
  return narrowest ?? 'other';
}
