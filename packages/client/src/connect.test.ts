import { contract, operation, rawOperation, subset, t, xmlElement } from '@samewire/core';
import { implement } from '@samewire/runtime';
import { closeServers, failureOf, hangUp, scripted } from '../test/scripted-server.js';
import { openShop, Shop } from '../test/shop.js';
import { connect, CookieJar, disconnect, isTypedFault } from './index.js';

const { service } = openShop();

afterEach(closeServers);

test('a REST call whose address belongs to another operation is not sent', async () => {
  const web = (uriTemplate) => ({ method: 'DELETE', uriTemplate });
  const Orders = contract(
    'Orders',
    {},
    {
      Remove: operation({ input: { id: t.string }, web: web('orders/{id}') }),
      Clear: operation({ web: web('orders/all') }),
    },
  );
  const { port, requests } = await scripted(hangUp);
  const orders = connect(Orders, `http://127.0.0.1:${port}`, { protocol: 'rest' });
  expect(await failureOf(orders.Remove({ id: 'All' }))).toMatchObject({
    name: 'InputError',
    message: expect.stringContaining('would call Clear, at "orders/all"'),
  });
  expect(requests).toEqual([]);
});

test.each([
  ['/Shop.asmx', {}, '"urn:example:shop/Nothing"'],
  ['/shop.SVC/basic', {}, '"urn:example:shop/Shop/Nothing"'],
  ['/a.svc.old?b=.svc', {}, '"urn:example:shop/Nothing"'],
  ['/Shop.svc', { protocol: 'asmx' }, '"urn:example:shop/Nothing"'],
  ['/Shop', { binding: 'basicHttp' }, '"urn:example:shop/Shop/Nothing"'],
])('%s with %j gets the action %s', async (path, options, action) => {
  const { port, requests } = await scripted(hangUp);
  await failureOf(connect(Shop, `http://127.0.0.1:${port}${path}`, options).Nothing());
  expect(requests[0].headers.soapaction).toBe(action);
});

test.each([
  [{ timeout: 5 }, 'There is no timeout; there are protocol,'],
  [{ timeoutMs: 2 ** 31 }, 'timeoutMs: expected milliseconds'],
  [{ retry: { attempts: 0 } }, 'retry.attempts: expected a whole number above 0'],
  [{ limits: { maxBytes: 1 } }, 'There is no limits.maxBytes'],
  [{ headers: new Map() }, 'headers: expected a plain object or a function'],
  [{ soapHeaders: { Tikcet: {} } }, 'No operation of Shop has the SOAP header Tikcet'],
  [{ protocol: 'rest', binding: 'wsHttp' }, "binding is for protocol: 'wcf'"],
  [{ binding: 'netMsmq' }, 'it lacks netMsmqBinding'],
  [{ binding: { kind: 'wsHttp', security: 'message' } }, 'it lacks the security mode message'],
])('the options %j are refused', (options, message) => {
  expect(() => connect(Shop, service, options)).toThrow(message);
});

test('a wrong contract, address or call option is named', async () => {
  expect(() => connect(service, service)).toThrow('needs a contract first');
  expect(() => connect(Shop, 'net.msmq://127.0.0.1/Shop')).toThrow(
    'There is no net.msmq transport',
  );
  expect(() => connect(Shop, '/Shop.asmx')).toThrow('must be a whole URL');
  const binding = { kind: 'basicHttp', security: 'transport' };
  expect(() => connect(Shop, 'http://127.0.0.1/', { binding })).toThrow('needs an https address');
  await expect(connect(Shop, service).Nothing({}, { timeout: 1 })).rejects.toThrow(
    'There is no timeout',
  );
});

test('a fault of the same name and another type does not pass the guard', async () => {
  const error = await failureOf(connect(Shop, service).Reserve({ item: 'nail' }));
  expect(isTypedFault(error, operation({ faults: { Shortage: t.string } }))).toBe(false);
});

describe('in memory', () => {
  test("a handler's error is the cause of its fault", async () => {
    const { cause } = await failureOf(connect(Shop, service).Fail());
    expect(cause.message).toBe('The secret is 42.');
  });

  test('a session belongs to a client, or to a jar', async () => {
    const Counter = contract('Counter', {}, { Next: operation({ output: t.int, session: true }) });
    const counter = implement(Counter, {
      Next: (_, { session }) => (session.set('n', (session.get('n') ?? 0) + 1), session.get('n')),
    });
    const counts = async (options) => {
      const [one, other] = [connect(Counter, counter, options), connect(Counter, counter, options)];
      return [await one.Next(), await one.Next(), await other.Next()];
    };
    expect(await counts({})).toEqual([1, 2, 1]);
    expect(await counts({ cookies: new CookieJar() })).toEqual([1, 2, 3]);
    expect(await counts({ cookies: false })).toEqual([1, 1, 1]);
  });

  test("the client's contract may be a part of the service's, or newer", async () => {
    const Part = subset(Shop, 'Part', ['Add']);
    expect(await connect(Part, service).Add({ x: 1, y: 2 })).toBe(3);
    await expect(connect(Shop, implement(Part, {})).Nothing()).rejects.toThrow(
      'Part has no operation Nothing',
    );
  });

  test("a contract with WCF's settings is carried as WCF", async () => {
    const Ring = t.record('Ring', () => ({ Next: Ring }), { dataContract: { isReference: true } });
    const Rings = contract(
      'Rings',
      {},
      { Echo: operation({ input: { ring: Ring }, output: Ring }) },
    );
    const ring = {};
    ring.Next = ring;
    const back = await connect(Rings, implement(Rings, { Echo: (input) => input.ring })).Echo({
      ring,
    });
    expect([back.Next === back, back === ring]).toEqual([true, false]);
  });

  test('a raw operation takes and gives whole messages', async () => {
    const Relay = contract('Relay', {}, { Pass: rawOperation() });
    const relay = implement(Relay, {
      Pass: (message) => ({ ...message, action: `${message.action}/back` }),
    });
    const sent = { action: 'urn:go', body: [xmlElement('a', {}, ['b'])] };
    const back = await connect(Relay, relay, { binding: 'wsHttp' }).Pass(sent);
    expect(back).toMatchObject({ action: 'urn:go/back', body: [{ name: 'a' }] });
  });

  test('disconnect waits for one-way handlers', async () => {
    const done = [];
    const slow = implement(Shop, {
      Notify: () => new Promise(setImmediate).then(() => void done.push(1)),
    });
    const shop = connect(Shop, slow);
    await shop.Notify();
    expect(done).toEqual([]);
    await disconnect(shop);
    expect(done).toEqual([1]);
  });
});
