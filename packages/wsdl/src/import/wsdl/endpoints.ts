import { childOf, type DocumentElement } from '../../documents/document-element.js';
import { ImportError, type Warn } from '../../documents/import-error.js';
import { descriptionNs } from '../../documents/namespaces.js';
import {
  type Definition,
  type Definitions,
  nameOf,
  soapChildren,
  wsdlChildren,
} from './definitions.js';

export type Protocol = 'soap11' | 'soap12' | 'httpGet' | 'httpPost';

export interface Port {
  readonly name: string;
  readonly element?: DocumentElement | undefined;
  readonly protocol: Protocol;
  readonly binding: Definition;
  readonly portType: Definition;
  readonly address: string | undefined;
}

/** A service's ports at one path, which make one contract. */
export interface Endpoint {
  readonly service: Definition;
  readonly path: string;
  readonly ports: Port[];
}

const httpTransports = [
  'http://schemas.xmlsoap.org/soap/http',
  'http://www.w3.org/2003/05/soap/bindings/HTTP',
];

export function findEndpoints(definitions: Definitions, entry: DocumentElement, warn: Warn) {
  const endpoints: Endpoint[] = [];
  const refusals: ImportError[] = [];

  function add(service: Definition, binding: Definition, port?: DocumentElement): void {
    const protocol = protocolOf(binding.element);
    if (typeof protocol !== 'string') {
      const message = `${binding.name} is left out: ${protocol.lacking}.`;
      warn(binding.element, `The binding ${message}`);
      refusals.push(new ImportError(binding.element, `no binding can be served. ${message}`));
      return;
    }
    const address = port && addressOf(port);
    const path = pathOf(address) ?? `/${encodeURIComponent(service.name)}.asmx`;
    let endpoint = endpoints.find(
      (other) => other.service === service && other.path.toLowerCase() === path.toLowerCase(),
    );
    if (!endpoint) endpoints.push((endpoint = { service, path, ports: [] }));
    const portType = definitions.get('portType', binding.element, 'type');
    const name = port ? nameOf(port) : binding.name;
    endpoint.ports.push({ name, element: port, protocol, binding, portType, address });
  }

  const bound = new Set<Definition>();
  for (const service of definitions.all('service')) {
    for (const port of wsdlChildren(service.element, 'port')) {
      const binding = definitions.get('binding', port, 'binding');
      bound.add(binding);
      add(service, binding, port);
    }
  }
  const unbound = definitions.all('binding').filter((binding) => !bound.has(binding));
  if (bound.size > 0) {
    for (const { element, name } of unbound) {
      warn(element, `The binding ${name} is left out: no port uses it.`);
    }
  } else if (unbound[0]) {
    const name = unbound[0].name.replace(/(?<=.)(Soap(12)?|Http(Get|Post))$/, '');
    const service = definitions.all('service')[0] ?? { ...unbound[0], name };
    warn(entry, `No port gives an address, so the path is made from the name ${service.name}.`);
    for (const binding of unbound) add(service, binding);
  }
  if (endpoints.length > 0) return endpoints;
  throw (
    refusals[0] ??
    new ImportError(entry, 'this WSDL has no binding. Import the file that holds <wsdl:service>.')
  );
}

export function addressOf(port: DocumentElement): string | undefined {
  const location = port.children.find(({ name }) => name === 'address');
  return location?.attributes.get('location')?.trim() || undefined;
}

export function isHttpTransport(transport = ''): boolean {
  return ['', ...httpTransports].includes(transport.trim().replace(/\/$/, ''));
}

function protocolOf(binding: DocumentElement): Protocol | { lacking: string } {
  const [soap] = soapChildren(binding, 'binding');
  if (soap) {
    const transport = soap.attributes.get('transport')?.trim();
    if (!isHttpTransport(transport)) {
      return { lacking: `its transport ${transport} is not HTTP` };
    }
    return soap.namespace === descriptionNs.soap11 ? 'soap11' : 'soap12';
  }
  const verb = childOf(binding, descriptionNs.http, 'binding')?.attributes.get('verb');
  if (verb?.toUpperCase() === 'GET') return 'httpGet';
  if (verb?.toUpperCase() === 'POST') return 'httpPost';
  return { lacking: 'it is neither SOAP nor HTTP GET or POST' };
}

/** Saved files often have a placeholder for the host, so the address need not be a valid URL. */
export function pathOf(address: string | undefined): string | undefined {
  const rest = address?.replace(/^[^/]*\/\/[^/?#]*/, '/').replace(/^\/+/, '/');
  if (!rest?.includes('/')) return undefined;
  return new URL(rest.slice(rest.indexOf('/')), 'http://localhost').pathname;
}
