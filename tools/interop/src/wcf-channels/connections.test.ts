import { connect } from 'node:net';
import { Decimal } from '@samewire/core';
import recorded from '../../wcf-channels/recorded/connections.json';
import { startChannelHost } from './channel-services.js';

const item = {
  Name: 'Zoë <&> 😀',
  Price: Decimal.parse('1.500'),
  Code: -9223372036854775808n,
  Picture: expect.objectContaining({ 0: 0, 1: 1, 2: 2 }),
};
const till = [
  ['Note', { text: 'first' }],
  ['Echo', { item }],
  ['Echo', { item: null }],
  ['Refuse', { why: 'closed' }],
  ['Crash', {}],
  ['Twice', { n: 4 }],
];
const basket = [['Begin', {}], ...[1, 2, 3].map((n) => ['Put', { n }]), ['Finish', {}]];

/** Sends each connection's bytes in pieces of one size, and gives the calls that came of them. */
async function replay(transport, size, count) {
  const calls: unknown[] = [];
  let complete;
  const all = new Promise((resolve) => (complete = resolve));
  const host = await startChannelHost((...call) => calls.push(call) === count && complete());
  const { port } = new URL(transport === 'tcp' ? host.tcpOrigin : host.origin);
  const sockets = [];
  for (const text of recorded[transport]) {
    const bytes = Buffer.from(text, 'base64');
    const socket = connect({ port: Number(port), host: '127.0.0.1', noDelay: true });
    sockets.push(socket.on('error', () => {}).resume());
    for (let at = 0; at < bytes.length; at += size) {
      await new Promise((sent) =>
        socket.write(bytes.subarray(at, at + size), () => setImmediate(sent)),
      );
    }
  }
  await all;
  for (const socket of sockets) socket.destroy();
  await host.close();
  return calls;
}

// Calls of different connections, and one-way calls, may overtake others.
const byName = (calls) => calls.toSorted(([a], [b]) => a.localeCompare(b));

test.each([
  ['tcp', 1_000_000, [...till, ...till, ...basket]],
  ['tcp', 3, [...till, ...till, ...basket]],
  ['http', 1_000_000, [...till, ...basket]],
])(
  "the %s bytes of Microsoft's client give its calls, in pieces of %d",
  async (transport, size, expected) => {
    const calls = await replay(transport, size, expected.length);
    expect(byName(calls).map(([name]) => name)).toEqual(byName(expected).map(([name]) => name));
    expect(calls).toEqual(expect.arrayContaining(expected));
    expect(calls.filter(([name]) => ['Begin', 'Put', 'Finish'].includes(name))).toEqual(basket);
  },
);
