import type { DocumentElement } from '../../documents/document-element.js';
import { defined } from '../../import/defined.js';
import type { PlannedAccess } from '../planned.js';
import { nearest, select, type Settings } from '../settings.js';
import { elementsOf, type Reading } from '../site/site.js';
import { aspNetRules, iisRules } from './authorization.js';
import { extensionGuards } from './extensions.js';
import { type Guard, guardOf, isElsewhere, isFalse, isTrue } from './guard.js';
import { filterGuards } from './request-filters.js';
import { rewriteRules } from './rewrite-rules.js';

/** Whom ASP.NET and IIS let through to a service. */
export interface Access extends Omit<PlannedAccess, 'requires'> {
  /** A caller needs one of these. */
  readonly roles?: readonly string[];
  /** What keeps callers out and cannot be carried over. */
  readonly guards: readonly Guard[];
}

type Refuse = (at: DocumentElement, what: string) => void;

const iis = 'system.webServer/security';

export function readAccess(reading: Reading, kind: 'asmx' | 'wcf', settings: Settings): Access {
  const levels = elementsOf(reading);
  const guards: Guard[] = [];
  const refuse: Refuse = (at, what) => guards.push({ at, what });
  const verdicts = [
    aspNetRules(select(levels, 'system.web/authorization'), settings),
    iisRules(select(levels, `${iis}/authorization`), settings),
  ];
  for (const { unmet } of verdicts) if (unmet) refuse(unmet, '<authorization>');
  for (const each of rulesBelow(reading)) refuse(each, `<${each.name}> for a part of the service`);
  for (const each of reading.unapplied) refuse(each, `the transform of <${each.name}>`);

  const rule = verdicts.find(({ signedIn }) => signedIn)?.signedIn;
  const scheme = schemeOf(levels, rule, settings, refuse);
  const accesses = select(levels, `${iis}/access`);
  const access = nearest(accesses, 'sslFlags');
  const flags = (settings.text(access, 'sslFlags') ?? '').toLowerCase().split(/\s*,\s*/);
  const certificate = flags.includes('sslrequirecert');
  if (access && certificate && scheme) {
    refuse(access, `a client certificate beside ${scheme} credentials`);
  }
  const rewrite = rewriteRules(reading);
  const hasTls = certificate || flags.includes('ssl') || flags.includes('ssl128');
  return defined({
    clientCredential: scheme ?? (certificate ? ('certificate' as const) : undefined),
    requireTls: hasTls || rewrite.requireTls || undefined,
    roles: verdicts[0]!.roles,
    guards: [
      ...guards,
      ...accesses.filter(isElsewhere).map(guardOf),
      ...filterGuards(reading, kind),
      ...rewrite.guards,
      ...extensionGuards(reading, kind),
    ],
  });
}

/** How callers sign in, if they must. `rule` is the one that turns anonymous callers away. */
function schemeOf(
  levels: readonly DocumentElement[],
  rule: DocumentElement | undefined,
  settings: Settings,
  refuse: Refuse,
): 'windows' | 'basic' | undefined {
  const sections = select(levels, `${iis}/authentication`);
  const switchOf = (name: string) => nearest(select(sections, `${name}Authentication`), 'enabled');
  const isOn = (name: string) => settings.flag(switchOf(name), 'enabled');
  const unread = sections.flatMap((each) => [each, ...each.children]).find(isElsewhere);
  if (unread) refuse(unread, `<${unread.name}>`);
  if (!rule && !isFalse(switchOf('anonymous'), 'enabled')) return undefined;

  for (const each of sections) settings.take(each);
  settings.take(switchOf('anonymous'), 'enabled');
  const modes = select(levels, 'system.web/authentication');
  const stated = modes.find(isElsewhere) ?? nearest(modes, 'mode');
  const mode = settings.word(stated, 'mode', ['Windows', 'Forms', 'Passport', 'None', 'Federated']);
  // In any mode but the default, Windows, it is .NET code that says who the caller is.
  if (rule && stated && mode !== 'Windows') {
    refuse(stated, mode ? `<authentication mode="${mode}">` : '<authentication>');
    if (!isFalse(switchOf('anonymous'), 'enabled')) return undefined;
  }
  if (isOn('windows')) return 'windows';
  if (isOn('basic')) return 'basic';
  for (const name of ['digest', 'clientCertificateMapping', 'iisClientCertificateMapping']) {
    const other = switchOf(name);
    if (other && isTrue(other, 'enabled')) refuse(other, `<${other.name}>`);
  }
  return 'windows';
}

/** A `<location>` such as `Orders.svc/admin` guards what no option of a whole service can. */
function rulesBelow({ below }: Reading): DocumentElement[] {
  return [
    ...select(below, 'system.web/authorization').filter(
      (each) => isElsewhere(each) || each.children.some(({ name }) => name !== 'allow'),
    ),
    ...select(below, iis).flatMap(({ children }) => children),
    ...[
      'system.web/httpHandlers',
      'system.webServer/handlers',
      'system.webServer/httpRedirect',
    ].flatMap((path) => select(below, path)),
    ...select(below, 'system.webServer/rewrite'),
  ];
}
