import { Fault, OpenStream } from '@samewire/core';
import {
  type Answer,
  answerStream,
  type Exchange,
  withBusyStatus,
  refusalFor,
} from '@samewire/http';
import { accessFault } from '@samewire/runtime';
import { ofKind } from '@samewire/security';
import {
  encodeWcfText,
  faultMessage,
  type IncomingMessage,
  type OutgoingMessage,
  writeWcfStream,
} from '@samewire/soap';
import type { Listener } from '../listener.js';
import { secured, verifyMessage } from './message-security.js';
import { type Passage, passageOver } from './passage.js';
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
  handleMessage(listener, exchange, message, body);
}

/** `body` is what tells a replay of the message. */
export function handleMessage(
  listener: Listener,
  exchange: Exchange,
  message: IncomingMessage,
  body: Uint8Array,
): void {
  const token = ofKind(listener.settings.authentication, 'usernameToken');
  if (!token) return dispatch(listener, exchange, message);
  void verifyMessage(listener, token, exchange, message, body).then((fault) =>
    listener.guard(exchange, () =>
      fault ? sendFault(listener, exchange, message, fault) : dispatch(listener, exchange, message),
    ),
  );
}

function sendFault(
  listener: Listener,
  exchange: Exchange,
  request: IncomingMessage,
  fault: Fault,
  passage?: Passage,
) {
  const message =
    passage?.refuse(fault) ?? faultMessage(fault, listener.version, request.addressing);
  exchange.refusal = refusalFor(fault);
  exchange.send(withBusyStatus(fault, answer(listener, 500, secured(exchange, message))));
}

function dispatch(listener: Listener, exchange: Exchange, given: IncomingMessage): void {
  const passage = passageOver(listener, exchange, given);
  const message = passage?.request ?? given;
  const { addressing } = message;
  const refuse = (fault: Fault) => sendFault(listener, exchange, message, fault, passage);
  const target = passage?.refusal ?? route(listener, exchange, message);
  if (Fault.is(target)) return refuse(target);

  const oneWay = !target.operation.response;
  // WCF denies a known caller with a fault. A one-way caller expects none, and gets a status.
  const denied = accessFault(target.service, target.operation.key, exchange.identity);
  if (denied && exchange.identity && !oneWay) return refuse(denied);
  if (denied && listener.forbids(exchange, target.service, target.operation.key)) return;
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
    answer(
      listener,
      isFault ? 500 : 200,
      secured(exchange, passage?.reply(reply) ?? reply),
      target.operation.key,
    ),
  );
  const upload = message.content && { key: target.operation.request.stream!.part.key };
  listener.dispatch(exchange, upload ? { ...call, upload } : call, refuse);
}

export function reject(listener: Listener, exchange: Exchange, rejection: Rejection): void {
  const { status, statusText, message } = rejection;
  listener.warn(`Refused a request: ${message}`);
  if (statusText)
    exchange.response.statusMessage = statusText.replace(/[^ -~]/g, '?').slice(0, 512);
  exchange.send({ status });
}

export function answer(
  listener: Listener,
  status: number,
  message: OutgoingMessage,
  operation = '',
): Answer {
  const { encoding } = listener;
  if (encoding === 'text' && !message.stream) {
    return { status, contentType: message.version.soap.contentType, body: encodeWcfText(message) };
  }
  const { contentType, body } = writeWcfStream(message, encoding);
  if (!(body instanceof OpenStream)) return { status, contentType, body };
  return { status, contentType, stream: answerStream(listener, operation, body) };
}
