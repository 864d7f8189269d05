import { setImmediate as nextTurn } from 'node:timers/promises';
import { ChannelClosedError } from '@samewire/runtime';
import { ListWatchers } from './list-watchers.js';
import { liveContactService } from './live-contact-service.js';

/** A store whose reads and notices the test gives by hand, and one client of it. */
function setUp() {
  const listeners = new Set<any>();
  const store = {
    list: jest.fn(async () => ['stored']),
    async watch(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
  const heard = [];
  let leave;
  const channel = { closed: new Promise((resolve) => (leave = resolve)) };
  const callback = { OnCallback: jest.fn(async ({ contacts }) => void heard.push(...contacts)) };
  const handler = liveContactService(store as any).handlers.get('GetContacts');
  const getContacts = async () =>
    heard.push(...((await handler({}, { channel, callback } as any)) as any));
  const publish = (name) => Promise.all([...listeners].map((listener) => listener([name])));
  return { store, listeners, heard, leave, callback, getContacts, publish };
}

test('a session is subscribed once, however often it asks, until it ends', async () => {
  const { listeners, heard, leave, getContacts, publish } = setUp();
  await Promise.all([getContacts(), getContacts()]);
  await publish('new');
  leave();
  await nextTurn();
  expect([heard, listeners.size]).toEqual([['stored', 'stored', 'new'], 0]);
});

test('a list that overtakes the reply is sent again after it', async () => {
  const { store, heard, getContacts, publish } = setUp();
  store.list.mockImplementationOnce(() => publish('newer').then(() => ['older']));
  await getContacts();
  await nextTurn();
  expect(heard).toEqual(['newer', 'older', 'newer']);
});

test('a client that has gone is no error, but a list that cannot be sent is', async () => {
  const { callback, getContacts, publish } = setUp();
  await getContacts();
  callback.OnCallback.mockRejectedValueOnce(new ChannelClosedError('Gone'));
  await publish('one');
  callback.OnCallback.mockRejectedValueOnce(new Error('Unfit'));
  await expect(publish('two')).rejects.toThrow('Unfit');
});

test('a burst of changes comes as fewer lists, in order, and the last is the latest', async () => {
  const changes = 2000;
  let version = 0;
  let wake;
  const source = { read: async () => [version], pauseMs: () => 60_000 };
  const watchers = new ListWatchers(async (given) => ((wake = given), source as any), {});
  const heard = [];
  let done;
  const latest = new Promise((resolve) => (done = resolve));
  const stop = await watchers.watch(
    ([each]: any) => heard.push(each) && each === changes && done(),
  );
  while (version < changes) {
    version++;
    wake();
    await nextTurn();
  }
  await latest;
  stop();
  expect(heard).toEqual([...new Set(heard)].sort((a, b) => a - b));
  expect(heard.length).toBeLessThan(changes / 4);
});
