import { Fault, TypedFault } from '@samewire/core';
import { currentTransaction, transactionScope } from '@samewire/runtime';
import { openRoom, reaches, Room, serveRoom } from '../../test/rooms.js';
import { failureOf } from '../../test/scripted-server.js';
import { Money } from '../../test/shop.js';
import { channelOf, connect, disconnect } from '../index.js';

const room = openRoom();
const { sessions, nextWait } = room;
const range = (length) => Array.from({ length }, (_, index) => index + 1);
const soon = { delayMs: 1, maxDelayMs: 5 };
const clients = [];
let served;

beforeAll(async () => (served = await serveRoom(room)));
afterAll(() => served.host.close());
afterEach(() => clients.splice(0).forEach((client) => channelOf(client).abort()));

describe.each(['net.tcp', 'a pipe', "netHttp's WebSocket", 'a JSON WebSocket', 'memory'])(
  'over %s',
  (way) => {
    function open(callbacks = {}, more = {}) {
      const [address, options] = served.ways[way];
      const [states, warnings] = [[], []];
      const client = connect(Room, address, {
        ...options,
        callbacks: { Hear() {}, Bid: ({ least }) => least, ...callbacks },
        onWarning: (message) => warnings.push(message),
        ...more,
      });
      clients.push(client);
      const channel = channelOf(client);
      channel.watch((state) => states.push(state));
      return { client, channel, states, warnings };
    }

    test('the channel opens at the first call, and disconnect ends its session', async () => {
      const { client, channel, states } = open();
      expect(channel.state).toBe('created');
      const id = await client.Enter();
      expect([await client.Enter(), sessions.at(-1).id]).toEqual([id, id]);
      expect(channel.sessionId).toBe(/JSON|memory/.test(way) ? id : undefined);
      await disconnect(client);
      await sessions.at(-1).closed;
      expect(states).toEqual(['opening', 'opened', 'closing', 'closed']);
      expect(channel.error).toBeUndefined();
    });

    test('calls keep their order, also those made while it opens', async () => {
      const { client } = open();
      const early = range(50).map((n) => client.Say({ n }));
      await early[0];
      for (const n of range(100).slice(50)) void client.Say({ n });
      expect(await client.Said()).toEqual(range(100));
    });

    test('input that is refused leaves the session fit for the next call', async () => {
      const { client, channel } = open();
      await channel.open();
      expect(await failureOf(client.Count({ to: 0.5 }))).toMatchObject({
        name: 'InputError',
        path: 'to',
      });
      expect(await client.Count({ to: 0 })).toBeUndefined();
    });

    test('callbacks come in order, each after the last has finished', async () => {
      const heard = [];
      const { promise, resolve } = deferred();
      const Hear = async ({ n }) => {
        heard.push(Number(n));
        await new Promise(setImmediate);
        if (heard.push(-Number(n)) === 800) resolve();
      };
      await open({ Hear }).client.Count({ to: 400 });
      await promise;
      expect(heard).toEqual(range(400).flatMap((n) => [n, -n]));
    });

    test("with callbackConcurrency 'multiple', one does not wait for another", async () => {
      const { promise, resolve } = deferred();
      const Hear = ({ n }) => (n === 1n ? new Promise(() => {}) : resolve(n));
      await open({ Hear }, { callbackConcurrency: 'multiple' }).client.Count({ to: 2 });
      expect(await promise).toBe(2n);
    });

    test('a callback gives its result, and may call the service meanwhile', async () => {
      const { client } = open({
        Bid: async ({ least }) => new Money(least.cents + (await client.Said()).length + 1),
      });
      expect(await client.Auction({ least: 41 })).toBe('bid 42');
    });

    const bare = 'Fault: The client could not process the callback.';
    test.each([
      ['a typed fault', new TypedFault('Refusal', { Why: 'dear' }, 'No.'), 'TypedFault: dear', 0],
      ['a fault', new Fault('Not <now>.'), 'Fault: Not <now>.', 0],
      ['an error', new Error('The secret is 42.'), bare, 1],
    ])('a callback may throw %s', async (_name, thrown, seen, warned) => {
      const { client, warnings } = open({ Bid: () => Promise.reject(thrown) });
      expect(await client.Auction({ least: 1 })).toBe(seen);
      expect(warnings).toEqual(Array(warned).fill('The callback Bid failed: The secret is 42.'));
    });

    test('a result outside the contract, or no handler, is a fault for the service', async () => {
      expect(await open({ Bid: () => new Money(0.5) }).client.Auction({ least: 1 })).toBe(bare);
      const { client } = open({}, { callbacks: undefined });
      expect(await client.Auction({ least: 1 })).toBe('Fault: The client has no callback Bid.');
    });

    test('a callback is in no transaction of the call that opened the channel', async () => {
      const { client } = open({ Bid: () => new Money(currentTransaction() ? 1 : 0) });
      expect(await transactionScope(() => client.Auction({ least: 5 }))).toBe('bid 0');
    });

    test('only an initiating call begins a session, and a terminating one ends it', async () => {
      const { client, channel } = open({}, { reconnect: soon });
      await expect(client.Said()).rejects.toThrow('cannot begin a session');
      await client.Enter();
      const closed = reaches(client, 'closed');
      const [bye, late] = [client.Leave(), failureOf(client.Enter())];
      expect(await bye).toBe('bye');
      expect(await late).toMatchObject({ name: 'ChannelStateError', mayHaveRun: false });
      await closed;
      await expect(client.Enter()).rejects.toThrow('a terminating operation has ended the session');
      expect(channel.reconnecting).toBe(false);
    });

    test('a lost session fails the call in progress, and those after it', async () => {
      const { client, channel, states } = open();
      const seen = nextWait();
      const failure = failureOf(client.Wait());
      await seen;
      sessions.at(-1).abort();
      expect(await failure).toMatchObject({
        name: 'ConnectionLostError',
        attempts: 1,
        mayHaveRun: true,
      });
      const next = await failureOf(client.Enter());
      expect(next).toMatchObject({
        name: 'ChannelStateError',
        state: 'faulted',
        cause: channel.error,
      });
      await expect(channel.open()).rejects.toThrow('The channel is faulted.');
      await disconnect(client);
      expect(states).toEqual(['opening', 'opened', 'faulted', 'closed']);
    });

    test('a service that closes the session closes the channel', async () => {
      const { client } = open();
      await client.Enter();
      const closed = reaches(client, 'closed');
      sessions.at(-1).close();
      await closed;
      await expect(client.Enter()).rejects.toThrow('the channel is closed');
    });

    test('abort fails the call in progress at once', async () => {
      const { client, channel } = open();
      const seen = nextWait();
      const failure = failureOf(client.Wait());
      await seen;
      channel.abort();
      expect([channel.state, (await failure).name]).toEqual(['closed', 'ConnectionLostError']);
      await sessions.at(-1).closed;
    });

    test('a call that is aborted before the channel opens is never sent', async () => {
      const { client } = open();
      const controller = new AbortController();
      const failure = failureOf(client.Say({ n: 1 }, { signal: controller.signal }));
      controller.abort('enough');
      await client.Say({ n: 2 });
      expect([await failure, await client.Said()]).toEqual(['enough', [2]]);
    });

    test.each(['abort', 'close'])(
      "after the service's %s, it reconnects and onOpen goes first",
      async (end) => {
        const onOpen = (own, { reconnected }) => own.Say({ n: reconnected ? 2 : 1 });
        const { client, channel, states } = open({}, { reconnect: soon, onOpen });
        expect(await client.Said()).toEqual([1]);
        const faulted = reaches(client, 'faulted');
        sessions.at(-1)[end]();
        await faulted;
        expect(channel.reconnecting).toBe(true);
        expect(await client.Said()).toEqual([2]);
        expect(states).toEqual(['opening', 'opened', 'faulted', 'opening', 'opened']);
        expect([channel.reconnecting, channel.error]).toEqual([false, undefined]);
      },
    );

    test('an error in onOpen or in a watcher is a warning', async () => {
      const { client, channel, warnings } = open({}, { onOpen: () => Promise.reject('No.') });
      const stop = channel.watch(() => {
        stop();
        throw new Error('Oh.');
      });
      await client.Enter();
      expect(warnings).toEqual([
        "A watcher of the channel's state failed: Oh.",
        'onOpen failed: No.',
      ]);
    });
  },
);

function deferred() {
  let resolve;
  const promise = new Promise((settle) => (resolve = settle));
  return { promise, resolve };
}
