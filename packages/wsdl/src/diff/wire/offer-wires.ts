import { type Contract, ContractError } from '@samewire/core';
import { type Offer, samePath, type Side } from '../offers.js';
import { asmxWire, wcfWire } from './soap-wire.js';
import { formWire, restWire, scriptWire, webHttpWire } from './web-wire.js';
import type { WireContract, WireOptions } from './wire-model.js';

/** Each contract is mapped once for each way of serving it. */
export function wiresOf({ offers }: Side, options: WireOptions) {
  const made = new Map<Contract, Map<string, WireContract | ContractError>>();
  return (offer: Offer): WireContract | ContractError => {
    const { contract, protocol, wcf } = offer;
    const key = JSON.stringify([protocol.replace('form POST', 'HTTP GET'), wcf && settingsOf(wcf)]);
    const wires = made.get(contract) ?? new Map<string, WireContract | ContractError>();
    made.set(contract, wires);
    try {
      if (!wires.has(key)) wires.set(key, wireOf(offer, offers, options));
    } catch (error) {
      if (!(error instanceof ContractError)) throw error;
      wires.set(key, error);
    }
    return wires.get(key)!;
  };
}

function settingsOf(wcf: NonNullable<Offer['wcf']>): unknown[] {
  const { format, defaultBodyStyle, defaultOutgoingResponseFormat, enableWebScript } = wcf;
  const automatic = wcf.automaticFormatSelection;
  return [format, defaultBodyStyle, defaultOutgoingResponseFormat, enableWebScript, automatic];
}

function wireOf(offer: Offer, all: readonly Offer[], options: WireOptions): WireContract {
  const { contract, wcf, service } = offer;
  switch (offer.protocol) {
    case 'SOAP': {
      if (!wcf) return asmxWire(contract, options);
      const beside = all.filter((other) => service && samePath(other.service, service));
      const neighbours = [...new Set([...beside.map((other) => other.contract), contract])];
      return wcfWire(contract, { format: wcf.format, neighbours }, options);
    }
    case 'HTTP GET':
    case 'form POST':
      return formWire(contract, options);
    case 'script':
      return scriptWire(contract);
    case 'REST':
      return restWire(contract);
    case 'JSON WebSocket':
      return restWire(unrouted(contract));
    default:
      return webHttpWire(contract, { ...wcf, json: offer.protocol === 'webHttp JSON' }, options);
  }
}

/** A frame names its operation by key, and holds what the body of a REST call with no route would. */
function unrouted(contract: Contract): Contract {
  const entries = Object.entries(contract.operations).map(([key, operation]) => [
    key,
    { ...operation, name: key, web: undefined },
  ]);
  return { ...contract, operations: Object.fromEntries(entries) };
}
