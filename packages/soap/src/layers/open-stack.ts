import {
  type Awaitable,
  type IncomingRequest,
  isPromise,
  type Layer,
  type LayerFactory,
  type SendRequest,
  type SoapChannel,
} from './layer.js';

type Receive<Context> = (request: IncomingRequest<Context>) => Awaitable<void>;

/** The layers of one channel. */
export interface Stack<Context> {
  /** For the transport: passes a request up. */
  readonly receive: Receive<Context>;
  /** For the endpoint or the client: passes a request down. */
  readonly send: SendRequest<Context>;
  readonly holdsReplies: boolean;
  /** Closes the layers from the top down. It never rejects. */
  close(): Promise<void>;
}

/** Puts layers, the lowest first, between a transport and `deliver`. With none, the two are joined. */
export function openStack<Context>(
  factories: readonly LayerFactory<Context>[],
  transport: SoapChannel<Context>,
  deliver: Receive<Context>,
): Stack<Context> {
  const fromTop: Layer<Context>[] = [];
  let { send } = transport;
  for (const factory of factories) {
    const next = send;
    const layer = factory({ ...transport, send: next });
    if (layer.send) send = (request) => layer.send!(request, next);
    fromTop.unshift(layer);
  }
  const refusing =
    (work: Receive<Context>): Receive<Context> =>
    (request) => {
      try {
        const waiting = work(request);
        if (isPromise(waiting)) return waiting.catch((error) => transport.refuse(request, error));
      } catch (error) {
        transport.refuse(request, error);
      }
    };
  let receive = fromTop.length > 0 ? refusing(deliver) : deliver;
  for (const layer of fromTop) {
    const next = receive;
    if (layer.receive) receive = refusing((request) => layer.receive!(request, next));
  }
  return {
    receive,
    send,
    holdsReplies: fromTop.some((layer) => layer.holdsReplies),
    async close() {
      for (const layer of fromTop.splice(0)) {
        try {
          await layer.close?.();
        } catch {
          // The channel goes either way, and the layers below must still let go of their state.
        }
      }
    },
  };
}
