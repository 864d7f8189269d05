import { binaryContentType } from '@samewire/channels';
import { Fault } from '@samewire/core';
import { type Answer, type Exchange, oneWayRefusal } from '@samewire/http';
import {
  encodeWcfBinary,
  encodeWcfText,
  faultMessage,
  type IncomingMessage,
  type OutgoingMessage,
} from '@samewire/soap';
import type { Listener } from '../listener.js';
import { type ReadCall, readCall } from './read-call.js';
import { openRequest, Rejection, route } from './read-request.js';
import { wcfCall } from './write-answer.js';

/** Takes a posted message through WCF's checks in WCF's order, and answers it. */
export function handlePost(listener: Listener, exchange: Exchange, body: Buffer): void {
  let message: IncomingMessage;
  try {
    message = openRequest(listener, exchange, body);
  } catch (error) {
    if (!(error instanceof Rejection)) throw error;
    return reject(listener, exchange, error);
  }
  const { addressing } = message;
  const refuse = (fault: Fault) =>
    exchange.send(answer(listener, 500, faultMessage(fault, listener.version, addressing)));
  const target = route(listener, exchange, message);
  if (target instanceof Fault) return refuse(target);

  const oneWay = !target.operation.response;
  let read: ReadCall;
  try {
    read = readCall(listener, target, message);
  } catch (error) {
    const fault = listener.faultFor(error, 'A request could not be read.');
    if (!oneWay || listener.settings.reading === 'strict') return refuse(fault);
    // WCF has sent its 202 before it reads the body, so the caller never learns of this.
    listener.warn(`Dropped a one-way request: ${fault.message}`);
    return exchange.send({ status: 202 });
  }
  const call = wcfCall(listener, target, read, addressing, (reply, isFault) =>
    answer(listener, isFault ? 500 : 200, reply),
  );
  if (!oneWay) return listener.call(exchange, call);
  const refused = oneWayRefusal(exchange, read.soap, target.service, target.operation.key);
  if (refused) return refuse(refused);
  exchange.send({ status: 202 });
  // The 202 leaves on the next tick, and must not wait behind a handler that computes.
  setImmediate(() => listener.call(exchange, call));
}

export function reject(listener: Listener, exchange: Exchange, rejection: Rejection): void {
  const { status, statusText, message } = rejection;
  listener.warn(`Refused a request: ${message}`);
  if (statusText)
    exchange.response.statusMessage = statusText.replace(/[^ -~]/g, '?').slice(0, 512);
  exchange.send({ status });
}

export function answer({ encoding }: Listener, status: number, message: OutgoingMessage): Answer {
  return encoding === 'binary'
    ? { status, contentType: binaryContentType, body: encodeWcfBinary(message) }
    : { status, contentType: message.version.soap.contentType, body: encodeWcfText(message) };
}
