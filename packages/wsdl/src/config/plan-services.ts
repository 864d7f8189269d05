import type { Contract } from '@samewire/core';
import { collectWarnings, type ImportWarning } from '../documents/import-error.js';
import { defined } from '../import/defined.js';
import type { ImportedDescription } from '../import/imported-description.js';
import { type LeftSetting, notCarried } from './not-carried.js';
import { planService, type Share } from './plan-service.js';
import { planSockets } from './plan-sockets.js';
import type { PlannedService, PlannedSockets, PlannedThrottles } from './planned.js';
import { Settings } from './settings.js';
import type { Site } from './site/site.js';

/** What a `samewire.config.ts` says of imported services, apart from their handlers. */
export interface ServicePlan extends PlannedSockets {
  /** That of a self-hosted service's base address. */
  readonly port?: number;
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
      ...withRoles(shares.filter((each) => each.contract === contract)),
    }),
  );
  const configs = site?.configs ?? [];
  return {
    ...(port === undefined ? {} : { port }),
    ...planSockets(
      shares.map(({ endpoint }) => endpoint),
      note,
    ),
    services,
    configFiles: configs.flatMap(({ files }) => files),
    transforms: site?.transforms ?? [],
    notCarried: configs.flatMap(({ root }) => notCarried(root, settings)),
    warnings,
  };
}

/** Roles belong to a contract's service, so they carry over only where all its endpoints agree. */
function withRoles(shares: readonly Share[]): Pick<PlannedService, 'roles' | 'endpoints'> {
  const agree = new Set(shares.map(({ roles }) => JSON.stringify(roles))).size === 1;
  const endpoints = shares.map(({ endpoint, roles }) => {
    const own = roles && !agree ? ['<authorization> with roles for this path alone'] : [];
    const requires = [...new Set([...(endpoint.requires ?? []), ...own])];
    // These come first in the config, since its reader must act on them.
    const { kind, path, clientCredential, requireTls } = endpoint;
    const first = { clientCredential, requireTls, requires: requires[0] ? requires : undefined };
    return defined(Object.assign({ kind, path, ...first }, endpoint, first));
  });
  const roles = agree ? shares[0]?.roles : undefined;
  return { roles: roles && { '*': roles }, endpoints };
}
