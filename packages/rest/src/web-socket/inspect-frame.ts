import { JsonFrame, problemFrame, statusOfFault } from '@samewire/codecs';
import type { Fault } from '@samewire/core';
import { inspectorFailure, InspectorRun, targetOf } from '@samewire/http';
import { MessageView } from '@samewire/soap';
import type { Handshake } from './handshake.js';
import type { SocketDispatcher } from './dispatcher.js';

/** A `call` frame as the endpoint's inspectors have left it. */
export interface InspectedFrame {
  readonly frame: JsonFrame;
  /** With this, the call is not to run. */
  readonly refusal?: Fault | undefined;
  /** Shows them the answer, and gives what is to be sent. */
  reply(answer: string): string;
}

export function inspectFrame(
  dispatcher: SocketDispatcher,
  handshake: Handshake,
  given: JsonFrame,
): InspectedFrame {
  const { inspectors, limits } = dispatcher.settings;
  if (!inspectors) return { frame: given, reply: (answer) => answer };
  const { request, remoteAddress, identity } = handshake;
  const view = new MessageView(() => given.source, undefined);
  const run = new InspectorRun(inspectors, view, {
    path: targetOf(request),
    remoteAddress,
    identity,
  });
  let [frame, failure] = [given, run.refusal];
  try {
    if (view.changed !== undefined) frame = new JsonFrame(view.changed, limits);
  } catch (error) {
    failure ??= inspectorFailure(error);
  }
  return {
    frame,
    refusal: failure && dispatcher.faultFor(failure, 'A call was not run.'),
    reply(answer) {
      const shown = new MessageView(() => answer, undefined, answer.startsWith('{"type":"fault"'));
      try {
        return run.reply(shown, () => shown.changed ?? answer);
      } catch (error) {
        const fault = dispatcher.faultFor(error, 'A reply was not sent.');
        return problemFrame('fault', frame.id, statusOfFault(fault), fault.message);
      }
    },
  };
}
