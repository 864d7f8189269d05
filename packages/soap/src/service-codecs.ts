import {
  EncodedFormat,
  type Header,
  LiteralFormat,
  type MessageCodec,
  textOf,
  type Values,
  writeNode,
  type XmlWriter,
} from '@samewire/codecs';
import type { XmlElement } from '@samewire/core';
import type { HeaderAttributes } from '@samewire/runtime';
import { type EnvelopeContent, EnvelopeWriter } from './envelope-writer.js';
import { headerAttributeNodes } from './header-attributes.js';
import {
  type MessageMapping,
  type OperationMapping,
  type ServiceMapping,
  typeNamespace,
} from './service-mapping.js';
import { soap11, soap12, type SoapVersion } from './versions.js';

/** One message of an operation, in one SOAP version. */
export interface SoapMessage {
  readonly mapping: MessageMapping;
  readonly version: SoapVersion;
  readonly codec: MessageCodec;
  readonly envelope: EnvelopeWriter;
}

export interface OperationMessages {
  readonly request: SoapMessage;
  readonly response: SoapMessage | undefined;
}

export interface OutgoingHeaders {
  /** By key. Those that are null or absent are not sent. */
  readonly values: Readonly<Values>;
  readonly attributes?: ReadonlyMap<string, HeaderAttributes>;
  readonly extra?: readonly XmlElement[];
}

/** The codecs of a service's messages, each built when first used. */
export class ServiceCodecs {
  readonly literal: LiteralFormat;
  readonly #service: ServiceMapping;
  readonly #encoded: EncodedFormat;
  readonly #built = { '1.1': new Map(), '1.2': new Map() } as Record<
    SoapVersion['number'],
    Map<OperationMapping, OperationMessages>
  >;

  constructor(service: ServiceMapping) {
    this.#service = service;
    this.literal = new LiteralFormat(service.literal);
    this.#encoded = new EncodedFormat(service.encoded);
  }

  of(operation: OperationMapping, version: SoapVersion): OperationMessages {
    const built = this.#built[version.number];
    let messages = built.get(operation);
    if (!messages) built.set(operation, (messages = this.#build(operation, version)));
    return messages;
  }

  #build(operation: OperationMapping, version: SoapVersion): OperationMessages {
    const { contract } = this.#service;
    const { key, scope, request, response, source } = operation;
    const rpc = operation.style === 'rpc';
    const types = typeNamespace(contract, contract.namespace, scope);
    const encoded = scope.encoded ? { service: contract.namespace, types } : undefined;
    const envelope = new EnvelopeWriter({ version, rpc, encoded });
    const message = (mapping: MessageMapping, hasResult: boolean): SoapMessage => {
      const codec = encoded
        ? this.#encoded.message(mapping, key, { version: version.number, rpc, hasResult })
        : this.literal.message(mapping, key);
      return { mapping, version, codec, envelope };
    };
    return {
      request: message(request, false),
      response: response && message(response, source.output !== undefined),
    };
  }
}

export function writeMessage(
  message: SoapMessage,
  values: Values,
  headers: OutgoingHeaders,
): string | Uint8Array {
  return message.envelope.write({
    headers: headersContent(message, headers),
    body: (writer) => message.codec.writeBody(writer, values),
  });
}

/** Gives nothing when there is no header to send. */
export function headersContent(
  { mapping, version, codec }: SoapMessage,
  { values, attributes, extra = [] }: OutgoingHeaders,
): EnvelopeContent['headers'] {
  const headers: Header[] = [];
  for (const { key } of mapping.headers) {
    const value = Object.hasOwn(values, key) ? values[key] : undefined;
    if (value === null || value === undefined) continue;
    headers.push({
      key,
      value,
      attributes: headerAttributeNodes(attributes?.get(key) ?? {}, version),
    });
  }
  if (headers.length + extra.length === 0) return undefined;
  return (writer: XmlWriter) => {
    codec.writeHeaders(writer, headers);
    for (const element of extra) writeNode(writer, element);
  };
}

/** A request as a .NET client would send it, for the help page. */
export function writeSampleRequest(
  service: ServiceMapping,
  operation: OperationMapping,
  version: SoapVersion['number'],
  input: Values,
  headers: Values = {},
): string {
  const { request } = new ServiceCodecs(service).of(operation, version === '1.1' ? soap11 : soap12);
  return textOf(writeMessage(request, input, { values: headers }));
}
