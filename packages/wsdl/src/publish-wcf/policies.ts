import { bindingOptions, channelShapeOf, messageVersionOf } from '@samewire/soap';
import { markup, type Markup } from '../publish/markup.js';
import { assertion, transportUris } from './assertions.js';
import { securityAssertions } from './security-policies.js';
import type { PublishedEndpoint } from './service.js';

const addressingPrefixes = {
  none: undefined,
  '1.0': { assertion: 'wsaw', reference: 'wsa10' },
  '2004-08': { assertion: 'wsap', reference: 'wsa' },
};

/** What a client must do besides SOAP, in WCF's order. From these, .NET's tools choose a binding. */
export function assertionsOf(endpoint: PublishedEndpoint): Markup[] {
  const { binding, contract } = endpoint;
  const { transport, encoding, transferMode } = channelShapeOf(binding, contract.contract);
  const addressing = addressingPrefixes[messageVersionOf(binding).addressing];
  // HTTP carries a streamed message like any other, so WCF tells of streaming only where it frames.
  const streamed = transport !== 'http' && transferMode !== 'buffered';
  return [
    encoding === 'binary' && assertion('msb', 'BinaryEncoding'),
    encoding === 'mtom' && assertion('wsoma', 'OptimizedMimeSerialization'),
    ...securityAssertions(endpoint, transport),
    streamed && assertion('msf', 'Streamed'),
    addressing !== undefined && markup(`${addressing.assertion}:UsingAddressing`),
  ].filter((each) => each !== false);
}

export function transportUri({ binding, contract }: PublishedEndpoint): string {
  if (bindingOptions(binding).kind === 'netMsmq') return transportUris.msmq;
  const { transport, webSocket } = channelShapeOf(binding, contract.contract);
  return transportUris[webSocket ? 'webSocket' : transport];
}

export function endpointReference({ address, binding }: PublishedEndpoint): Markup | undefined {
  const prefix = addressingPrefixes[messageVersionOf(binding).addressing]?.reference;
  if (!prefix) return undefined;
  const location = { ...markup(`${prefix}:Address`), text: address };
  return markup(`${prefix}:EndpointReference`, {}, location);
}
