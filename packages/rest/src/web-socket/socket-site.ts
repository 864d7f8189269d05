import { framesOf, type OperationFrames, type PlainReadState } from '@samewire/codecs';
import type { Fault } from '@samewire/core';
import { type Answer, Dispatcher, UnexpectedFault } from '@samewire/http';
import type { Service } from '@samewire/runtime';
import { problem } from '../plain/problems.js';
import type { WebSocketSettings } from './options.js';

const failure = 'The server could not process the request.';

/** What the sessions of one JSON WebSocket endpoint share. */
export class SocketSite extends Dispatcher<WebSocketSettings> {
  readonly service: Service;
  readonly operations: ReadonlyMap<string, OperationFrames>;
  readonly callbacks: ReadonlyMap<string, OperationFrames>;

  constructor(service: Service, settings: WebSocketSettings) {
    const { contract } = service;
    super(contract.name, settings);
    this.service = service;
    this.operations = framesOf(contract);
    this.callbacks = contract.callback ? framesOf(contract.callback) : new Map();
  }

  readState(): PlainReadState {
    const { reading: mode, limits } = this.settings;
    return { mode, limits, onDropped: this.dropListener() };
  }

  protected unexpected(shown: { stack: string } | undefined): Fault {
    return new UnexpectedFault(shown ? `${failure} ${shown.stack}` : failure);
  }

  protected lastResort(): Answer {
    return problem(500, failure);
  }

  protected override refusal(status: number, reason: string) {
    return problem(status, reason);
  }
}
