import { contract, operation, t } from '@samewire/core';
import { connectTo, settle } from '../../test/sessions.js';
import { typeErrors } from '../../test/type-errors.js';
import { implement, Subscribers } from '../index.js';

const IClient = contract(
  'IClient',
  {},
  {
    Tell: operation({ input: { n: t.int }, oneWay: true }),
    Ask: operation({ output: t.int }),
  },
);
const IDesk = contract(
  'IDesk',
  { sessionMode: 'required', callback: IClient },
  {
    Open: operation(),
    Note: operation({ input: { n: t.int }, oneWay: true, initiating: false }),
    Close: operation({ initiating: false, terminating: true }),
  },
);

test('a session begins with an initiating call and ends with a terminating one', async () => {
  const ran = [];
  const note = (_input, { operation }) => void ran.push(operation);
  const { call, endings, session } = connectTo(
    implement(IDesk, { Open: note, Note: note, Close: note }),
  );
  await expect(call('Note')).rejects.toThrow('Note cannot begin a session');
  const calls = [call('Open'), call('Note'), call('Close')];
  await expect(call('Open')).rejects.toThrow('the session has ended');
  await Promise.all([...calls, session.closed]);
  expect(ran).toEqual(['Open', 'Note', 'Close']);
  expect(endings).toEqual(['closed']);
});

test('calls that have come run in order after their client has gone, before disposal', async () => {
  const events = [];
  const service = implement(IDesk, () => ({
    Open() {},
    async Note({ n }) {
      for (let turns = 3 - n; turns > 0; turns--) await settle();
      events.push(n);
    },
    dispose: () => events.push('disposed'),
  }));
  const { call, session } = connectTo(service);
  const calls = [call('Open'), ...[0, 1, 2].map((n) => call('Note', { n }))];
  await Promise.all([session.end(), ...calls]);
  expect(events).toEqual([0, 1, 2, 'disposed']);
});

test('an idle session ends with a fault, but not during a call', async () => {
  jest.useFakeTimers();
  try {
    let finish;
    const service = implement(IDesk, { Open: () => new Promise((resolve) => (finish = resolve)) });
    const { call, endings } = connectTo(service, { idleTimeoutMs: 1000 });
    const open = call('Open');
    await jest.advanceTimersByTimeAsync(5000);
    finish();
    await open;
    await jest.advanceTimersByTimeAsync(999);
    expect(endings).toEqual([]);
    await jest.advanceTimersByTimeAsync(1);
    expect(endings).toEqual(['The session ended after 1000 ms with no message (idleTimeoutMs).']);
  } finally {
    jest.useRealTimers();
  }
});

test('reading pauses at a backlog, unless a callback awaits its reply', async () => {
  const waiting = [];
  const service = implement(IDesk, { Open: () => new Promise((resolve) => waiting.push(resolve)) });
  const { call, session, callbacks } = connectTo(service);
  for (let count = 0; count < 63; count++) void call('Open');
  expect(session.room()).toBeUndefined();
  void call('Open');
  const room = session.room();
  expect(room).toBeInstanceOf(Promise);
  const asked = session.callback.Ask();
  await room;
  callbacks[0].resolve(1);
  await asked;
  const again = session.room();
  expect(again).toBeInstanceOf(Promise);
  waiting[0]();
  await again;
});

describe('a request-reply callback to the caller', () => {
  const asking = (options) =>
    connectTo(implement(IDesk, { Open: (_input, { callback }) => callback.Ask() }, options));

  test('faults when it would deadlock, and is not sent', async () => {
    const { call, callbacks } = asking({ concurrency: 'single' });
    await expect(call('Open')).rejects.toThrow('The callback Ask would deadlock');
    expect(callbacks).toEqual([]);
  });

  test.each(['reentrant', 'multiple'])('is answered when %s', async (concurrency) => {
    const { call, callbacks } = asking({ concurrency });
    const open = call('Open');
    await settle();
    callbacks[0].resolve(9);
    expect(await open).toBe(9);
  });

  test('rejects when the client goes or stays silent', async () => {
    const { call, session } = asking({});
    const open = call('Open');
    await settle();
    void session.end();
    await expect(open).rejects.toMatchObject({ name: 'ChannelClosedError' });
    const silent = asking({ throttles: { callbackTimeoutMs: 1 } });
    await expect(silent.call('Open')).rejects.toThrow('did not answer Ask within 1 ms');
  });
});

describe('subscribers', () => {
  async function subscribed(throttles) {
    const subscribers = new Subscribers();
    const Open = (_input, context) => void subscribers.add(context);
    const service = implement(IDesk, { Open }, { throttles });
    const clients = [connectTo(service), connectTo(service)];
    for (const { call } of [...clients, ...clients]) await call('Open');
    const tell = (n) => subscribers.forEach((client) => client.Tell({ n }));
    return { subscribers, clients, tell };
  }

  test('one that takes nothing is dropped at its limit, and delays no other', async () => {
    const {
      subscribers,
      clients: [slow, quick],
      tell,
    } = await subscribed({ maxQueuedCallbacks: 3 });
    for (let n = 0; n < 6; n++) {
      expect(slow.endings).toEqual(n > 3 ? ['aborted'] : []);
      tell(n);
      quick.callbacks.at(-1).resolve();
      await settle();
    }
    expect(quick.callbacks.map(({ input }) => input.n)).toEqual([0, 1, 2, 3, 4, 5]);
    expect(slow.callbacks).toHaveLength(3);
    expect(slow.log.lines).toEqual([expect.stringContaining('maxQueuedCallbacks')]);
    expect(subscribers.size).toBe(1);
  });

  test('so is one with too many bytes unsent', async () => {
    const { clients, tell } = await subscribed({ maxQueuedBytes: 100 });
    clients[0].channel.unsentBytes = 100;
    clients[1].channel.unsentBytes = 101;
    tell(1);
    expect(clients.map(({ endings }) => endings)).toEqual([[], ['aborted']]);
  });

  test("one's error is logged and stops no other", async () => {
    const { clients, tell } = await subscribed({});
    clients[0].channel.callBack = () => {
      throw new Error('n is not an int');
    };
    tell(1);
    await settle();
    expect(clients[0].log.lines).toEqual(['A callback failed.']);
    expect(clients[1].callbacks).toHaveLength(1);
  });
});

test.each([
  [{}, { A: operation({ terminating: true }) }, "need the sessionMode 'required'"],
  [{ sessionMode: 'required' }, { A: operation({ initiating: false }) }, 'no operation is init'],
  [{ sessionMode: 'Required' }, {}, "its sessionMode is 'allowed'"],
  [{ callback: IDesk }, {}, 'cannot have a callback of its own'],
  [{ callback: undefined }, {}, 'its callback must be a contract'],
])('a contract that WCF would refuse is refused: %#', (options, operations, message) => {
  expect(() => contract('I', options, operations)).toThrow(message);
});

test('the callback channel has the types of its contract', () => {
  const source = `
    import { contract, operation, t } from '@samewire/core';
    import { type Context, implement, Subscribers } from '../index.js';
    const IClient = contract('IClient', {}, { Ask: operation({ input: { n: t.int }, output: t.long }) });
    const IBase = contract('IBase', {}, { Ping: operation() });
    const IDesk = contract('IDesk', { extends: [IBase], callback: IClient }, { Open: operation() });
    const subscribers = new Subscribers<typeof IClient>();
    const general = (context: Context) => context.operation;
    implement(IDesk, () => ({
      Ping: (_input, context) => void general(context),
      async Open(_input, context) {
        subscribers.add(context);
        const answer: bigint | undefined = await context.callback?.Ask({ n: 1 });
        // @ts-expect-error
        await context.callback?.Ask({ n: String(answer) });
      },
    }));`;
  expect(typeErrors(__dirname, source)).toBe('');
});
