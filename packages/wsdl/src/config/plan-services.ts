import type { Contract } from '@samewire/core';
import { collectWarnings, type ImportWarning } from '../documents/import-error.js';
import type { ImportedDescription } from '../import/imported-description.js';
import { withAsmxSettings } from './asmx-settings.js';
import type { ConfigTree } from './load-config-tree.js';
import { levelsFor } from './locations.js';
import { accessRules, type LeftSetting, notCarried } from './not-carried.js';
import { type Placed, planConfiguredWcf, planDescribedWcf } from './plan-wcf.js';
import type { PlannedAsmx, PlannedEndpoint, PlannedService } from './planned.js';
import { usualAsmx } from './read-service-config.js';
import { Settings } from './settings.js';

/** What a `samewire.config.ts` says of imported services, apart from their handlers. */
export interface ServicePlan {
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
  const placed: Placed[] = [];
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
    placed.push([contract, levels ? withAsmxSettings(usual, levels, settings) : usual]);
  }
  for (const service of description.wcfServices) {
    const levels = levelsAt(service.path);
    const plan = levels && planConfiguredWcf(service, levels, { settings, warn });
    placed.push(...(plan?.placed ?? planDescribedWcf(service)));
    if (plan?.port !== undefined && plan.port !== (port ??= plan.port)) {
      warn(config!.root, `${service.name} had the port ${plan.port}, but all now share ${port}.`);
    }
  }

  // A location that no imported service is at guards none of them.
  const applying = config?.root.children.filter(
    (each) => each.name !== 'location' || settings.isTaken(each),
  );
  for (const rule of applying?.flatMap(accessRules) ?? []) {
    warn(
      rule,
      `<${rule.name}> is not carried over, so every caller is let in. Check callers in an ` +
        'interceptor or a proxy before others can reach the service.',
    );
  }

  const contracts = description.wcfServices.flatMap((service) => service.contracts);
  const byContract = new Map<Contract, PlannedEndpoint[]>(
    [...placed.map(([contract]) => contract), ...contracts].map((contract) => [contract, []]),
  );
  for (const [contract, endpoint] of placed) byContract.get(contract)!.push(endpoint);
  return {
    ...(port === undefined ? {} : { port }),
    services: Array.from(byContract, ([contract, endpoints]) => ({ contract, endpoints })),
    notCarried: config ? notCarried(config.root, settings) : [],
    warnings,
  };
}
