import { answerValues, type Values } from '@samewire/codecs';
import { TypedFault } from '@samewire/core';
import type { Call } from '@samewire/runtime';
import type { SendReply } from '@samewire/soap';
import type { Listener } from '../listener.js';
import type { ReadCall } from './read-call.js';
import type { WcfRequest } from './request-transport.js';
import type { Target } from './target.js';

/** A call that has been read, with WCF's way of answering it on any transport. */
export function wcfCall(
  listener: Listener,
  { service, codec, operation: { key, source } }: Target,
  { input, requestHeaders, soap }: ReadCall,
  { message: { addressing }, write }: WcfRequest,
): Call<SendReply> {
  return {
    service,
    operation: key,
    protocol: 'wcf',
    input,
    requestHeaders,
    soap,
    succeeded(result, context) {
      const headers = {
        values: context.responseHeaders as Values,
        attributes: source.responseHeaders.size > 0 ? soap.responseHeaderAttributes : undefined,
        extra: soap.extraResponseHeaders,
      };
      return write(codec.reply(answerValues(key, source, result), addressing, headers));
    },
    failed(fault) {
      if (TypedFault.is(fault) && !source.faults.has(fault.fault)) {
        listener.warn(
          `${key} does not declare the fault ${fault.fault}, so its value was not sent.`,
        );
      }
      return write(codec.fault(fault, addressing));
    },
  };
}
