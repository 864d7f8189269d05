import type { Service } from '@samewire/runtime';
import type {
  MessageVersion,
  WcfCodecs,
  WcfContractMapping,
  WcfOperationCodec,
  WcfOperationMapping,
} from '@samewire/soap';

/** A contract on a listener, with what implements it. */
export interface Served {
  readonly service: Service;
  readonly contract: WcfContractMapping;
  readonly callback?: WcfContractMapping | undefined;
  readonly codecs: WcfCodecs;
}

/** An operation that a request can reach. */
export class Target {
  readonly service: Service;
  readonly operation: WcfOperationMapping;
  readonly #build: () => WcfOperationCodec;
  #codec: WcfOperationCodec | undefined;

  constructor(
    { service, codecs }: Served,
    operation: WcfOperationMapping,
    version: MessageVersion,
  ) {
    this.service = service;
    this.operation = operation;
    this.#build = () => codecs.of(operation, version);
  }

  get codec(): WcfOperationCodec {
    return (this.#codec ??= this.#build());
  }
}
