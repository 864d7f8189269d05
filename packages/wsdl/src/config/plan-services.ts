import { isDeepStrictEqual } from 'node:util';
import type { Contract } from '@samewire/core';
import { collectWarnings, type ImportWarning } from '../documents/import-error.js';
import { defined } from '../import/defined.js';
import type { ImportedDescription } from '../import/imported-description.js';
import { cultureOf } from './globalization.js';
import { policyFilesBeside } from './http-settings.js';
import { type LeftSetting, notCarried } from './not-carried.js';
import { planService } from './plan-service.js';
import { planSockets } from './plan-sockets.js';
import type { PlannedService, PlannedSockets, PlannedThrottles, Share } from './planned.js';
import { Settings } from './settings.js';
import type { Site } from './site/site.js';

/** What a `samewire.config.ts` says of imported services, apart from their handlers. */
export interface ServicePlan extends PlannedSockets {
  /** That of a self-hosted service's base address. */
  readonly port?: number;
  /** That of `<globalization>`. */
  readonly culture?: string;
  /** No config has it, so it is there only if the user gave it. */
  readonly timeZone?: string;
  readonly policyFiles?: Readonly<Record<string, string>>;
  /** One for each contract. */
  readonly services: readonly PlannedService[];
  /** The configs that were read. */
  readonly configFiles: readonly string[];
  /** The transforms that lie beside them. */
  readonly transforms: Site['transforms'];
  readonly notCarried: readonly LeftSetting[];
  readonly warnings: readonly ImportWarning[];
}

/** The endpoints that serve a description as the old server did, by its config if there is one. */
export function planServices(
  description: Pick<ImportedDescription, 'services' | 'wcfServices'>,
  { site }: { readonly site?: Site } = {},
): ServicePlan {
  const settings = new Settings();
  const { warn, warnings } = collectWarnings();
  // With no config there is no line to point at.
  const note = (message: string) =>
    warn(site?.root ?? { file: 'samewire.config.ts', line: 1 }, message);
  const shares: Share[] = [];
  const throttles = new Map<Contract, PlannedThrottles>();
  let port: number | undefined;

  for (const service of [...description.services, ...description.wcfServices]) {
    const plan = planService(service, site, { settings, warn, note });
    shares.push(...plan.shares);
    for (const { contract } of plan.shares) {
      if (plan.throttles) throttles.set(contract, plan.throttles);
    }
    if (plan.port !== undefined && plan.port !== (port ??= plan.port)) {
      note(`${service.path} had the port ${plan.port}, but all now share ${port}.`);
    }
  }
  site?.checkTransforms();

  const contracts = new Set([
    ...shares.map(({ contract }) => contract),
    ...description.wcfServices.flatMap((service) => service.contracts),
  ]);
  const services = Array.from(contracts, (contract) =>
    defined({
      contract,
      throttles: throttles.get(contract),
      ...withRules(shares.filter((each) => each.contract === contract)),
    }),
  );
  const configs = site?.configs ?? [];
  return {
    ...defined({ port, culture: cultureOf(site?.root, settings) }),
    ...planSockets(
      shares.map(({ endpoint }) => endpoint),
      note,
    ),
    ...defined({ policyFiles: site && policyFilesBeside(site.root.file) }),
    services,
    configFiles: configs.flatMap(({ files }) => files),
    transforms: site?.transforms ?? [],
    notCarried: configs.flatMap(({ root }) => notCarried(root, settings)),
    warnings,
  };
}

/** Rules belong to a contract's service, so they carry over only where all its endpoints agree. */
function withRules(shares: readonly Share[]): Pick<PlannedService, 'authorization' | 'endpoints'> {
  const common = shares[0]?.authorization;
  const agree = shares.every(({ authorization }) => isDeepStrictEqual(authorization, common));
  const endpoints = shares.map(({ endpoint, authorization }) => {
    const isAlone = !agree && authorization !== undefined;
    // An endpoint's authenticator turns anonymous callers away by itself.
    const isSimple = isDeepStrictEqual(authorization, [{ action: 'deny', users: ['?'] }]);
    const own = isAlone && !isSimple ? ['<authorization> for this path alone'] : [];
    const requires = [...new Set([...(endpoint.requires ?? []), ...own])];
    const { kind, path, clientCredential, forms, requireTls } = endpoint;
    // These come first in the config, since its reader must act on them.
    const first = {
      clientCredential,
      forms: forms && isAlone ? { ...forms, isRequired: true } : forms,
      requireTls,
      requires: requires.length > 0 ? requires : undefined,
    };
    return defined(Object.assign({ kind, path, ...first }, endpoint, first));
  });
  return { authorization: agree ? common : undefined, endpoints };
}
