import type { Roles } from '@samewire/runtime';
import { Attribute } from '../facts/attributes.js';
import type { Attributed } from '../facts/facts.js';

/** What one place asks of a caller. It is `other` where roles cannot say that. */
export type Demand = Roles[string] | 'other';

/** The `[PrincipalPermission]`s of one class or method. A caller must meet any one of them. */
export function demandOf({ attributes = [] }: Attributed): Demand {
  const all = attributes.filter(({ type }) => type.endsWith('.PrincipalPermissionAttribute'));
  if (all.length === 0) return 'anyone';
  if (all.some(({ hasErrors }) => hasErrors)) return 'other';
  const demands = all.map((facts): Demand => {
    const each = new Attribute(facts);
    if (each.text('name') !== undefined || each.word('action') !== 'demand') return 'other';
    const role = each.text('role');
    return role === undefined ? 'authenticated' : [role];
  });
  if (demands.includes('other')) return 'other';
  return demands.includes('authenticated') ? 'authenticated' : [...new Set(demands.flat())];
}

/** What meets all of these. Two lists of roles would need a caller to have one of each. */
export function allOf(demands: readonly Demand[]): Demand {
  if (demands.includes('other')) return 'other';
  const lists = demands.filter((each) => typeof each !== 'string');
  if (lists.length === 0) return demands.includes('authenticated') ? 'authenticated' : 'anyone';
  const narrowest = lists.find((list) =>
    lists.every((it) => list.every((role) => it.includes(role))),
  );
  return narrowest ?? 'other';
}
