import { type Contract, ContractError } from '@samewire/core';
import { webHttp } from '@samewire/rest';
import { implement } from '@samewire/runtime';
import { checkSoapStreams } from '@samewire/soap';
import type { ImportedService, ImportedWcfService, PlannedEndpoint } from '@samewire/wsdl';
import { type AsmxContract, asmxContract } from '../asmx/asmx-contract.js';
import type { TypeId } from '../facts/facts.js';
import { shortName } from '../facts/source.js';
import { attributeGuards, classGuards } from '../guards/attribute-guards.js';
import { siteGuards } from '../guards/site-guards.js';
import { configuredHost } from '../hosts/code-hosts.js';
import { unknownText, where } from '../hosts/values.js';
import type { Mappers } from '../types/mappers.js';
import {
  configurationName,
  contractsOf,
  outermost,
  serviceBehavior,
  wcfContract,
} from '../wcf/wcf-contract.js';
import { configuredName, type Hosted } from './find-services.js';
import { hostingOf } from './hosting.js';
import type { BuiltContract } from './operations.js';
import { configuredServices } from './sites.js';

/** One contract of a hosted class. */
export interface Offer {
  readonly built: BuiltContract | AsmxContract;
  /** What may turn away this contract's callers alone. */
  readonly guards: readonly string[];
  /** Whether it is worth keeping even with no endpoint. */
  readonly isOutermost: boolean;
  /** The contract without the operations that these endpoints could not serve. */
  fit(endpoints: readonly PlannedEndpoint[]): BuiltContract;
}

/** A service as a WSDL would describe it, for the config reader to plan its endpoints. */
export interface Described {
  readonly hosted: Hosted;
  readonly service: ImportedService | ImportedWcfService;
  readonly offers: readonly Offer[];
}

export function describeService(mappers: Mappers, hosted: Hosted): Described {
  const { source } = mappers;
  const { kind, type, site, path, host } = hosted;
  const guards = [
    ...classGuards(source, type),
    ...(path !== undefined && site.isWeb ? siteGuards(source, site.folder) : []),
    ...(host?.gaps ?? []),
  ];
  if (kind === 'wcf') return describeWcf(mappers, hosted, guards);
  const built = asmxContract(mappers, type, kind === 'pageMethods');
  const isSoap = kind === 'asmx';
  const protocols = { soap11: isSoap, soap12: isSoap, httpGet: false, httpPost: false };
  const { contract } = built;
  return {
    hosted,
    service: {
      kind: 'asmx',
      contract,
      address: undefined,
      path: path!,
      protocols,
      guards,
      isCodeRead: true,
    },
    offers: [{ built, guards: [], isOutermost: true, fit: () => built }],
  };
}

function describeWcf(mappers: Mappers, hosted: Hosted, guards: string[]): Described {
  const { source } = mappers;
  const { type, host, site } = hosted;
  const ids = contractsOf(source, type);
  const offers = ids.map((id) => offerOf(mappers, type, id, outermost(source, ids).includes(id)));
  const inCode = configuredHost(source, type);
  const setups = [host, inCode].filter((each) => each !== undefined);
  const { path, ...hosting } = hostingOf(source, hosted, setups);
  const behavior = serviceBehavior(source, type);
  const className = configuredName(source, type);
  const hasEndpoints =
    setups.some(({ endpoints }) => endpoints.length > 0) ||
    configuredServices(site).some(({ name }) => name === className);
  // A default endpoint's binding follows from the scheme of its base address.
  const isOpen = !hasEndpoints && host?.baseAddresses.some((each) => each.startsWith(unknownText));
  // With no address either, WCF could not have opened it.
  const isLost =
    !hasEndpoints && !hosted.path && host?.baseAddresses.length === 0 && host.gaps.length === 0;
  const service: ImportedWcfService = {
    kind: 'wcf',
    name: behavior?.text('name') ?? shortName(source.type(type)),
    namespace: behavior?.text('namespace') ?? 'http://tempuri.org/',
    address: undefined,
    path,
    contracts: offers.map(({ built }) => built.contract),
    endpoints: [],
    // With a Configure method, WCF reads the config only if that asks it to.
    className: inCode?.readsConfig === false ? `${className} in code` : className,
    contractNames: Object.fromEntries(
      offers.map(({ built }, index) => [
        built.contract.name,
        configurationName(source, ids[index]!),
      ]),
    ),
    hosting: {
      ...hosting,
      isSelfHosted: hosted.path === undefined && !site.isWeb,
      factory: host?.factory,
      defaults: offers.filter((each) => each.isOutermost).map(({ built }) => built.contract),
    },
    guards: [
      ...guards,
      ...(inCode?.gaps ?? []),
      ...(isLost ? [`its <service>, which is in no config here (${where(hosted.at)})`] : []),
      ...(isOpen
        ? [`the binding for a base address that is not constant (${where(hosted.at)})`]
        : []),
    ],
    isCodeRead: true,
  };
  return { hosted, service, offers };
}

function offerOf(mappers: Mappers, service: TypeId, id: TypeId, isOutermost: boolean): Offer {
  const { source } = mappers;
  const type = source.type(id);
  const bases = type.kind === 'interface' ? (type.interfaces ?? []) : [];
  const built = wcfContract(mappers, { service, id }, () => {});
  return {
    built,
    guards:
      id === service ? [] : attributeGuards(source, type, ...bases.map((it) => source.type(it))),
    isOutermost,
    fit(endpoints) {
      const check = (contract: Contract) => {
        for (const endpoint of endpoints) checkServable(contract, endpoint);
      };
      try {
        check(built.contract);
        return built;
      } catch (error) {
        if (!(error instanceof ContractError)) throw error;
        return wcfContract(mappers, { service, id }, check);
      }
    },
  };
}

function checkServable(contract: Contract, endpoint: PlannedEndpoint): void {
  if (endpoint.kind !== 'webHttp') return checkSoapStreams(contract);
  const { enableWebScript, defaultBodyStyle, defaultOutgoingResponseFormat } = endpoint;
  const options = { enableWebScript, defaultBodyStyle, defaultOutgoingResponseFormat };
  webHttp('/service', implement(contract, {}), options);
}
