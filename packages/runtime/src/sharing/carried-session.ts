import { OpenSession, type Session } from '../sessions/session.js';
import { readSession, writeSession } from './shared-sessions.js';

/** A session on its way to a call in another process, or back. The sender holds its lock. */
export interface CarriedSession {
  readonly id: string;
  readonly isNew: boolean;
  readonly abandoned: boolean;
  readonly values: string;
}

export function packSession(session: Session): CarriedSession {
  const { id, isNew, abandoned, values } = session as OpenSession;
  return { id, isNew, abandoned, values: writeSession(values) };
}

export function unpackSession({ id, isNew, values }: CarriedSession): Session {
  return new OpenSession(id, isNew ? undefined : readSession(values), () => {});
}

/** Makes the changes that the other process made. */
export function updateSession(session: Session, { abandoned, values }: CarriedSession): void {
  const changed = readSession(values);
  session.clear();
  for (const [key, value] of changed) session.set(key, value);
  if (abandoned) session.abandon();
}
