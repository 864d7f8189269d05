import { dataContractNs, ns } from '@samewire/codecs';
import { markup, type Markup, wsdlNamespace } from '../publish/markup.js';
import type { Definitions } from './description.js';

/** Where the document of each namespace is. In MEX and in a single WSDL, none has a place. */
export interface Locations {
  readonly wsdls?: ReadonlyMap<string, string>;
  readonly schemas?: ReadonlyMap<string, string>;
}

const mex = 'http://schemas.xmlsoap.org/ws/2004/09/mex';

/** WCF declares all of these in every WSDL. */
const prefixes = {
  'xmlns:wsdl': wsdlNamespace,
  'xmlns:wsx': mex,
  'xmlns:wsu': 'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-utility-1.0.xsd',
  'xmlns:wsa10': 'http://www.w3.org/2005/08/addressing',
  'xmlns:wsp': 'http://schemas.xmlsoap.org/ws/2004/09/policy',
  'xmlns:wsap': 'http://schemas.xmlsoap.org/ws/2004/08/addressing/policy',
  'xmlns:msc': 'http://schemas.microsoft.com/ws/2005/12/wsdl/contract',
  'xmlns:soap12': `${wsdlNamespace}soap12/`,
  'xmlns:wsa': 'http://schemas.xmlsoap.org/ws/2004/08/addressing',
  'xmlns:wsam': 'http://www.w3.org/2007/05/addressing/metadata',
  'xmlns:xsd': ns.xsd,
  'xmlns:soap': `${wsdlNamespace}soap/`,
  'xmlns:wsaw': 'http://www.w3.org/2006/05/addressing/wsdl',
  'xmlns:soapenc': ns.soap11Encoding,
};

export function targetOf(document: Markup): string {
  return (document.attributes['targetNamespace'] as string | undefined) ?? '';
}

export function wsdlDocument(wsdl: Definitions, types: Markup[], locations: Locations): Markup {
  const target = wsdl.namespace || undefined;
  const imports = [...wsdl.imports];
  const imported = imports.filter(Boolean).map((other, index) => [`xmlns:i${index}`, other]);
  return markup(
    'wsdl:definitions',
    {
      name: wsdl.service?.attributes['name'],
      targetNamespace: target,
      ...prefixes,
      ...Object.fromEntries(imported),
      'xmlns:tns': target,
    },
    wsdl.policies,
    imports.map((namespace) =>
      markup('wsdl:import', { namespace, location: locations.wsdls?.get(namespace) ?? '' }),
    ),
    markup('wsdl:types', {}, types),
    [...wsdl.messages.values()],
    [...wsdl.portTypes.values()],
    [...wsdl.bindings.values()],
    wsdl.service,
  );
}

/** The schema by which a WSDL with messages reaches all the real ones. */
export function importingSchema(
  wsdl: Definitions,
  namespaces: readonly string[],
  locations: Locations,
): Markup[] {
  if (wsdl.messages.size === 0 || namespaces.length === 0) return [];
  let targetNamespace = wsdl.namespace.replace(/\/?$/, '/Imports');
  // A schema cannot import its own namespace.
  while (namespaces.includes(targetNamespace)) targetNamespace += '/Imports';
  const imports = namespaces.map((each) => schemaImport('xsd:import', each, locations));
  return [markup('xsd:schema', { targetNamespace }, imports)];
}

/** A schema that declares its own prefixes, so that it can stand alone. */
export function schemaDocument(schema: Markup, locations: Locations): Markup {
  const target = targetOf(schema);
  const importOf = (child: Markup) =>
    child.tag === 's:import' ? ((child.attributes['namespace'] as string) ?? '') : undefined;
  const { serialization } = dataContractNs;
  const usesSerialization = schema.children.some((child) => importOf(child) === serialization);
  return markup(
    schema.tag,
    {
      attributeFormDefault: target === serialization ? 'qualified' : undefined,
      ...schema.attributes,
      'xmlns:xs': ns.xsd,
      'xmlns:tns': target === '' || target === ns.xml ? undefined : target,
      'xmlns:ser': usesSerialization ? serialization : undefined,
    },
    schema.children.map((child) => {
      const imported = importOf(child);
      return imported === undefined ? child : schemaImport(child.tag, imported, locations);
    }),
  );
}

function schemaImport(tag: string, namespace: string, { schemas }: Locations): Markup {
  return markup(tag, {
    schemaLocation: schemas?.get(namespace),
    namespace: namespace || undefined,
  });
}

export function discoDocument(address: string): Markup {
  const xmlns = 'http://schemas.xmlsoap.org/disco/';
  const reference = { ref: `${address}?wsdl`, docRef: address, xmlns: `${xmlns}scl/` };
  return markup('discovery', { xmlns }, markup('contractRef', reference));
}

export function metadataElement(documents: readonly Markup[]): Markup {
  const sections = documents.map((document) => {
    const Dialect = document.tag === 'wsdl:definitions' ? wsdlNamespace : ns.xsd;
    const Identifier = targetOf(document) || undefined;
    return markup('wsx:MetadataSection', { Dialect, Identifier, xmlns: '' }, document);
  });
  return markup('Metadata', { xmlns: mex, 'xmlns:wsx': mex }, sections);
}
