import { posix } from 'node:path';
import { givenName, has, partOf } from '../facts/attributes.js';
import type { PageFacts, Placed, TypeId } from '../facts/facts.js';
import { shortName, type Source } from '../facts/source.js';
import {
  type CodeHost,
  factoryHost,
  findCodeHosts,
  type FoundHost,
  isTestProject,
  plainHost,
} from '../hosts/code-hosts.js';
import { unknownText, where } from '../hosts/values.js';
import { contractsOf, outermost } from '../wcf/wcf-contract.js';
import { configuredServices, type Site, type Sites } from './sites.js';

/** A service class at one address. */
export interface Hosted {
  readonly kind: 'asmx' | 'pageMethods' | 'wcf';
  readonly type: TypeId;
  readonly site: Site;
  /** Where IIS serves it. One that hosts itself has base addresses instead. */
  readonly path: string | undefined;
  readonly at: Placed;
  readonly host?: CodeHost;
}

/** What a config's `<service>` calls a class. */
export function configuredName(source: Source, type: TypeId): string {
  const owner = source.lineage(type).find((each) => has(each, 'ServiceBehavior'));
  return givenName(owner ?? {}, 'ServiceBehavior', 'configurationName') ?? source.type(type).name;
}

/** Every service of an application, by whatever means it is hosted. */
export async function findServices(source: Source, sites: Sites): Promise<Hosted[]> {
  const found: Hosted[] = [];
  for (const page of source.facts.pages) {
    found.push(...servedBy(source, page, await sites.at(page.site)));
  }
  for (const { folder } of source.facts.sites) {
    found.push(...activatedIn(source, await sites.at(folder), found));
  }
  const hosts = findCodeHosts(source);
  for (const host of hosts) found.push(...(await hostedInCode(source, sites, host)));
  const unknown = hosts.filter(({ service }) => service === undefined);
  return [...found, ...(await unhosted(source, sites, found, unknown))];
}

function servedBy(source: Source, page: PageFacts, site: Site): Hosted[] {
  const { file, type, attributes = {} } = page;
  const kind = ({ asmx: 'asmx', aspx: 'pageMethods', svc: 'wcf' } as const)[
    posix.extname(file).slice(1).toLowerCase()
  ];
  if (!kind) return [];
  const at = { file, line: 1 };
  const path = `${site.prefix}/${posix.relative(`/${site.folder}`, `/${file}`)}`;
  const named = attributes.class ?? attributes.service;
  if (type === undefined || source.type(type).assembly === undefined) {
    const why = type ? "is one of .NET's own services" : 'is in no source or DLL here';
    source.warn(at, `${path} is left out: its class ${named ?? ''} ${why}.`);
    return [];
  }
  if (kind !== 'wcf') return [{ kind, type, site, path, at }];
  const host = page.factory
    ? factoryHost(source, page.factory, type, at)
    : plainHost(at, attributes.factory || undefined);
  return [{ kind, type, site, path, at, host }];
}

function classNamed(source: Source, name: string | undefined, ids: readonly TypeId[]) {
  const plain = name?.split(',')[0]!.trim();
  return ids.find((id) => source.type(id).name === plain);
}

/** The services of `<serviceActivations>`, which have no .svc file. */
function activatedIn(source: Source, site: Site, found: readonly Hosted[]): Hosted[] {
  const activations = 'activations' in site.config ? site.config.activations : [];
  return activations.flatMap(({ address, service, factory, file, line }) => {
    const path = `${site.prefix}/${address.replace(/^[~.]?\//, '')}`;
    const at = { file: source.relative(file), line };
    const isTaken = (each: Hosted) => each.path?.toLowerCase() === path.toLowerCase();
    if (found.some((each) => each.site === site && isTaken(each))) return [];
    const type = classNamed(source, service, source.facts.roots);
    if (type === undefined) {
      source.warn(at, `${path} is left out: its class ${service} is in no source or DLL here.`);
      return [];
    }
    const own = classNamed(source, factory, Object.keys(source.facts.types));
    const host = own ? factoryHost(source, own, type, at) : plainHost(at, factory);
    return { kind: 'wcf', type, site, path, at, host };
  });
}

async function hostedInCode(source: Source, sites: Sites, host: FoundHost): Promise<Hosted[]> {
  const { service: type, route, at } = host;
  if (type === undefined || contractsOf(source, type).length === 0) return [];
  const candidates = await sites.using(host.unit);
  const name = configuredName(source, type);
  const hasService = (site: Site) => configuredServices(site).some((each) => each.name === name);
  const site =
    route === undefined
      ? (candidates.find(hasService) ?? (await sites.ofPrograms()).find(hasService))
      : candidates.find(({ isWeb }) => isWeb);
  const path =
    route === undefined ? undefined : `${site?.prefix ?? ''}/${route.replace(/\/$/, '')}`;
  if (path?.includes(unknownText)) {
    source.warn(at, `the route of ${name} is not constant. Give it its path in the config.`);
  }
  const known = path?.replaceAll(unknownText, shortName(source.type(type)));
  return [{ kind: 'wcf', type, site: site ?? candidates[0]!, path: known, at, host }];
}

/**
 * The classes that nothing is seen to host. A `<service>` in an app.config is enough. Without
 * one, a class is imported only if it may be the one of a host whose class is not constant, or
 * if the application has no other service. It then does not start.
 */
async function unhosted(
  source: Source,
  sites: Sites,
  found: readonly Hosted[],
  unknown: readonly FoundHost[],
): Promise<Hosted[]> {
  const own = source.facts.roots.filter((id) => {
    const { file, assembly } = source.type(id);
    return file !== undefined && !isTestProject(source, assembly);
  });
  const callbacks = Object.values(source.facts.types).flatMap((type) =>
    (type.attributes ?? []).flatMap(
      (each) => partOf(each.arguments?.callbackContract, 'type') ?? [],
    ),
  );
  const isCallback = (id: TypeId) => contractsOf(source, id).some((it) => callbacks.includes(it));
  const classes = own.filter((id) => source.type(id).kind === 'class' && !isCallback(id));
  const left = classes.filter((id) => !found.some(({ type }) => type === id));
  const added: Hosted[] = [];
  const add = (kind: Hosted['kind'], type: TypeId, site: Site, gaps: string[]) => {
    const at = source.type(type);
    const methods = contractsOf(source, type).flatMap((id) => source.type(id).methods ?? []);
    const isWeb = methods.some((id) =>
      ['WebGet', 'WebInvoke'].some((it) => has(source.method(id), it)),
    );
    const isGuess = gaps.length > 0 && isWeb;
    const factory = isGuess ? 'System.ServiceModel.Activation.WebServiceHostFactory' : undefined;
    const path = kind === 'asmx' ? `/${shortName(at)}.asmx` : undefined;
    added.push({ kind, type, site, path, at, host: { ...plainHost(at, factory), gaps } });
  };
  const setUp = (host: FoundHost) => `the set-up of the host at ${where(host.at)}`;
  const changing = unknown.filter((each) => each.gaps.length + each.endpoints.length > 0);
  for (const type of left.filter((id) => contractsOf(source, id).length > 0)) {
    const name = configuredName(source, type);
    const users = await sites.using(source.type(type).assembly);
    const configured = [...(await sites.ofPrograms()), ...users].findLast(
      (site) => !site.isWeb && configuredServices(site).some((each) => each.name === name),
    );
    if (configured) add('wcf', type, configured, changing.map(setUp));
    else if (unknown.length > 0) add('wcf', type, users[0]!, unknown.map(setUp));
    else if (found.length === 0) add('wcf', type, users[0]!, [noHost]);
    else source.warn(source.type(type), `${name} is left out: nothing was found that hosts it.`);
  }
  if (found.length > 0 || added.some(({ host }) => !host?.gaps.includes(noHost))) return added;
  // What is left is a library of contracts, or of web services with no .asmx.
  const rest = outermost(source, own).filter(
    (id) => !isCallback(id) && !added.some(({ type }) => type === id),
  );
  for (const type of rest) {
    const [site] = await sites.using(source.type(type).assembly);
    add(contractsOf(source, type).length > 0 ? 'wcf' : 'asmx', type, site!, [noHost]);
  }
  return added;
}

const noHost = 'the settings of its host, which is not in the source';
