import { dataContractNs } from '@samewire/codecs';
import type { DocumentElement } from '../../documents/document-element.js';
import type { LoadedDescription } from '../../documents/load-description.js';
import { descriptionNs } from '../../documents/namespaces.js';
import { type Definitions, soapChildren, wsdlChildren } from '../wsdl/definitions.js';
import { addressOf } from '../wsdl/endpoints.js';
import { actionOf, wcfNs } from './namespaces.js';
import { hasPolicy } from './policies.js';

/** Whether WCF, and not ASMX, is the server that this description fits. */
export function isWcfDescription(
  description: LoadedDescription,
  definitions: Definitions,
): boolean {
  const elements = (kind: Parameters<Definitions['all']>[0]) =>
    definitions.all(kind).map(({ element }) => element);
  const bindings = elements('binding');
  const ports = elements('service').flatMap((service) => wsdlChildren(service, 'port'));
  const hasAddress = (pattern: RegExp) => ports.some((port) => pattern.test(addressOf(port) ?? ''));
  const byVerb = ({ children }: DocumentElement) =>
    children.some(({ namespace }) => namespace === descriptionNs.http);
  if (hasAddress(/\.svc([/?]|$)|^net\.|^wss?:/i)) return true;
  if (hasAddress(/\.asmx([/?]|$)/i) || bindings.some(byVerb)) return false;

  const portTypes = elements('portType');
  if (
    description.schemas.some(({ namespace }) => namespace === dataContractNs.serialization) ||
    portTypes.some(({ attributes }) => attributes.has(`{${wcfNs.contract}}usingSession`)) ||
    definitions.all('message').some(({ name }) => /_.+_InputMessage$/.test(name))
  ) {
    return true;
  }
  // Other toolkits have actions and policies too, but WCF can tell operations apart only by action.
  const messages = portTypes
    .flatMap(({ children }) => children)
    .flatMap(({ children }) => children);
  const modern = bindings.some(hasPolicy) || messages.some((each) => actionOf(each) !== undefined);
  return modern && bindings.every(hasDistinctActions);
}

function hasDistinctActions(binding: DocumentElement): boolean {
  const actions = wsdlChildren(binding, 'operation').map(
    (operation) => soapChildren(operation, 'operation')[0]?.attributes.get('soapAction') ?? '',
  );
  return !actions.includes('') && new Set(actions).size === actions.length;
}
