import type { CallbackOf, Contract, TypesOf, WithSources } from '@samewire/core';
import type { Client } from '../client.js';

type Operations<Of extends Contract> = CallbackOf<Of>['operations'];

/**
 * The functions that answer a duplex service's callbacks. To send a declared fault, throw a
 * `TypedFault`. Any other error goes to `onWarning`, and the service gets a fault with no detail.
 */
export type CallbackHandlers<Of extends Contract> = [CallbackOf<Of>] extends [never]
  ? object
  : {
      // A duplex contract's `callback` is also any contract, whose keys are all strings.
      readonly [Key in keyof Operations<Of> as string extends Key ? never : Key]: (
        input: TypesOf<Operations<Of>[Key]>['input'],
      ) => Returned<TypesOf<Operations<Of>[Key]>['result']>;
    };

/** Where there is no result, a handler may return whatever its last expression gives. */
type Returned<Result> = [Result] extends [void]
  ? unknown
  : WithSources<Result> | PromiseLike<WithSources<Result>>;

/**
 * How a client opens a new session after losing one. It gives up at a refusal that waiting cannot
 * fix, such as wrong credentials or a bad certificate.
 */
export interface ReconnectOptions {
  /** The longest first wait, which doubles with each try. By default 500. */
  readonly delayMs?: number;
  /** By default 30,000. */
  readonly maxDelayMs?: number;
  /** Tries in a row, after which the channel stays faulted. By default there is no end. */
  readonly attempts?: number;
}

/** What a client takes where its binding has sessions. */
export interface ChannelOptions<Of extends Contract = Contract> {
  /** A function for each operation of the callback contract. */
  readonly callbacks?: CallbackHandlers<Of>;
  /**
   * By default `single`: a callback starts once the one before it has finished, so it must not wait
   * for a call that needs another callback. With `multiple`, each starts as it arrives.
   */
  readonly callbackConcurrency?: 'single' | 'multiple';
  /** Opens a new session when one is lost. Off by default, since its state is lost with it. */
  readonly reconnect?: boolean | ReconnectOptions;
  /** Runs each time a session has opened, which makes it the place to subscribe. */
  onOpen?(client: Client<Of>, opening: { readonly reconnected: boolean }): unknown;
}

export const channelOptionNames = [
  'callbacks',
  'callbackConcurrency',
  'reconnect',
  'onOpen',
] as const;
