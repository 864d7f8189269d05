import type { IsolationLevel } from '@samewire/core';
import { type CorsOptions, corsSchema, withMethods } from '@samewire/http';
import {
  type HttpDetails,
  type Identity,
  isIsolationLevel,
  type Logger,
  type TransactionLog,
} from '@samewire/runtime';
import { type Authentication, authenticationSchema, functionSchema } from '@samewire/security';
import { z } from 'zod';

export interface TransactionLimits {
  /** How long a transaction may last, unless it asks for less. By default 60,000. */
  readonly timeoutMs: number;
  /** How many transactions this host may own at once. By default 1,000. */
  readonly maxOpen: number;
  /** How long another host may take to connect, or to confirm a result. By default 5,000. */
  readonly peerTimeoutMs: number;
}

/** The options of `transactionCoordinator()`. */
export interface CoordinatorOptions {
  /** The log of the database in which the transactions run: `await database.transactionLog()`. */
  readonly log: TransactionLog;
  /**
   * Where other hosts reach this process or its group of workers, such as `http://10.0.0.5:8080`.
   * It must not be a load balancer. A function is called whenever a transaction begins. By default
   * the host's listening socket, which is wrong with TLS, a socket file, a local proxy or an
   * Express mount path.
   */
  readonly address?: string | (() => string);
  /** By default `/transactions`. */
  readonly path?: string;
  /**
   * For a transaction that is begun here with no level, and for the own scope of an operation that
   * states none. Unlike an operation's, it refuses no caller's level. By default `serializable`.
   */
  readonly isolation?: IsolationLevel;
  readonly limits?: Partial<TransactionLimits>;
  /** For beginning and ending. A transaction then belongs to the identity that began it. */
  readonly authentication?: Authentication;
  /** As an endpoint's. */
  readonly trustProxy?: string | readonly string[];
  /** Whether a caller may begin a transaction. By default any may. */
  readonly authorize?: (
    caller: HttpDetails,
    identity: Identity | undefined,
  ) => boolean | PromiseLike<boolean>;
  /** Lets pages of other origins begin and end transactions. Off by default. */
  readonly cors?: CorsOptions;
  readonly logger?: Logger;
}

const hour = 3_600_000;

/**
 * How long after its start a transaction's outcome is told. It is not a setting, since a host that
 * pruned sooner than another expects would make that one take a commit for a rollback.
 */
export const outcomeMs = 24 * hour;

export const addressSchema = z
  .url({ protocol: /^https?$/ })
  .refine((text) => !/[@?#]/.test(text), 'expected no password, query or fragment');

export const coordinatorSchema = z.strictObject({
  log: withMethods<TransactionLog>('secret', 'record', 'resolve', 'prune'),
  address: z.union([addressSchema, functionSchema<() => string>()]).optional(),
  path: z.string().default('/transactions'),
  isolation: z
    .custom<IsolationLevel>(
      isIsolationLevel,
      "expected an isolation level, such as 'readCommitted'",
    )
    .optional(),
  limits: z
    .strictObject({
      timeoutMs: z
        .int()
        .positive()
        .max(outcomeMs / 2)
        .default(60_000),
      maxOpen: z.int().positive().default(1000),
      peerTimeoutMs: z.int().positive().max(hour).default(5000),
    })
    .prefault({}),
  authentication: authenticationSchema.optional(),
  trustProxy: z.union([z.string(), z.array(z.string())]).optional(),
  authorize: functionSchema<NonNullable<CoordinatorOptions['authorize']>>().optional(),
  cors: corsSchema.optional(),
  logger: withMethods<Logger>('info', 'warn', 'error').optional(),
});

export type CoordinatorSettings = z.output<typeof coordinatorSchema>;
