import { getEventListeners, once } from 'node:events';
import { contract, Fault, operation, t } from '@samewire/core';
import {
  answer,
  closeServers,
  envelope,
  failureOf,
  hangUp,
  response,
  scripted,
} from '../../test/scripted-server.js';
import { BusyError, connect } from '../index.js';
import { delayAfter } from './retry.js';

const Bank = contract(
  'Bank',
  {},
  {
    Pay: operation({ output: t.int }),
    Look: operation({ output: t.int, idempotent: true }),
  },
);
const retry = { delayMs: 1 };
const ok = (name) => answer(200, envelope(response(name, '1')));
const fault = (code, status = 500) =>
  answer(
    status,
    envelope(`<s:Fault><faultcode ${code}</faultcode><faultstring>No.</faultstring></s:Fault>`),
  );
const tooBusy = fault('xmlns:a="http://schemas.microsoft.com/ws/2006/05/security">a:ServerTooBusy');
const unavailable = fault('xmlns:a="http://www.w3.org/2005/08/addressing">a:EndpointUnavailable');
const cutShort = (response) =>
  response.writeHead(200, { 'Content-Length': 99 }).write('<s:', () => response.destroy());

afterEach(closeServers);

describe.each([
  // What the server does, the error, and the requests that it gets for Pay and for Look.
  ['429', answer(429), 'BusyError', 3, 3],
  ['503 with Retry-After', answer(503, '', { 'Retry-After': '0' }), 'BusyError', 3, 3],
  ['a bare 503', answer(503, '<html>Service Unavailable'), 'BusyError', 1, 3],
  ['ServerTooBusy', tooBusy, 'BusyError', 3, 3],
  ['EndpointUnavailable', unavailable, 'BusyError', 3, 3],
  ['a wish for a long wait', answer(429, '', { 'Retry-After': '3600' }), 'BusyError', 1, 1],
  ['502', answer(502), 'ProtocolError', 1, 3],
  ['504', answer(504), 'ProtocolError', 1, 3],
  ['500 with no fault', answer(500), 'ProtocolError', 1, 1],
  ['404', answer(404), 'ProtocolError', 1, 1],
  ['a fault', fault('>s:Server'), 'Fault', 1, 1],
  ['a fault with status 503', fault('>s:Server', 503), 'Fault', 1, 1],
  ["a service's own ServerTooBusy", fault('xmlns:a="urn:mine">a:ServerTooBusy'), 'Fault', 1, 1],
  ['hanging up', hangUp, 'ConnectionLostError', 1, 3],
  ['half an answer', cutShort, 'ConnectionLostError', 1, 3],
])('after %s', (_what, step, name, pays, looks) => {
  test.each([
    ['Pay', pays],
    ['Look', looks],
  ])('%s is sent %i times', async (method, times) => {
    const { url, requests } = await scripted(step);
    const error = await failureOf(connect(Bank, url, { retry })[method]());
    expect([error.name, requests.length]).toEqual([name, times]);
    if (!Fault.is(error)) expect(error.attempts).toBe(times);
  });
});

test('a retry sends the same request, and gives its result', async () => {
  const { url, requests } = await scripted(answer(429), hangUp, ok('Look'));
  const headers = jest.fn(() => ({}));
  expect(await connect(Bank, url, { retry, headers }).Look()).toBe(1);
  expect(new Set(requests.map(({ body }) => body)).size).toBe(1);
  expect(headers).toHaveBeenCalledTimes(1);
});

test('a refusal does not make a later loss safe, nor hide an earlier one', async () => {
  const first = await scripted(answer(429), hangUp, ok('Pay'));
  const lost = await failureOf(connect(Bank, first.url, { retry }).Pay());
  expect([lost.name, first.requests.length]).toEqual(['ConnectionLostError', 2]);
  const second = await scripted(hangUp, answer(429));
  const busy = await failureOf(connect(Bank, second.url, { retry }).Look());
  expect(busy).toMatchObject({ name: 'BusyError', mayHaveRun: true });
});

test('a connection lost after an earlier call does not repeat the next', async () => {
  const { url, requests } = await scripted(ok('Pay'), hangUp, ok('Pay'));
  const bank = connect(Bank, url, { retry });
  await bank.Pay();
  expect((await failureOf(bank.Pay())).name).toBe('ConnectionLostError');
  expect(requests).toHaveLength(2);
});

test('any call is retried while nothing listens', async () => {
  const { url, server } = await scripted(ok('Pay'));
  await once(server.close(), 'close');
  const error = await failureOf(connect(Bank, url, { retry: { ...retry, attempts: 4 } }).Pay());
  expect(error).toMatchObject({ name: 'UnreachableError', attempts: 4, mayHaveRun: false });
  expect(error.message).toMatch(
    /^Pay at http:.*Math.asmx: the host cannot be reached .*ECONNREFUSED/,
  );
});

test('a failed TLS handshake is not retried', async () => {
  const { url } = await scripted(ok('Pay'));
  const error = await failureOf(connect(Bank, url.replace('http', 'https'), { retry }).Pay());
  expect(error).toMatchObject({ name: 'UnreachableError', attempts: 1, mayHaveRun: false });
});

test('retries can be switched off', async () => {
  const { url, requests } = await scripted(answer(429));
  await failureOf(connect(Bank, url, { retry: false }).Look());
  expect(requests).toHaveLength(1);
});

describe('with a clock that moves when the server has the request', () => {
  beforeEach(() =>
    jest.useFakeTimers({ doNotFake: ['nextTick', 'setImmediate', 'queueMicrotask'] }),
  );
  afterEach(() => jest.useRealTimers());
  const silence = (ms) => () => jest.advanceTimersByTime(ms);
  const limited = { retry: { delayMs: 0, attemptTimeoutMs: 100 } };

  test('a call that timed out may have run, and is not repeated', async () => {
    const { url, requests } = await scripted(silence(100), ok('Pay'));
    const error = await failureOf(connect(Bank, url, limited).Pay());
    expect(error).toMatchObject({ name: 'TimeoutError', mayHaveRun: true, timeoutMs: 100 });
    expect(requests).toHaveLength(1);
  });

  test('an idempotent one is', async () => {
    const { url, requests } = await scripted(() => jest.advanceTimersByTimeAsync(110), ok('Look'));
    expect(await connect(Bank, url, limited).Look()).toBe(1);
    expect(requests).toHaveLength(2);
  });

  test("the call's own timeout ends all tries", async () => {
    const { url, requests } = await scripted(silence(500));
    const error = await failureOf(connect(Bank, url, { timeoutMs: 500 }).Look());
    expect([error.name, requests.length]).toEqual(['TimeoutError', 1]);
  });
});

test('a wait that would pass the timeout is not begun', async () => {
  const { url, requests } = await scripted(answer(429, '', { 'Retry-After': '90' }));
  const error = await failureOf(connect(Bank, url, { retry: { maxDelayMs: 100_000 } }).Pay());
  expect([error.name, error.retryAfterMs, requests.length]).toEqual(['BusyError', 90_000, 1]);
});

test("a date in Retry-After counts from the server's clock", async () => {
  const headers = {
    Date: 'Mon, 01 Jan 2001 00:00:00 GMT',
    'Retry-After': 'Mon, 01 Jan 2001 00:02:00 GMT',
  };
  const { url } = await scripted(answer(503, '', headers));
  expect((await failureOf(connect(Bank, url).Pay())).retryAfterMs).toBe(120_000);
});

test('aborting ends the wait between tries', async () => {
  const controller = new AbortController();
  const { url, requests } = await scripted(answer(429));
  const bank = connect(Bank, url, {
    timeoutMs: Infinity,
    retry: { delayMs: 1e9, maxDelayMs: 1e9 },
  });
  // The jitter is drawn just before the wait begins.
  const random = jest.spyOn(Math, 'random').mockImplementation(() => {
    if (requests.length > 0) setImmediate(() => controller.abort('enough'));
    return 0;
  });
  expect(await failureOf(bank.Pay({}, { signal: controller.signal }))).toBe('enough');
  random.mockRestore();
  expect(requests).toHaveLength(1);
});

test('many calls share one signal, and one listener on it', async () => {
  const controller = new AbortController();
  const { signal } = controller;
  const bank = connect(Bank, (await scripted(() => controller.abort('enough'))).url);
  const calls = Array.from({ length: 20 }, () => failureOf(bank.Look({}, { signal })));
  expect(getEventListeners(signal, 'abort')).toHaveLength(1);
  expect(new Set(await Promise.all(calls))).toEqual(new Set(['enough']));
});

test('waits double up to a limit, half at random, and honour Retry-After', () => {
  const terms = { delayMs: 200, maxDelayMs: 1000 };
  const busy = (retryAfterMs) => new BusyError({ status: 429, retryAfterMs });
  const range = (attempts, error) =>
    [0, 1].map((random) => delayAfter(attempts, error, terms, random));
  expect([1, 2, 3, 4, 5000].map((attempts) => range(attempts, busy()))).toEqual([
    [100, 200],
    [200, 400],
    [400, 800],
    [500, 1000],
    [500, 1000],
  ]);
  expect(range(1, busy(1000))).toEqual([1000, 1100]);
  expect(range(1, busy(1001))).toEqual([undefined, undefined]);
});
