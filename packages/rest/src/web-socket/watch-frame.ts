import type { JsonFrame } from '@samewire/codecs';
import { type ChannelExchange, type Context, reportExchange, watchers } from '@samewire/runtime';
import type { Handshake } from './handshake.js';
import type { SocketDispatcher } from './dispatcher.js';

type Facts = Omit<ChannelExchange, 'transport' | 'path' | 'contentType'>;

const byStatus = new Map<number, Facts['refusal']>([
  [401, 'unauthenticated'],
  [403, 'forbidden'],
  [503, 'busy'],
]);

/** Tells watchers of a frame and its answer. */
export function reportFrame(
  dispatcher: SocketDispatcher,
  { request }: Handshake,
  facts: Facts,
): void {
  const place = { transport: 'websocket', path: (request.url ?? '/').split('?', 1)[0]! } as const;
  reportExchange(dispatcher.name, { ...place, contentType: 'application/json', ...facts });
}

/** Gathers what becomes of one `call` frame. */
export interface FrameWatch {
  began(context: Context): void;
  sent(answer: string): void;
  /** It has been answered, or is to get no answer. */
  end(): void;
}

/** None while nothing watches. */
export function watchFrame(
  dispatcher: SocketDispatcher,
  handshake: Handshake,
  { source }: JsonFrame,
): FrameWatch | undefined {
  if (watchers.length === 0) return undefined;
  const arrived = Date.now();
  let call: Context | undefined;
  let reply: Facts['reply'];
  return {
    began: (context) => void (call = context),
    sent: (text) => void (reply = { text, isFault: text.startsWith('{"type":"fault"') }),
    end() {
      const status = () => Number(/"status":(\d+)/.exec(reply?.text ?? '')?.[1]);
      const refusal = call ? undefined : (byStatus.get(status()) ?? 'invalid');
      reportFrame(dispatcher, handshake, { arrived, call, refusal, request: source, reply });
    },
  };
}
