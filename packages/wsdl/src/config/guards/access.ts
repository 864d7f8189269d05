import type { Contract } from '@samewire/core';
import type { DocumentElement } from '../../documents/document-element.js';
import { defined } from '../../import/defined.js';
import type { ImportedService, ImportedWcfService } from '../../import/imported-description.js';
import type { PlannedAccess, PlannedForms } from '../planned.js';
import { keysOf, nearest, peek, select, type Settings } from '../settings.js';
import { elementsOf, type Reading } from '../site/site.js';
import { readAuthorization, type Rules, type Verdict } from './authorization.js';
import { extensionGuards } from './extensions.js';
import { readForms } from './forms.js';
import { type Guard, guardOf, isElsewhere, isFalse, isTrue } from './guard.js';
import { filterGuards } from './request-filters.js';
import { rewriteRules } from './rewrite-rules.js';

/** Whom ASP.NET and IIS let through to a service. */
export interface Access extends Omit<PlannedAccess, 'requires'> {
  readonly authorization?: Rules | undefined;
  /** What keeps callers out and cannot be carried over. */
  readonly guards: readonly Guard[];
}

type Refuse = (at: Guard['at'], what: string) => void;
type Service = ImportedService | ImportedWcfService;

const iis = 'system.webServer/security';

export function readAccess(reading: Reading, service: Service, settings: Settings): Access {
  const { kind, path } = service;
  const contracts = service.kind === 'wcf' ? service.contracts : [service.contract];
  const parts = contracts.flatMap(pathsWithin);
  const levels = elementsOf(reading);
  const guards: Guard[] = [];
  const refuse: Refuse = (at, what) => guards.push({ at, what });
  const verdict = readAuthorization(levels, settings);
  if (verdict.unmet) refuse(verdict.unmet, '<authorization>');
  for (const each of rulesBelow(reading)) refuse(each, `<${each.name}> for a part of the service`);
  for (const each of reading.unapplied) refuse(each, `the transform of <${each.name}>`);

  const { scheme, forms } = signIn(reading, path, verdict, settings, refuse);
  const accesses = select(levels, `${iis}/access`);
  const access = nearest(accesses, 'sslFlags');
  const flags = sslFlags(settings.text(access, 'sslFlags') ?? '');
  const certificate = flags.includes('sslrequirecert');
  if (access && certificate && scheme) {
    refuse(access, `a client certificate beside ${scheme} credentials`);
  }
  const rewrite = rewriteRules(reading, parts);
  const hasTls = certificate || flags.includes('ssl') || flags.includes('ssl128');
  return defined({
    clientCredential: scheme ?? (certificate ? ('certificate' as const) : undefined),
    forms,
    requireTls: hasTls || rewrite.requireTls || undefined,
    authorization: verdict.rules,
    guards: [
      ...guards,
      ...accesses.filter(isElsewhere).map(guardOf),
      ...filterGuards(reading, kind),
      ...rewrite.guards,
      ...extensionGuards(reading, kind),
    ],
  });
}

/** What follows a service's own path in the addresses of its operations. */
function pathsWithin({ operations }: Contract): string[] {
  return Object.entries(operations).flatMap(([key, { web }]) => [
    key,
    ...(web?.uriTemplate
      ? [web.uriTemplate.replace(/^\/|\?.*/g, '').replace(/\{.*?\}/g, '1')]
      : []),
  ]);
}

const sslBits = { ssl: 8, sslrequirecert: 64, ssl128: 256 };

/** IIS takes the flags by name, or as their sum. */
function sslFlags(text: string): string[] {
  const byNumber = keysOf(sslBits).filter((name) => Number(text) & sslBits[name]);
  return [...text.toLowerCase().split(/[\s,]+/), ...byNumber];
}

/** How callers say who they are: to IIS, if they must, and to ASP.NET. */
function signIn(
  reading: Reading,
  path: string,
  { at, rules = [] }: Verdict,
  settings: Settings,
  refuse: Refuse,
): { scheme?: 'windows' | 'basic' | undefined; forms?: PlannedForms | undefined } {
  const levels = elementsOf(reading);
  const modes = select(levels, 'system.web/authentication');
  const stated = modes.find(isElsewhere) ?? nearest(modes, 'mode');
  const isForms = /^forms$/i.test(peek(stated, 'mode') ?? '');
  const mode =
    at || isForms
      ? settings.word(stated, 'mode', ['Windows', 'Forms', 'Passport', 'None', 'Federated'])
      : undefined;
  const isWindows = !stated || mode === 'Windows';
  const read = isForms ? readForms(reading, path, settings) : undefined;
  const forms = read && 'options' in read ? read : undefined;
  if (at && read && 'what' in read) refuse(read.at, read.what);
  // In any other mode, it is .NET code that says who the caller is.
  if (at && stated && !isWindows && !isForms) {
    refuse(stated, mode ? `<authentication mode="${mode}">` : '<authentication>');
  }
  // A rule that allows by a name which never comes only lets in fewer. One that denies lets in more.
  const missed = rules.some(
    ({ action, users = [], roles }) =>
      action === 'deny' &&
      (isForms ? roles && !forms?.roles : roles || users.some((each) => !'*?'.includes(each))),
  );
  if (at && missed) refuse(at, '<deny> with names that its authenticator may not give');
  return { scheme: iisScheme(levels, at !== undefined && isWindows, settings, refuse), forms };
}

/** What IIS asks for, where it takes no anonymous caller or the rules go by Windows accounts. */
function iisScheme(
  levels: readonly DocumentElement[],
  isNeeded: boolean,
  settings: Settings,
  refuse: Refuse,
): 'windows' | 'basic' | undefined {
  const sections = select(levels, `${iis}/authentication`);
  const switchOf = (name: string) => nearest(select(sections, `${name}Authentication`), 'enabled');
  const isOn = (name: string) => settings.flag(switchOf(name), 'enabled');
  const unread = sections.flatMap((each) => [each, ...each.children]).find(isElsewhere);
  if (unread) refuse(unread, `<${unread.name}>`);
  if (!isNeeded && !isFalse(switchOf('anonymous'), 'enabled')) return undefined;

  for (const each of sections) settings.take(each);
  settings.take(switchOf('anonymous'), 'enabled');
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
