import { wireName } from '@samewire/codecs';
import type { Contract } from '@samewire/core';
import { mapWcfCallback } from '@samewire/soap';
import { unusedName } from '../publish/description.js';
import { markup, type Markup } from '../publish/markup.js';
import { addBinding, endpointName, port } from './bindings.js';
import { type Definitions, emptyDefinitions, startWriters } from './description.js';
import {
  discoDocument,
  importingSchema,
  type Locations,
  metadataElement,
  schemaDocument,
  targetOf,
  wsdlDocument,
} from './documents.js';
import { type PortType, PortTypeWriter } from './port-types.js';
import type { PublishedWcfService, WcfMetadata } from './service.js';
import { writeCompact, xmlDeclaration } from './write-compact.js';

/** All that a WCF service at `address` tells of itself. */
export function publishWcf(service: PublishedWcfService, address: string): WcfMetadata {
  const { wsdls, schemas, portTypes } = describe(service);
  const namespaces = schemas.map(targetOf);
  let others = 0;
  const queries = [
    ...wsdls.map((wsdl) => (wsdl.service ? 'wsdl' : `wsdl=wsdl${others++}`)),
    ...schemas.map((_, index) => `xsd=xsd${index}`),
  ];
  const urls = queries.map((query) => `${address}?${query}`);
  const all = (locations: Locations) => [
    ...wsdls.map((wsdl) =>
      wsdlDocument(wsdl, importingSchema(wsdl, namespaces, locations), locations),
    ),
    ...schemas.map((schema) => schemaDocument(schema, locations)),
  ];

  const documents = new Map<string, string>();
  const add = (query: string, root: Markup) =>
    documents.set(query, xmlDeclaration + writeCompact(root));
  const linked = all({
    wsdls: new Map(wsdls.map(({ namespace }, index) => [namespace, urls[index]!])),
    schemas: new Map(namespaces.map((each, index) => [each, urls[wsdls.length + index]!])),
  });
  for (const [index, root] of linked.entries()) add(queries[index]!, root);
  const single = singleWsdl(service, wsdls, portTypes);
  const inline = schemas.map((schema) => schemaDocument(schema, {}));
  if (single) add('singlewsdl', wsdlDocument(single, inline, {}));
  add('disco', discoDocument(address));
  return { documents, metadata: writeCompact(metadataElement(all({}))) };
}

function describe(service: PublishedWcfService) {
  const writers = startWriters(service);
  const portTypeWriter = new PortTypeWriter(writers);
  const portTypes = new Map<Contract, PortType>();
  const wsdls = new Map<string, Definitions>();
  const wsdlOf = (namespace: string) => {
    if (!wsdls.has(namespace)) wsdls.set(namespace, emptyDefinitions(namespace));
    return wsdls.get(namespace)!;
  };

  addService(service, wsdlOf, ({ contract: mapping }) => {
    const { contract } = mapping;
    const portType =
      portTypes.get(contract) ??
      portTypeWriter.add(
        wsdlOf(contract.namespace),
        mapping,
        mapWcfCallback(mapping, service.scopes),
      );
    portTypes.set(contract, portType);
    return portType;
  });
  // The known types of the XmlSerializer format, which no message leads to.
  for (const writer of [writers.literal, writers.encoded]) {
    for (const type of writer.scope.types) {
      if (!writers.schemas.has('type', type)) writer.name(type);
    }
  }
  return { wsdls: [...wsdls.values()], schemas: writers.schemas.finish(), portTypes };
}

/** The bindings and ports of all endpoints. The order of calls to `wsdlOf` numbers the WSDLs. */
function addService(
  service: PublishedWcfService,
  wsdlOf: (namespace: string) => Definitions,
  portTypeOf: (endpoint: PublishedWcfService['endpoints'][number]) => PortType,
): void {
  const ports = new Map<string, Markup>();
  for (const endpoint of service.endpoints) {
    const portType = portTypeOf(endpoint);
    const stem = endpointName(endpoint);
    const wsdl = wsdlOf(endpoint.bindingNamespace ?? 'http://tempuri.org/');
    const binding = { name: unusedName(stem, wsdl.bindings), namespace: wsdl.namespace };
    addBinding(wsdl, binding.name, endpoint, portType);

    const main = wsdlOf(service.namespace);
    if (main !== wsdl) main.imports.add(wsdl.namespace);
    const name = unusedName(stem, ports);
    ports.set(name, port(name, binding, endpoint));
  }
  const name = wireName(service.name);
  wsdlOf(service.namespace).service = markup('wsdl:service', { name }, [...ports.values()]);
}

/** Bindings and service move into the contracts' namespace, so there must be only one. */
function singleWsdl(
  service: PublishedWcfService,
  wsdls: readonly Definitions[],
  portTypes: ReadonlyMap<Contract, PortType>,
): Definitions | undefined {
  const [home = emptyDefinitions(service.namespace), other] = wsdls.filter(
    (wsdl) => wsdl.portTypes.size > 0,
  );
  if (other) return undefined;
  const { namespace, messages } = home;
  const single = { ...emptyDefinitions(namespace), messages, portTypes: home.portTypes };
  addService(
    service,
    () => single,
    ({ contract }) => portTypes.get(contract.contract)!,
  );
  return single;
}
