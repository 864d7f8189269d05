import { type ElementMapping, ns, wireName } from '@samewire/codecs';
import type { QName } from '@samewire/core';
import { type HttpOperationMapping, mapHttpOperations } from '@samewire/soap';
import { soapArray } from './complex-types.js';
import {
  abstractOperation,
  addBinding,
  addMessage,
  type Description,
  overloadName,
  unusedName,
} from './description.js';
import { markup, type Markup } from './markup.js';
import { globalElement } from './members.js';
import type { PublishedProtocols } from './options.js';
import { xsd } from './simple-types.js';

const verbs = {
  httpGet: { verb: 'GET', protocol: 'HttpGet', input: markup('http:urlEncoded') },
  httpPost: {
    verb: 'POST',
    protocol: 'HttpPost',
    input: markup('mime:content', { type: 'application/x-www-form-urlencoded' }),
  },
};

export function addHttpBindings(description: Description, protocols: PublishedProtocols): void {
  const offered = (['httpGet', 'httpPost'] as const).filter((key) => protocols[key]);
  if (offered.length === 0) return;
  const operations = mapHttpOperations(description.service);
  for (const { verb, protocol, input } of offered.map((key) => verbs[key])) {
    const taken = new Set(description.bindings.map((binding) => binding.attributes['name']));
    const name = unusedName(wireName(description.service.name + protocol), taken);
    const abstract = operations.map((mapping) => addMessages(description, mapping, protocol));
    description.portTypes.push(markup('wsdl:portType', { name }, abstract));
    addBinding(description, { name, portType: name, prefix: 'http' }, [
      markup('http:binding', { verb }),
      ...operations.map((mapping) => boundOperation(mapping, input)),
    ]);
  }
}

function addMessages(
  description: Description,
  { operation, parameters, result }: HttpOperationMapping,
  protocol: string,
): Markup {
  const parts = parameters.map(({ name, repeated }) => {
    const type = repeated ? stringArray(description) : xsd('string');
    return markup('wsdl:part', { name: wireName(name), type });
  });
  const input = addMessage(description, `${operation.key}${protocol}In`, parts);
  const element = typeof result === 'object' ? rootElement(description, result) : undefined;
  const body = result ? [markup('wsdl:part', { name: 'Body', element })] : [];
  const output = addMessage(description, `${operation.key}${protocol}Out`, body);
  return abstractOperation(operation, input, output);
}

/** Where the contract declares the root, the declaration says whether it may be nil. */
function rootElement({ service, literal }: Description, root: ElementMapping): QName {
  const declared = service.declarations
    .flatMap((declaration) => (declaration.role === 'content' ? declaration.elements : []))
    .find(
      ({ name, namespace, type }) =>
        name === root.name && namespace === root.namespace && type === root.type,
    );
  return globalElement(literal, declared ?? root);
}

function boundOperation({ operation, result }: HttpOperationMapping, input: Markup): Markup {
  const name = overloadName(operation);
  const output =
    result === 'xml'
      ? markup('mime:content', { part: 'Body', type: 'text/xml' })
      : result && markup('mime:mimeXml', { part: 'Body' });
  return markup(
    'wsdl:operation',
    { name: operation.name },
    markup('http:operation', { location: `/${operation.key}` }),
    markup('wsdl:input', { name }, input),
    markup('wsdl:output', { name }, output),
  );
}

/** The type of every parameter that repeats, whatever its items are. */
function stringArray({ schemas, service }: Description): QName {
  const namespace = service.contract.namespace.replace(/\/?$/, '/AbstractTypes');
  const type = { name: 'StringArray', namespace };
  schemas.open(namespace, false);
  schemas.import(ns.soap11Encoding, namespace);
  schemas.declare('type', type, stringArray, () => {
    const occurs = { minOccurs: '0', maxOccurs: 'unbounded' };
    const item = markup('s:element', { ...occurs, name: 'String', type: xsd('string') });
    const items = markup('s:restriction', { base: soapArray }, markup('s:sequence', {}, item));
    const content = markup('s:complexContent', { mixed: 'false' }, items);
    return markup('s:complexType', { name: type.name }, content);
  });
  return type;
}
