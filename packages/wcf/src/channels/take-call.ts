import type { Fault } from '@samewire/core';
import { oneWayRefusal } from '@samewire/http';
import { accessFault, type Identity } from '@samewire/runtime';
import type { IncomingMessage } from '@samewire/soap';
import type { Listener, Target } from '../listener.js';
import { type ReadCall, readCall } from '../soap/read-call.js';

/** Reads a call that came by a channel, or gives the fault for one that cannot be taken. */
export function takeCall(
  listener: Listener,
  target: Target,
  message: IncomingMessage,
  identity: Identity | undefined,
): ReadCall | Fault {
  // Asked now, so that a call that is denied can neither begin nor end a session.
  const denied = accessFault(target.service, target.operation.key, identity);
  if (denied) return denied;
  try {
    const read = readCall(listener, target, message);
    return oneWayRefusal({ headers: {} }, read.soap, target.service, target.operation.key) ?? read;
  } catch (error) {
    return listener.faultFor(error, 'A request could not be read.');
  }
}
