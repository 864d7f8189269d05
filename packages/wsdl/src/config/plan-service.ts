import { isDeepStrictEqual } from 'node:util';
import type { Contract } from '@samewire/core';
import type { Warn } from '../documents/import-error.js';
import type { ImportedService, ImportedWcfService } from '../import/imported-description.js';
import { withAsmxSettings } from './asmx-settings.js';
import { type Access, readAccess } from './guards/access.js';
import { codeGuards, compiledGlobals } from './guards/application-code.js';
import { advice } from './guards/guard.js';
import { type Note, planConfiguredWcf, planDescribedWcf, type WcfPlan } from './plan-wcf.js';
import type { PlannedAsmx, PlannedEndpoint } from './planned.js';
import { usualAsmx } from './read-service-config.js';
import type { Settings } from './settings.js';
import { elementsOf, type Reading, type Site } from './site/site.js';
import { stricterShare } from './stricter.js';

/** One contract at one path, with whom the old server let through to it. */
export interface Share {
  readonly contract: Contract;
  readonly endpoint: PlannedEndpoint;
  readonly roles?: readonly string[] | undefined;
}

export interface Planning {
  readonly settings: Settings;
  readonly warn: Warn;
  readonly note: Note;
}

type Described = ImportedService | ImportedWcfService;
type Plan = Pick<WcfPlan, 'port' | 'throttles'> & { readonly shares: readonly Share[] };

/** For each doubt: what it is, and the choice that settles it. */
const doubts = {
  transform: ['the transform that is applied', 'a choice of transform (--transform)'],
  appPath: ["the path of the config's folder", "the path of the config's folder (--app-path)"],
  inheritance: ['which sections IIS let its folder inherit', 'a look at what its folder inherited'],
} as const;

/** Where the site's files can be read in several ways, the service gets the strictest result. */
export function planService(service: Described, site: Site | undefined, planning: Planning): Plan {
  if (!site) return planReading(service, undefined, planning);
  const { note, warn } = planning;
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
  for (const file of service.isCodeRead ? [] : compiledGlobals(likeliest)) {
    warn(
      { file, line: 1 },
      'its code is not here. If that turned callers away, do so in an interceptor.',
    );
  }
  return { ...plan, shares };
}

function planReading(service: Described, reading: Reading | undefined, planning: Planning): Plan {
  const { settings, warn, note } = planning;
  for (const each of reading ? elementsOf(reading) : []) settings.take(each, 'path');
  const { placed, guards = [], ...rest } = endpointsOf(service, reading, planning);
  const access: Access = reading ? readAccess(reading, service.kind, settings) : { guards: [] };
  const inCode = reading ? codeGuards(reading, service.isCodeRead) : [];
  const ofSite = [...access.guards, ...inCode];
  const stops = (what: string) =>
    `${what} is not carried over, so ${service.path} will not start. ${advice}`;
  const own = [...(service.guards ?? []), ...guards];
  for (const { at, what } of ofSite) warn(at, stops(what));
  for (const what of own) note(stops(what));

  const shares = placed.map(([contract, endpoint]): Share => {
    const [clientCredential, other] = new Set(
      [endpoint, access].flatMap((each) => each.clientCredential ?? []),
    );
    const requires = [
      ...(endpoint.requires ?? []),
      ...ofSite.map(({ what }) => what),
      ...own,
      ...(other ? [`${other} credentials as well`] : []),
    ];
    const requireTls = endpoint.requireTls ?? access.requireTls;
    const guarded = { ...endpoint, clientCredential, requireTls, requires };
    return { contract, endpoint: guarded, roles: access.roles };
  });
  return { ...rest, shares };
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
  };
  const endpoint = reading
    ? withAsmxSettings(usual, elementsOf(reading), planning.settings)
    : usual;
  return { placed: [[contract, endpoint]] };
}
