import { processWide } from '../process-wide.js';

/** What a lock's holder does with the value as it lets go. With neither, the value stays. */
export type ValueChange = { readonly value: string; readonly ttlMs: number } | 'delete' | undefined;

export interface LockedValue {
  readonly value?: string | undefined;
  /** There is no room for a value under a new key. */
  readonly full?: boolean;
}

/** What the processes of one service have in common. Each method rejects while it is out of reach. */
export interface SharedState {
  /** False while it is known to be out of reach. */
  readonly reachable?: boolean;
  /** Gives nothing if another has the lock, or has waited longer. Ask again with the same token. */
  lock(key: string, token: string, leaseMs: number): Promise<LockedValue | undefined>;
  renew(key: string, token: string, leaseMs: number): Promise<void>;
  /** Gives false, and changes nothing, if the lease has run out. */
  unlock(key: string, token: string, change: ValueChange): Promise<boolean>;
  read(key: string): Promise<string | undefined>;
  /** Keeps a new key and gives nothing, or gives the milliseconds since the key first came. */
  remember(key: string, ttlMs: number): Promise<number | undefined>;
  /** Gives how many processes get it, this one among them. One sender's messages keep their order. */
  publish(message: string): Promise<number>;
}

/** How long the next in line keeps its place without asking again. */
export const placeInLineMs = 1000;

const current = processWide<{ state?: SharedState | undefined }>('sharedState', () => ({}));

/** Nothing in a process that is alone. */
export function sharedState(): SharedState | undefined {
  return current.state;
}

export function setSharedState(state: SharedState | undefined): void {
  current.state = state;
}

/** The variable in which a primary names its group of workers. */
export const workerGroupVariable = 'SAMEWIRE_WORKER_GROUP';

/** What the workers of one primary have in common. Nothing in any other process. */
export function workerGroup(): string | undefined {
  const [primary, name] = process.env[workerGroupVariable]?.split('.') ?? [];
  // A program that a handler starts inherits the variable, and is no worker.
  return Number(primary) === process.ppid ? name : undefined;
}

/** For what would be silently wrong if each worker had its own. */
export function refuseInWorker(problem: string): void {
  if (workerGroup() !== undefined) throw new Error(`${problem}, or run without workers.`);
}
