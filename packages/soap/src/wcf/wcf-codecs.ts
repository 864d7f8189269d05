import {
  DataContractFormat,
  EncodedFormat,
  LiteralFormat,
  type MessageCodec,
} from '@samewire/codecs';
import type { MessageVersion } from './binding.js';
import { type WcfDetailCodec, WcfOperationCodec } from './operation-codec.js';
import type {
  WcfFaultMapping,
  WcfMessageMapping,
  WcfOperationMapping,
  WcfScopes,
} from './wcf-mapping.js';
import { inWcfEnvelope } from './xml-serializer-codec.js';

/** The codecs of a service's operations. Map all its contracts before asking for one. */
export class WcfCodecs {
  readonly #dataContracts: DataContractFormat;
  readonly #literal: LiteralFormat;
  readonly #encoded: EncodedFormat;
  readonly #built = new Map<WcfOperationMapping, WcfOperationCodec[]>();

  constructor(scopes: WcfScopes) {
    this.#dataContracts = new DataContractFormat(scopes.dataContracts);
    this.#literal = new LiteralFormat(scopes.literal);
    this.#encoded = new EncodedFormat(scopes.encoded);
  }

  /** Each is built when it is first asked for. */
  of(operation: WcfOperationMapping, version: MessageVersion): WcfOperationCodec {
    const built = this.#built.get(operation) ?? [];
    for (const codec of built) {
      const { soap, addressing } = codec.version;
      if (soap === version.soap && addressing === version.addressing) return codec;
    }
    const { request, response, faults } = operation;
    const codec = new WcfOperationCodec(operation, version, {
      request: this.#message(operation, request, version),
      response: response && this.#message(operation, response, version),
      details: faults.map((fault) => this.#detail(fault)),
    });
    this.#built.set(operation, [...built, codec]);
    return codec;
  }

  #message(
    { name, style, source, request }: WcfOperationMapping,
    message: WcfMessageMapping,
    { soap }: MessageVersion,
  ): MessageCodec | undefined {
    if (message.format === 'raw') return undefined;
    if (message.format === 'dataContract') return this.#dataContracts.message(message, name);
    const { encoded } = message.scope;
    const hasResult = message !== request && source.output !== undefined;
    const options = { version: soap.number, rpc: style === 'rpc', hasResult };
    const codec = encoded
      ? this.#encoded.message(message, name, options)
      : this.#literal.message(message, name);
    return inWcfEnvelope(codec, message, soap);
  }

  #detail(fault: WcfFaultMapping): WcfDetailCodec {
    const { read, write } =
      fault.format === 'dataContract'
        ? this.#dataContracts.element(fault.detail)
        : { read: this.#literal.element(fault.detail), write: this.#literal.root(fault.detail) };
    return { key: fault.key, action: fault.action, element: fault.detail, read, write };
  }
}
