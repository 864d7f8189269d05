import { randomUUID } from 'node:crypto';
import { channelOf, connect, disconnect } from '@samewire/client';
import { contract, Fault, operation, t, xmlElement, xmlText } from '@samewire/core';
import { startHost } from '@samewire/host';
import { implement } from '@samewire/runtime';
import { bindingGaps, customLayers, type LayerFactory, openStack, stackOf } from '@samewire/soap';
import { wcf } from '../wcf.js';

const hello = 'urn:tickets/Hello';
const header = { name: 'Ticket', namespace: 'urn:tickets' };
const ticketIn = (message) => message.takeHeaders(header).map(xmlText)[0];
const withTicket = (message, ticket) => ({
  ...message,
  extraHeaders: [...(message.extraHeaders ?? []), xmlElement(header.name, header, [ticket])],
});

/**
 * Whoever sends a request first asks the peer for a ticket, and shows it from then on. The peer lets
 * no request through without one, and signs its reply with it. It knows no role and no transport.
 */
function tickets(seen: string[]): LayerFactory {
  const issued = new Set<string>();
  return (below) => {
    let own: Promise<string> | undefined;
    let version;
    const message = (action, route) => ({ version, action, route, body() {} });
    const ask = (action) =>
      message(action, { kind: 'request', to: 'urn:peer', messageId: `urn:uuid:${randomUUID()}` });
    return {
      holdsReplies: true,
      async receive(request, next) {
        const { addressing } = request.message;
        const given = ticketIn(request.message);
        version = request.message.version;
        if (addressing.action === hello) {
          const ticket = given ?? randomUUID();
          seen.push(issued.delete(ticket) ? 'returned' : 'issued');
          if (!given) issued.add(ticket);
          const reply = message(`${hello}Response`, { kind: 'reply', request: addressing });
          return request.write(withTicket(reply, ticket))();
        }
        if (!issued.has(given)) throw new Fault('Show a ticket.', { code: 'Client' });
        await new Promise(setImmediate);
        const write = (reply) => {
          const send = request.write(withTicket(reply, given));
          return () => new Promise(setImmediate).then(send);
        };
        const identity = { name: 'holder', method: 'ticket', roles: [] };
        return next({ ...request, identity, write });
      },
      async send(request, next) {
        version = request.message.version;
        own ??= (async () => ticketIn((await next({ message: ask(hello) })).message))();
        const ticket = await own;
        const reply = await next({ ...request, message: withTicket(request.message, ticket) });
        if (reply && ticketIn(reply.message) !== ticket) throw new Error('A forged reply.');
        return reply;
      },
      close: async () =>
        void (own && (await below.send({ message: withTicket(ask(hello), await own) }))),
    };
  };
}

const operations = {
  Echo: operation({ input: { text: t.string }, output: t.string }),
  Note: operation({ input: { text: t.string }, oneWay: true }),
  Wrong: operation({ output: t.int }),
};
const Desk = contract('IDesk', {}, operations);
const Asker = contract(
  'IAsker',
  {},
  { Ask: operation({ input: { text: t.string }, output: t.string }) },
);
const DuplexDesk = contract('IDesk', { callback: Asker }, operations);
const logger = { info() {}, warn() {}, error() {} };

const bindings = {
  basicHttp: { kind: 'basicHttp' },
  wsHttp: { kind: 'wsHttp' },
  mtom: { kind: 'wsHttp', encoding: 'mtom' },
  'streamed net.tcp': { kind: 'netTcp', transferMode: 'streamed' },
  'net.tcp': { kind: 'netTcp' },
  WebSockets: { kind: 'netHttp', webSockets: 'always' },
};

let host;
afterEach(() => host?.close());

async function start(name, Of, Echo) {
  const binding = { ...bindings[name], requires: ['tickets'] };
  const [atHost, atClient, notes] = [[], [], []];
  const handlers = { Echo, Note: ({ text }) => void notes.push(text), Wrong: () => 0.5 };
  const service = implement(Of, handlers, { roles: { '*': 'authenticated' } });
  const options = {
    logger,
    endpoints: [{ binding }],
    [customLayers]: { tickets: tickets(atHost) },
  };
  host = await startHost({
    port: 0,
    tcp: { port: 0 },
    logger,
    endpoints: [wcf('/D', service, options)],
  });
  const address = `${binding.kind === 'netTcp' ? host.tcpOrigin : host.origin}/D`;
  const open = (more = {}) =>
    connect(Of, address, { binding, [customLayers]: { tickets: tickets(atClient) }, ...more });
  return { open, atHost, atClient, notes };
}

describe.each(Object.keys(bindings))('a layer with a handshake, over %s', (name) => {
  const Echo = ({ text }, { identity, soap }) =>
    `${text} ${identity.name} ${soap.unknownHeaders.length}`;

  test('shakes hands once, carries calls and faults, and takes its leave', async () => {
    const { open, atHost, notes } = await start(name, Desk, Echo);
    const desk = open();
    await desk.Note({ text: 'first' });
    const echoes = await Promise.all(['a', 'b', 'c'].map((text) => desk.Echo({ text })));
    expect(echoes).toEqual(['a holder 0', 'b holder 0', 'c holder 0']);
    await expect(desk.Wrong()).rejects.toThrow('internal error');
    await disconnect(desk);
    expect([atHost, notes]).toEqual([['issued', 'returned'], ['first']]);
  });

  test('refuses a client that lacks it', async () => {
    const ran = jest.fn();
    const desk = (await start(name, Desk, ran)).open({ binding: bindings[name] });
    await expect(desk.Echo({ text: 'a' })).rejects.toThrow('Show a ticket.');
    await disconnect(desk);
    expect(ran).not.toHaveBeenCalled();
  });

  test('lies under the inspectors, which see neither its messages nor its headers going out', async () => {
    const texts = [];
    const inspectors = [{ beforeSendRequest: ({ text }) => void texts.push(text) }];
    const desk = (await start(name, Desk, Echo)).open({ inspectors });
    await desk.Echo({ text: 'a' });
    await disconnect(desk);
    expect(texts).toEqual([expect.not.stringContaining('tickets')]);
  });
});

test.each(['net.tcp', 'WebSockets'])('over %s, the same layer carries callbacks', async (name) => {
  const Echo = (input, { callback }) => callback.Ask(input);
  const { open, atHost, atClient } = await start(name, DuplexDesk, Echo);
  const desk = open({ callbacks: { Ask: ({ text }) => `${text}?` } });
  expect([await desk.Echo({ text: 'a' }), await desk.Echo({ text: 'b' })]).toEqual(['a?', 'b?']);
  expect([atHost, atClient]).toEqual([['issued'], ['issued']]);
  channelOf(desk).abort();
});

test('a binding lacks what its stack cannot be built without', () => {
  host = undefined;
  const binding = { kind: 'wsHttp', requires: ['tickets'] };
  expect(bindingGaps(binding)).toEqual(['tickets']);
  expect(() => stackOf(binding, 'client', { custom: {} })).toThrow('needs tickets');
  expect(() => wcf('/D', implement(Desk, {}), { endpoints: [{ binding }] })).toThrow('tickets');
  expect(() => connect(Desk, 'http://127.0.0.1/D', { binding })).toThrow('tickets');
});

test('an empty stack puts nothing between the transport and the endpoint', () => {
  host = undefined;
  const [send, deliver] = [jest.fn(), jest.fn()];
  const stack = openStack(stackOf('netTcp', 'service', { custom: {} }), { send }, deliver);
  expect(stack.send).toBe(send);
  expect(stack.receive).toBe(deliver);
});
