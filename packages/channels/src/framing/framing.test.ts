import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { Duplex, Transform } from 'node:stream';
import {
  binarySessionContentType as contentType,
  callStreamed,
  ConnectionPool,
  connectSession,
  FramingServer,
  readWhole,
} from '../index.js';

const limits = { maxMessageBytes: 100_000, receiveTimeoutMs: 60_000 };
const base = { limits, accepts: (type) => type === contentType };
const echo = {
  ...base,
  mode: 'duplex',
  open(channel) {
    channel.start({ message: (bytes) => void channel.send(bytes), ended: () => channel.close() });
    return { end: () => channel.close() };
  },
};
const invert = () =>
  new Transform({
    transform: (chunk, _, done) =>
      done(
        null,
        chunk.map((byte) => ~byte),
      ),
  });
const inverting = {
  protocol: 'application/ssl-tls',
  async perform(socket) {
    const writable = invert();
    writable.pipe(socket);
    return Duplex.from({ readable: socket.pipe(invert()), writable });
  },
};
const endpoints = {
  '/echo': echo,
  '/secure': { ...echo, upgrade: inverting },
  '/hasty': { ...echo, limits: { ...limits, receiveTimeoutMs: 20 } },
  '/stream': { ...base, mode: 'singleton', serve: ({ body, reply }) => reply(body) },
  '/ignore': { ...base, mode: 'singleton', serve: async () => {} },
  '/whole': {
    ...base,
    mode: 'singleton',
    serve: async ({ body, reply }) => reply(await readWhole(body, 10)),
  },
};

const stops: (() => unknown)[] = [];
afterEach(() => Promise.all(stops.splice(0).map((stop) => stop())));

async function listen(options = {}) {
  const refusals: string[] = [];
  const framing = new FramingServer({
    preambleTimeoutMs: 60_000,
    pooledTimeoutMs: 60_000,
    maxPendingConnections: 100,
    find: (via) => endpoints[via.pathname],
    refused: (reason) => refusals.push(reason.message),
    ...options,
  });
  const sockets: any[] = [];
  const server = createServer((socket) => (sockets.push(socket), framing.accept(socket)));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  stops.push(() => (framing.stop(), sockets.forEach((each) => each.destroy()), server.close()));
  const { port } = server.address() as any;
  const target = (path, more = {}) => ({
    via: `net.tcp://127.0.0.1:${port}${path}`,
    contentType,
    limits,
    ...more,
  });
  const raw = (hex) => {
    const socket = connect(port, '127.0.0.1');
    socket.write(Buffer.from(hex.replaceAll(' ', ''), 'hex'));
    return buffer(socket).then(
      (bytes) => bytes.toString('latin1'),
      () => '',
    );
  };
  return { framing, server, sockets, refusals, target, raw };
}

async function roundTrip(target, messages) {
  const channel = await connectSession(target);
  const received: string[] = [];
  channel.start({ message: (bytes) => received.push(bytes.toString()), ended() {} });
  for (const message of messages) void channel.send(Buffer.from(message));
  channel.close(60_000);
  expect(await channel.closed).toBeUndefined();
  return received;
}

const text = (value) => Buffer.from([value.length, ...Buffer.from(value)]).toString('hex');
const preamble = (path) => `000100 0102 02${text(`net.tcp://h${path}`)} 0308`;
const fault = (name) => {
  const uri = `http://schemas.microsoft.com/ws/2006/05/framing/faults/${name}`;
  return `\x08${String.fromCharCode(uri.length)}${uri}`;
};

test('messages of every size come back in order, and the connection serves a second session', async () => {
  const { target, sockets } = await listen();
  const pool = new ConnectionPool();
  const messages = [1, 127, 128, 16_383, 16_384, 100_000].map((size) => 'x'.repeat(size));
  expect(await roundTrip(target('/echo', { pool }), messages)).toEqual(messages);
  expect(await roundTrip(target('/echo', { pool }), ['again'])).toEqual(['again']);
  expect(sockets).toHaveLength(1);
  sockets[0].destroy();
  expect(await roundTrip(target('/echo', { pool }), ['anew'])).toEqual(['anew']);
  pool.close();
});

test.each([
  ['UnsupportedVersion', '000200'],
  ['UnsupportedMode', '000100 0103'],
  ['UnsupportedMode', `${preamble('/stream')} 0c`],
  ['ViaTooLong', '000100 0102 02 8110'],
  ['EndpointNotFound', `${preamble('/none')} 0c`],
  ['EndpointNotFound', `000100 0102 02${text('no address')} 0308 0c`],
  ['ContentTypeInvalid', `${preamble('/echo').replace(/08$/, '03')} 0c`],
  ['ContentTypeInvalid', `${preamble('/echo').replace(/08$/, '63')} 0c`],
  ['ContentTypeTooLong', preamble('/echo').replace(/0308$/, '04 8102')],
  ['UpgradeInvalid', `${preamble('/echo')} 09${text('application/negotiate')}`],
  ['UpgradeInvalid', `${preamble('/echo')} 09${text('application/ssl-tls')}`],
  ['UpgradeInvalid', `${preamble('/secure')} 0c`],
])('a preamble is refused with %s', async (name, hex) => {
  const { raw, refusals } = await listen();
  expect(await raw(hex)).toBe(fault(name));
  expect(refusals).toHaveLength(1);
});

test.each([
  ['an oversize frame', '06 a18d06', fault('MaxMessageSizeExceededFault')],
  ['a size of 2 GiB', '06 8080808008', ''],
  ['an empty frame', '06 00', ''],
  ['an unknown record', 'ff', ''],
  ['a streamed message', '05 01 41 00', ''],
])('%s closes only its own connection', async (_, hex, told) => {
  const { raw, target } = await listen();
  const other = await connectSession(target('/echo'));
  expect((await raw(`${preamble('/echo')} 0c ${hex}`)).replace(/^\x0b/, '')).toBe(told);
  const echoed = new Promise((message) => other.start({ message, ended() {} }));
  void other.send(Buffer.from('still here'));
  expect(String(await echoed)).toBe('still here');
});

test('a preamble or a message that stalls is dropped', async () => {
  const { raw, refusals } = await listen({ preambleTimeoutMs: 300 });
  await Promise.all([raw(''), raw('000100'), raw(`${preamble('/hasty')} 0c 06 05 41`)]);
  expect(refusals.filter((each) => !each.startsWith('The preamble did not come'))).toEqual([]);
});

test('a new client gets in when too many connections are pending', async () => {
  const { raw, target, server } = await listen({ maxPendingConnections: 1 });
  const silent = raw('');
  await once(server, 'connection');
  expect(await roundTrip(target('/echo'), ['in'])).toEqual(['in']);
  expect(await silent).toBe('');
});

test('the framing continues on an upgraded stream', async () => {
  const { target } = await listen();
  expect(await roundTrip(target('/secure', { upgrade: inverting }), ['a', 'b'])).toEqual([
    'a',
    'b',
  ]);
});

test('a stopping server ends its sessions with the end record', async () => {
  const { target, framing } = await listen();
  const channel = await connectSession(target('/echo'));
  channel.start({ message() {}, ended: () => channel.close() });
  framing.stop();
  expect(await channel.closed).toBeUndefined();
});

test('a streamed request is pulled no faster than its reply is read', async () => {
  const { target } = await listen();
  const total = 2000;
  let pulled = 0;
  async function* source() {
    while (pulled++ < total) yield Buffer.alloc(50_000);
  }
  let size = 0;
  let lead = 0;
  for await (const chunk of (await callStreamed(target('/stream'), source()))!) {
    size += chunk.length;
    lead = Math.max(lead, pulled - size / 50_000);
  }
  expect(size).toBe(total * 50_000);
  expect(lead).toBeLessThan(total / 2);
});

test('streamed calls share a pooled connection, with or without a reply', async () => {
  const { target, sockets } = await listen();
  const pool = new ConnectionPool();
  expect(await callStreamed(target('/ignore', { pool }), Buffer.from('unread'))).toBeUndefined();
  const reply = await callStreamed(target('/whole', { pool }), Buffer.from('short'));
  expect(String(await buffer(reply!))).toBe('short');
  await expect(callStreamed(target('/whole', { pool }), Buffer.alloc(11))).rejects.toMatchObject({
    fault: 'MaxMessageSizeExceededFault',
  });
  expect(sockets).toHaveLength(1);
});
