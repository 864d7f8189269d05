import { answerValues, type Values } from '@samewire/codecs';
import { type Fault, TypedFault } from '@samewire/core';
import { type Call, UnexpectedFault } from '@samewire/http';
import type { Context } from '@samewire/runtime';
import type { Addressing, OutgoingMessage } from '@samewire/soap';
import type { Listener, Target } from '../listener.js';
import type { ReadCall } from './read-call.js';

/** Makes what a transport sends of a message. It throws for a value outside the contract. */
export type Encode<Reply> = (message: OutgoingMessage, isFault: boolean) => Reply;

/** A call that has been read, with WCF's way of answering it on any transport. */
export function wcfCall<Reply>(
  listener: Listener,
  target: Target,
  { input, requestHeaders, soap }: ReadCall,
  request: Addressing,
  encode: Encode<Reply>,
): Call<Reply> {
  const { key, response } = target.operation;
  return {
    service: target.service,
    operation: key,
    protocol: 'wcf',
    input,
    requestHeaders,
    soap,
    streamsResult: listener.streams.response,
    succeeded: (result, context) =>
      response && encode(replyMessage(target, result, context, request), false),
    failed(fault) {
      if (response) return faultReply(listener, target, fault, request, encode);
      // No caller will see this fault. Any other error has been logged already.
      if (!(fault instanceof UnexpectedFault)) listener.log.error({ err: fault }, `${key} failed.`);
      return undefined;
    },
  };
}

function replyMessage(target: Target, result: unknown, context: Context, request: Addressing) {
  const { key, source } = target.operation;
  const soap = context.soap!;
  return target.codec.reply(answerValues(key, source, result), request, {
    values: context.responseHeaders as Values,
    attributes: source.responseHeaders.size > 0 ? soap.responseHeaderAttributes : undefined,
    extra: soap.extraResponseHeaders,
  });
}

function faultReply<Reply>(
  listener: Listener,
  { codec, operation: { key, source } }: Target,
  fault: Fault,
  request: Addressing,
  encode: Encode<Reply>,
): Reply {
  if (TypedFault.is(fault) && !source.faults.has(fault.fault)) {
    listener.warn(`${key} does not declare the fault ${fault.fault}, so its value was not sent.`);
  }
  try {
    return encode(codec.fault(fault, request), true);
  } catch (error) {
    const instead = listener.faultFor(error, `${key} threw a fault that cannot be written.`);
    return encode(codec.fault(instead, request), true);
  }
}
