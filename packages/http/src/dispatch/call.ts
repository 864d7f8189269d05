import type { OpenStream } from '@samewire/core';
import type { Call as RuntimeCall, CallOrigin } from '@samewire/runtime';
import type { Answer } from '../response/send.js';

/** A call that came by HTTP. */
export interface Call<Reply = Answer> extends RuntimeCall<Reply> {
  /** A parameter that is still arriving. `open` gives it, where `input` does not hold it yet. */
  readonly upload?: { readonly key: string; open?(): OpenStream } | undefined;
  /** `succeeded` takes a result's stream as it comes, and not as bytes. */
  readonly streamsResult?: boolean;
  /** How a one-way call is acknowledged: by default with 202. With `never`, its caller waits. */
  readonly accepted?: Answer | 'never';
  began?: CallOrigin['began'];
}
