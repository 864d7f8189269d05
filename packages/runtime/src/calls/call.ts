import type { Fault } from '@samewire/core';
import type { Context, SoapDetails } from '../context.js';
import type { Service } from '../service.js';
import type { SessionOpener } from '../sessions/session.js';
import type { Transaction } from '../transactions/transaction.js';
import type { CallDetails } from './call-context.js';

type Values = Readonly<Record<string, unknown>>;

/** A call that a protocol has read, and how that protocol answers it. */
export interface Call<Reply> {
  readonly service: Service;
  readonly operation: string;
  readonly protocol: string;
  readonly input: Values;
  readonly requestHeaders?: Values | undefined;
  readonly soap?: SoapDetails | undefined;
  /** Makes the reply without sending it. It throws if the result is outside the contract. */
  succeeded(result: unknown, context: Context): Reply | undefined;
  /**
   * The fault is fit for the caller: any other error has been logged and replaced. If this throws,
   * it is called once more with a bare fault.
   */
  failed(fault: Fault, context: Context, thrown: unknown): Reply | undefined;
}

/** What a transport knows of a call: who sent it, by which way, and what it runs inside. */
export interface CallOrigin extends Pick<
  CallDetails,
  'identity' | 'http' | 'channel' | 'caller' | 'resultDelivery' | 'web'
> {
  readonly session?: SessionOpener | undefined;
  /** A transaction of this process that the call joins, whatever its message names. */
  readonly transaction?: Transaction | undefined;
  readonly shadow?: ShadowHooks | undefined;
  /** The call fails with this and does not run, as when an inspector has refused it. */
  readonly refusal?: Error | undefined;
  /**
   * Whether a one-way caller has been told that its call will run. With `false` it still waits, and
   * gets a reply. Leave it out on a channel, where a one-way call is never answered.
   */
  readonly acknowledged?: boolean | undefined;
  /** Told of the call's context before anything runs. */
  began?(context: Context): void;
}

/** For a call that runs beside the old server's, in a transaction that always rolls back. */
export interface ShadowHooks {
  /** Surrounds the call, which for a one-way operation starts after its answer. */
  around(call: () => Promise<void>): void;
  failed(error: unknown): void;
}
