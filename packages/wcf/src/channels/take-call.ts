import type { Fault } from '@samewire/core';
import { oneWayRefusal } from '@samewire/http';
import type { IncomingMessage } from '@samewire/soap';
import type { Listener, Target } from '../listener.js';
import { type ReadCall, readCall } from '../soap/read-call.js';

/** Reads a call that came by a channel, or gives the fault for one that cannot be taken. */
export function takeCall(
  listener: Listener,
  target: Target,
  message: IncomingMessage,
): ReadCall | Fault {
  try {
    const read = readCall(listener, target, message);
    return oneWayRefusal({ headers: {} }, read.soap, target.service, target.operation.key) ?? read;
  } catch (error) {
    return listener.faultFor(error, 'A request could not be read.');
  }
}
