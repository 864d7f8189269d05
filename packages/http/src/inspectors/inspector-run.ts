import { Fault } from '@samewire/core';
import { type Identity, messageOf } from '@samewire/runtime';
import { type InspectedMessage, type InspectedReply, synchronous } from '@samewire/soap';
import { z } from 'zod';

/** Who sent a request, and to where. */
export interface RequestOrigin {
  /** The path of the endpoint's address. Over HTTP, the request's own with its query. */
  readonly path: string;
  readonly remoteAddress: string | undefined;
  readonly identity: Identity | undefined;
}

/**
 * As WCF's `IDispatchMessageInspector`. Both methods are synchronous, so messages keep their order.
 *
 * @example
 * ```ts
 * const renamed: MessageInspector = {
 *   afterReceiveRequest(request) {
 *     request.text = request.text?.replaceAll('urn:orders:2009', 'urn:orders');
 *   },
 * };
 * ```
 */
export interface MessageInspector<State = unknown> {
  /** What it gives is handed to `beforeSendReply`. If it throws, the handler does not run. */
  afterReceiveRequest?(request: InspectedMessage, origin: RequestOrigin): State;
  /** Gets faults too. A one-way call has no reply. */
  beforeSendReply?(reply: InspectedReply, state: State): void;
}

const methods = ['afterReceiveRequest', 'beforeSendReply'];

export const inspectorsSchema = z.array(
  z.custom<MessageInspector>(
    (value) => methods.some((name) => typeof Reflect.get(Object(value), name) === 'function'),
    `expected an object with ${methods.join(' or ')}`,
  ),
);

/** One request's way past the inspectors, and its reply's. Both go in the order given, as in WCF. */
export class InspectorRun {
  /** What an inspector threw at the request. */
  refusal: Error | undefined;
  #passed: (readonly [MessageInspector, unknown])[] = [];

  constructor(
    inspectors: readonly MessageInspector[],
    request: InspectedMessage,
    origin: RequestOrigin,
  ) {
    try {
      for (const each of inspectors) {
        this.#passed.push([each, synchronous(each.afterReceiveRequest?.(request, origin))]);
      }
    } catch (error) {
      this.refusal = inspectorFailure(error);
    }
  }

  /** `finish` makes the answer of what they leave. The fault for a failure here is not inspected. */
  reply<Answer>(reply: InspectedReply, finish: () => Answer): Answer {
    try {
      for (const [each, state] of this.#passed) synchronous(each.beforeSendReply?.(reply, state));
      return finish();
    } catch (error) {
      this.#passed = [];
      throw inspectorFailure(error);
    }
  }
}

export function inspectorFailure(cause: unknown): Error {
  if (Fault.is(cause)) return cause;
  return new Error(`A message inspector failed. ${messageOf(cause)}`, { cause });
}
