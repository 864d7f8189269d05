import { ContractError } from '@samewire/core';
import { bindingGaps, mapWcfCallback, mapWcfContract, wcfScopes } from '@samewire/soap';
import { type DocumentElement, qnameKey, resolveQName } from '../../documents/document-element.js';
import { ImportError } from '../../documents/import-error.js';
import { descriptionNs } from '../../documents/namespaces.js';
import { endpointName } from '../../publish-wcf/bindings.js';
import { defined, unless } from '../defined.js';
import type { ImportedWcfEndpoint, ImportedWcfService } from '../imported-description.js';
import type { Serializers } from '../serializers.js';
import { type Definition, nameOf, soapChildren, wsdlChildren } from '../wsdl/definitions.js';
import { addressOf, type Port } from '../wsdl/endpoints.js';
import type { Sources } from '../wsdl/import-contract.js';
import { baseOf, publisherOf, relativeAddress } from './addresses.js';
import { importBinding, subjectsOf } from './bindings.js';
import { importWcfContracts } from './import-contracts.js';
import { actionOf, wcfNs } from './namespaces.js';
import { policyReader } from './policies.js';

interface ServicePort extends Port {
  /** The `port`, or the binding if there is none. */
  readonly at: DocumentElement;
}

/** `roots` are the description's WSDL files, the entry first. */
export function importWcfServices(
  sources: Sources,
  roots: readonly DocumentElement[],
  serializers: Serializers,
): ImportedWcfService[] {
  const { definitions, warn } = sources;
  const services = findServices(sources, roots[0]!);
  const policies = policyReader(roots);
  const web = webPorts(sources);
  const contracts = explained(roots[0]!, () =>
    importWcfContracts(
      sources,
      Array.from(services.values(), (ports) => [...ports, ...web]),
      serializers,
    ),
  );
  for (const portType of definitions.all('portType').filter((each) => !contracts.has(each))) {
    warn(portType.element, `${portType.name} is left out: no SOAP endpoint offers it.`);
  }

  return [...services].map(([service, ports]) => {
    const addresses =
      ports.length > 0 ? ports.flatMap(({ address }) => address ?? []) : publisherOf(roots[0]!);
    const base = baseOf(service.name, addresses);
    if (addresses.length === 0) {
      warn(
        roots[0]!,
        `No port gives an address, so the path is made from the name ${service.name}.`,
      );
    }
    const own = [...new Set([...ports, ...web].map(({ portType }) => contracts.get(portType)!))];
    const scopes = wcfScopes(own);
    const mapped = explained(service.element, () =>
      own.map((each) => {
        const mapping = mapWcfContract(each, scopes);
        // Mapping the callbacks now finds what would otherwise stop start-up.
        mapWcfCallback(mapping, scopes);
        return mapping;
      }),
    );
    const endpoints = ports.map((port): ImportedWcfEndpoint => {
      const contract = mapped[own.indexOf(contracts.get(port.portType)!)]!;
      const policy = policies([service.element, port.at, ...subjectsOf(definitions, port)]);
      const binding = importBinding(port, policy, contract.contract);
      const gaps = bindingGaps(binding);
      if (gaps.length > 0) {
        warn(port.at, `The endpoint ${port.name} cannot be served. It needs ${gaps.join(', ')}.`);
      }
      const address = relativeAddress(port.address, base.path);
      return defined({
        address,
        binding,
        contract: contract.contract.name,
        name: unless(port.name, endpointName({ address, binding, contract })),
        bindingNamespace: unless<string>(port.binding.namespace, wcfNs.usual),
      });
    });
    const { name, namespace } = service;
    const guessed = defined({ isPathGuessed: addresses.length === 0 || undefined });
    return { kind: 'wcf', name, namespace, ...base, ...guessed, contracts: own, endpoints };
  });
}

function explained<Result>(at: DocumentElement, action: () => Result): Result {
  try {
    return action();
  } catch (cause) {
    if (!(cause instanceof Error) || cause.name !== ContractError.name) throw cause;
    throw new ImportError(at, `cannot be served: ${cause.message}`, { cause });
  }
}

/**
 * For a webHttp endpoint, WCF publishes the contract but no binding and no port. The port type has
 * all that is needed, so it stands in for its binding.
 */
function webPorts({ definitions }: Sources): Port[] {
  if (definitions.all('service').length !== 1) return [];
  const bound = definitions
    .all('binding')
    .filter(({ element }) => soapChildren(element, 'binding').length > 0)
    .map(({ element }) => qnameKey(resolveQName(element, element.attributes.get('type') ?? '')));
  const isWcf = ({ element }: Definition) =>
    wsdlChildren(element, 'operation').every(({ children }) => children.some(actionOf));
  return definitions
    .all('portType')
    .filter((each) => !bound.includes(qnameKey(each)) && isWcf(each))
    .map((portType) => ({
      name: portType.name,
      protocol: 'soap11',
      binding: portType,
      portType,
      address: undefined,
    }));
}

function findServices(sources: Sources, entry: DocumentElement) {
  const { definitions, warn } = sources;
  const services = new Map<Definition, ServicePort[]>();
  const unused = new Set(definitions.all('binding'));
  const add = (service: Definition, binding: Definition, at: DocumentElement) => {
    unused.delete(binding);
    const [soap] = soapChildren(binding.element, 'binding');
    if (!soap)
      return warn(binding.element, `The binding ${binding.name} is left out: it is not SOAP.`);
    const protocol = soap.namespace === descriptionNs.soap11 ? 'soap11' : 'soap12';
    const portType = definitions.get('portType', binding.element, 'type');
    const port = {
      at,
      name: nameOf(at),
      protocol,
      binding,
      portType,
      address: addressOf(at),
    } as const;
    services.set(service, [...(services.get(service) ?? []), port]);
  };
  for (const service of definitions.all('service')) {
    for (const port of wsdlChildren(service.element, 'port')) {
      add(service, definitions.get('binding', port, 'binding'), port);
    }
  }
  const [first] = unused;
  if (services.size === 0 && first) {
    const { name } = definitions.get('portType', first.element, 'type');
    const service = definitions.all('service')[0] ?? {
      ...first,
      name: name.replace(/^I(?=[A-Z][a-z])/, ''),
    };
    for (const binding of unused) add(service, binding, binding.element);
  }
  for (const { element, name } of unused)
    warn(element, `The binding ${name} is left out: no port uses it.`);
  if (services.size > 0) return services;
  if (webPorts(sources).length > 0) return services.set(definitions.all('service')[0]!, []);
  throw new ImportError(
    entry,
    'this WSDL has no SOAP binding. Import the file that holds <wsdl:service>.',
  );
}
