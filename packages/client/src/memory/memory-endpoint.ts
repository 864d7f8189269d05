import { type Contract, reachableTypes, streamsOf } from '@samewire/core';
import type { Endpoint } from '@samewire/http';
import type { Service } from '@samewire/runtime';
import { type BindingOptions, messageVersionOf } from '@samewire/soap';
import type { Settings } from '../options/settings.js';
import { type HttpProtocolName, protocolName } from '../protocols/choose-protocol.js';
import { checkBinding } from '../wcf/codecs.js';

/** The protocol that the options or the contract call for, and the settings that it is spoken with. */
export function memoryFormat(contract: Contract, given: Settings) {
  const named = protocolName(given, isForWcf(contract) ? 'wcf' : 'asmx');
  const name: HttpProtocolName = named === 'webSocket' ? 'rest' : named;
  checkBinding(contract, given);
  // No transport, encoding or credential changes a value, so every binding is plain text here.
  const { soap, addressing } = messageVersionOf(given.binding ?? 'basicHttp');
  const binding: BindingOptions = { kind: 'custom', soap: soap.number, addressing };
  return { name, settings: { ...given, binding, prefix: '' } };
}

function isForWcf(contract: Contract): boolean {
  return Boolean(
    contract.wcf ||
    contract.callback ||
    contract.dataContract ||
    Object.values(contract.operations).some((each) => each.wcf || streamsOf(each)) ||
    reachableTypes([contract]).some((type) => 'dataContract' in type && type.dataContract),
  );
}

// Mapping a large contract takes far longer than a call, and a client may be made for just one.
const endpoints = new WeakMap<Service, Map<string, Promise<Endpoint>>>();

/** The service's real endpoint. Its package is loaded only now, since most clients need none. */
export function memoryEndpoint(
  service: Service,
  { name, settings }: ReturnType<typeof memoryFormat>,
): Promise<Endpoint> {
  const { binding, format, reading, webHttp } = settings;
  const { maxDepth, maxItems, maxAttributes } = settings.limits;
  const shared = {
    reading,
    limits: { maxDepth, maxItems, maxAttributes, maxMessageBytes: 2 ** 29 },
  };
  const known = endpoints.get(service) ?? new Map<string, Promise<Endpoint>>();
  endpoints.set(service, known);
  const key = JSON.stringify([name, binding, format, shared, webHttp]);

  async function build(): Promise<Endpoint> {
    if (name === 'asmx') return (await import('@samewire/asmx')).asmx('/', service, shared);
    if (name === 'rest') {
      const prefixes = { [service.contract.name]: '' };
      return (await import('@samewire/rest')).rest('/', service, { ...shared, prefixes });
    }
    if (name === 'webHttp') {
      const { defaultOutgoingRequestFormat: _clients, ...behavior } = webHttp ?? {};
      return (await import('@samewire/rest')).webHttp('/', service, {
        ...shared,
        ...behavior,
        format,
      });
    }
    // The client has the session, and gives it to each call.
    const contract = { ...service.contract, callback: undefined, sessionMode: undefined };
    const own = { format, metadata: false, endpoints: [{ binding, contract }] };
    return (await import('@samewire/wcf')).wcf('/', service, { ...shared, ...own });
  }

  if (!known.has(key)) known.set(key, build());
  return known.get(key)!;
}
