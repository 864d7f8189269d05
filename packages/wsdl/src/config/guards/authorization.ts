import { isDeepStrictEqual } from 'node:util';
import type { AuthorizationRule } from '@samewire/runtime';
import type { DocumentElement } from '../../documents/document-element.js';
import { defined } from '../../import/defined.js';
import { peek, select, type Settings } from '../settings.js';
import { entriesOf, isElsewhere, listOf } from './guard.js';

export type Rules = readonly AuthorizationRule[];

/** What the `<authorization>` sections over a service come to. With nothing set, anyone may call. */
export interface Verdict {
  /** None, unless they keep somebody out. */
  readonly rules?: Rules | undefined;
  /** The nearest section that has a rule. */
  readonly at?: DocumentElement | undefined;
  /** Something that keeps callers out in a way that no rule of ours can say. */
  readonly unmet?: DocumentElement | undefined;
}

/** A caller must pass both ASP.NET's rules and IIS's. */
export function readAuthorization(levels: readonly DocumentElement[], settings: Settings): Verdict {
  const [aspNet, iis] = ['system.web', 'system.webServer/security'].map((group) =>
    select(levels, `${group}/authorization`),
  ) as [DocumentElement[], DocumentElement[]];
  const sections = [...aspNet, ...iis];
  const at = sections.findLast(({ children }) => children.length > 0);
  const unmet =
    sections.find(isElsewhere) ??
    aspNet.flatMap(({ children }) => children).find((each) => !isAspNetRule(each)) ??
    select(iis, 'add').find((each) => !isIisRule(each));
  if (unmet) return { at: unmet, unmet };
  const rules = bothRules(aspNetRules(aspNet), iisRules(iis));
  if (rules === 'neither') return { at, unmet: at };
  for (const each of [...sections, ...sections.flatMap(({ children }) => children)]) {
    settings.take(each, 'accessType', 'users', 'roles', 'verbs');
  }
  return rules ? { rules, at } : {};
}

/** One list that refuses whom either does, where there is such a list. */
export function bothRules(
  a: Rules | undefined,
  b: Rules | undefined,
): Rules | undefined | 'neither' {
  if (!a || !b || isDeepStrictEqual(a, b)) return a ?? b;
  const onlyDenies = (rules: Rules) => rules.every(({ action }) => action === 'deny');
  return onlyDenies(a) ? [...a, ...b] : onlyDenies(b) ? [...b, ...a] : 'neither';
}

const namesCallers = (rule: DocumentElement) =>
  ['users', 'roles'].filter((key) => listOf(rule, key)[0]);

const isAspNetRule = (rule: DocumentElement) =>
  ['allow', 'deny'].includes(rule.name) && namesCallers(rule).length > 0;

/** IIS does not document whether a rule with users and roles asks for either or for both. */
const isIisRule = (rule: DocumentElement) =>
  /^(allow|deny)$/i.test(peek(rule, 'accessType') ?? '') && namesCallers(rule).length === 1;

function ruleOf(element: DocumentElement, action: string | undefined): AuthorizationRule {
  const list = (name: string) => (listOf(element, name)[0] ? listOf(element, name) : undefined);
  return defined({
    action: action?.toLowerCase() === 'allow' ? 'allow' : 'deny',
    users: list('users'),
    roles: list('roles'),
    verbs: list('verbs')?.includes('*') ? undefined : list('verbs'),
  });
}

/** Without the rules that no caller reaches, or that only allow what is allowed anyway. */
function shortened(rules: Rules): Rules | undefined {
  const last = rules.findIndex(({ users, verbs }) => users?.includes('*') && !verbs);
  const reached = last < 0 ? rules : rules.slice(0, last + 1);
  const needed = reached.slice(0, reached.findLastIndex(({ action }) => action === 'deny') + 1);
  return needed.length > 0 ? needed : undefined;
}

/** ASP.NET takes the first rule that fits a caller, nearest section first, and else lets it in. */
function aspNetRules(sections: readonly DocumentElement[]): Rules | undefined {
  const elements = sections.toReversed().flatMap(({ children }) => children);
  return shortened(elements.map((each) => ruleOf(each, each.name)));
}

/** IIS begins with a rule that allows everyone. One that denies comes first, and none means no. */
function iisRules(sections: readonly DocumentElement[]): Rules | undefined {
  const keyOf = (rule: DocumentElement) =>
    JSON.stringify(['users', 'roles', 'verbs'].map((key) => listOf(rule, key)));
  const rules = entriesOf(sections, keyOf).map((each) => ruleOf(each, peek(each, 'accessType')));
  const isClosed = sections
    .flatMap(({ children }) => children)
    .some(
      (each) => each.name === 'clear' || (each.name === 'remove' && peek(each, 'users') === '*'),
    );
  return shortened([
    ...rules.filter(({ action }) => action === 'deny'),
    ...rules.filter(({ action }) => action === 'allow'),
    { action: isClosed ? 'deny' : 'allow', users: ['*'] },
  ]);
}
