import {
  checkNestedStreams,
  type Contract,
  ContractError,
  streamsOf,
  surrogateConverter,
} from '@samewire/core';
import { guardsOf, type Roles } from './calls/access.js';
import { type AuthorizationRule, authorizerOf, type Permissions } from './calls/authorization.js';
import { Load } from './calls/load.js';
import type { HandlerSource, Interceptor } from './handler.js';
import { behaviorOf, type BehaviorOptions } from './instances/behavior.js';
import { bindHandlers } from './instances/bind-handlers.js';
import { Instances } from './instances/instances.js';
import type { Service, TransactionFlow } from './service.js';

/** The options of `implement()`, which apply at every endpoint of the service. */
export interface ServiceOptions extends BehaviorOptions {
  /** With a factory: the operations that its instances have handlers for. By default all. */
  readonly handled?: readonly string[];
  /** Who may call each operation, by whatever protocol. By default anyone that an endpoint lets in. */
  readonly roles?: Roles;
  /** ASP.NET's `<authorization>` rules, nearest first. They hold at every endpoint, beside `roles`. */
  readonly authorization?: readonly AuthorizationRule[];
  /** Each operation's `[PrincipalPermission]` attributes. */
  readonly permissions?: Permissions;
  /** Outermost first. */
  readonly interceptors?: readonly Interceptor[];
  /** The host's `transactionCoordinator()`, through which a caller's transaction joins a call. */
  readonly transactions?: TransactionFlow;
  /** What other hosts know it by, where one coordinator has two services of one contract. */
  readonly name?: string;
}

const optionNames: Record<keyof ServiceOptions, true> = {
  instances: true,
  concurrency: true,
  throttles: true,
  handled: true,
  roles: true,
  authorization: true,
  permissions: true,
  interceptors: true,
  transactions: true,
  name: true,
};

/**
 * Makes a service from a contract and its handlers. They may be a plain object, an instance of a
 * class, or a factory that returns either. An operation with no handler answers with a fault that
 * names it.
 *
 * @example
 * ```ts
 * const shop = implement(Shop, {
 *   GetPrice: ({ id }) => Decimal.from(id === 2 ? '1.50' : '12.25'),
 * });
 * ```
 */
export function implement<Of extends Contract>(
  contract: Of,
  handlers: NoInfer<HandlerSource<Of>>,
  options: ServiceOptions = {},
): Service<Of> {
  const factory = typeof handlers === 'function';
  if (!factory && (typeof handlers !== 'object' || handlers === null)) {
    throw new ContractError(`${contract.name}: the handlers must be an object of functions.`);
  }
  if (factory && /^class\b/.test(Function.prototype.toString.call(handlers))) {
    throw new ContractError(
      `${contract.name}: give an instance of the class, or a factory: () => new ${handlers.name}().`,
    );
  }
  // A misspelled "roles" would leave every operation open.
  const stranger = Object.keys(options).find((name) => !Object.hasOwn(optionNames, name));
  if (stranger !== undefined) {
    const known = Object.keys(optionNames).join(', ');
    throw new ContractError(
      `${contract.name}: there is no option ${stranger}; there are ${known}.`,
    );
  }
  const instances = new Instances(contract, handlers, behaviorOf(contract.name, options, factory));
  const interceptors = Object.freeze([...(options.interceptors ?? [])]);
  const surrogates = surrogateConverter(contract);
  const { transactions, name } = options;
  if (transactions !== undefined && typeof transactions?.join !== 'function') {
    throw new ContractError(
      `${contract.name}: "transactions" must be what transactionCoordinator() gives.`,
    );
  }
  const service: Service<Of> = Object.freeze({
    kind: 'service',
    contract,
    handlers: bindHandlers(contract, handlers, instances, options.handled),
    interceptors,
    surrogates,
    transactions,
    name,
    guards: guardsOf(contract, options.roles),
    authorizer: authorizerOf(contract, options),
    instances,
    load: new Load(instances.behavior.throttles),
    streams: streamsByOperation(contract),
    close: () => instances.close(),
  });
  transactions?.register(service);
  return service;
}

function streamsByOperation(contract: Contract): Service['streams'] {
  checkNestedStreams(contract);
  const entries = Object.entries(contract.operations).flatMap(([key, operation]) => {
    const streams = streamsOf(operation);
    return streams ? [[key, streams] as const] : [];
  });
  return entries.length > 0 ? new Map(entries) : undefined;
}
