import { RecentRoots } from '@samewire/codecs';
import { ContractError, type Fault } from '@samewire/core';
import { type Answer, type ChannelExchange, Dispatcher, UnexpectedFault } from '@samewire/http';
import type { Service } from '@samewire/runtime';
import {
  type ChannelShape,
  checkSoapStreams,
  internalServiceFault,
  type MessageVersion,
  type WcfCodecs,
  type WcfContractMapping,
  type WcfOperationCodec,
  type WcfOperationMapping,
} from '@samewire/soap';
import type { WcfSettings } from './options.js';

/** A contract on a listener, with what implements it. */
export interface Served {
  readonly service: Service;
  readonly contract: WcfContractMapping;
  readonly callback?: WcfContractMapping | undefined;
  readonly codecs: WcfCodecs;
}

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

/** What answers at one address. As in WCF, several contracts may share it, but only one binding. */
export class Listener extends Dispatcher<WcfSettings> {
  readonly version: MessageVersion;
  readonly encoding: ChannelShape['encoding'];
  readonly served: Served[] = [];
  readonly roots = new RecentRoots();
  /** Whether some operation's stream is read, or written, as it comes. */
  readonly streams = { request: false, response: false };
  /** Where it listens, if not for HTTP requests. */
  place: Pick<ChannelExchange, 'transport' | 'path'> | undefined;
  protected override readonly inspectsBodies = false;
  readonly #targets = new Map<string, Target>();

  constructor(
    name: string,
    version: MessageVersion,
    settings: WcfSettings,
    encoding: ChannelShape['encoding'] = 'text',
  ) {
    super(name, settings);
    this.version = version;
    this.encoding = encoding;
  }

  add(where: string, served: Served, mode: ChannelShape['transferMode']): void {
    checkSoapStreams(served.contract.contract);
    this.served.push(served);
    for (const operation of served.contract.operations) {
      const { action, owner, key, source, request, response } = operation;
      if (request.stream && /^streamed(Request)?$/.test(mode)) this.streams.request = true;
      if (response?.stream && /^streamed(Response)?$/.test(mode)) this.streams.response = true;
      const earlier = this.#targets.get(action);
      // Two contracts may inherit one operation.
      if (earlier?.operation.source.input === source.input) continue;
      if (earlier) {
        throw new ContractError(
          `${where}: ${earlier.operation.owner.name}.${earlier.operation.key} and ` +
            `${owner.name}.${key} have the action ${action}. Give one another action or address.`,
        );
      }
      this.#targets.set(action, new Target(served, operation, this.version));
    }
  }

  find(action: string | undefined): Target | undefined {
    return this.#targets.get(action ?? '*') ?? this.#targets.get('*');
  }

  protected override readsSecurityHeader(): boolean {
    return true;
  }

  protected unexpected(shown: { message: string; stack: string } | undefined): Fault {
    return new UnexpectedFault(...internalServiceFault(shown));
  }

  protected lastResort(): Answer {
    return { status: 500 };
  }
}
