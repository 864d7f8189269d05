import type { DocumentElement } from '../../documents/document-element.js';
import { peek, type Settings } from '../settings.js';
import { isElsewhere, listOf } from './guard.js';

/** What the `<authorization>` sections over a service come to. With nothing set, anyone may call. */
export interface Verdict {
  /** The rule that turns anonymous callers away. */
  readonly signedIn?: DocumentElement;
  readonly roles?: readonly string[];
  /** A rule that keeps callers out in a way that no option can say. */
  readonly unmet?: DocumentElement;
}

const isForAllVerbs = (rule: DocumentElement) => ['*', undefined].includes(peek(rule, 'verbs'));

const isOnlyAnonymous = (rule: DocumentElement) =>
  listOf(rule, 'users').join() === '?' && !peek(rule, 'roles') && isForAllVerbs(rule);

/** ASP.NET takes the first rule that fits a caller, nearest section first, and else lets it in. */
export function aspNetRules(sections: readonly DocumentElement[], settings: Settings): Verdict {
  const unread = sections.find(isElsewhere);
  if (unread) return { unmet: unread };
  const rules = sections.toReversed().flatMap(({ children }) => children);
  const carried = (verdict: Verdict) => {
    for (const each of [...sections, ...rules]) settings.take(each, 'users', 'roles');
    return verdict;
  };
  const roles = new Set<string>();
  let namesUsers = false;
  let signedIn: DocumentElement | undefined;
  for (const rule of rules) {
    const users = listOf(rule, 'users');
    if (rule.name === 'allow') {
      // Without an exception for some verbs, fewer callers get in and never more.
      if (!isForAllVerbs(rule)) continue;
      if (users.includes('*')) break;
      namesUsers ||= users.length > 0;
      for (const role of listOf(rule, 'roles')) roles.add(role);
    } else if (rule.name === 'deny' && isOnlyAnonymous(rule)) signedIn ??= rule;
    else {
      const isLast = rule.name === 'deny' && users.includes('*') && isForAllVerbs(rule);
      const byRole = isLast && roles.size > 0 && !namesUsers;
      return byRole ? carried({ signedIn: rule, roles: [...roles] }) : { signedIn, unmet: rule };
    }
  }
  return carried({ signedIn });
}

/** IIS begins with a rule that allows everyone, and any rule that denies comes before it. */
export function iisRules(sections: readonly DocumentElement[], settings: Settings): Verdict {
  let unmet = sections.find(isElsewhere);
  let closing: DocumentElement | undefined;
  let signedIn: DocumentElement | undefined;
  const rules = sections.flatMap(({ children }) => children);
  for (const rule of rules) {
    const allows = /^allow$/i.test(peek(rule, 'accessType') ?? '');
    if (rule.name === 'clear' || rule.name === 'remove') closing = rule;
    else if (rule.name === 'add' && allows) {
      const isForAll = listOf(rule, 'users').includes('*') && !peek(rule, 'roles');
      if (isForAll && isForAllVerbs(rule)) closing = undefined;
    } else if (rule.name === 'add' && isOnlyAnonymous(rule)) signedIn ??= rule;
    else unmet ??= rule;
  }
  unmet ??= closing;
  if (unmet) return { signedIn, unmet };
  for (const each of [...sections, ...rules]) settings.take(each, 'accessType', 'users', 'roles');
  return { signedIn };
}
