import { readdir, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { ImportError, type ServicePlan } from '@samewire/wsdl';
import type { Facts } from './facts/facts.js';
import { Source } from './facts/source.js';
import { Unsupported } from './facts/unsupported.js';
import type { ImportedApplication } from './imported-application.js';
import { readFacts } from './roslyn/read-facts.js';
import type { Described } from './services/describe-service.js';
import { findServices } from './services/find-services.js';
import { endpointsOf } from './services/own-paths.js';
import { planSite, type SitePlan } from './services/plan-site.js';
import { type SiteOptions, Sites } from './services/sites.js';
import { mappersOf } from './types/mappers.js';

export interface ApplicationOptions extends SiteOptions {
  /** Gets a few words at each step of a long import. */
  readonly onProgress?: (step: string) => void;
}

const solutionOrProject = /\.(slnx?|csproj|vbproj)$/i;

/** Whether a path is a solution, a project, or a folder with code that is not a generated proxy. */
export async function isApplication(path: string): Promise<boolean> {
  if (solutionOrProject.test(path) && !/^https?:/i.test(path)) return true;
  const entries = await readdir(path, { withFileTypes: true }).catch(() => []);
  const isCode = (name: string) =>
    /\.(cs|vb|asmx|svc|aspx|dll)$/i.test(name) && !/^Reference\d*\./i.test(name);
  if (
    entries.some(
      (each) => each.isFile() && (isCode(each.name) || solutionOrProject.test(each.name)),
    )
  )
    return true;
  for (const each of entries) {
    if (each.isDirectory() && (await isApplication(join(path, each.name)))) return true;
  }
  return false;
}

/** Reads the services of a folder, a solution or a project. It needs the .NET SDK. */
export async function importApplication(
  path: string,
  options: ApplicationOptions = {},
): Promise<ImportedApplication> {
  const found = await stat(path).catch(() => undefined);
  if (!found) throw new ImportError({ file: path }, 'there is no such file or folder.');
  const facts = await readFacts(path, options.onProgress);
  return importFacts(facts, found.isDirectory() ? path : dirname(path), options);
}

/** The same from facts that Roslyn has given. `folder` has the configs. */
export async function importFacts(
  facts: Facts,
  folder: string,
  options: ApplicationOptions = {},
): Promise<ImportedApplication> {
  const source = new Source(facts, folder);
  for (const { file, message } of facts.problems) source.warn({ file }, message);
  for (const { project, missingSources: [first, ...others] = [] } of facts.units) {
    const more = others.length > 0 ? ` and ${others.length} more` : '';
    if (first) source.warn({ file: project }, `its source ${first}${more} cannot be found.`);
  }
  for (const { file, type } of facts.pages.filter(({ file }) => /\.asax$/i.test(file))) {
    if (type === undefined || source.type(type).file !== undefined) continue;
    source.warn({ file }, 'its class is in a DLL, so any ServiceRoute that it adds is not seen.');
  }
  const mappers = mappersOf(source);
  // It tries each service on its endpoint, which the import of a WSDL has no need to load.
  const { describeService } = await import('./services/describe-service.js');
  const described = (await findServices(source, new Sites(source, options))).flatMap(
    (hosted): Described[] => {
      const { name } = source.type(hosted.type);
      options.onProgress?.(`Mapping ${name}`);
      try {
        return [describeService(mappers, hosted)];
      } catch (error) {
        if (!(error instanceof Unsupported)) throw error;
        source.warn(error.at ?? hosted.at, `${name} is left out: ${error.message}.`);
        return [];
      }
    },
  );
  const taken = new Set<string>();
  const sites = [...new Set(described.map(({ hosted }) => hosted.site))].map((site) => {
    const own = described.filter(({ hosted }) => hosted.site === site);
    return planSite(source, site, own, taken);
  });
  if (sites.every(({ services }) => services.length === 0)) {
    const causes = source.warnings.map(
      ({ file, line, message }) => `\n${file}:${line}: ${message}`,
    );
    throw new ImportError({ file: folder }, `no ASMX or WCF service was found.${causes.join('')}`);
  }
  const reported = sites.map(({ site, plan }) => ({
    name: site.name,
    folder: join(folder, site.folder),
    configs: plan.configFiles,
  }));
  return {
    plan: joined(source, sites),
    services: sites.flatMap(({ services }, index) =>
      services.map(({ service, planned }) => ({
        ...service,
        site: reported[index]!,
        endpoints: planned.endpoints.flatMap(endpointsOf),
      })),
    ),
    sites: reported,
    warnings: source.warnings,
  };
}

/** One host serves them all, on the ports of the first site that has any. */
function joined(source: Source, sites: readonly SitePlan[]): ServicePlan {
  const plans = sites.map(({ plan }) => plan);
  for (const portOf of [(plan: ServicePlan) => plan.port, (plan: ServicePlan) => plan.tcp?.port]) {
    const [first, ...others] = new Set(plans.flatMap((plan) => portOf(plan) ?? []));
    if (others.length === 0) continue;
    source.warn(undefined, `the services on the port ${others.join(' and ')} now share ${first}.`);
  }
  return {
    ...plans.reduceRight((later, plan) => ({ ...later, ...plan })),
    services: sites.flatMap(({ services }) => services.map(({ planned }) => planned)),
    configFiles: plans.flatMap(({ configFiles }) => configFiles),
    transforms: plans.flatMap(({ transforms }) => transforms),
    notCarried: plans.flatMap(({ notCarried }) => notCarried),
    warnings: plans.flatMap(({ warnings }) => warnings),
  };
}
