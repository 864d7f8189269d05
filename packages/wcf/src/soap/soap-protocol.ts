import { answerValues, type Values } from '@samewire/codecs';
import { Fault, TypedFault } from '@samewire/core';
import { type Answer, type Exchange, oneWayRefusal, UnexpectedFault } from '@samewire/http';
import type { Context } from '@samewire/runtime';
import {
  type Addressing,
  encodeWcfText,
  faultMessage,
  type IncomingMessage,
  type OutgoingMessage,
} from '@samewire/soap';
import type { Listener, Target } from '../listener.js';
import { type ReadCall, readCall } from './read-call.js';
import { openRequest, Rejection, route } from './read-request.js';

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
    exchange.send(answer(500, faultMessage(fault, listener.version, addressing)));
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
  if (!oneWay) return call(listener, exchange, target, read, addressing);
  const refused = oneWayRefusal(exchange, read.soap, target.service, target.operation.key);
  if (refused) return refuse(refused);
  exchange.send({ status: 202 });
  // The 202 leaves on the next tick, and must not wait behind a handler that computes.
  setImmediate(() => call(listener, exchange, target, read, addressing));
}

export function reject(listener: Listener, exchange: Exchange, rejection: Rejection): void {
  const { status, statusText, message } = rejection;
  listener.warn(`Refused a request: ${message}`);
  if (statusText)
    exchange.response.statusMessage = statusText.replace(/[^ -~]/g, '?').slice(0, 512);
  exchange.send({ status });
}

function call(
  listener: Listener,
  exchange: Exchange,
  target: Target,
  { input, requestHeaders, soap }: ReadCall,
  request: Addressing,
): void {
  const { key, response } = target.operation;
  listener.call(exchange, {
    service: target.service,
    operation: key,
    protocol: 'wcf',
    input,
    requestHeaders,
    soap,
    succeeded: (result, context) => response && reply(target, result, context, request),
    failed(fault) {
      if (response) return faultReply(listener, target, fault, request);
      // No caller will see this fault. Any other error has been logged already.
      if (!(fault instanceof UnexpectedFault)) listener.log.error({ err: fault }, `${key} failed.`);
      return undefined;
    },
  });
}

function reply(target: Target, result: unknown, context: Context, request: Addressing): Answer {
  const { key, source } = target.operation;
  const soap = context.soap!;
  const values = answerValues(key, source, result);
  const message = target.codec.reply(values, request, {
    values: context.responseHeaders as Values,
    attributes: source.responseHeaders.size > 0 ? soap.responseHeaderAttributes : undefined,
    extra: soap.extraResponseHeaders,
  });
  return answer(200, message);
}

function faultReply(listener: Listener, target: Target, fault: Fault, request: Addressing): Answer {
  const { codec, operation } = target;
  const { key, source } = operation;
  if (TypedFault.is(fault) && !source.faults.has(fault.fault)) {
    listener.warn(`${key} does not declare the fault ${fault.fault}, so its value was not sent.`);
  }
  try {
    return answer(500, codec.fault(fault, request));
  } catch (error) {
    const instead = listener.faultFor(error, `${key} threw a fault that cannot be written.`);
    return answer(500, codec.fault(instead, request));
  }
}

export function answer(status: number, message: OutgoingMessage): Answer {
  return { status, contentType: message.version.soap.contentType, body: encodeWcfText(message) };
}
