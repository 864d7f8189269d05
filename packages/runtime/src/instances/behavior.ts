import { ContractError } from '@samewire/core';

const instanceModes = ['perCall', 'perSession', 'single'] as const;
const concurrencyModes = ['single', 'reentrant', 'multiple'] as const;

/**
 * How long an instance of the handlers lives, like WCF's `InstanceContextMode`. When the life of
 * one that a factory made ends, its `[Symbol.asyncDispose]`, `[Symbol.dispose]` or `dispose` is
 * called.
 */
export type InstanceMode = (typeof instanceModes)[number];
/**
 * How many calls an instance takes at once, as in WCF. The mode holds across `await`. `reentrant`
 * takes one, and others while that one waits for a callback, a Samewire client or `callOut`.
 */
export type ConcurrencyMode = (typeof concurrencyModes)[number];

/**
 * The limits on one service's work in one process. A call that is refused as too busy has not run.
 */
export interface Throttles {
  /** Handlers that run at once. By default there is no limit. */
  readonly maxConcurrentCalls: number;
  /** Calls that wait for their turn. One more is refused as too busy. By default 1,000. */
  readonly maxWaitingCalls: number;
  /** How long a call may wait for its turn. By default 60,000. */
  readonly maxWaitMs: number;
  /**
   * Calls that run or wait, for whatever reason. One more is refused as too busy. By default 2,000,
   * or more if the running and waiting calls need it.
   */
  readonly maxUnfinishedCalls: number;
  /**
   * One-way calls over HTTP that have their 202 and are unfinished. One more waits for its 202.
   * They are held only in memory, so lower this for slow work. By default 100.
   */
  readonly maxAcknowledgedCalls: number;
  /** Open sessions. One more is refused, where WCF would queue it. By default 10,000. */
  readonly maxConcurrentSessions: number;
  /** Callbacks that one client has not yet read. One more ends its session. By default 10,000. */
  readonly maxQueuedCallbacks: number;
  /** The total size of those callbacks. By default 16 MiB. */
  readonly maxQueuedBytes: number;
  /** How long a client may take to answer a callback. By default 60,000. */
  readonly callbackTimeoutMs: number;
}

/** What `[ServiceBehavior]` and `<serviceThrottling>` say. */
export interface BehaviorOptions {
  /** By default `perSession` for a factory. A given object is `single`. */
  readonly instances?: InstanceMode;
  /** By default `single` for a factory, as in WCF, and `multiple` for a given object. */
  readonly concurrency?: ConcurrencyMode;
  readonly throttles?: Partial<Throttles>;
}

export interface Behavior {
  readonly instances: InstanceMode;
  readonly concurrency: ConcurrencyMode;
  readonly throttles: Throttles;
}

const usualThrottles: Throttles = {
  maxConcurrentCalls: Infinity,
  maxWaitingCalls: 1000,
  maxWaitMs: 60_000,
  maxUnfinishedCalls: 2000,
  maxAcknowledgedCalls: 100,
  maxConcurrentSessions: 10_000,
  maxQueuedCallbacks: 10_000,
  maxQueuedBytes: 16 * 1024 * 1024,
  callbackTimeoutMs: 60_000,
};

export function behaviorOf(where: string, options: BehaviorOptions, factory: boolean): Behavior {
  const instances = options.instances ?? (factory ? 'perSession' : 'single');
  const concurrency = options.concurrency ?? (factory ? 'single' : 'multiple');
  const problem = (text: string) => new ContractError(`${where}: ${text}.`);
  if (!instanceModes.includes(instances)) {
    throw problem(`"instances" is one of ${instanceModes.join(', ')}`);
  }
  if (!concurrencyModes.includes(concurrency)) {
    throw problem(`"concurrency" is one of ${concurrencyModes.join(', ')}`);
  }
  if (!factory && instances !== 'single') {
    throw problem(`${instances} instances need a function that makes them: () => new Service()`);
  }
  const given = Object.entries(options.throttles ?? {}).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    if (!Object.hasOwn(usualThrottles, name)) {
      throw problem(`${name} is not among the throttles ${Object.keys(usualThrottles).join(', ')}`);
    }
    const least = name === 'maxWaitingCalls' ? 0 : 1;
    const unlimited = value === Infinity && !name.endsWith('Ms');
    if (!unlimited && !(Number.isInteger(value) && value >= least && value < 2 ** 31)) {
      throw problem(`throttles.${name} must be a whole number from ${least} to 2147483647`);
    }
  }
  const throttles = { ...usualThrottles, ...Object.fromEntries(given) };
  // The default must not cut in before limits that the user has raised.
  const { maxConcurrentCalls: running, maxWaitingCalls: waiting } = throttles;
  const maxUnfinishedCalls =
    options.throttles?.maxUnfinishedCalls ??
    Math.max(usualThrottles.maxUnfinishedCalls, (running === Infinity ? 1 : running) + waiting);
  return { instances, concurrency, throttles: { ...throttles, maxUnfinishedCalls } };
}
