import { connect } from '@samewire/client';
import { contract, operation, t } from '@samewire/core';
import { callOnce, connectTo, settle } from '../../test/sessions.js';
import { callOut, implement } from '../index.js';

const IWork = contract('IWork', {}, { Work: operation({ output: t.int }) });

/** Each call waits in `wait` until the test lets it go. */
function observed(options, wait = (held) => held()) {
  const seen = { made: 0, disposed: [], inside: [], waiting: [] };
  const service = implement(
    IWork,
    () => {
      const id = ++seen.made;
      return {
        async Work() {
          seen.inside.push(id);
          await wait(() => new Promise((resolve) => seen.waiting.push(resolve)));
          return id;
        },
        [Symbol.dispose]: () => seen.disposed.push(id),
      };
    },
    options,
  );
  const finish = async (calls) => {
    do {
      seen.waiting.splice(0).forEach((resolve) => resolve());
      await settle();
    } while (seen.waiting.length > 0);
    return Promise.all(calls);
  };
  return { service, seen, finish };
}

// Two sessions make two calls each. The counts follow WCF's ConcurrencyBehavior: only `single` makes
// a session take one message at a time, and any mode but `multiple` locks the instance.
describe.each([
  ['perCall', 'single', { instances: 4, awaiting: 2, callingOut: 2 }],
  ['perCall', 'reentrant', { instances: 4, awaiting: 4, callingOut: 4 }],
  ['perCall', 'multiple', { instances: 4, awaiting: 4, callingOut: 4 }],
  ['perSession', 'single', { instances: 2, awaiting: 2, callingOut: 2 }],
  ['perSession', 'reentrant', { instances: 2, awaiting: 2, callingOut: 4 }],
  ['perSession', 'multiple', { instances: 2, awaiting: 4, callingOut: 4 }],
  ['single', 'single', { instances: 1, awaiting: 1, callingOut: 1 }],
  ['single', 'reentrant', { instances: 1, awaiting: 1, callingOut: 4 }],
  ['single', 'multiple', { instances: 1, awaiting: 4, callingOut: 4 }],
])('%s instances with %s concurrency', (instances, concurrency, expected) => {
  test.each([
    ['awaiting', undefined],
    ['callingOut', callOut],
  ])('admit the right number of calls that are %s', async (way, wait) => {
    const { service, seen, finish } = observed({ instances, concurrency }, wait);
    const clients = [connectTo(service), connectTo(service)];
    const calls = clients.flatMap(({ call }) => [call('Work'), call('Work')]);
    await settle();
    expect(seen.inside).toHaveLength(expected[way]);

    const ids = await finish(calls);
    expect(new Set(ids).size).toBe(expected.instances);
    expect(ids[0] === ids[1]).toBe(instances !== 'perCall');
    expect(seen.disposed).toHaveLength(instances === 'perCall' ? 4 : 0);
    await Promise.all(clients.map(({ session }) => session.end()));
    expect(seen.disposed).toHaveLength(instances === 'single' ? 0 : expected.instances);
    await service.close();
    expect(seen.disposed).toHaveLength(expected.instances);
  });
});

test('perSession means per call where there is no session', async () => {
  const { service, seen, finish } = observed({});
  expect(await finish([callOnce(service, 'Work'), callOnce(service, 'Work')])).toEqual([1, 2]);
  expect(seen.disposed).toEqual([1, 2]);
});

test('a reentrant call goes on only once it has the instance back', async () => {
  const events = [];
  let answer, finishOther;
  const handlers = [
    async () => {
      await Promise.all([callOut(() => new Promise((r) => (answer = r))), callOut(async () => {})]);
      events.push('first went on');
    },
    async () => {
      await new Promise((resolve) => (finishOther = resolve));
      events.push('second ended');
    },
  ];
  const service = implement(
    IWork,
    { Work: () => handlers.shift()() },
    { concurrency: 'reentrant' },
  );
  const calls = [callOnce(service, 'Work'), callOnce(service, 'Work')];
  await settle();
  answer();
  await settle();
  expect(events).toEqual([]);
  finishOther();
  await Promise.all(calls);
  expect(events).toEqual(['second ended', 'first went on']);
});

test('a call out that outlasts its call leaves the instance free', async () => {
  let answer, late;
  const Work = () => void (late ??= callOut(() => new Promise((resolve) => (answer = resolve))));
  const service = implement(IWork, { Work }, { concurrency: 'reentrant' });
  await callOnce(service, 'Work');
  answer(7);
  expect(await late).toBe(7);
  await expect(callOnce(service, 'Work')).resolves.toBeUndefined();
});

describe('a service that calls itself through another', () => {
  const ILoop = contract(
    'ILoop',
    {},
    { Out: operation({ output: t.int }), In: operation({ output: t.int }) },
  );
  function loop(concurrency) {
    const relay = implement(IWork, { Work: () => connect(ILoop, service).In() });
    const handlers = { Out: () => connect(IWork, relay).Work(), In: () => 5 };
    const service = implement(ILoop, handlers, { concurrency });
    return connect(ILoop, service).Out();
  }

  test('faults instead of deadlocking', async () => {
    await expect(loop('single')).rejects.toThrow('In would deadlock');
  });

  test('gets in when it is reentrant', async () => {
    expect(await loop('reentrant')).toBe(5);
  });
});

describe('throttles', () => {
  const many = { instances: 'perCall' };

  test('calls beyond the limit wait, and beyond the queue are refused', async () => {
    const throttles = { maxConcurrentCalls: 2, maxWaitingCalls: 1 };
    const { service, seen, finish } = observed({ ...many, throttles });
    const calls = [1, 2, 3].map(() => callOnce(service, 'Work'));
    await expect(callOnce(service, 'Work')).rejects.toMatchObject({
      name: 'BusyFault',
      status: 503,
    });
    await settle();
    expect(seen.inside).toEqual([1, 2]);
    expect(await finish(calls)).toEqual([1, 2, 3]);
  });

  test('a call that waits too long, or whose caller goes, never runs', async () => {
    const throttles = { maxConcurrentCalls: 1, maxWaitMs: 1 };
    const { service, seen, finish } = observed({ ...many, throttles });
    const first = callOnce(service, 'Work');
    await expect(callOnce(service, 'Work')).rejects.toThrow('waited 1 ms (maxWaitMs)');
    const caller = { abortSignal: () => AbortSignal.abort() };
    await expect(callOnce(service, 'Work', {}, { caller })).rejects.toThrow('went away');
    expect(await finish([first])).toEqual([1]);
    expect(seen.made).toBe(1);
  });

  test('sessions beyond the limit are refused until one ends', async () => {
    const { service } = observed({ throttles: { maxConcurrentSessions: 1 } });
    const { session } = connectTo(service);
    expect(() => connectTo(service)).toThrow('it has 1 sessions (maxConcurrentSessions)');
    await session.end();
    expect(connectTo(service).session.state).toBe('open');
  });
});

test('a factory that fails is tried again, and a failed disposal is logged', async () => {
  let tries = 0;
  const service = implement(IWork, async () => {
    if (++tries === 1) throw new Error('not yet');
    return { Work: () => tries, dispose: () => Promise.reject(new Error('stuck')) };
  });
  const { call, session, log } = connectTo(service);
  await expect(call('Work')).rejects.toThrow('not yet');
  expect([await call('Work'), await call('Work')]).toEqual([2, 2]);
  await session.end();
  expect(log.lines).toEqual(['An instance could not be disposed of.']);
});

test.each([
  [{}, { instances: 'perCall' }, 'perCall instances need a function that makes them'],
  [{}, { concurrency: 'Single' }, '"concurrency" is one of single, reentrant, multiple'],
  [{}, { throttles: { maxCalls: 1 } }, 'maxCalls is not among the throttles'],
  [{}, { throttles: { maxWaitMs: 0 } }, 'throttles.maxWaitMs must be a whole number from 1'],
  [class Cart {}, {}, 'or a factory: () => new Cart()'],
  [() => ({}), { handled: ['work'] }, '"handled" names work, which it lacks'],
])('wrong options are named: %#', (handlers, options, message) => {
  expect(() => implement(IWork, handlers, options)).toThrow(message);
});
