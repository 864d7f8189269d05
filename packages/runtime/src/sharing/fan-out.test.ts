import { TypedFault } from '@samewire/core';

/** A copy of the package with globals of its own stands for another process. */
function processOn(listeners) {
  for (const name of ['sharedState', 'subscribers', 'subscribersMade', 'bus', 'fanOut']) {
    delete globalThis[Symbol.for(`samewire.${name}`)];
  }
  let runtime;
  jest.isolateModules(() => (runtime = require('../index.js')));
  const published = [];
  listeners.push(runtime.receivePublished);
  runtime.setSharedState({
    async publish(message) {
      published.push(message);
      setImmediate(() => listeners.forEach((listener) => listener(message)));
      return listeners.length;
    },
  });
  const [news, other] = [new runtime.Subscribers(), new runtime.Subscribers()];
  return { runtime, published, news, other };
}

const errors = [];
const log = { error: ({ err }) => errors.push(err) };
const inCall = (work) => globalThis[Symbol.for('samewire.context')].run({ log }, work);
const settled = async () => {
  for (let turn = 0; turn < 20; turn++) await new Promise(setImmediate);
};

function join(subscribers, name, answer = () => name) {
  const got = [];
  const channel = {
    id: `urn:${name}`,
    identity: { name, method: 'basic', roles: [] },
    items: new Map([
      ['room', name.length],
      [Symbol(), 1],
      ['socket', new AbortController()],
    ]),
    closed: new Promise(() => {}),
    close: () => got.push('closed'),
  };
  const callback = { Tell: async ({ n }) => void got.push(n), Ask: async () => answer() };
  subscribers.add({ channel, callback, log });
  return got;
}

let here, there, ann, bobby;
beforeEach(() => {
  const listeners = [];
  [here, there] = [processOn(listeners), processOn(listeners)];
  [ann, bobby] = [join(there.news, 'ann'), join(there.news, 'bobby')];
  errors.length = 0;
});

test('the same callback for all travels once, and only to the same set', async () => {
  const [near, stranger] = [join(here.news, 'near'), join(there.other, 'stranger')];
  inCall(() => here.news.forEach((client) => client.Tell({ n: 1n })));
  await settled();
  expect([near, ann, bobby, stranger]).toEqual([[1n], [1n], [1n], []]);
  expect(here.published).toHaveLength(1);
});

test('a function that picks its clients sees their sessions, and order is kept', async () => {
  inCall(() => {
    here.news.forEach((client, { identity }) => identity.name === 'ann' && client.Tell({ n: 1 }));
    here.news.forEach((client) => client.Tell({ n: 2 }));
    here.news.forEach((...[client, { items }]) => items.get('room') === 5 && client.Tell({ n: 3 }));
    here.news.forEach((_client, session) => session.id === 'urn:ann' && session.close());
  });
  await settled();
  expect([ann, bobby, errors]).toEqual([[1, 2, 'closed'], [2, 3], []]);
});

test('a request-reply callback gives each result, or its fault', async () => {
  join(there.news, 'cross', () => Promise.reject(new TypedFault('No', { why: 1n }, 'No.')));
  const answers = [];
  const note = (answer) => answers.push(answer.value ?? answer);
  inCall(() => here.news.forEach((client) => client.Ask().then(note, note)));
  await settled();
  expect(answers).toEqual(['ann', 'bobby', { why: 1n }]);
});

test("outside a call it reaches this process's clients, unless it is told otherwise", async () => {
  here.news.forEach((client) => client.Tell({ n: 1 }));
  const named = (runtime, reach) => new runtime.Subscribers({ name: 'ticks', reach });
  const ticks = join(named(there.runtime), 'ticks');
  named(here.runtime, 'all').forEach((client) => client.Tell({ n: 2 }));
  inCall(() => named(here.runtime, 'process').forEach((client) => client.Tell({ n: 3 })));
  await settled();
  expect([ann, ticks]).toEqual([[], [2]]);
});

test('nameless sets that calls make are not taken for each other', async () => {
  const warn = jest.spyOn(here.runtime.defaultLogger(), 'warn').mockImplementation(() => {});
  const room = join(
    inCall(() => new there.runtime.Subscribers()),
    'room',
  );
  inCall(() => new here.runtime.Subscribers().forEach((client) => client.Tell({ n: 1 })));
  await settled();
  expect(room).toEqual([]);
  expect(warn).toHaveBeenCalledWith({}, expect.stringContaining('only with a name'));
});
