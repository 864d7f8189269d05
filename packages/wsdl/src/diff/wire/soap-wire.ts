import type { XmlScope } from '@samewire/codecs';
import type { Contract, WcfFormat } from '@samewire/core';
import {
  mapService,
  mapWcfContract,
  type WcfMessageMapping,
  type WcfOperationMapping,
  type WcfScopes,
  wcfScopes,
} from '@samewire/soap';
import { DataContractWire } from './data-contract-wire.js';
import type { WireContract, WireMessage, WireOperation, WireOptions } from './wire-model.js';
import { XmlSerializerWire } from './xml-serializer-wire.js';

type Scopes = Pick<WcfScopes, 'literal' | 'encoded'>;

/** Gives the wire of either scope. */
export function xmlWires(scopes: Scopes, contract: Contract, options: WireOptions) {
  const literal = new XmlSerializerWire(scopes.literal, contract, options);
  const encoded = new XmlSerializerWire(scopes.encoded, contract, options);
  return (scope: XmlScope) => (scope.encoded ? encoded : literal);
}

export function asmxWire(contract: Contract, options: WireOptions): WireContract {
  const service = mapService(contract);
  const wireOf = xmlWires(service, contract, options);
  const operations = service.operations.map((each): WireOperation => {
    const { key, name, source, scope, style, request, response } = each;
    const message = (shape: typeof request) => ({
      ...wireOf(scope).message(`${contract.name}.${key}`, shape, style === 'rpc'),
      style: `${style}/${scope.encoded ? 'encoded' : 'literal'}`,
    });
    return {
      key,
      name,
      source,
      format: 'xmlSerializer',
      selector: each.action,
      selectedBy: contract.soap?.routing ?? 'action',
      request: message(request),
      response: response && message(response),
      faults: [],
    };
  });
  return { source: contract, name: service.name, operations };
}

export interface WcfSetting {
  /** For operations that name none. */
  readonly format: WcfFormat | undefined;
  /** The contracts of its service, which share their types. */
  readonly neighbours: readonly Contract[];
}

export function wcfWire(
  contract: Contract,
  { format, neighbours }: WcfSetting,
  options: WireOptions,
): WireContract {
  const scopes = wcfScopes(neighbours);
  const mapping = mapWcfContract(contract, scopes, format);
  // A neighbour may bring subtypes, which then travel on this contract too.
  for (const other of neighbours) if (other !== contract) mapWcfContract(other, scopes, format);
  const callbacks = contract.callback && mapWcfContract(asCallback(contract), scopes, format);
  const xml = xmlWires(scopes, contract, options);
  const data = new DataContractWire(scopes.dataContracts, contract, { ...options, json: false });

  function message(label: string, mapped: WcfMessageMapping, style: string): WireMessage {
    if (mapped.format === 'raw') return rawMessage(label);
    const encoded = mapped.format === 'xmlSerializer' && mapped.scope.encoded;
    const { headers, ...rest } =
      mapped.format === 'dataContract'
        ? data.message(label, mapped)
        : xml(mapped.scope).message(label, mapped, style === 'rpc');
    const members = headers!.members.map((header) => ({
      ...header,
      mustUnderstand: mapped.options.mustUnderstand?.includes(header.key),
    }));
    const use = encoded ? 'encoded' : 'literal';
    return { ...rest, style: `${style}/${use}`, headers: { ...headers!, members } };
  }

  function operation(each: WcfOperationMapping): WireOperation {
    const { key, name, source, style, request, response, replyAction } = each;
    const label = `${contract.name}.${key}`;
    return {
      key,
      name,
      source,
      format: request.format === 'raw' ? mapping.format : request.format,
      selector: each.action,
      selectedBy: 'action',
      replyAction,
      request: message(label, request, style),
      response: response && message(label, response, style),
      faults: each.faults.map((fault) => ({
        ...fault,
        detail:
          fault.format === 'dataContract'
            ? data.element(fault.detail)
            : xml(scopes.literal).element(fault.detail),
      })),
    };
  }

  const { name } = contract;
  return {
    source: contract,
    name,
    operations: mapping.operations.map(operation),
    callback: callbacks && {
      source: contract.callback!,
      name,
      operations: callbacks.operations.map(operation),
    },
  };
}

/** A callback's actions and elements are in the name of the contract that it belongs to. */
function asCallback({ name, namespace, wcf, soap, callback }: Contract): Contract {
  return { wcf, soap, ...callback!, name, namespace };
}

function rawMessage(label: string): WireMessage {
  const body = { kind: 'complex', label, holds: 'parameter', order: 'any', members: [] } as const;
  return { style: 'raw', body };
}
