import type { DocumentElement } from '../../documents/document-element.js';
import { defined, definedIfAny, unless } from '../../import/defined.js';
import type { PlannedForms } from '../planned.js';
import { nearest, peek, select, type Settings } from '../settings.js';
import { elementsOf, type Reading } from '../site/site.js';
import { entriesOf, type Guard, isElsewhere, isTrue, printable } from './guard.js';

const validations = ['SHA1', 'HMACSHA256', 'HMACSHA384', 'HMACSHA512', 'MD5', 'AES', '3DES'];
const decryptions = ['Auto', 'AES', '3DES', 'DES'];
const modes = ['Framework45', 'Framework20SP2', 'Framework20SP1'];

/** The function of `samewire/membership` that reads each provider's tables. */
const roleSystems = new Map<string, NonNullable<PlannedForms['roles']>['system']>([
  ['System.Web.Security.SqlRoleProvider', 'sqlMembership'],
  ['System.Web.Providers.DefaultRoleProvider', 'universalMembership'],
  ['WebMatrix.WebData.SimpleRoleProvider', 'simpleMembership'],
]);

/**
 * What `<forms>`, `<machineKey>` and `<roleManager>` say, without the keys. It gives a guard where
 * we could not read the site's tickets. `path` is the service's, in its own letter case.
 */
export function readForms(
  reading: Reading,
  path: string,
  settings: Settings,
): PlannedForms | Guard {
  const levels = elementsOf(reading);
  const keys = select(levels, 'system.web/machineKey');
  const all = select(levels, 'system.web/authentication/forms');
  const at = (name: string) => [nearest(all, name), name] as const;
  const custom = keys.find(
    (each) =>
      peek(each, 'dataProtectorType') ??
      ['validation', 'decryption'].some((name) => peek(each, name)?.startsWith('alg:')),
  );
  if (custom) return { at: custom, what: 'the algorithm of <machineKey>' };
  const protection = settings.word(...at('protection'), [
    'All',
    'Encryption',
    'Validation',
    'None',
  ]);
  const unprotected = protection === 'None' && nearest(all, 'protection');
  if (unprotected) return { at: unprotected, what: '<forms protection="None">' };

  const owner = reading.levels.findLast(
    ({ element }) => select([element], 'system.web/authentication')[0],
  );
  const application = path
    .split('/')
    .filter(Boolean)
    .slice(0, owner?.config.depth ?? 0);
  const login = settings.text(...at('loginUrl')) ?? 'login.aspx';
  const isWhole = /^(\/|https?:\/\/)/i.test(login);
  const loginUrl = isWhole ? login : `/${[...application, login.replace(/^[~.]\//, '')].join('/')}`;
  const sameSite = settings.word(...at('cookieSameSite'), ['Lax', 'Strict', 'None', 'Unspecified']);
  const options = defined({
    cookieName: unless(settings.text(...at('name')), '.ASPXAUTH'),
    loginUrl,
    timeoutMinutes: unless(settings.count(...at('timeout')), 30),
    slidingExpiration: unless(settings.flag(...at('slidingExpiration')), true),
    requireSsl: unless(settings.flag(...at('requireSSL')), false),
    path: unless(settings.text(...at('path')), '/'),
    domain: settings.text(...at('domain')),
    sameSite: unless(sameSite, 'Lax'),
    protection: unless(protection, 'All'),
    machineKey: machineKey(levels, keys, settings),
  });
  const hasKey = (name: string) => /^[\da-f]+$/i.test(peek(nearest(keys, name), name) ?? '');
  const isFixed = hasKey('validationKey') && hasKey('decryptionKey');
  return defined({
    options,
    keys: keys.some(isElsewhere) ? 'unread' : isFixed ? 'fixed' : 'generated',
    roles: roleProvider(levels, settings),
  });
}

function machineKey(
  levels: readonly DocumentElement[],
  keys: DocumentElement[],
  settings: Settings,
) {
  const word = (name: string, words: string[]) => settings.word(nearest(keys, name), name, words);
  for (const name of ['validation', 'decryption']) {
    const variable = `MACHINE_${name.toUpperCase()}_KEY`;
    settings.leave(nearest(keys, `${name}Key`), `${name}Key`, `It is a secret. Set ${variable}.`);
  }
  const target = (section: string) =>
    peek(nearest(select(levels, `system.web/${section}`), 'targetFramework'), 'targetFramework');
  settings.take(
    nearest(select(levels, 'system.web/httpRuntime'), 'targetFramework'),
    'targetFramework',
  );
  const is45 = Number.parseFloat(target('httpRuntime') ?? '') >= 4.5;
  const isBefore4 =
    !target('compilation') &&
    select(levels, 'system.web/compilation/assemblies/add').some((each) =>
      /^System\..*Version=[23]\./.test(peek(each, 'assembly') ?? ''),
    );
  return defined({
    compatibilityMode:
      word('compatibilityMode', modes) ?? (is45 ? 'Framework45' : 'Framework20SP2'),
    validation: word('validation', validations) ?? (isBefore4 ? 'SHA1' : 'HMACSHA256'),
    decryption: unless(word('decryption', decryptions), 'Auto'),
  });
}

/** None, unless the site's roles are in tables that we can read. */
function roleProvider(
  levels: readonly DocumentElement[],
  settings: Settings,
): PlannedForms['roles'] {
  const managers = select(levels, 'system.web/roleManager');
  if (!isTrue(nearest(managers, 'enabled'), 'enabled') || managers.some(isElsewhere))
    return undefined;
  const usual = 'AspNetSqlRoleProvider';
  const name = peek(nearest(managers, 'defaultProvider'), 'defaultProvider') ?? usual;
  const provider = entriesOf(select(managers, 'providers'), (each) => peek(each, 'name')).find(
    (each) => peek(each, 'name')?.toLowerCase() === name.toLowerCase(),
  );
  const isInherited = !provider && name === usual;
  const system = isInherited ? 'sqlMembership' : roleSystems.get(printable(peek(provider, 'type')));
  if (!system) return undefined;
  for (const each of managers) {
    settings.leave(
      each,
      undefined,
      'Where a rule names a role, it is read from MEMBERSHIP_DATABASE.',
    );
  }
  const applicationName =
    system === 'simpleMembership' ? undefined : peek(provider, 'applicationName');
  return defined({ system, options: definedIfAny({ applicationName }) });
}
