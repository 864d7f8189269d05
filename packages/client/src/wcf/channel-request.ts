import { xmlElement } from '@samewire/core';
import { traceSoapHeader, transactionHeader, transactionNamespace } from '@samewire/runtime';
import type { OutgoingMessage, WcfOperationCodec } from '@samewire/soap';
import { contextHeadersOf } from '../channels/channel-headers.js';
import type { Call } from '../transport.js';
import { requestOf } from './messages.js';

/** With no HTTP request around it, a transaction's id and a trace go as SOAP headers. */
export function channelRequest(codec: WcfOperationCodec, call: Call, to: string): OutgoingMessage {
  const carried = contextHeadersOf(call, ['transaction-id', 'traceparent', 'tracestate']);
  const ids = carried.get('transaction-id')?.split(', ') ?? [];
  const traced = new Map([...Object.entries(call.trace?.headers ?? {}), ...carried]);
  traced.delete('transaction-id');
  const extraSoapHeaders = [
    ...call.extraSoapHeaders,
    ...ids.map((id) => xmlElement(transactionHeader, { namespace: transactionNamespace }, [id])),
    ...[...traced].map((entry) => traceSoapHeader(...entry)),
  ];
  return requestOf(codec, { ...call, extraSoapHeaders }, to);
}
