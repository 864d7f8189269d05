import { readdirSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { ImportError, readServiceConfig, type ServiceConfigFile } from '@samewire/wsdl';
import type { Source } from '../facts/source.js';
import { isTestProject } from '../hosts/code-hosts.js';

export interface SiteOptions {
  /** The path that a web site had in addresses, such as `/shop`. By default `/`. */
  readonly appPath?: string | undefined;
  /** The configs' transforms that were deployed. By default the strictest result is taken. */
  readonly transform?: string | undefined;
}

/** A web site, or a project that hosts services itself. */
export interface Site {
  readonly name: string;
  /** As the facts have it. */
  readonly folder: string;
  readonly isWeb: boolean;
  /** What its services' paths begin with: nothing, or such as `/shop`. */
  readonly prefix: string;
  readonly config: ServiceConfigFile | ImportError;
}

/** Opens each site's config once. */
export class Sites {
  readonly #opened = new Map<string, Site>();

  constructor(
    readonly source: Source,
    readonly options: SiteOptions,
  ) {}

  async at(folder: string): Promise<Site> {
    const known = this.#opened.get(folder);
    if (known) return known;
    const path = join(this.source.folder, folder);
    const isWeb = this.source.facts.sites.some((each) => each.folder === folder);
    const prefix = (isWeb ? `/${this.options.appPath ?? ''}/` : '/').replace(/\/+/g, '/');
    const { transform } = this.options;
    const entries = readdirSync(path);
    // Only some sites of a solution may have the transform, but one of them must.
    const hasTransforms = entries.some((name) => /^(web|app)\..+\.config$/i.test(name));
    const deployed = isWeb ? undefined : entries.find((name) => /\.exe\.config$/i.test(name));
    const config = await readServiceConfig(deployed ? join(path, deployed) : path, {
      appPath: prefix,
      transform: hasTransforms ? transform : undefined,
    }).catch((error) => {
      if (error instanceof ImportError) return error;
      throw error;
    });
    const site = {
      name: basename(resolve(path)),
      folder,
      isWeb,
      prefix: prefix.slice(0, -1),
      config,
    };
    this.#opened.set(folder, site);
    return site;
  }

  /** Those that are not web sites. A program may load a service that it has no reference to. */
  async ofPrograms(): Promise<Site[]> {
    const sites: Site[] = [];
    for (const { name, folder } of this.source.facts.units) {
      if (!isTestProject(this.source, name)) sites.push(await this.at(folder));
    }
    return sites.filter(({ isWeb }) => !isWeb);
  }

  /** The sites of a unit and of those that depend on it, its own first. */
  async using(unit: string | undefined): Promise<Site[]> {
    const { units } = this.source.facts;
    const reached = new Set(units.filter(({ name }) => name === unit));
    for (const { name } of reached) {
      for (const other of units) if (other.dependencies?.includes(name)) reached.add(other);
    }
    const sites: Site[] = [];
    for (const { folder } of reached) sites.push(await this.at(folder));
    return [...new Set(sites)];
  }
}

export function configuredServices({ config }: Site): ServiceConfigFile['services'] {
  return config instanceof ImportError ? [] : config.services;
}
