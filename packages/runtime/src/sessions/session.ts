import { Fault } from '@samewire/core';

/** State kept between one caller's calls, as ASP.NET's `Session`. */
export interface Session {
  readonly id: string;
  /** No earlier call stored anything under this id. */
  readonly isNew: boolean;
  /** As in ASP.NET, keys ignore letter case. */
  get<Value = unknown>(key: string): Value | undefined;
  set(key: string, value: unknown): void;
  delete(key: string): void;
  clear(): void;
  /** Ends the session when this call does. */
  abandon(): void;
}

/** The values of one cookie session, by key, as a `SessionStore` keeps them. */
export type SessionValues = ReadonlyMap<string, unknown>;

export class OpenSession implements Session {
  readonly id: string;
  readonly isNew: boolean;
  readonly values: Map<string, unknown>;
  abandoned = false;
  readonly #checkRoom: () => void;

  constructor(id: string, stored: SessionValues | undefined, checkRoom: () => void) {
    this.#checkRoom = checkRoom;
    this.id = id;
    this.isNew = stored === undefined;
    this.values = new Map(stored);
  }

  get<Value>(key: string): Value | undefined {
    return this.values.get(key.toLowerCase()) as Value | undefined;
  }

  set(key: string, value: unknown): void {
    if (this.isNew && this.values.size === 0) this.#checkRoom();
    this.values.set(key.toLowerCase(), value);
  }

  delete(key: string): void {
    this.values.delete(key.toLowerCase());
  }

  clear(): void {
    this.values.clear();
  }

  abandon(): void {
    this.abandoned = true;
  }
}

/** Runs `work` in the caller's cookie session, and saves the session afterwards. */
export type SessionOpener = (work: (session: Session) => unknown) => Promise<unknown>;

/** Stands in while the store is down. An empty session would tell the handler something false. */
export function unreachableSession(id: string): Session {
  // Not a BusyFault, which would say that nothing has run.
  const fail = () => {
    throw new Fault("The call needs its session, and the server's sessions cannot be reached.");
  };
  const methods = { id, get: fail, set: fail, delete: fail, clear: fail, abandon: fail };
  return Object.defineProperties(
    { ...methods, isNew: false },
    { isNew: { get: fail }, values: { get: fail } },
  );
}
