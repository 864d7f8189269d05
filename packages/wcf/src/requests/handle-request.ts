import { Fault } from '@samewire/core';
import { accessFault, oneWayRefusal } from '@samewire/runtime';
import {
  faultMessage,
  openStack,
  type SendReply,
  type SoapChannel,
  type Stack,
} from '@samewire/soap';
import type { Listener } from '../listener.js';
import { readCall } from './read-call.js';
import type { RequestTransport, WcfRequest } from './request-transport.js';
import { route } from './route.js';
import type { Target } from './target.js';
import { wcfCall } from './write-answer.js';

const requestReply: Omit<SoapChannel<RequestTransport>, 'refuse'> = {
  duplex: false,
  send() {
    throw new TypeError('With no session, a service can only reply.');
  },
  close() {},
};

/** The listener's layers on one channel, with its operations on top. */
export function openEndpoint(listener: Listener, channel = requestReply): Stack<RequestTransport> {
  return openStack(
    listener.layers,
    { ...channel, refuse: (request, error) => refuse(listener, request, error) },
    (request) => handleRequest(listener, request),
  );
}

/** Takes a request through WCF's checks in WCF's order, on every transport. */
function handleRequest(listener: Listener, request: WcfRequest): void {
  const { message, identity, context: transport } = request;
  const target = route(listener, message, transport.exchange);
  if (Fault.is(target)) return refuse(listener, request, target);
  const accepted = transport.accept?.(target, identity) ?? true;
  if (accepted === false) return;
  if (accepted !== true) return refuse(listener, request, accepted);
  const { service, operation } = target;
  let call;
  try {
    // Asked now, so that a call that is denied is not read, and can neither begin nor end a session.
    const denied = accessFault(service, operation.key, identity);
    if (denied) throw denied;
    const read = readCall(listener, target, message);
    const unheard = oneWayRefusal(transport.exchange, read.soap, service, operation.key);
    if (unheard) throw unheard;
    call = wcfCall(listener, target, read, request);
  } catch (error) {
    return refuse(listener, request, error, target);
  }
  transport.run(call, target, request);
}

/** Answers a request that reaches no handler. */
export function refuse(
  listener: Listener,
  request: WcfRequest,
  error: unknown,
  target?: Target,
): void {
  const { message, context: transport } = request;
  const fault = listener.faultFor(error, 'A request was not run.');
  const write = (given: Fault) =>
    request.write(faultMessage(given, message.version, message.addressing));
  try {
    if (transport.drops(fault, message, target)) return;
    let send: SendReply;
    try {
      send = write(fault);
    } catch (failure) {
      send = write(listener.faultFor(failure, 'A reply was not sent.'));
    }
    void send();
  } catch (failure) {
    transport.broke(failure);
  }
}
