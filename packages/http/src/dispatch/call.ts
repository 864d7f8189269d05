import type { OpenStream } from '@samewire/core';
import type { Call as RuntimeCall } from '@samewire/runtime';
import type { Answer } from '../response/send.js';

/** An answer, or what sends one that has been written, as a WCF endpoint's layers give it. */
export type Reply = Answer | (() => unknown);

/** A call that came by HTTP. */
export interface Call extends RuntimeCall<Reply> {
  /** A parameter that is still arriving. `open` gives it, where `input` does not hold it yet. */
  readonly upload?: { readonly key: string; open?(): OpenStream } | undefined;
  /** `succeeded` takes a result's stream as it comes, and not as bytes. */
  readonly streamsResult?: boolean;
  /** How a one-way call is acknowledged: by default with 202. With `never`, its caller waits. */
  readonly accepted?: Answer | 'never';
}
