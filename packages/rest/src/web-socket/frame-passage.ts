import { JsonFrame, problemFrame, statusOfFault } from '@samewire/codecs';
import type { Fault } from '@samewire/core';
import {
  type ChannelExchange,
  inspectorFailure,
  InspectorRun,
  reportExchange,
  watchers,
} from '@samewire/http';
import type { Context } from '@samewire/runtime';
import { MessageView } from '@samewire/soap';
import type { Handshake } from './handshake.js';
import type { SocketSite } from './socket-site.js';

type Facts = Omit<ChannelExchange, 'transport' | 'path' | 'contentType'>;

const byStatus = { 401: 'unauthenticated', 403: 'forbidden', 503: 'busy' } as const;

/** Tells watchers of a frame and its answer. */
export function reportFrame(site: SocketSite, handshake: Handshake, facts: Facts): void {
  if (watchers.length === 0) return;
  const place = { transport: 'websocket', path: pathOf(handshake) } as const;
  reportExchange(site.name, { ...place, contentType: 'application/json', ...facts });
}

function pathOf({ request }: Handshake): string {
  return (request.url ?? '/').split('?', 1)[0]!;
}

/** None where nothing inspects or watches. */
export function framePassage(site: SocketSite, handshake: Handshake, frame: JsonFrame) {
  const isSeen = site.settings.inspectors || watchers.length > 0;
  return isSeen ? new FramePassage(site, handshake, frame) : undefined;
}

/** One `call` frame and its answer, on their way past inspectors and watchers. */
export class FramePassage {
  /** The frame as the inspectors have left it. */
  frame: JsonFrame;
  /** For a call that an inspector has stopped. */
  refused: { readonly reason: string; readonly refusal: string } | undefined;
  readonly #arrived = Date.now();
  readonly #run: InspectorRun | undefined;
  #call: Context | undefined;
  #sent: string | undefined;

  constructor(
    private readonly site: SocketSite,
    private readonly handshake: Handshake,
    private readonly original: JsonFrame,
  ) {
    this.frame = original;
    const { inspectors, limits } = site.settings;
    if (!inspectors) return;
    const view = new MessageView(() => original.source, undefined);
    const { identity, remoteAddress } = handshake;
    const origin = { path: pathOf(handshake), identity, remoteAddress };
    this.#run = new InspectorRun(inspectors, view, origin);
    let failure = this.#run.refusal;
    try {
      if (!failure && view.changed !== undefined) this.frame = new JsonFrame(view.changed, limits);
    } catch (error) {
      failure = inspectorFailure(error);
    }
    const fault = failure && site.faultFor(failure, 'A request was not run.');
    this.refused = fault && { reason: fault.message, refusal: this.#faultFrame(fault) };
  }

  readonly began = (context: Context): void => void (this.#call = context);

  /** The answer as the inspectors leave it. */
  reply(text: string): string {
    const view = new MessageView(() => text, undefined, isFault(text));
    try {
      return (this.#sent = this.#run?.reply(view, () => view.text!) ?? text);
    } catch (error) {
      return (this.#sent = this.#faultFrame(this.site.faultFor(error, 'A reply was not sent.')));
    }
  }

  /** It has been answered, or is to get no answer. */
  end(): void {
    const [call, text] = [this.#call, this.#sent];
    const status = Number(text && !call && /"status":(\d+)/.exec(text)?.[1]);
    reportFrame(this.site, this.handshake, {
      arrived: this.#arrived,
      call,
      refusal: call ? undefined : (byStatus[status as keyof typeof byStatus] ?? 'invalid'),
      request: this.original.source,
      reply: text === undefined ? undefined : { text, isFault: isFault(text) },
    });
  }

  #faultFrame(fault: Fault): string {
    return problemFrame('fault', this.original.id, statusOfFault(fault), fault.message);
  }
}

function isFault(frame: string): boolean {
  return frame.startsWith('{"type":"fault"');
}
