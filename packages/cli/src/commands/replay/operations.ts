import type { Contract, FieldMap, Operation, Type } from '@samewire/core';
import type { KnownOperation } from '@samewire/migrate';
import { implement } from '@samewire/runtime';
import type { Config } from '@samewire/samewire';
import { mapService, mapWcfContract, wcfScopes } from '@samewire/soap';
import { findConfig, loadConfig } from '../../config/load-config.js';
import { loadSource } from '../call/targets.js';

/** The operations of a WSDL, a config or a module of contracts. A config also says which are ported. */
export async function knownOperations(
  source: string,
  allowOrigins?: readonly string[],
): Promise<KnownOperation[]> {
  const { targets } = await loadSource(source, { allowOrigins });
  const file = findConfig(source);
  const config = file ? await loadConfig(file).catch(() => undefined) : undefined;
  return operationsOf(config?.services ?? targets, config);
}

/** With a config, they also say whether they are ported. */
export function operationsOf(
  all: readonly { readonly contract: Contract }[],
  config?: Config,
): KnownOperation[] {
  return [...new Set(all.map(({ contract }) => contract))].flatMap((contract) => {
    const actions = actionsOf(contract);
    const services = config?.services
      .filter((each) => each.contract === contract)
      .map(({ contract, handlers = {}, endpoints: _, ...options }) =>
        implement(contract, handlers as never, options),
      );
    return Object.entries(contract.operations).map(([name, operation]) => ({
      name,
      service: contract.name,
      actions: actions
        .filter(({ key, action }) => key === name && action)
        .map(({ action }) => action),
      lists: listNames(name, operation),
      ported: services?.some(({ handlers }) => handlers.has(name)),
    }));
  });
}

/** A contract may fit only one of ASMX and WCF. */
function actionsOf(contract: Contract): { key: string; action: string }[] {
  return [
    () => mapService(contract),
    () => mapWcfContract(contract, wcfScopes([contract])),
  ].flatMap((map) => {
    try {
      return [...map().operations];
    } catch {
      return [];
    }
  });
}

function listNames(name: string, { output, out }: Operation): string[] {
  const [lists, others] = [new Set<string>(), new Set<string>()];
  const seen = new Set<Type>();
  function visitFields(fields: FieldMap): void {
    for (const [key, { type }] of Object.entries(fields)) {
      (type.kind === 'array' ? lists : others).add(key);
      visit(type);
    }
  }
  function visit(type: Type): void {
    if (seen.has(type)) return;
    seen.add(type);
    if (type.kind === 'array') visit(type.item.type);
    if (type.kind === 'record') visitFields(type.fields);
  }
  visitFields({ ...out, ...(output && { [`${name}Result`]: output }) });
  return [...lists].filter((each) => !others.has(each));
}
