import { collectWarnings } from '../documents/import-error.js';
import { loadDescription } from '../documents/load-description.js';
import type { UrlOptions } from '../documents/url-source.js';
import type { ImportedDescription } from './imported-description.js';
import { SchemaSet } from './schema/schema-set.js';
import { uniqueName } from './unique-name.js';
import { indexDefinitions } from './wsdl/definitions.js';
import { findEndpoints, type Protocol } from './wsdl/endpoints.js';
import { importContract } from './wsdl/import-contract.js';

export type ImportOptions = UrlOptions;

/** Reads WSDLs from paths or URLs. What cannot be served faithfully is an `ImportError`. */
export async function importWsdl(
  sources: string | readonly string[],
  options: ImportOptions = {},
): Promise<ImportedDescription> {
  const all: ImportedDescription[] = [];
  for (const source of [sources].flat()) all.push(await importOne(source, options));
  return {
    services: all.flatMap(({ services }) => services),
    wcfServices: all.flatMap(({ wcfServices }) => wcfServices),
    documents: all.flatMap(({ documents }) => documents),
    warnings: all.flatMap(({ warnings }) => warnings),
  };
}

async function importOne(source: string, options: ImportOptions): Promise<ImportedDescription> {
  const { warn, warnings } = collectWarnings();
  const description = await loadDescription(source, options, warn);
  const definitions = indexDefinitions(description);
  const sources = { definitions, schemas: new SchemaSet(description, warn), warn };
  const names = new Set<string>();
  const services = findEndpoints(definitions, description.definitions[0]!, warn).map((endpoint) => {
    const { service, ports, path } = endpoint;
    const name = uniqueName(service.name, (candidate) => names.has(candidate));
    names.add(name);
    const has = (protocol: Protocol) => ports.some((port) => port.protocol === protocol);
    return {
      kind: 'asmx' as const,
      contract: importContract(sources, endpoint, name),
      address: ports[0]!.address,
      path,
      protocols: {
        soap11: has('soap11'),
        soap12: has('soap12'),
        httpGet: has('httpGet'),
        httpPost: has('httpPost'),
      },
    };
  });
  const documents = [...description.files];
  warnings.sort((a, b) => documents.indexOf(a.file) - documents.indexOf(b.file) || a.line - b.line);
  return { services, wcfServices: [], documents, warnings };
}
