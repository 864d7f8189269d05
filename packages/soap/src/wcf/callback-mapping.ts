import type { Contract } from '@samewire/core';
import { mapWcfContract, type WcfContractMapping, type WcfScopes } from './wcf-mapping.js';

/**
 * The callback contract of a duplex contract, if it is one. WCF ignores a callback interface's own
 * name and namespace: its actions and elements take those of the service contract that names it.
 */
export function mapWcfCallback(
  { contract, format }: WcfContractMapping,
  scopes: WcfScopes,
): WcfContractMapping | undefined {
  const { callback, callbackOwners = {}, name, namespace, soap } = contract;
  if (!callback) return undefined;
  const operations = Object.entries(callback.operations).map(([key, operation]) => {
    const declaredIn = Object.hasOwn(callbackOwners, key) ? callbackOwners[key] : undefined;
    return [key, { ...operation, declaredIn }] as const;
  });
  const renamed: Contract = {
    ...callback,
    name,
    namespace,
    soap: { ...soap, ...callback.soap },
    operations: Object.fromEntries(operations),
  };
  return mapWcfContract(renamed, scopes, format);
}
