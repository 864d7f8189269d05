import type { Contract, WcfFormat } from '@samewire/core';
import {
  type Binding,
  bindingGaps,
  checkSoapStreams,
  customLayersOf,
  mapWcfCallback,
  mapWcfContract,
  type MessageVersion,
  messageVersionOf,
  WcfCodecs,
  type WcfOperationCodec,
  wcfScopes,
} from '@samewire/soap';
import type { Settings } from '../options/settings.js';

/** A contract's codecs: of its operations by key, and of its callbacks by action. */
interface Lookup {
  operation(key: string, version: MessageVersion): WcfOperationCodec;
  callback(action: string, version: MessageVersion): WcfOperationCodec | undefined;
}

// Mapping a large contract takes far longer than a call, and a client may be made for just one.
const lookups: Record<WcfFormat, WeakMap<Contract, Lookup>> = {
  dataContract: new WeakMap(),
  xmlSerializer: new WeakMap(),
};

/** What a client lacks to use a binding. */
export const clientGaps = (binding: Binding): string[] => bindingGaps(binding, 'client');

export function wcfOperations(contract: Contract, settings: Settings) {
  const { operation } = lookupOf(contract, settings);
  const version = messageVersionOf(settings.binding ?? 'basicHttp');
  return (key: string) => operation(key, version);
}

export function wcfCallbacks(contract: Contract, settings: Settings) {
  const { callback } = lookupOf(contract, settings);
  const version = messageVersionOf(settings.binding!);
  return (action: string) => callback(action, version);
}

export function checkBinding(contract: Contract, settings: Settings): void {
  const { binding = 'basicHttp' } = settings;
  const gaps = bindingGaps(binding, 'client', customLayersOf(settings));
  if (gaps.length > 0) {
    throw new TypeError(
      `The client of ${contract.name} cannot use this binding, since it lacks ${gaps.join(' and ')}.`,
    );
  }
}

function lookupOf(contract: Contract, settings: Settings): Lookup {
  const { format = 'dataContract' } = settings;
  checkBinding(contract, settings);
  if (!lookups[format].has(contract)) {
    checkSoapStreams(contract);
    const scopes = wcfScopes([contract]);
    const mapping = mapWcfContract(contract, scopes, format);
    const callbacks = mapWcfCallback(mapping, scopes)?.operations ?? [];
    const codecs = new WcfCodecs(scopes);
    const byKey = new Map(mapping.operations.map((each) => [each.key, each]));
    const byAction = new Map(callbacks.map((each) => [each.action, each]));
    lookups[format].set(contract, {
      operation: (key, version) => codecs.of(byKey.get(key)!, version),
      callback(action, version) {
        const found = byAction.get(action) ?? byAction.get('*');
        return found && codecs.of(found, version);
      },
    });
  }
  return lookups[format].get(contract)!;
}
