import { framesOf, type OperationFrames, type PlainReadState } from '@samewire/codecs';
import type { Service } from '@samewire/runtime';
import { ProblemDispatcher } from '../plain/problem-dispatcher.js';
import type { WebSocketSettings } from './options.js';

/** What the sessions of one JSON WebSocket endpoint share. */
export class SocketDispatcher extends ProblemDispatcher<WebSocketSettings> {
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
}
