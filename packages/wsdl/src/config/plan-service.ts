import { isDeepStrictEqual } from 'node:util';
import type { ImportedService, ImportedWcfService } from '../import/imported-description.js';
import { withAsmxSettings } from './asmx-settings.js';
import { ownSchemeOf } from './binding-channel.js';
import { type Access, readAccess } from './guards/access.js';
import { codeGuards } from './guards/application-code.js';
import { unreadPermissions } from './guards/behaviors.js';
import { advice } from './guards/guard.js';
import { withHttpSettings } from './http-settings.js';
import { located } from './locate-service.js';
import { planConfiguredWcf, planDescribedWcf, type Planning, type WcfPlan } from './plan-wcf.js';
import type { PlannedAsmx, PlannedEndpoint, PlannedForms, Share } from './planned.js';
import { usualAsmx } from './read-service-config.js';
import { elementsOf, type Reading, type Site } from './site/site.js';
import { stricterShare } from './stricter.js';

type Described = ImportedService | ImportedWcfService;
type Plan = Pick<WcfPlan, 'port' | 'throttles'> & { readonly shares: readonly Share[] };

/** For each doubt: what it is, and the choice that settles it. */
const doubts = {
  transform: ['the transform that is applied', 'a choice of transform (--transform)'],
  appPath: ["the path of the config's folder", "the path of the config's folder (--app-path)"],
  inheritance: ['which sections IIS let its folder inherit', 'a look at what its folder inherited'],
} as const;

const keyWarnings: Record<Exclude<PlannedForms['keys'], 'fixed'>, string> = {
  generated:
    "the site's <machineKey> is auto-generated, unless the server's own config has one, so no " +
    'other server can read its Forms tickets. Give the old site fixed keys (IIS Manager, Machine ' +
    'Key, Generate Keys), and set MACHINE_VALIDATION_KEY and MACHINE_DECRYPTION_KEY to them.',
  unread:
    "<machineKey> could not be read. Check the algorithms in the config's formsAuthentication().",
};

export function planService(service: Described, site: Site | undefined, planning: Planning): Plan {
  const plan = site
    ? planInSite(service, site, planning)
    : planReading(service, undefined, planning);
  const described = service.kind === 'wcf' && !service.isCodeRead ? service.contracts : [];
  for (const each of described.filter(
    (own) => !plan.shares.some(({ contract }) => contract === own),
  )) {
    planning.note(
      `${each.name} is not served. If it had a webHttp endpoint, add one, or import with the config that has it.`,
    );
  }
  return plan;
}

/** Where the site's files can be read in several ways, the service gets the strictest result. */
function planInSite(described: Described, site: Site, planning: Planning): Plan {
  const service = described.isPathGuessed ? located(described, site) : described;
  const { note } = planning;
  const [likeliest, ...others] = site.readingsAt(service.path);
  const plan = planReading(service, likeliest, planning);
  let { shares } = plan;
  for (const reading of others) {
    const [doubt, choice] = doubts[reading.doubt ?? 'inheritance'];
    const other = planReading(service, reading, planning).shares;
    const options = { choice, limits: reading.doubt === 'transform' };
    const tightens = (these: readonly Share[], those: readonly Share[]) =>
      these.some(
        (each) =>
          !isDeepStrictEqual(
            stricterShare(each, those, options),
            stricterShare(each, these, options),
          ),
      );
    if (tightens(plan.shares, other) || tightens(other, plan.shares)) {
      note(
        `${service.path} depends on ${doubt}. It gets the stricter result, for want of ${choice}.`,
      );
    }
    shares = shares.map((each) => stricterShare(each, other, options));
  }
  if (shares.some(({ endpoint }) => endpoint.includeErrorDetail)) {
    note(
      `${service.path} will show its callers the message and stack of each error, as the old ` +
        'config did. Remove includeErrorDetail unless that is meant for production.',
    );
  }
  const keys = shares.find((each) => each.authorization && each.endpoint.forms)?.endpoint.forms
    ?.keys;
  if (keys && keys !== 'fixed') note(keyWarnings[keys]);
  return { ...plan, shares };
}

function planReading(service: Described, reading: Reading | undefined, planning: Planning): Plan {
  const { settings, warn, note } = planning;
  for (const each of reading ? elementsOf(reading) : []) settings.take(each, 'path');
  const { placed, guards = [], ...rest } = endpointsOf(service, reading, planning);
  const access: Access = reading ? readAccess(reading, service, settings) : { guards: [] };
  const isSelfHosted = service.kind === 'wcf' && service.hosting?.isSelfHosted;
  const inCode = reading && !isSelfHosted ? codeGuards(reading, service.isCodeRead) : [];
  const ofSite = [...access.guards, ...inCode];
  const stops = (what: string) =>
    `${what} is not carried over, so ${service.path} will not start. ${advice}`;
  const own = [...(service.guards ?? []), ...guards].filter(
    (what) => !service.isCodeRead || what !== unreadPermissions,
  );
  for (const { at, what } of ofSite) warn(at, stops(what));
  for (const what of own) note(stops(what));

  const shares = placed.map(([contract, endpoint]): Share => {
    const [clientCredential, other] = new Set(
      [endpoint, access].flatMap((each) => each.clientCredential ?? []),
    );
    // An endpoint has one authenticator for each caller, where the old one may have had two.
    const hasOwn = clientCredential !== undefined || hasOwnSecurity(endpoint);
    const forms = hasOwn ? undefined : access.forms;
    const requires = [
      ...(endpoint.requires ?? []),
      ...ofSite.map(({ what }) => what),
      ...own,
      ...(hasOwn && access.forms && access.authorization ? ['a Forms ticket as well'] : []),
      ...(other ? [`${other} credentials as well`] : []),
    ];
    const requireTls = endpoint.requireTls ?? access.requireTls;
    const served = reading ? withHttpSettings(endpoint, elementsOf(reading), settings) : endpoint;
    const guarded = { ...served, clientCredential, forms, requireTls, requires };
    return { contract, endpoint: guarded, authorization: access.authorization };
  });
  return { ...rest, shares };
}

/** Whether a binding asks for credentials, or has a transport that carries no cookie. */
function hasOwnSecurity(endpoint: PlannedEndpoint): boolean {
  return (endpoint.kind === 'wcf' ? endpoint.endpoints : []).some(
    ({ binding }) =>
      binding !== 'mex' &&
      ((binding.clientCredential ?? 'none') !== 'none' || ownSchemeOf(binding) !== undefined),
  );
}

function endpointsOf(
  service: Described,
  reading: Reading | undefined,
  planning: Planning,
): WcfPlan {
  if (service.kind === 'wcf') {
    return reading
      ? planConfiguredWcf(service, reading, planning)
      : { placed: planDescribedWcf(service, planning.note) };
  }
  const { contract, path, protocols } = service;
  // .NET takes form posts from its own machine without listing them in the WSDL.
  const httpPost = protocols.httpPost || 'localhost';
  const usual: PlannedAsmx = {
    kind: 'asmx',
    path,
    ...usualAsmx,
    protocols: { ...protocols, httpPost },
    ...(/\.aspx$/i.test(path) && { pageMethods: true }),
  };
  const endpoint = reading
    ? withAsmxSettings(usual, elementsOf(reading), planning.settings)
    : usual;
  // Scripts pass <protocols>, but only the source shows whether the service takes their calls.
  const { soap11, soap12, httpGet, httpPost: post } = endpoint.protocols;
  const isClosed = !service.isCodeRead && !soap11 && !soap12 && !httpGet && post !== true;
  const guards = isClosed ? ['the refusal of all but [ScriptService] calls in <protocols>'] : [];
  return { placed: [[contract, endpoint]], guards };
}
