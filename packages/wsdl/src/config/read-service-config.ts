import { withAsmxSettings } from './asmx-settings.js';
import { activates, servicesPath } from './find-service.js';
import { locationPath } from './locations.js';
import { type LeftSetting, notCarried } from './not-carried.js';
import type { PlannedAsmx } from './planned.js';
import { peek, select, Settings } from './settings.js';
import { activationsPath, Site, type SiteOptions } from './site/site.js';
import { type ConfiguredService, ServiceReader } from './wcf-services.js';

/** A web.config or app.config by itself. `planServices` joins it with the services' WSDL. */
export interface ServiceConfigFile {
  readonly site: Site;
  readonly services: readonly ConfiguredService[];
  /** The services that have an address and no .svc file. */
  readonly activations: readonly {
    readonly address: string;
    readonly service: string;
    readonly factory: string | undefined;
    readonly file: string;
    readonly line: number;
  }[];
  /** What an ASMX service in its folder gets. */
  readonly asmx: Omit<PlannedAsmx, 'kind' | 'path'>;
  /** What is left even if every service is imported. */
  readonly notCarried: readonly LeftSetting[];
}

/** A WSDL shows neither scripts nor sessions, and an old client may rely on both. */
export const usualAsmx = {
  protocols: { soap11: true, soap12: true, httpGet: false, httpPost: 'localhost' },
  script: true,
  sessions: { operations: 'all' },
} as const;

/** `path` is an application's config, or its folder. */
export async function readServiceConfig(
  path: string,
  options?: SiteOptions,
): Promise<ServiceConfigFile> {
  const site = new Site(path, options);
  const { root } = site;
  const settings = new Settings();
  const locations = select([root], 'location');
  const whole = [root, ...locations.filter((each) => locationPath(each) === '')];
  for (const each of whole) settings.take(each, 'path');
  const services = [root, ...locations].flatMap((level) => {
    const listed = select([level], servicesPath);
    const unlisted = select([level], activationsPath).filter(
      (activation) => !listed.some((service) => activates(activation, service)),
    );
    if (listed.length + unlisted.length === 0) return [];
    settings.take(level, 'path');
    const levels = [...new Set([...whole, level])];
    const activations = select(levels, activationsPath);
    const places = [
      ...listed.map((service) => ({
        service,
        activation: activations.find((each) => activates(each, service)),
      })),
      ...unlisted.map((activation) => ({ service: undefined, activation })),
    ];
    return places.map((place) =>
      new ServiceReader(settings, { ...place, levels, schemes: [], isCertain: true }).read(),
    );
  });
  const usual = { kind: 'asmx', path: '', ...usualAsmx } as const;
  const { kind: _kind, path: _path, ...asmx } = withAsmxSettings(usual, whole, settings);
  const activations = select(whole, activationsPath).map((each) => ({
    address: peek(each, 'relativeAddress') ?? '',
    service: peek(each, 'service') ?? '',
    factory: peek(each, 'factory'),
    file: each.file,
    line: each.line,
  }));
  return { site, services, activations, asmx, notCarried: notCarried(root, settings) };
}
