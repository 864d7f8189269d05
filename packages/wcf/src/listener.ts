import { RecentRoots } from '@samewire/codecs';
import { ContractError } from '@samewire/core';
import { EndpointReporter, type FaultWording, UnexpectedFault } from '@samewire/runtime';
import {
  type Binding,
  type ChannelShape,
  checkSoapStreams,
  internalServiceFault,
  type LayerFactory,
  type MessageVersion,
} from '@samewire/soap';
import type { WcfSettings } from './options.js';
import type { RequestTransport } from './requests/request-transport.js';
import { type Served, Target } from './requests/target.js';

export const unexpectedFault: FaultWording = (shown) =>
  new UnexpectedFault(...internalServiceFault(shown));

/** Where a listener is, and how its messages travel. */
export interface ListenerAddress {
  readonly path: string;
  readonly version: MessageVersion;
  readonly shape: ChannelShape;
  readonly idleTimeoutMs?: number | undefined;
  readonly binding?: Binding;
}

/** What answers at one address. As in WCF, several contracts may share it, but only one binding. */
export class Listener extends EndpointReporter implements ListenerAddress {
  readonly path: string;
  readonly version: MessageVersion;
  readonly shape: ChannelShape;
  readonly idleTimeoutMs: number | undefined;
  readonly binding: Binding | undefined;
  readonly settings: WcfSettings;
  readonly layers: LayerFactory<RequestTransport>[] = [];
  readonly served: Served[] = [];
  readonly roots = new RecentRoots();
  /** Whether some operation's stream is read, or written, as it comes. */
  readonly streams = { request: false, response: false };
  /** For a result's stream that is sent whole. */
  readonly buffered: { readonly maxBytes: number };
  readonly #targets = new Map<string, Target>();

  constructor(name: string, address: ListenerAddress, settings: WcfSettings) {
    super(name, settings, unexpectedFault);
    this.path = address.path;
    this.version = address.version;
    this.shape = address.shape;
    this.idleTimeoutMs = address.idleTimeoutMs;
    this.binding = address.binding;
    this.settings = settings;
    this.buffered = { maxBytes: settings.limits.maxResultBytes ?? settings.limits.maxMessageBytes };
  }

  add(served: Served, mode: ChannelShape['transferMode']): void {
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
          `${this.path}: ${earlier.operation.owner.name}.${earlier.operation.key} and ` +
            `${owner.name}.${key} have the action ${action}. Give one another action or address.`,
        );
      }
      this.#targets.set(action, new Target(served, operation, this.version));
    }
  }

  find(action: string | undefined): Target | undefined {
    return this.#targets.get(action ?? '*') ?? this.#targets.get('*');
  }
}
