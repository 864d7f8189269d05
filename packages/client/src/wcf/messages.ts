import { Fault, OpenStream } from '@samewire/core';
import {
  AnswerError,
  checkWrapper,
  type IncomingMessage,
  type IncomingReply,
  messageIdOf,
  type OutgoingMessage,
  readWcfStream,
  type SoapChannel,
  streamPath,
  type WcfOperationCodec,
  type WireFormat,
  type MessageVersion,
} from '@samewire/soap';
import type { Settings } from '../options/settings.js';
import { replyOf } from '../protocols/soap-over-http.js';
import type { Call, Reply } from '../transport.js';

export function requestOf(codec: WcfOperationCodec, call: Call, to: string): OutgoingMessage {
  const {
    soapHeaders: values,
    soapHeaderAttributes: attributes,
    extraSoapHeaders: own,
    trace,
  } = call;
  const isNamed = own.some(({ name }) => name === 'ActivityId');
  const extra = trace && !isNamed ? [...own, trace.activityHeader()] : own;
  return codec.request(call.input, { to, headers: { values, attributes, extra } });
}

/** Reads what came back through the layers for `request`. */
export function readReply(
  codec: WcfOperationCodec,
  call: Call,
  request: OutgoingMessage,
  given: IncomingReply | void,
  settings: Settings,
): Reply {
  if (!given && call.operation.oneWay) return {};
  if (!given) throw new AnswerError('expected a SOAP envelope, but the service gave no answer');
  const { message, http = { status: 200 } } = given;
  const mode = settings.reading;
  const onDropped = settings.dropListener(`an answer of ${call.key}`);
  const reply = codec.readReply(message, { mode, onDropped });
  if (Fault.is(reply)) return { fault: reply };
  const messageId = messageIdOf(request);
  const { relatesTo = messageId } = message.addressing;
  if (messageId !== undefined && relatesTo !== messageId) {
    throw new AnswerError('the answer relates to another request');
  }
  const { response } = codec.operation;
  // In an encoded body, referenced values may come before the wrapper.
  if (response && response.format !== 'raw' && response.wrapper) {
    const isLiteral = response.format === 'dataContract' || !response.scope.encoded;
    if (isLiteral) checkWrapper(message.bodyElement(), response.wrapper, mode);
  }
  return replyOf(call, http, settings, reply);
}

/** Reads a reply as far as its stream. Releasing the message's content releases `body`. */
export async function openArriving(
  body: OpenStream,
  format: WireFormat,
  version: MessageVersion,
  codec: WcfOperationCodec | undefined,
  { limits }: Settings,
): Promise<IncomingMessage> {
  const shape = codec?.operation.response?.stream;
  const pathOf = () => shape && streamPath(shape);
  const message = await readWcfStream(body, format, { version, limits, pathOf });
  const { content } = message;
  const release = () => body.cancel();
  if (content) message.content = new OpenStream(() => content.nextChunk(), release);
  return message;
}

/** A channel with no session, on which nothing comes but replies. */
export function requestChannel<Context>(send: SoapChannel<Context>['send']): SoapChannel<Context> {
  return { duplex: false, send, refuse() {}, close() {} };
}
