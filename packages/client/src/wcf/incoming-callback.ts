import { answerValues } from '@samewire/codecs';
import type { Fault } from '@samewire/core';
import { faultMessage, type IncomingRequest, type WcfOperationCodec } from '@samewire/soap';
import type { IncomingCallback } from '../channels/link.js';
import type { Settings } from '../options/settings.js';

/** `codec` is that of the message's action, if the contract has it. */
export function incomingCallback(
  { message, write }: Pick<IncomingRequest, 'message' | 'write'>,
  codec: WcfOperationCodec | undefined,
  settings: Settings,
): IncomingCallback {
  const { addressing, version } = message;
  const key = codec?.operation.key ?? addressing.action ?? '';
  const reading = {
    mode: settings.reading,
    onDropped: settings.dropListener(`the callback ${key}`),
  };
  const answer = {
    result: (value: unknown) =>
      void write(codec!.reply(answerValues(key, codec!.operation.source, value), addressing))(),
    fault: (fault: Fault) =>
      void write(codec?.fault(fault, addressing) ?? faultMessage(fault, version, addressing))(),
  };
  const awaited = codec ? codec.operation.response : addressing.messageId;
  return {
    key,
    read: () => codec!.readRequest(message, reading).values,
    answer: awaited ? answer : undefined,
  };
}
