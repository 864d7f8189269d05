import type { Contract } from '@samewire/core';
import { meantName } from '@samewire/http';
import { type HandlerSource, implement, mockHandlers, type Service } from '@samewire/runtime';
import type { Config, EndpointConfig, ServiceConfig } from '@samewire/samewire';
import { inWords } from '../terminal.js';

export interface RunningService {
  readonly service: Service;
  readonly endpoints: readonly EndpointConfig[];
  /** How many operations have a handler of the user's. */
  readonly handled: number;
}

interface Additions {
  /** For every service, ahead of the config's own. */
  readonly handlers: object | undefined;
  readonly mock: boolean | undefined;
  warn(message: string): void;
}

export function buildServices({ services }: Config, additions: Additions): RunningService[] {
  const { handlers: given = {}, mock, warn } = additions;
  const contracts = services.map(({ contract }) => contract);
  strayHandlers(given, contracts).forEach(warn);

  return services.map(({ contract, handlers = {}, endpoints, requires, ...options }) => {
    const stopped = stoppedOperations(contract, requires, warn);
    if (typeof handlers === 'function') {
      if (mock || additions.handlers) {
        throw new Error(
          `${contract.name} has a factory, so --mock and --handlers cannot add handlers to it.`,
        );
      }
      const { handled: stated = Object.keys(contract.operations) } = options;
      const handled = stated.filter((key) => !stopped.has(key));
      const factory = handlers as HandlerSource<Contract>;
      const service = implement(contract, factory, { ...options, handled });
      return { service, endpoints, handled: service.handlers.size };
    }
    strayHandlers(handlers, [contract]).forEach(warn);
    const bound = (source: object) =>
      [...implement(contract, source as never).handlers].filter(([key]) => !stopped.has(key));
    const own = new Map([...bound(handlers), ...bound(given)]);
    const all = Object.fromEntries([...(mock ? bound(mockHandlers(contract)) : []), ...own]);
    const service = implement(contract, all, options);
    return { service, endpoints, handled: own.size };
  });
}

function stoppedOperations(
  { name, operations }: Contract,
  requires: ServiceConfig['requires'] = {},
  warn: Additions['warn'],
): Set<string> {
  const stopped = Object.entries(requires).filter(([, needs]) => needs.length > 0);
  for (const [key, needs] of stopped) {
    // A misspelled name would leave its operation open.
    if (!Object.hasOwn(operations, key)) {
      throw new Error(`${name}: "requires" names ${key}, which is not one of its operations.`);
    }
    warn(`${name}.${key} is not served: it needs ${inWords(needs)}.`);
  }
  return new Set(stopped.map(([key]) => key));
}

/** A misspelled handler would otherwise look like one that is not written yet. */
function strayHandlers(handlers: object, contracts: readonly Contract[]): string[] {
  const operations = contracts.flatMap((contract) => Object.keys(contract.operations));
  const isHandler = ([name, value]: [string, unknown]) =>
    typeof value === 'function' && operations.includes(name);
  const hasOwn = Object.entries(handlers).some(isHandler);
  return Object.entries(handlers).flatMap(([name, value]) => {
    if (operations.includes(name)) return [];
    if (typeof value === 'function') {
      const meant = meantName(name, operations);
      const hint = meant ? ` Perhaps the operation is ${meant}.` : '';
      return `No operation is named ${name}, so that handler is never called.${hint}`;
    }
    // A module with no default export is imported as an object of its exports.
    const isNested =
      !hasOwn && typeof value === 'object' && Object.entries(value ?? {}).some(isHandler);
    return isNested
      ? `The handlers in ${name} are never called. Their file needs "export default ${name}".`
      : [];
  });
}
