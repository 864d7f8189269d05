import {
  absentValue,
  type Header,
  type Headers,
  type MessageCodec,
  type Values,
  type XmlWriter,
} from '@samewire/codecs';
import { type Fault, TypedFault } from '@samewire/core';
import type { DetailCodec } from '../fault-details.js';
import { headerAttributeNodes } from '../header-attributes.js';
import type { Message } from '../read-envelope.js';
import { isFaultElement, readFault } from '../read-fault.js';
import type { OutgoingHeaders } from '../service-codecs.js';
import { readStreamBody, streamBody } from '../streams/stream-body.js';
import type { Addressing } from './addressing.js';
import type { MessageVersion } from './binding.js';
import { faultMessage } from './fault-message.js';
import { gatherHeaders, spreadHeader } from './header-arrays.js';
import { rawContent, readRaw, undeclaredHeaders } from './raw-codec.js';
import type { IncomingMessage, Reading } from './read-message.js';
import type { WcfMessageMapping, WcfOperationMapping } from './wcf-mapping.js';
import type { OutgoingMessage, Route } from './write-message.js';

export type WcfDetailCodec = DetailCodec & { readonly action: string };

interface Parts {
  /** A raw message has no codec. */
  readonly request: MessageCodec | undefined;
  readonly response: MessageCodec | undefined;
  readonly details: readonly WcfDetailCodec[];
}

export interface RequestOptions {
  /** The endpoint's address. */
  readonly to: string;
  /** By default a new one. A one-way request has none. */
  readonly messageId?: string;
  readonly headers?: OutgoingHeaders;
}

/**
 * One operation's messages in one message version, for a service or for its caller. The values of
 * a reply are its `result` and out parameters. A raw operation's input is a `RawMessage`, and so
 * is its `result`.
 */
export class WcfOperationCodec {
  readonly operation: WcfOperationMapping;
  readonly version: MessageVersion;
  readonly #parts: Parts;

  constructor(operation: WcfOperationMapping, version: MessageVersion, parts: Parts) {
    this.operation = operation;
    this.version = version;
    this.#parts = parts;
  }

  request(input: Values, { to, messageId, headers }: RequestOptions): OutgoingMessage {
    const answered = this.operation.response !== undefined && this.version.addressing !== 'none';
    const id = answered ? (messageId ?? `urn:uuid:${crypto.randomUUID()}`) : undefined;
    return this.#outgoing('request', input, { kind: 'request', to, messageId: id }, headers);
  }

  reply(values: Values, request: Addressing, headers?: OutgoingHeaders): OutgoingMessage {
    return this.#outgoing('response', values, { kind: 'reply', request }, headers);
  }

  /** A `TypedFault` that the operation declares carries its value. */
  fault(fault: Fault, request: Addressing): OutgoingMessage {
    const typed = TypedFault.is(fault) ? fault : undefined;
    const detail = this.#parts.details.find(({ key }) => key === typed?.fault);
    const declared = detail && {
      action: detail.action,
      write: (writer: XmlWriter) => detail.write(writer, typed!.value),
    };
    return faultMessage(fault, this.version, request, declared);
  }

  /** `check` sees the headers before the body is read, which one of them may have encrypted. */
  readRequest(
    message: IncomingMessage,
    reading: Reading,
    check?: (headers: Headers) => void,
  ): Message {
    const codec = this.#parts.request;
    const { request } = this.operation;
    const headers = gatherHeaders(
      message.readHeaders(codec ?? undeclaredHeaders, reading),
      request.options,
    );
    if (headers) check?.(headers);
    if (!codec) return { headers, values: readRaw(message, headers, reading) };
    if (request.stream) return { headers, values: readValues(message, request, codec, reading) };
    return { headers, values: message.readWholeBody(codec.readBody, reading) };
  }

  /** Gives a `Fault` when that is what came, and a `TypedFault` when it is a declared one. */
  readReply(message: IncomingMessage, reading: Reading): Message | Fault {
    if (isFaultElement(message.bodyElement())) return this.#readFault(message, reading);
    const codec = this.#parts.response;
    const options = this.operation.response?.options ?? {};
    const headers = gatherHeaders(
      message.readHeaders(codec ?? undeclaredHeaders, reading),
      options,
    );
    const values = codec
      ? readValues(message, this.operation.response!, codec, reading)
      : { result: readRaw(message, headers, reading) };
    return { headers, values };
  }

  #readFault(message: IncomingMessage, reading: Reading): Fault {
    return message.readBody((state) => {
      state.reader.nextContent();
      return readFault(state.reader, ({ name, namespace }) => {
        const fitting = this.#parts.details.filter(
          ({ element }) => element.name === name && element.namespace === namespace,
        );
        const detail =
          fitting.find(({ action }) => action === message.addressing.action) ?? fitting[0];
        return detail && { fault: detail.key, value: detail.read(state) };
      });
    }, reading);
  }

  #outgoing(
    which: 'request' | 'response',
    values: Values,
    route: Route,
    given: OutgoingHeaders | undefined,
  ): OutgoingMessage {
    const { operation, version } = this;
    const codec = this.#parts[which];
    const action = which === 'request' ? operation.action : operation.replyAction;
    const extraHeaders = given?.extra;
    if (!codec) {
      const raw = which === 'request' ? values : values.result;
      return { version, route, extraHeaders, ...rawContent(raw, action) };
    }
    const mapping = operation[which]!;
    const headers = this.#headers(mapping, given);
    const message: OutgoingMessage = {
      version,
      action,
      route,
      headers: headers.length > 0 ? (writer) => codec.writeHeaders(writer, headers) : undefined,
      extraHeaders,
      body: (writer) => codec.writeBody(writer, values),
    };
    const { stream } = mapping;
    return stream ? { ...message, ...streamBody(stream, values[stream.part.key]) } : message;
  }

  #headers(mapping: WcfMessageMapping, given: OutgoingHeaders | undefined): Header[] {
    const headers: Header[] = [];
    if (mapping.format === 'raw') return headers;
    for (const { key, field } of mapping.headers) {
      const set = given && Object.hasOwn(given.values, key) ? given.values[key] : undefined;
      const value = set === undefined ? absentValue(field) : set;
      const isArray = mapping.options.headerArrays?.includes(key);
      // The DataContractSerializer writes a null header as nil, where the XmlSerializer has none.
      const isLeftOut =
        value === undefined || (value === null && mapping.format !== 'dataContract');
      if (isLeftOut && !isArray) continue;
      const mustUnderstand = mapping.options.mustUnderstand?.includes(key);
      const wanted = { mustUnderstand, ...given?.attributes?.get(key) };
      // WCF writes the actor first.
      const attributes = [
        ...headerAttributeNodes({ actor: wanted.actor }, this.version.soap),
        ...headerAttributeNodes({ ...wanted, actor: undefined }, this.version.soap),
      ];
      if (isArray) headers.push(...spreadHeader(key, set, attributes));
      else headers.push({ key, value, attributes });
    }
    return headers;
  }
}

/** A stream that came whole is given as bytes. */
function readValues(
  message: IncomingMessage,
  { stream }: WcfMessageMapping,
  codec: MessageCodec,
  reading: Reading,
): Values {
  if (!stream) return message.readBody(codec.readBody, reading);
  const bytes = message.readBody((state) => readStreamBody(stream, state), reading);
  return { [stream.part.key]: message.content ?? bytes };
}
