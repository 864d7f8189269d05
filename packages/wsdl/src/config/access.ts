import type { DocumentElement } from '../documents/document-element.js';
import type { Warn } from '../documents/import-error.js';
import { defined } from '../import/defined.js';
import { aspNetRules, iisRules } from './authorization.js';
import { comparable, locationPath } from './locations.js';
import type { PlannedAccess } from './planned.js';
import { nearest, peek, select, type Settings } from './settings.js';

/** Whom ASP.NET and IIS let through to a service. */
export interface Access extends PlannedAccess {
  /** A caller needs one of these. */
  readonly roles?: readonly string[];
}

interface Place {
  /** The file's root first. */
  readonly levels: readonly DocumentElement[];
  readonly path: string;
}

type Refuse = (at: DocumentElement, what: string) => void;

const iis = 'system.webServer/security';

/** What keeps callers out and cannot be carried over is in `requires`, which stops start-up. */
export function readAccess(place: Place, settings: Settings, warn: Warn): Access {
  const { levels, path } = place;
  const requires = new Set<string>();
  const refuse: Refuse = (at, what) => {
    requires.add(what);
    warn(at, `${what} is not carried over, so ${path || 'a service'} will not start. ${advice}`);
  };
  const verdicts = [
    aspNetRules(select(levels, 'system.web/authorization'), settings),
    iisRules(select(levels, `${iis}/authorization`), settings),
  ];
  for (const { unmet } of verdicts) if (unmet) refuse(unmet, '<authorization>');
  for (const each of select(levels, `${iis}/ipSecurity`).filter(restrictsAddresses)) {
    refuse(each, '<ipSecurity>');
  }
  for (const each of rulesBelow(place)) refuse(each, `<${each.name}> for a part of the service`);

  const scheme = schemeOf(
    levels,
    verdicts.find(({ signedIn }) => signedIn)?.signedIn,
    settings,
    refuse,
  );
  const access = nearest(select(levels, `${iis}/access`), 'sslFlags');
  const flags = (settings.text(access, 'sslFlags') ?? '').toLowerCase().split(/\s*,\s*/);
  const certificate = flags.includes('sslrequirecert');
  if (certificate && scheme) refuse(access!, `a client certificate beside ${scheme} credentials`);
  return defined({
    clientCredential: scheme ?? (certificate ? ('certificate' as const) : undefined),
    requireTls: certificate || flags.includes('ssl') || flags.includes('ssl128') || undefined,
    requires: requires.size > 0 ? [...requires] : undefined,
    roles: verdicts[0]!.roles,
  });
}

export const advice =
  'Make that check in an interceptor or a proxy, and then remove it from `requires`.';

/** How callers sign in, if they must. `rule` is the one that turns anonymous callers away. */
function schemeOf(
  levels: readonly DocumentElement[],
  rule: DocumentElement | undefined,
  settings: Settings,
  refuse: Refuse,
): 'windows' | 'basic' | undefined {
  const sections = select(levels, `${iis}/authentication`);
  const switchOf = (name: string) => nearest(select(sections, `${name}Authentication`), 'enabled');
  const is = (state: boolean, name: string) => settings.flag(switchOf(name), 'enabled') === state;
  const unread = sections.flatMap((each) => [each, ...each.children]).find(isElsewhere);
  if (unread) refuse(unread, `<${unread.name}>`);
  const isClosed = /^false$/i.test(peek(switchOf('anonymous'), 'enabled') ?? '');
  if (!rule && !isClosed) return undefined;

  for (const each of sections) settings.take(each);
  settings.take(switchOf('anonymous'), 'enabled');
  const modes = select(levels, 'system.web/authentication');
  const stated = nearest(modes, 'mode') ?? modes.find(isElsewhere);
  const mode = settings.word(stated, 'mode', ['Windows', 'Forms', 'Passport', 'None', 'Federated']);
  // In any mode but the default, Windows, it is .NET code that says who the caller is.
  if (rule && stated && mode !== 'Windows') {
    refuse(stated, mode ? `<authentication mode="${mode}">` : '<authentication>');
    return undefined;
  }
  if (is(true, 'windows')) return 'windows';
  if (is(true, 'basic')) return 'basic';
  if (is(true, 'digest')) refuse(switchOf('digest')!, '<digestAuthentication>');
  return 'windows';
}

/** Its content is in a file that was not read, or is encrypted. */
function isElsewhere(element: DocumentElement): boolean {
  return ['configSource', 'configProtectionProvider'].some((name) => peek(element, name));
}

function restrictsAddresses(element: DocumentElement): boolean {
  const closed = /^false$/i.test(peek(element, 'allowUnlisted') ?? '');
  return closed || isElsewhere(element) || select([element], 'add').length > 0;
}

/** A `<location>` such as `Orders.svc/admin` guards what no option of a whole service can. */
function rulesBelow({ levels, path }: Place): DocumentElement[] {
  const file = comparable(path).split('/').at(-1)!;
  const below = select([levels[0]], 'location').filter((each) => {
    const segments = comparable(locationPath(each)).split('/');
    const upToFile = segments.slice(0, segments.indexOf(file) + 1).join('/');
    return upToFile && !levels.includes(each) && `/${comparable(path)}`.endsWith(`/${upToFile}`);
  });
  const guards = ['authorization', 'ipSecurity', 'authentication', 'access'];
  return [
    ...select(below, 'system.web/authorization').filter(
      (each) => isElsewhere(each) || each.children.some(({ name }) => name !== 'allow'),
    ),
    ...guards.flatMap((name) => select(below, `${iis}/${name}`)),
  ];
}
