import { Fault, operation, t, xmlElement } from '@samewire/core';
import express from 'express';
import request from 'supertest';
import { envelope, faultOf, serve } from '../test/calls.js';

const Ping = { Ping: operation({ output: t.string }) };
const throwing = (error) => ({
  Ping: async () => {
    throw error;
  },
});

describe('errors', () => {
  test('an unexpected one is logged, and the caller learns nothing of it', async () => {
    const error = new Error('Login failed for sa');
    const { call, logs } = serve(Ping, throwing(error));
    expect(faultOf(await call('Ping'))).toEqual({
      code: 'soap:Server',
      message: 'Server was unable to process request.',
    });
    expect(logs).toMatchObject([{ level: 'error', err: error }]);
  });

  test('its detail is sent when that is switched on', async () => {
    const { call } = serve(Ping, throwing(new Error('Login failed')), { includeErrorDetail: true });
    expect(faultOf(await call('Ping')).message).toContain('---&gt; Error: Login failed');
  });

  test.each([undefined, null, 'text', Symbol('s'), Object.create(null)])(
    'throwing %p is a server fault',
    async (thrown) => {
      const { call } = serve(Ping, throwing(thrown), { includeErrorDetail: true });
      expect(faultOf(await call('Ping')).code).toBe('soap:Server');
    },
  );

  test('so is throwing an object that cannot be read as text', async () => {
    const thrown = {
      stack: Symbol('s'),
      get message() {
        throw new Error('No');
      },
    };
    const { call } = serve(Ping, throwing(thrown), { includeErrorDetail: true });
    expect(faultOf(await call('Ping')).code).toBe('soap:Server');
  });

  test('a fault whose detail is not XML becomes a plain server fault', async () => {
    const { call, logs } = serve(
      Ping,
      throwing(new Fault('No', { code: 'Client', detail: xmlElement('a b') })),
    );
    expect(faultOf(await call('Ping')).code).toBe('soap:Server');
    expect(logs[0].message).toContain('cannot be written');
  });

  test('an operation with no handler is named', async () => {
    expect(faultOf(await serve(Ping, {}).call('Ping')).message).toContain('Ping has no handler');
  });

  test('the cause of a 400, which has no body, is logged', async () => {
    const { call, logs } = serve(Ping, {});
    expect(await call('Ping', '<a></b>')).toMatchObject({ status: 400, text: '' });
    expect(logs.at(-1).message).toContain('The end tag does not match <a>');
  });
});

describe('headers', () => {
  const unknown = '<Token xmlns="urn:x" s:mustUnderstand="1">k</Token>';

  test('one that must be understood stops the call before its handler', async () => {
    const handlers = { Ping: jest.fn() };
    const response = await serve(Ping, handlers).call('Ping', '', unknown);
    expect(faultOf(response).code).toBe('soap:MustUnderstand');
    expect(handlers.Ping).not.toHaveBeenCalled();
  });

  test('an endpoint can say that it understands one', async () => {
    const { call } = serve(
      Ping,
      { Ping: (_, { soap }) => soap.unknownHeaders[0].children[0].text },
      { understoodHeaders: [{ name: 'Token', namespace: 'urn:x' }] },
    );
    expect((await call('Ping', '', unknown)).text).toContain('<PingResult>k</PingResult>');
  });

  test('only those marked for faults go out with one', async () => {
    const responseHeaders = { Trace: t.record('Trace', {}), Receipt: t.record('Receipt', {}) };
    const { call } = serve(
      { Fail: operation({ responseHeaders, soap: { faultHeaders: ['Trace'] } }) },
      {
        Fail(_, context) {
          Object.assign(context.responseHeaders, { Trace: {}, Receipt: {} });
          throw new Fault('No');
        },
      },
    );
    expect((await call('Fail')).text).toContain(
      '<soap:Header><Trace xmlns="urn:t" /></soap:Header>',
    );
  });

  test('a handler can add HTTP headers, but cannot split one', async () => {
    const operations = { Tag: operation({ input: { value: t.string } }) };
    const { call } = serve(operations, {
      Tag: ({ value }, { http }) => http.addResponseHeader('X-Tag', value),
    });
    expect((await call('Tag', '<value>a</value>')).headers['x-tag']).toBe('a');
    const split = await call('Tag', '<value>a&#13;&#10;X-Other: b</value>');
    expect([split.status, split.headers['x-other']]).toEqual([500, undefined]);
  });
});

test('a one-way caller does not wait for the handler, whose error is logged', async () => {
  let fail;
  const started = new Promise((resolve) => (fail = resolve));
  const Notify = () => new Promise((_, reject) => fail(reject));
  const { call, logs } = serve({ Notify: operation({ oneWay: true }) }, { Notify });
  expect((await call('Notify')).status).toBe(202);
  (await started)(new Error('late'));
  await new Promise(setImmediate);
  expect(logs).toMatchObject([{ level: 'error', err: { message: 'late' } }]);
});

describe('in an Express app', () => {
  const ping = (app, path) =>
    request(app).post(path).type('text/xml').send(envelope('<Ping xmlns="urn:t"/>'));

  test('it mounts under a path, beside body parsers and other routes', async () => {
    const { endpoint } = serve(Ping, { Ping: (_, { http }) => new URL(http.url).pathname });
    const app = express().use(express.json()).use('/api', endpoint);
    app.get('/api/Test.asmx.bak', (_, response) => response.send('other'));
    expect((await ping(app, '/api/TEST.asmx')).text).toContain('>/api/TEST.asmx<');
    expect((await request(app).get('/api/Test.asmx.bak')).text).toBe('other');
    expect((await request(app).get('/api/Test.asmx?wsdl')).text).toMatch(
      /location="http:\/\/127\.0\.0\.1:\d+\/api\/Test\.asmx"/,
    );
  });

  test('a body that another parser consumed gets a message, not a hang', async () => {
    const app = express().use(express.text({ type: '*/*' }), serve(Ping, {}).endpoint);
    expect((await ping(app, '/Test.asmx')).text).toContain(
      'Mount the endpoint before body parsers',
    );
  });
});

describe('the address in the WSDL', () => {
  const proxied = {
    Host: 'inner:8080',
    'X-Forwarded-Proto': 'https',
    'X-Forwarded-Host': 'example.com',
  };
  const address = async (app, headers) =>
    /soap:address location="(.*?)"/.exec(
      (await request(app).get('/Test.asmx?wsdl').set(headers)).text,
    )[1];

  test.each([
    [{}, proxied, 'http://inner:8080/Test.asmx'],
    [{ trustProxy: '192.0.2.1' }, proxied, 'http://inner:8080/Test.asmx'],
    [{ trustProxy: 'loopback' }, proxied, 'https://example.com/Test.asmx'],
    [
      { trustProxy: 'loopback' },
      { ...proxied, 'X-Forwarded-Prefix': '/old' },
      'https://example.com/old/Test.asmx',
    ],
    [
      { trustProxy: 'loopback' },
      { Forwarded: 'for=192.0.2.9;proto=https;host="example.com:8443"' },
      'https://example.com:8443/Test.asmx',
    ],
    [
      { trustProxy: 'loopback' },
      { Host: 'inner', 'X-Forwarded-Host': '"><x' },
      'http://inner/Test.asmx',
    ],
    [{ publicUrl: 'https://example.com/a.asmx' }, { Host: 'inner' }, 'https://example.com/a.asmx'],
  ])('with %j and %j is %s', async (options, headers, expected) => {
    expect(await address(serve(Ping, {}, options).app, headers)).toBe(expected);
  });

  test("follows the app's own trust in proxies", async () => {
    const { app } = serve(Ping, {});
    expect(await address(app.set('trust proxy', 'loopback'), proxied)).toBe(
      'https://example.com/Test.asmx',
    );
  });
});

test.each([
  [{ limits: { maxDepth: 0 } }, 'limits.maxDepth'],
  [{ protocol: {} }, '"protocol"'],
  [{ sessions: { operations: ['Pong'] } }, 'names Pong, which Test lacks'],
])('the options %j stop start-up', (options, message) => {
  expect(() => serve(Ping, {}, options)).toThrow(message);
});

test('two types with one name stop start-up', () => {
  const input = { a: t.record('Item', { X: t.int }), b: t.record('Item', { Y: t.int }) };
  expect(() => serve({ Put: operation({ input }) }, {})).toThrow(
    'Test.Put: Two different types are named Item',
  );
});
