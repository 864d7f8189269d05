import type { DocumentElement } from '../../documents/document-element.js';
import { peek, select } from '../settings.js';
import { elementsOf, type Reading } from '../site/site.js';
import {
  entriesOf,
  type Guard,
  guardOf,
  isElsewhere,
  isFalse,
  isTrue,
  printable,
  wildcard,
} from './guard.js';

const rulesPath = 'system.webServer/rewrite/rules';

/**
 * The rules of URL Rewrite that may take a call away from the service. One to HTTPS is kept.
 * `parts` are the paths within the service.
 */
export function rewriteRules(
  reading: Reading,
  parts: readonly string[],
): { guards: Guard[]; requireTls: boolean } {
  const levels = elementsOf(reading);
  const sections = select(levels, rulesPath);
  const active = entriesOf(sections, (rule) => peek(rule, 'name'));
  const rules = reading.levels.flatMap(({ element, target }) => {
    // A rule sees the address from its own folder on.
    const path = reading.segments.slice(target.length).join('/');
    return select([element], `${rulesPath}/rule`).filter(
      (rule) => active.includes(rule) && mayApply(rule, path, parts, reading),
    );
  });
  const unread = [...select(levels, 'system.webServer/rewrite'), ...sections].filter(isElsewhere);
  const others = rules
    .filter((rule) => !redirectsToTls(rule))
    .map((rule) => ({ at: rule, what: `the rewrite rule ${printable(peek(rule, 'name'))}` }));
  return { guards: [...unread.map(guardOf), ...others], requireTls: rules.some(redirectsToTls) };
}

const part = (rule: DocumentElement, name: string) => select([rule], name)[0];
const actionOf = (rule: DocumentElement) => peek(part(rule, 'action'), 'type')?.toLowerCase();

function mayApply(
  rule: DocumentElement,
  path: string,
  parts: readonly string[],
  { segments }: Reading,
): boolean {
  if (isFalse(rule, 'enabled') || (actionOf(rule) ?? 'none') === 'none') return false;
  const name = segments.at(-1) ?? '';
  const needsAll = !/^matchany$/i.test(peek(part(rule, 'conditions'), 'logicalGrouping') ?? '');
  const sparesFiles = select([rule], 'conditions/add').some(
    (each) => /^isfile$/i.test(peek(each, 'matchType') ?? '') && isTrue(each, 'negate'),
  );
  if (needsAll && sparesFiles && /\.(asmx|svc)$/.test(name) && actionOf(rule) === 'rewrite') {
    return false;
  }
  const match = part(rule, 'match');
  const pattern = peek(match, 'url') ?? '';
  const isNegated = isTrue(match, 'negate');
  // It may be for one operation, whose address a WSDL may not tell.
  const words = pattern.toLowerCase().replaceAll('\\', '');
  const extension = /\.(asmx|svc)$/.exec(name)?.[0];
  const namesIt = words.includes(name) || (extension && words.includes(`)${extension}`));
  if (namesIt && !isNegated) return true;
  const isRegExp = /^(ecmascript)?$/i.test(peek(rule, 'patternSyntax') ?? '');
  try {
    const expression = new RegExp(isRegExp ? pattern : `^${wildcard(pattern)}$`, 'i');
    const within = ['operation', ...parts].map((part) => `${path}/${part}`.replace(/^\//, ''));
    return [path, ...within].some((each) => expression.test(each) !== isNegated);
  } catch {
    return true;
  }
}

/** The usual rule: if `{HTTPS}` is off, redirect to the same address with `https:`. */
function redirectsToTls(rule: DocumentElement): boolean {
  const conditions = select([rule], 'conditions/add');
  const isAbout = (input: RegExp) => (each: DocumentElement) =>
    input.test(peek(each, 'input') ?? '');
  const scheme = isAbout(/^\{(HTTPS|SERVER_PORT(_SECURE)?|HTTP_X_FORWARDED_PROTO)\}$/i);
  const host = isAbout(/^\{(HTTP_HOST|SERVER_NAME)\}$/i);
  const needsAll = !/^matchany$/i.test(peek(part(rule, 'conditions'), 'logicalGrouping') ?? '');
  return (
    actionOf(rule) === 'redirect' &&
    /^https:\/\/.*\{(R:\d|REQUEST_URI|URL|UNENCODED_URL)\}/i.test(
      peek(part(rule, 'action'), 'url') ?? '',
    ) &&
    conditions.some(scheme) &&
    (needsAll || conditions.every((each) => scheme(each) || host(each)))
  );
}
