import { binaryContentType, binarySessionContentType } from '@samewire/channels';
import { xmlElement, type XmlElement } from '@samewire/core';
import { transactionHeader } from '@samewire/http';
import { traceSoapHeader, transactionNamespace } from '@samewire/runtime';
import {
  type ChannelShape,
  type IncomingMessage,
  type MessageVersion,
  type OutgoingMessage,
  securityHeaderName,
  type WcfOperationCodec,
} from '@samewire/soap';
import { inMessage } from '../credentials.js';
import type { Settings } from '../options.js';
import { replyOf } from '../protocols/soap-over-http.js';
import { inspected, readReply, requestOf } from '../protocols/wcf.js';
import type { Call, Reply } from '../transport.js';
import { contextHeadersOf } from './channel-headers.js';

// What sessions and streamed calls share: WCF's messages where no HTTP request surrounds them.

/** Only a session has a dictionary of its own. */
export function contentTypeOf({ encoding, session }: ChannelShape, { soap }: MessageVersion) {
  if (encoding !== 'binary') return soap.contentType;
  return session ? binarySessionContentType : binaryContentType;
}

/** A transaction's id and a trace go as SOAP headers here. */
export function channelRequest(codec: WcfOperationCodec, call: Call, to: string): OutgoingMessage {
  const carried = contextHeadersOf(call, ['transaction-id', 'traceparent', 'tracestate']);
  const ids = carried.get('transaction-id')?.split(', ') ?? [];
  const traced = new Map([...Object.entries(call.trace?.headers ?? {}), ...carried]);
  traced.delete('transaction-id');
  const extraSoapHeaders = [
    ...call.extraSoapHeaders,
    ...ids.map(transactionElement),
    ...[...traced].map((entry) => traceSoapHeader(...entry)),
  ];
  const message = requestOf(codec, { ...call, extraSoapHeaders }, to);
  return call.inspection?.outgoing(message) ?? message;
}

export function messageIdOf({ route }: OutgoingMessage): string | undefined {
  return route.kind === 'request' ? route.messageId : undefined;
}

export function channelReply(
  codec: WcfOperationCodec,
  call: Call,
  given: IncomingMessage,
  { settings, id }: { settings: Settings; id: string | undefined },
): Reply {
  const message = inspected(call, given, settings);
  if (inMessage(settings)) message.takeHeaders(securityHeaderName);
  const onDropped = settings.dropListener(`an answer of ${call.key}`);
  const answer = readReply(codec, message, id, { mode: settings.reading, onDropped });
  return replyOf(call, { status: 200 }, settings, answer);
}

function transactionElement(id: string): XmlElement {
  return xmlElement(transactionHeader, { namespace: transactionNamespace }, [id]);
}
