import { setImmediate } from 'node:timers/promises';
import { binarySessionContentType, connectSession } from '@samewire/channels';
import { ReaderSession, WriterSession } from '@samewire/codecs';
import { contract, operation, t } from '@samewire/core';
import { startHost } from '@samewire/host';
import { limitsSchema } from '@samewire/http';
import { type ChannelSession, implement, Subscribers } from '@samewire/runtime';
import {
  encodeWcfBinary,
  mapWcfCallback,
  mapWcfContract,
  messageVersionOf,
  openWcfBinary,
  WcfCodecs,
  wcfScopes,
} from '@samewire/soap';
import { wcf } from '@samewire/wcf';

const ITicks = contract(
  'ITicks',
  {},
  { OnTick: operation({ input: { n: t.int, padding: t.bytes }, oneWay: true }) },
);
const ITicker = contract('ITicker', { callback: ITicks }, { Subscribe: operation() });

const limits = limitsSchema.parse({});
const version = messageVersionOf('netTcp');
const scopes = wcfScopes([ITicker]);
const mapping = mapWcfContract(ITicker, scopes);
const [tick] = mapWcfCallback(mapping, scopes)!.operations;
const codecs = new WcfCodecs(scopes);

/** Small callbacks would all fit in the system's buffers, and the host would notice nothing. */
const bytesForTheStalled = 64 * 1024 * 1024;

/** Sends callbacks to subscribers over net.tcp, and to one more that has stopped reading. */
export async function broadcast(count: number, callbacks: number) {
  const subscribers = new Subscribers<typeof ITicks>();
  let stalled: ChannelSession | undefined;
  const service = implement(ITicker, {
    Subscribe(_, context) {
      stalled ??= context.channel;
      subscribers.add(context);
    },
  });
  const logger = { info() {}, warn() {}, error: console.error };
  const endpoint = wcf('/ticker', service, { logger, endpoints: [{ binding: 'netTcp' }] });
  const host = await startHost({ endpoints: [endpoint], port: 0, tcp: { port: 0 } });
  const via = `${host.tcpOrigin}/ticker`;
  const first = await subscribe(via, callbacks);
  first.channel.pause();
  const clients = await Promise.all(Array.from({ length: count }, () => subscribe(via, callbacks)));

  const large = new Uint8Array(Math.ceil(bytesForTheStalled / callbacks));
  const began = performance.now();
  for (let n = 0; n < callbacks; n++) {
    subscribers.forEach((client, session) =>
      client.OnTick({ n, padding: session === stalled ? large : null }),
    );
    await setImmediate();
  }
  const outcomes = await Promise.all(clients.map(({ inOrder }) => inOrder));
  const ms = performance.now() - began;
  const stalledDropped = stalled?.state === 'closed' && subscribers.size === count;
  first.channel.abort(new Error('The run is over.'));
  await host.close();
  return { inOrder: outcomes.filter(Boolean).length, stalledDropped, ms };
}

async function subscribe(via: string, callbacks: number) {
  const channel = await connectSession({ via, contentType: binarySessionContentType, limits });
  const dictionary = new ReaderSession();
  let [subscribed, finished] = [() => {}, (_inOrder: boolean) => {}];
  const inOrder = new Promise<boolean>((resolve) => (finished = resolve));
  let expected = 0;
  channel.start({
    message(bytes) {
      const message = openWcfBinary(bytes, version, limits, dictionary);
      if (message.addressing.relatesTo) return subscribed();
      const reading = { mode: 'strict', onDropped() {} } as const;
      const { n } = codecs.of(tick!, version).readRequest(message, reading).values;
      if (n !== expected++) finished(false);
      else if (expected === callbacks) finished(true);
    },
    ended: () => channel.close(),
  });
  void channel.closed.then(() => finished(false));
  const request = codecs.of(mapping.operations[0]!, version).request({}, { to: via });
  void channel.send(encodeWcfBinary(request, new WriterSession()));
  await Promise.race([new Promise<void>((resolve) => (subscribed = resolve)), channel.closed]);
  return { channel, inOrder };
}
