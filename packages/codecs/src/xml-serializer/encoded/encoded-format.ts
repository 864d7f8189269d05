import { ContractError } from '@samewire/core';
import type { XmlScope } from '../mapping/xml-scope.js';
import type { MessageCodec, MessageShape } from '../message-codec.js';

export interface EncodedOptions {
  readonly version: '1.1' | '1.2';
  readonly rpc: boolean;
  /** The message is a response whose first member is the return value. */
  readonly hasResult: boolean;
}

/** SOAP section 5 encoding as .NET's XmlSerializer reads and writes it, for one scope's types. */
export class EncodedFormat {
  constructor(readonly scope: XmlScope) {}

  /** `name` stands for the message in errors and warnings. */
  message(_shape: MessageShape, name: string, _options: EncodedOptions): MessageCodec {
    throw new ContractError(`${name}: encoded messages are not supported.`);
  }
}
