import { partOf } from '../facts/attributes.js';
import type { Placed, TypeId } from '../facts/facts.js';
import { shortName, type Source } from '../facts/source.js';
import { Flow } from './flow.js';
import { type HostSetup, isHarmless, readEffects, readHost } from './read-host.js';
import { effectsOn, Instance, made, unknownText, type Value } from './values.js';

const hostBase = 'System.ServiceModel.ServiceHostBase';
const factoryBase = 'System.ServiceModel.Activation.ServiceHostFactoryBase';
const activation = 'System.ServiceModel.Activation';

/** How a host was made. */
export interface CodeHost extends HostSetup {
  /** The factory whose endpoints it gets if it is given none. It may be a library's. */
  readonly factory: string | undefined;
}

export interface FoundHost extends CodeHost {
  /** Its class, unless that is not constant. */
  readonly service: TypeId | undefined;
  readonly unit: string | undefined;
  /** Its code was followed as far as `Open`. */
  readonly isOpened?: boolean;
  /** For a `ServiceRoute`: its path in the site. */
  readonly route?: string | undefined;
}

/** Every `ServiceHost` and `ServiceRoute` that the application's code makes. */
export function findCodeHosts(source: Source): FoundHost[] {
  const flows = source.facts.bodies.flatMap(({ entry, owner, unit, ...at }, index) => {
    const isCalledByWcf = [hostBase, factoryBase].some((base) => source.as(owner ?? '', base));
    if (!entry || isCalledByWcf || isTestProject(source, unit)) return [];
    const flow = new Flow(source);
    const result = flow.run(index, new Instance(owner, at, []), {});
    if (result instanceof Instance) result.escape ??= `the caller of ${at.name}`;
    return { index, unit, flow };
  });
  // What a caller has followed is known better there, with its arguments.
  const called = new Set(flows.flatMap(({ flow }) => [...flow.callees]));
  const outermost = flows.filter(({ index }) => !called.has(index));
  const found = outermost.map(({ flow, unit }) => ({ unit, flow, hosts: hostsOf(flow) }));
  const all = found.flatMap(({ unit, flow, hosts }) => {
    // Code with no host of its own may go on with one that is kept in a field.
    const elsewhere = (isOpened: boolean | undefined) =>
      found
        .filter((other) => (other.unit === unit || !isOpened) && other.hosts.length === 0)
        .flatMap((other) => strayGaps(other.flow, /\.Service(Host|HostBase|Description)$/));
    const routes = flow.instances.filter(({ type }) =>
      source.as(type ?? '', `${activation}.ServiceRoute`),
    );
    return [
      ...hosts.map((host) => ({
        ...host,
        unit,
        gaps: [...host.gaps, ...elsewhere(host.isOpened)],
      })),
      ...routes.map((route) => routeHost(source, route, unit)),
    ];
  });
  // Several callers may lead to one host.
  const outline = ({ unit: _, ...host }: FoundHost) =>
    JSON.stringify(host, (_, value: unknown) => (value instanceof Map ? [...value] : value));
  return [...new Map(all.map((host) => [outline(host), host])).values()];
}

export function isTestProject(source: Source, unit: string | undefined): boolean {
  const { references = [], name = '' } = source.unit(unit) ?? {};
  const tests = references.some((each) => /^(nunit|xunit|mstest)|UnitTestFramework$/i.test(each));
  // Some libraries keep their tests with their code.
  return tests && /test|spec/i.test(name);
}

function serviceOf({ arguments: given }: Instance): TypeId | undefined {
  const id = partOf(given.serviceType, 'type') ?? made(given.singletonInstance)?.type;
  return id?.startsWith('!') ? undefined : id;
}

function strayGaps(flow: Flow, types = /./): string[] {
  const { source } = flow;
  return flow.strays
    .filter(({ type }) => types.test(type!) && !isHarmless(source, type))
    .flatMap((stray) => readEffects(source, stray, effectsOn(stray)).gaps);
}

function hostsOf(flow: Flow): Omit<FoundHost, 'unit'>[] {
  const { source } = flow;
  const isHost = ({ type = '' }: Instance) =>
    source.as(type, hostBase) ?? type.endsWith('.CreateServiceHost');
  const hosts = flow.instances.filter(isHost);
  // WCF calls the methods that a host's own class overrides.
  for (const host of hosts) {
    for (const index of source.overrides(host.type).values()) flow.run(index, host, {});
  }
  const strays = strayGaps(flow);
  return hosts.map((host) => {
    const setup = readHost(source, host);
    const unread = source.lineage(host.type).find(({ assembly, file }) => assembly && !file);
    const isWeb = source.as(host.type!, 'System.ServiceModel.Web.WebServiceHost');
    return {
      ...setup,
      service: serviceOf(host),
      isOpened: host.calls.some(({ name }) => /^(Begin)?Open$/.test(name)),
      factory: isWeb
        ? `${activation}.WebServiceHostFactory`
        : host.type!.match(/(.*)\.CreateServiceHost$/)?.[1],
      gaps: [...setup.gaps, ...strays, ...(unread ? [`the host class ${unread.name}`] : [])],
    };
  });
}

function routeHost(source: Source, route: Instance, unit: string | undefined): FoundHost {
  const { routePrefix, serviceHostFactory } = route.arguments;
  const service = serviceOf(route);
  const factory = made(serviceHostFactory)?.type;
  const host = factory
    ? factoryHost(source, factory, service, route.at)
    : { ...plainHost(route.at, undefined), gaps: ['a service host factory that is not constant'] };
  return {
    ...host,
    service,
    unit,
    route: typeof routePrefix === 'string' ? routePrefix : unknownText,
  };
}

export function plainHost(at: Placed, factory: string | undefined): CodeHost {
  return { at, factory, baseAddresses: [], endpoints: [], behaviors: [], gaps: [] };
}

/** The host that a factory makes for a service. One whose code is not here keeps its name. */
export function factoryHost(
  source: Source,
  factory: TypeId,
  service: TypeId | undefined,
  at: Placed,
): CodeHost {
  const flow = new Flow(source);
  const self = new Instance(factory, at, []);
  const lineage = source.lineage(factory);
  const overrides = source.overrides(factory);
  const inherited = lineage.find(({ file }) => file === undefined);
  if (overrides.size === 0) return plainHost(at, inherited?.name);
  const gaps = [`the service host factory ${shortName(lineage[0]!)}`];
  const unread = { ...plainHost(at, undefined), gaps };
  const index = overrides.get('CreateServiceHost');
  // The overload that takes the service's name may make any host at all.
  const siblings = source.facts.bodies.filter(
    ({ override, owner }) => override && owner === source.facts.bodies[index ?? -1]?.owner,
  );
  if (index === undefined || siblings.length > 1 || inherited?.assembly) return unread;
  const serviceType: Value = service === undefined ? undefined : { type: service };
  // Its parameters may have any names, and the first is the service's class.
  const [name = 'serviceType'] = source.facts.bodies[index]!.parameters ?? [];
  flow.run(index, self, { [name]: serviceType });
  const [host, ...others] = hostsOf(flow).map((each) => ({ ...each, baseAddresses: [] }));
  const isPlain = (each: CodeHost) =>
    each.endpoints.length + each.gaps.length === 0 && each.factory === host?.factory;
  return host && (others.length === 0 || [host, ...others].every(isPlain)) ? host : unread;
}

/** What a service's own `static void Configure(ServiceConfiguration)` sets up, if it has one. */
export function configuredHost(source: Source, service: TypeId) {
  const method = source
    .lineage(service)
    .flatMap(({ staticMethods = [] }) => staticMethods.map((each) => source.method(each)))
    .find(({ name }) => name === 'Configure');
  if (!method) return undefined;
  if (method.body === undefined || !source.facts.bodies[method.body]!.code) {
    return { ...plainHost(method, undefined), gaps: ['its Configure method'], readsConfig: true };
  }
  const flow = new Flow(source);
  const configuration = flow.create(undefined, method);
  flow.run(method.body, undefined, { [method.parameters![0]!.name]: configuration });
  const setup = readHost(source, configuration);
  const readsConfig = configuration.calls.some(({ name }) => name === 'LoadFromConfiguration');
  return { ...setup, gaps: [...setup.gaps, ...strayGaps(flow)], readsConfig };
}
