import { ImportError, planServices, type ServicePlan } from '@samewire/wsdl';
import { shortName, type Source } from '../facts/source.js';
import type { Described } from './describe-service.js';
import { type Finished, finishService } from './finish-service.js';
import { endpointsOf, pathsOf, withOwnPaths } from './own-paths.js';
import type { Site } from './sites.js';

export interface SitePlan {
  readonly site: Site;
  readonly plan: ServicePlan;
  readonly services: readonly Finished[];
}

type Service = Described['service'];

/** The services of one site, by its configs. `taken` has the paths of the sites before it. */
export function planSite(
  source: Source,
  site: Site,
  all: readonly Described[],
  taken: Set<string>,
): SitePlan {
  const { config } = site;
  const failures = new Map(all.map((each) => [each, failureOf(each.service, config)]));
  const readable = all.filter((each) => !failures.get(each)).map(({ service }) => service);
  const plan = planOf(readable, config instanceof ImportError ? undefined : config);
  const groups = all.map((described) => {
    const failure = failures.get(described);
    if (failure) source.warnings.push(warningOf(failure, described.service));
    const { services } = failure ? planOf([withoutConfig(described.service)]) : plan;
    const offered = described.offers.map((offer) => ({
      offer,
      planned: services.find(({ contract }) => contract === offer.built.contract)!,
    }));
    const placed = offered.filter(({ planned }) => planned.endpoints.length > 0);
    const { name } = source.type(described.hosted.type);
    if (placed.length === 0) source.warn(described.hosted.at, `no endpoint was found for ${name}.`);
    const kept = placed.length > 0 ? placed : offered.filter(({ offer }) => offer.isOutermost);
    const finished = kept.map((each) => finishService(source, described, each.offer, each.planned));
    return { described, finished };
  });

  // Sites and hosts that had machines or ports of their own may have the same paths.
  const everything = groups.flatMap(({ finished }) => finished.map(({ planned }) => planned));
  const inSite = [...(site.isWeb ? withOwnPaths(everything, taken, site.name) : everything)];
  const services = groups.flatMap(({ described: { hosted }, finished }) => {
    const name = shortName(source.type(hosted.type));
    const moved = withOwnPaths(inSite.splice(0, finished.length), taken, name);
    for (const path of moved.flatMap(pathsOf)) taken.add(path);
    const before = finished.flatMap(({ planned }) => planned.endpoints.flatMap(endpointsOf));
    for (const [index, { address }] of moved
      .flatMap((it) => it.endpoints.flatMap(endpointsOf))
      .entries()) {
      if (address === before[index]!.address) continue;
      source.warn(
        hosted.at,
        `${before[index]!.address} is served at ${address}, since another site or host has the ` +
          'same paths. Import each by itself to keep them.',
      );
    }
    return finished.map((each, index) => ({ ...each, planned: moved[index]! }));
  });
  return { site, plan, services };
}

function planOf(all: readonly Service[], config?: Parameters<typeof planServices>[1]) {
  const services = all.filter((each) => each.kind === 'asmx');
  return planServices({ services, wcfServices: all.filter((each) => each.kind === 'wcf') }, config);
}

/** A config that cannot be read costs only the services that it applies to. */
function failureOf(service: Service, config: Site['config']): ImportError | undefined {
  if (config instanceof ImportError) return config;
  try {
    planOf([service], config);
    return undefined;
  } catch (error) {
    // A wrong option is the user's to correct, and has no line.
    if (error instanceof ImportError && error.line !== undefined) return error;
    throw error;
  }
}

function warningOf({ file, line = 1, message }: ImportError, { path }: Service) {
  const cause = message.slice(message.indexOf(': ', file.length) + 2);
  return { file, line, message: `${cause} So ${path} will not start.` };
}

function withoutConfig(service: Service): Service {
  const guards = [...(service.guards ?? []), 'the settings of a config that cannot be read'];
  if (service.kind === 'asmx') return { ...service, guards };
  const endpoints = (service.hosting?.defaults ?? []).map(({ name }) => ({
    address: '',
    binding: { kind: 'basicHttp' as const },
    contract: name,
  }));
  return { ...service, guards, endpoints };
}
