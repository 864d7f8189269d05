import type { SessionStore } from './session-store.js';
import type { SessionValues } from './session.js';

/** A session for the length of one call, which ends with one of `save`, `delete` and `release`. */
export interface HeldSession {
  readonly values: SessionValues | undefined;
  checkRoom(): void;
  save(values: SessionValues, idleMs: number): Promise<void>;
  delete(): Promise<void>;
  release(): Promise<void>;
}

export async function holdSession(store: SessionStore, id: string): Promise<HeldSession> {
  return {
    values: await store.load(id),
    checkRoom: () => store.checkRoom?.(),
    save: (values, idleMs) => store.save(id, values, idleMs),
    delete: () => store.delete(id),
    async release() {},
  };
}
