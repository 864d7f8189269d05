import type {
  Contract,
  IsolationLevel,
  OperationStreams,
  SurrogateConverter,
} from '@samewire/core';
import type { Guards } from './calls/access.js';
import type { Authorizer } from './calls/authorization.js';
import { Load } from './calls/load.js';
import type { Context } from './context.js';
import type { Handler, Interceptor } from './handler.js';
import { Instances } from './instances/instances.js';
import type { SessionOpener } from './sessions/session.js';

/** A contract with its handlers, which any endpoint can serve. */
export interface Service<Of extends Contract = Contract> {
  readonly kind: 'service';
  readonly contract: Of;
  readonly handlers: ReadonlyMap<string, Handler>;
  readonly interceptors: readonly Interceptor[];
  readonly surrogates: SurrogateConverter | undefined;
  readonly transactions: TransactionFlow | undefined;
  readonly name: string | undefined;
  readonly guards: Guards | undefined;
  readonly authorizer?: Authorizer | undefined;
  readonly instances: Instances;
  readonly load: Load;
  /** By operation. None if no operation has a stream. */
  readonly streams: ReadonlyMap<string, OperationStreams> | undefined;
  /** Disposes of a single instance that its factory made. Call it once its host has closed. */
  close(): Promise<void>;
}

export interface TransactedCall<Answer> {
  readonly service: Service;
  readonly context: Context;
  readonly input: Readonly<Record<string, unknown>>;
  /** For a call that runs elsewhere, and takes its cookie session along. */
  readonly session?: SessionOpener | undefined;
  /** Runs the call in this process. */
  start(): unknown;
  /** Makes the answer without sending it. It throws for a result outside the contract, which dooms. */
  write(result: unknown): Answer | PromiseLike<Answer>;
}

/** What a service needs of a coordinator. */
export interface TransactionFlow {
  /** The level of a call's own scope, unless its operation states one. */
  readonly isolation?: IsolationLevel;
  /** Makes the service known, so that other hosts can hand its calls to this one. */
  register(service: Service): void;
  /** Runs a call in the transaction that has this id, whichever host owns it. */
  join<Answer>(id: string, call: TransactedCall<Answer>): Promise<Answer>;
  /** Rolls back what is open. A host that drains calls it. */
  close?(): Promise<void>;
}
