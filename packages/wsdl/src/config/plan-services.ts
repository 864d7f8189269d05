import type { Contract } from '@samewire/core';
import { collectWarnings, type ImportWarning } from '../documents/import-error.js';
import type { ImportedDescription } from '../import/imported-description.js';
import { defined } from '../import/defined.js';
import { type Access, advice, readAccess } from './access.js';
import { withAsmxSettings } from './asmx-settings.js';
import type { ConfigTree } from './load-config-tree.js';
import { levelsFor } from './locations.js';
import { type LeftSetting, notCarried } from './not-carried.js';
import { planSockets } from './plan-sockets.js';
import { type Placed, planConfiguredWcf, planDescribedWcf } from './plan-wcf.js';
import type {
  PlannedAsmx,
  PlannedEndpoint,
  PlannedService,
  PlannedSockets,
  PlannedThrottles,
} from './planned.js';
import { usualAsmx } from './read-service-config.js';
import { Settings } from './settings.js';

/** What a `samewire.config.ts` says of imported services, apart from their handlers. */
export interface ServicePlan extends PlannedSockets {
  /** That of a self-hosted service's base address. */
  readonly port?: number;
  /** One for each contract. */
  readonly services: readonly PlannedService[];
  readonly notCarried: readonly LeftSetting[];
  readonly warnings: readonly ImportWarning[];
}

/** The endpoints that serve a description as the old server did, by its config if there is one. */
export function planServices(
  description: Pick<ImportedDescription, 'services' | 'wcfServices'>,
  config?: ConfigTree,
): ServicePlan {
  const settings = new Settings();
  const { warn, warnings } = collectWarnings();
  const levelsAt = (path: string) => config && levelsFor(config.root, path, settings);
  // With no config there is no line to point at.
  const note = (message: string) =>
    warn(config?.root ?? { file: 'samewire.config.ts', line: 1 }, message);
  const accessAt = (path: string): Access =>
    config ? readAccess({ levels: levelsAt(path)!, path }, settings, warn) : {};
  const placed: Guarded[] = [];
  const throttles = new Map<Contract, PlannedThrottles>();
  let port: number | undefined;

  for (const { contract, path, protocols } of description.services) {
    // .NET takes form posts from its own machine without listing them in the WSDL.
    const httpPost = protocols.httpPost || 'localhost';
    const usual: PlannedAsmx = {
      kind: 'asmx',
      path,
      ...usualAsmx,
      protocols: { ...protocols, httpPost },
    };
    const levels = levelsAt(path);
    placed.push([
      contract,
      levels ? withAsmxSettings(usual, levels, settings) : usual,
      accessAt(path),
    ]);
  }
  for (const service of description.wcfServices) {
    const levels = levelsAt(service.path);
    const plan = levels && planConfiguredWcf(service, levels, { settings, warn, note });
    const { guards = [] } = plan ?? {};
    for (const guard of guards) {
      note(`${guard} is not carried over, so ${service.path} will not start. ${advice}`);
    }
    const access = accessAt(service.path);
    const requires = [...(access.requires ?? []), ...guards];
    for (const each of plan?.placed ?? planDescribedWcf(service, note)) {
      placed.push([...each, { ...access, requires }]);
      if (plan?.throttles) throttles.set(each[0], plan.throttles);
    }
    if (plan?.port !== undefined && plan.port !== (port ??= plan.port)) {
      note(`${service.name} had the port ${plan.port}, but all now share ${port}.`);
    }
  }

  const contracts = new Set([
    ...placed.map(([contract]) => contract),
    ...description.wcfServices.flatMap((service) => service.contracts),
  ]);
  const services = Array.from(contracts, (contract) =>
    defined({
      contract,
      throttles: throttles.get(contract),
      ...guarded(placed.filter(([owner]) => owner === contract)),
    }),
  );
  return {
    ...(port === undefined ? {} : { port }),
    ...planSockets(
      placed.map(([, endpoint]) => endpoint),
      note,
    ),
    services,
    notCarried: config ? notCarried(config.root, settings) : [],
    warnings,
  };
}

type Guarded = readonly [...Placed, Access];

/** Roles belong to a contract's service, so they carry over only where all its endpoints agree. */
function guarded(placed: readonly Guarded[]): Pick<PlannedService, 'roles' | 'endpoints'> {
  const agree = new Set(placed.map(([, , { roles }]) => JSON.stringify(roles))).size === 1;
  const endpoints = placed.map(([, endpoint, access]): PlannedEndpoint => {
    const credentials = new Set([endpoint, access].flatMap((each) => each.clientCredential ?? []));
    const [clientCredential, other] = credentials;
    const requires = [
      ...(endpoint.requires ?? []),
      ...(access.requires ?? []),
      ...(other ? [`${other} credentials as well`] : []),
      ...(access.roles && !agree ? ['<authorization> with roles for this path alone'] : []),
    ];
    // These come first in the config, since its reader must act on them.
    const { kind, path } = endpoint;
    const first = {
      clientCredential,
      requireTls: endpoint.requireTls ?? access.requireTls,
      requires: requires.length > 0 ? requires : undefined,
    };
    return defined(Object.assign({ kind, path, ...first }, endpoint, first));
  });
  const roles = agree ? placed[0]![2].roles : undefined;
  return { roles: roles && { '*': roles }, endpoints };
}
