import { webSocket } from '@samewire/rest';
import type { StoredServices } from '@samewire/services';
import { wcf } from '@samewire/wcf';
import type { NetTcpBinding } from './net-tcp.js';

/** A subscriber may hear nothing for hours. Keep-alive probes find one that has vanished. */
const idleTimeoutMs = Infinity;

/** The duplex contacts: for WCF clients over net.tcp and WebSockets, and for browsers in JSON. */
export function liveContactEndpoints({ liveContacts }: StoredServices, netTcp: NetTcpBinding) {
  const soap = wcf('/LiveContactService.svc', liveContacts, {
    endpoints: [
      { binding: { ...netTcp, idleTimeoutMs }, address: 'net.tcp://localhost/contacts' },
      { binding: { kind: 'netHttp', idleTimeoutMs } },
      { binding: 'mex', address: 'mex' },
      { binding: 'mex', address: 'net.tcp://localhost/contacts/mex' },
    ],
  });
  // As over REST, a caller that writes `firstName` must not store a contact with no name.
  return { soap, json: webSocket('/live/contacts', liveContacts, { reading: 'lenient' }) };
}
