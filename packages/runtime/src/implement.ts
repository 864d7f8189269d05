import {
  type Contract,
  ContractError,
  type Operation,
  surrogateConverter,
  type SurrogateConverter,
  type TypesOf,
} from '@samewire/core';
import type { Context } from './context.js';
import type { TransactionFlow } from './transactions/transact.js';

/** With `out` or `ref` parameters, the result is `{ result, ...outs }`. */
export type Handler<Of extends Operation = Operation> = (
  input: TypesOf<Of>['input'],
  context: Context<Of>,
) => TypesOf<Of>['result'] | PromiseLike<TypesOf<Of>['result']>;

export type Handlers<Of extends Contract> = {
  [Name in keyof Of['operations']]: Handler<Of['operations'][Name]>;
};

/** Runs around every call. It may change the input, the result or the error, or not call `next`. */
export type Interceptor = (
  input: Readonly<Record<string, unknown>>,
  context: Context,
  next: (input?: Readonly<Record<string, unknown>>) => Promise<unknown>,
) => unknown;

export interface ServiceOptions {
  /** Outermost first. */
  readonly interceptors?: readonly Interceptor[];
  /** The host's `transactionCoordinator()`, through which a caller's transaction joins a call. */
  readonly transactions?: TransactionFlow;
  /** What other hosts know it by, where one coordinator has two services of one contract. */
  readonly name?: string;
}

/** A contract with its handlers, which any endpoint can serve. */
export interface Service<Of extends Contract = Contract> {
  readonly kind: 'service';
  readonly contract: Of;
  readonly handlers: ReadonlyMap<string, Handler>;
  readonly interceptors: readonly Interceptor[];
  readonly surrogates: SurrogateConverter | undefined;
  readonly transactions: TransactionFlow | undefined;
  readonly name: string | undefined;
}

/**
 * Joins a contract and its handlers: a plain object, or an instance whose methods they are. An
 * operation with no handler answers with a fault that names it.
 */
export function implement<Of extends Contract>(
  contract: Of,
  handlers: NoInfer<Partial<Handlers<Of>>>,
  options: ServiceOptions = {},
): Service<Of> {
  if (typeof handlers !== 'object' || handlers === null) {
    throw new ContractError(`${contract.name}: the handlers must be an object of functions.`);
  }
  const bound = new Map<string, Handler>();
  for (const name of Object.keys(contract.operations)) {
    // Every object inherits `constructor` and `toString`, which are not handlers.
    if (name in Object.prototype && !Object.hasOwn(handlers, name)) continue;
    const handler: unknown = Reflect.get(handlers, name);
    if (handler === undefined) continue;
    if (typeof handler !== 'function') {
      throw new ContractError(`${contract.name}.${name}: its handler is not a function.`);
    }
    bound.set(name, handler.bind(handlers) as Handler);
  }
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
    handlers: bound,
    interceptors,
    surrogates,
    transactions,
    name,
  });
  transactions?.register(service);
  return service;
}
