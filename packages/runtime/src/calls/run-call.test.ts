import { contract, operation } from '@samewire/core';
import {
  EndpointReporter,
  implement,
  MemorySessionStore,
  runCall,
  SessionManager,
} from '../index.js';

const IJobs = contract(
  'IJobs',
  {},
  { Hang: operation(), Quick: operation(), Later: operation({ oneWay: true }) },
);
const quiet = { info() {}, warn() {}, error() {} };

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

function serve(options, settings) {
  const signals = [];
  const hang = (_, { signal }) => (signals.push(signal), new Promise(() => {}));
  const service = implement(IJobs, { Hang: hang, Later: hang, Quick() {} }, options);
  const reporter = new EndpointReporter('Jobs', { logger: quiet, ...settings });
  const replies = [];
  function call(operation, origin) {
    const caller = new AbortController();
    const answers = { succeeded: () => `${operation} ok`, failed: ({ message }) => message };
    void runCall(
      reporter,
      { service, operation, protocol: 'test', input: {}, ...answers },
      { caller: { abortSignal: () => caller.signal }, ...origin },
      (reply) => void replies.push(reply),
    );
    return caller;
  }
  return { service, call, signals, replies };
}

function inOneSession() {
  const sessions = new SessionManager(new MemorySessionStore());
  return { session: (work) => sessions.run('id', work, { idleMs: 1e9, onCreated() {} }) };
}

test.each([
  ['its session', {}, inOneSession()],
  ['its instance', { concurrency: 'single', throttles: { maxWaitMs: 1e6 } }],
  ['its turn', { throttles: { maxConcurrentCalls: 1, maxWaitMs: 1e6 } }],
])('a hung call whose caller has gone gives up %s after 110 s', async (_, options, origin = {}) => {
  const { service, call, signals, replies } = serve(options);
  const caller = call('Hang', origin);
  call('Quick', origin);
  await jest.advanceTimersByTimeAsync(1000);
  caller.abort();
  expect(signals[0].aborted).toBe(true);
  await jest.advanceTimersByTimeAsync(108_000);
  expect(replies).toEqual([]);
  await jest.advanceTimersByTimeAsync(1000);
  expect(replies).toContain('Quick ok');
  expect(service.load.unfinished).toBe(0);
});

test('by default a caller may wait for longer, and the call ends when it leaves', async () => {
  const { service, call, signals } = serve();
  const caller = call('Hang');
  await jest.advanceTimersByTimeAsync(3_600_000);
  expect([signals[0].aborted, service.load.unfinished]).toEqual([false, 1]);
  caller.abort();
  await jest.advanceTimersByTimeAsync(0);
  expect(service.load.unfinished).toBe(0);
});

test('with executionTimeoutMs a waiting caller gets a fault, and a queued call never starts', async () => {
  const { call, signals, replies } = serve({}, { limits: { executionTimeoutMs: 500 } });
  const origin = inOneSession();
  call('Hang', origin);
  call('Hang', origin);
  await jest.advanceTimersByTimeAsync(0);
  jest.advanceTimersByTime(500);
  await jest.advanceTimersByTimeAsync(0);
  expect(replies).toEqual(
    Array(2).fill('Request timed out: Hang ran for over 500 ms (executionTimeoutMs).'),
  );
  expect(signals.map(({ aborted }) => aborted)).toEqual([true]);
});

test('a long one-way job is not aborted, but ceases to count', async () => {
  const { service, call, signals } = serve();
  call('Later', { acknowledged: true });
  await jest.advanceTimersByTimeAsync(110_000);
  expect([signals[0].aborted, service.load.unfinished]).toEqual([false, 0]);
});

test('a logger that throws loses no answer', () => {
  const full = () => {
    throw new Error('ENOSPC');
  };
  const interceptors = [(_, { log }) => (log.info({}, 'Begun.'), JSON.parse('{'))];
  const { call, replies } = serve(
    { interceptors },
    { logger: { info: full, warn: full, error: full } },
  );
  call('Quick');
  expect(replies).toEqual(['The server could not process the request.']);
});
