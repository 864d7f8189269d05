import { messageVersionOf } from '@samewire/soap';
import { markup, type Markup } from '../publish/markup.js';
import type { PublishedEndpoint } from './service.js';

const addressingPrefixes = {
  none: undefined,
  '1.0': { assertion: 'wsaw', reference: 'wsa10' },
  '2004-08': { assertion: 'wsap', reference: 'wsa' },
};

/** What a client must do besides SOAP. From these, .NET's tools choose a binding. */
export function assertionsOf({ address, binding }: PublishedEndpoint): Markup[] {
  const addressing = addressingPrefixes[messageVersionOf(binding).addressing];
  return [
    // Without it a generated client has the security mode None, and refuses an https address.
    ...(/^https:/i.test(address) ? [httpsTransport()] : []),
    ...(addressing ? [markup(`${addressing.assertion}:UsingAddressing`)] : []),
  ];
}

export function endpointReference({ address, binding }: PublishedEndpoint): Markup | undefined {
  const prefix = addressingPrefixes[messageVersionOf(binding).addressing]?.reference;
  if (!prefix) return undefined;
  const location = { ...markup(`${prefix}:Address`), text: address };
  return markup(`${prefix}:EndpointReference`, {}, location);
}

function httpsTransport(): Markup {
  const policy = (...assertions: Markup[]) => markup('wsp:Policy', {}, assertions);
  const token = markup('sp:HttpsToken', { RequireClientCertificate: 'false' });
  return markup(
    'sp:TransportBinding',
    { 'xmlns:sp': 'http://schemas.xmlsoap.org/ws/2005/07/securitypolicy' },
    policy(
      markup('sp:TransportToken', {}, policy(token)),
      markup('sp:AlgorithmSuite', {}, policy(markup('sp:Basic256'))),
      markup('sp:Layout', {}, policy(markup('sp:Strict'))),
    ),
  );
}
