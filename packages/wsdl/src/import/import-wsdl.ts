import type { DocumentElement } from '../documents/document-element.js';
import { findDescriptions } from '../documents/find-descriptions.js';
import { collectWarnings } from '../documents/import-error.js';
import { loadDescription, type LoadedDescription } from '../documents/load-description.js';
import type { UrlOptions } from '../documents/url-source.js';
import type { ImportedDescription, ImportedService } from './imported-description.js';
import { SchemaSet } from './schema/schema-set.js';
import { checkSerializers, type Serializers } from './serializers.js';
import { SharedTypes } from './shared-types.js';
import { uniqueName } from './unique-name.js';
import { importWcfServices } from './wcf/import-services.js';
import { isWcfDescription } from './wcf/recognize.js';
import { indexDefinitions } from './wsdl/definitions.js';
import { defined } from './defined.js';
import { policyGuards } from './wsdl/asmx-gaps.js';
import { findEndpoints, pathOf, type Protocol } from './wsdl/endpoints.js';
import { importContract, type Sources } from './wsdl/import-contract.js';

/** How `importWsdl()` fetches and reads documents. */
export interface ImportOptions extends UrlOptions {
  /** Gets the documents of each description, its WSDL first. */
  readonly onRead?: (documents: readonly ReadDocument[]) => void;
  /**
   * Overrules the serializer that the schemas suggest, by the name of a WCF contract or with `*` for
   * all: `{ IOrders: 'xmlSerializer' }`.
   */
  readonly serializers?: Serializers | undefined;
}

export interface ReadDocument {
  /** Its path or URL. */
  readonly file: string;
  readonly kind: 'wsdl' | 'schema';
  readonly text: string;
}

/**
 * Reads WSDLs from paths, URLs or folders such as `Service References`. A type that several of
 * them define alike is one type in the result. What cannot be served faithfully is an
 * `ImportError`.
 *
 * @example
 * ```ts
 * const { services, wcfServices, warnings } = await importWsdl(['Orders.wsdl', 'Billing.wsdl']);
 * ```
 */
export async function importWsdl(
  addresses: string | readonly string[],
  options: ImportOptions = {},
): Promise<ImportedDescription> {
  const { warn, warnings } = collectWarnings();
  const shared = new SharedTypes();
  const result: ImportedDescription = { services: [], wcfServices: [], documents: [], warnings };
  const { serializers = {} } = options;
  const found = await Promise.all([addresses].flat().map(findDescriptions));
  for (const address of new Set(found.flat())) {
    const description = await loadDescription(address, options, warn);
    options.onRead?.(documentsOf(description));
    const definitions = indexDefinitions(description);
    const sources = { definitions, schemas: new SchemaSet(description, warn), shared, warn };
    shared.add(sources.schemas);
    if (isWcfDescription(description, definitions)) {
      result.wcfServices.push(...importWcfServices(sources, description.definitions, serializers));
    } else addAsmxServices(result.services, sources, description.definitions[0]!);
    result.documents = [...new Set([...result.documents, ...description.files])];
  }
  checkSerializers(serializers, result);
  const { documents } = result;
  warnings.sort((a, b) => documents.indexOf(a.file) - documents.indexOf(b.file) || a.line - b.line);
  return result;
}

function documentsOf({ definitions, schemas }: LoadedDescription): ReadDocument[] {
  // A schema inside a WSDL is no root, and has no source of its own.
  return [...new Set([...definitions, ...schemas.map(({ root }) => root)])].flatMap(
    ({ file, name, source: text }): ReadDocument[] =>
      text === undefined ? [] : [{ file, kind: name === 'schema' ? 'schema' : 'wsdl', text }],
  );
}

function addAsmxServices(services: ImportedService[], sources: Sources, entry: DocumentElement) {
  for (const endpoint of findEndpoints(sources.definitions, entry, sources.warn)) {
    const { service, ports, path } = endpoint;
    const taken = (name: string) => services.some(({ contract }) => contract.name === name);
    const has = (protocol: Protocol) => ports.some((port) => port.protocol === protocol);
    const contract = importContract(sources, endpoint, uniqueName(service.name, taken));
    if (Object.keys(contract.operations).length === 0) {
      sources.warn(service.element, `${contract.name} has no operations, so every call will fail.`);
    }
    services.push({
      kind: 'asmx',
      contract,
      address: ports[0]!.address,
      path,
      ...defined({
        guards: policyGuards(ports),
        isPathGuessed: !pathOf(ports[0]!.address) || undefined,
      }),
      protocols: {
        soap11: has('soap11'),
        soap12: has('soap12'),
        httpGet: has('httpGet'),
        httpPost: has('httpPost'),
      },
    });
  }
}
