import type { DocumentElement } from '../documents/document-element.js';
import { type Access, readAccess } from './access.js';
import { withAsmxSettings } from './asmx-settings.js';
import { type ConfigTree, loadConfigTree } from './load-config-tree.js';
import { levelsFor, locationPath } from './locations.js';
import { type LeftSetting, notCarried } from './not-carried.js';
import type { PlannedAsmx } from './planned.js';
import { peek, select, Settings } from './settings.js';
import { type ConfiguredService, ServiceReader } from './wcf-services.js';

/** A web.config or app.config by itself. `planServices` joins it with the services' WSDL. */
export interface ServiceConfigFile extends ConfigTree {
  readonly services: readonly ConfiguredService[];
  /** What an ASMX service in its folder gets. */
  readonly asmx: Omit<PlannedAsmx, 'kind' | 'path'>;
  /** Whom it lets through to the services in its folder. */
  readonly access: Access;
  /** What is left even if every service is imported. */
  readonly notCarried: readonly LeftSetting[];
}

export const servicesPath = 'system.serviceModel/services/service';
export const activationsPath =
  'system.serviceModel/serviceHostingEnvironment/serviceActivations/add';

/** A WSDL shows neither scripts nor sessions, and an old client may rely on both. */
export const usualAsmx = {
  protocols: { soap11: true, soap12: true, httpGet: false, httpPost: 'localhost' },
  script: true,
  sessions: { operations: 'all' },
} as const;

export async function readServiceConfig(file: string): Promise<ServiceConfigFile> {
  const { root, files } = await loadConfigTree(file);
  const settings = new Settings();
  const services = [root, ...select([root], 'location')].flatMap((level) => {
    const listed = select([level], servicesPath);
    const unlisted = select([level], activationsPath).filter(
      (activation) => !listed.some((service) => activates(activation, service)),
    );
    if (listed.length + unlisted.length === 0) return [];
    const levels = levelsFor(root, locationPath(level), settings);
    const activations = select(levels, activationsPath);
    const places = [
      ...listed.map((service) => ({
        service,
        activation: activations.find((each) => activates(each, service)),
      })),
      ...unlisted.map((activation) => ({ service: undefined, activation })),
    ];
    return places.map((place) =>
      new ServiceReader(settings, { ...place, levels, schemes: [] }).read(),
    );
  });
  const usual = { kind: 'asmx', path: '', ...usualAsmx } as const;
  const levels = levelsFor(root, '', settings);
  const { kind: _kind, path: _path, ...asmx } = withAsmxSettings(usual, levels, settings);
  const access = readAccess({ levels, path: '' }, settings, () => {});
  return { root, files, services, asmx, access, notCarried: notCarried(root, settings) };
}

/** An activation may name the class with its assembly. */
export function activates(activation: DocumentElement, service: DocumentElement): boolean {
  return peek(activation, 'service')?.split(',')[0]!.trim() === peek(service, 'name');
}
