import type { Fault, OpenStream } from '@samewire/core';
import {
  type Context,
  currentTransaction,
  type Service,
  type SoapDetails,
} from '@samewire/runtime';
import type { Answer } from './send.js';
import { messageOf } from './thrown-values.js';
import { type Carrier, mayBringTransaction } from './transaction-headers.js';

type Values = Record<string, unknown>;

/** A call that a protocol has read, and how that protocol answers it. */
export interface Call<Reply = Answer> {
  readonly service: Service;
  readonly operation: string;
  readonly protocol: string;
  readonly input: Values;
  readonly requestHeaders?: Values;
  readonly soap?: SoapDetails;
  /** A parameter that is still arriving. `open` gives it, where `input` does not hold it yet. */
  readonly upload?: { readonly key: string; open?(): OpenStream } | undefined;
  /** `succeeded` takes a result's stream as it comes, and not as bytes. */
  readonly streamsResult?: boolean;
  /** On a channel, told of the call's context before anything runs. */
  began?(context: Context): void;
  /** Throws if the result is outside the contract. */
  succeeded(result: unknown, context: Context): Reply | undefined;
  /** The fault is fit for the caller: any other error has been logged and replaced. */
  failed(fault: Fault, context: Context): Reply | undefined;
}

export const noHeaders: Carrier = { headers: {} };

export function needsTransaction(
  { service, operation, soap }: Call<unknown>,
  carrier = noHeaders,
): boolean {
  return (
    service.contract.operations[operation]!.transaction !== undefined ||
    mayBringTransaction(carrier, soap) ||
    // A server that was started inside a scope would lend it to every caller.
    currentTransaction() !== undefined
  );
}

/** `blame` gets the summary for the log when the result is what is wrong. */
export function writerOf<Reply>(
  call: Call<Reply>,
  context: Context,
  blame: (summary: string) => void,
) {
  return (result: unknown) => {
    try {
      return call.succeeded(result, context);
    } catch (error) {
      blame(outsideContract(call.operation, error));
      throw error;
    }
  };
}

export function outsideContract(operation: string, error: unknown): string {
  return `${operation} returned a value outside its contract. ${messageOf(error)}`;
}
