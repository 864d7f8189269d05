import { type MemberMapping, ns, wireName } from '@samewire/codecs';
import { mapService, type ServiceMapping } from '@samewire/soap';
import { startDescription } from './description.js';
import { addHttpBindings } from './http-bindings.js';
import { type Attributes, documentation, markup, writeDocument, wsdlNamespace } from './markup.js';
import { globalAttribute, globalElement } from './members.js';
import type { PublishOptions } from './options.js';
import { addSoapBindings } from './soap-bindings.js';
import type { TypeWriter } from './type-writer.js';

/** What ASMX answers to `?wsdl`: one file, which imports only typed DataSets by location. */
export function publishWsdl(mapping: ServiceMapping, options: PublishOptions): string {
  // Mapping HTTP results adds types, which must not show when only an endpoint asked for them.
  const service = mapService(mapping.contract);
  const description = startDescription(service, options.address);
  description.schemas.address = options.address;
  const ownTypes = [description.literal, description.encoded].flatMap((writer) =>
    writer.scope.types.map((type) => ({ writer, type })),
  );

  addSoapBindings(description, options.protocols);
  addHttpBindings(description, options.protocols);
  addDeclarations(description.literal, service.declarations);
  // A known type is in both scopes, though with a namespace of its own only one can publish it.
  for (const { writer, type } of ownTypes) {
    if (!description.schemas.has('type', type)) writer.name(type);
  }

  const { doc, namespace } = service.contract;
  const schemas = description.schemas.finish();
  return writeDocument(
    markup(
      'wsdl:definitions',
      {
        ...prefixes(namespace, description.schemas.namespaces),
        targetNamespace: namespace || undefined,
        'xmlns:wsdl': wsdlNamespace,
      },
      documentation(doc),
      markup('wsdl:types', {}, schemas),
      [...description.messages.values()],
      description.portTypes,
      description.bindings,
      markup(
        'wsdl:service',
        { name: wireName(service.name) },
        documentation(doc),
        description.ports,
      ),
    ),
  );
}

export function addDeclarations(literal: TypeWriter, declarations: readonly MemberMapping[]): void {
  for (const declaration of declarations) {
    if (declaration.role === 'content') {
      for (const element of declaration.elements) globalElement(literal, element);
    } else if (declaration.role === 'attribute' && declaration.namespace !== ns.xml) {
      globalAttribute(literal, declaration);
    }
  }
}

/**
 * A schema's prefix is its position. .NET declares prefixes in the order of a hash table, which
 * differs between its versions; this is Mono's, for up to five schemas.
 */
function prefixes(target: string, schemas: readonly string[]): Attributes {
  const numbered = schemas.map((namespace, index) =>
    ['', target, ns.xml].includes(namespace) ? {} : { [`xmlns:s${index}`]: namespace },
  );
  const [s0, s1, s2, ...later] = numbered;
  return {
    ...s2,
    'xmlns:soapenc': ns.soap11Encoding,
    'xmlns:soap12': `${wsdlNamespace}soap12/`,
    ...s0,
    ...s1,
    'xmlns:http': `${wsdlNamespace}http/`,
    'xmlns:tns': target || undefined,
    'xmlns:mime': `${wsdlNamespace}mime/`,
    'xmlns:tm': 'http://microsoft.com/wsdl/mime/textMatching/',
    ...Object.assign({}, ...later),
    'xmlns:s': ns.xsd,
    'xmlns:soap': `${wsdlNamespace}soap/`,
  };
}
