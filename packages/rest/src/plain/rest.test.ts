import {
  contract,
  Fault,
  operation,
  rawOperation,
  t,
  TypedFault,
  xmlElement,
} from '@samewire/core';
import { implement } from '@samewire/runtime';
import express from 'express';
import request from 'supertest';
import { serve } from '../../test/serve.js';
import { rest } from './rest.js';

const Line = t.record('Line', { Item: t.string, Price: t.decimal });
const Ticket = t.record('Ticket', { Token: t.string });
const get = (uriTemplate) => ({ method: 'GET', uriTemplate });

const operations = {
  Add: operation({ input: { x: t.int, y: t.int }, output: t.int }),
  Total: operation({ input: { lines: t.array(Line) }, output: t.decimal }),
  Divide: operation({ input: { a: t.long }, output: t.long, out: { rest: t.int } }),
  Reset: operation({ name: 'Clear' }),
  Tell: operation({ input: { text: t.string }, oneWay: true }),
  Raw: rawOperation(),
  Find: operation({ input: { id: t.string }, output: t.string, web: get('lines/{id}') }),
  Search: operation({
    input: { ids: t.array(t.long), take: t.field(t.int, { default: 10 }), like: Line },
    output: t.string,
    web: get('lines?id={ids}'),
  }),
  Create: operation({ input: { line: Line }, output: Line, web: { uriTemplate: 'lines' } }),
  Replace: operation({
    input: { id: t.int, line: t.required(Line) },
    output: t.string,
    web: { method: 'PUT', uriTemplate: 'lines/{id}' },
  }),
  Remove: operation({ input: { id: t.int }, web: { method: 'DELETE', uriTemplate: 'lines/{id}' } }),
  Fail: operation({ input: { how: t.string }, output: t.int, faults: { Sold: Line } }),
  Whoami: operation({
    output: t.string,
    requestHeaders: { Ticket },
    responseHeaders: { Renewed: Ticket },
  }),
};

const failures = {
  error: () => new Error('the password is hunter2'),
  missing: () => new Fault('No such line.', { status: 404 }),
  client: () => new Fault('Too late.', { code: 'Client', detail: xmlElement('Why', {}, ['a<b']) }),
  typed: () => new TypedFault('Sold', { Item: 'tea', Price: '1.50' }, 'Sold out.', { status: 409 }),
  undeclared: () => new TypedFault('Other', 1, 'hunter2'),
};

let told;
const handlers = {
  Add: ({ x, y }) => x + y,
  Total: ({ lines }) => lines.map(({ Price }) => Price).reduce((a, b) => a.add(b)),
  Divide: ({ a }) => ({ result: a / 2n, rest: Number(a % 2n) }),
  Reset: () => {},
  Tell: ({ text }) => told(text),
  Find: ({ id }) => id,
  Search: ({ ids, take, like }) => `${ids && `[${ids}]`} ${take} ${like?.Item}`,
  Create({ line }, { http }) {
    http.setStatus(201);
    http.addResponseHeader('Location', 'lines/7');
    return line;
  },
  Replace: ({ id, line }) => `${id}:${line.Item}`,
  Remove: () => {},
  Fail({ how }) {
    if (how === 'result') return 'seven';
    throw failures[how]();
  },
  Whoami(_, { requestHeaders, responseHeaders }) {
    responseHeaders.Renewed = { Token: 'né\r\n' };
    return requestHeaders.Ticket?.Token ?? 'nobody';
  },
};

const shop = (options, path = '/api') => serve(rest, path, operations, handlers, options);
const { http } = shop();
const post = (name, body, to = http) => to.post(`/api/Shop/${name}`).type('json').send(body);

describe('default routes', () => {
  it('takes the parameters as an object and answers with the result', async () => {
    await post('Add', { x: 1, y: 2 })
      .expect('Content-Type', 'application/json; charset=utf-8')
      .expect(200, '3');
  });

  it('loses no digit of a number or a string', async () => {
    const lines = '{"lines":[{"Price":1234567890123456789.10},{"Price":"0.020"}]}';
    await post('Total', lines).expect(200, '"1234567890123456789.120"');
    await post('Divide', '{"a":9223372036854775807}').expect(
      '{"result":"4611686018427387903","rest":1}',
    );
  });

  it('answers 204 for no result, at the alias', async () => {
    const { headers } = await http.post('/api/shop/clear').expect(204);
    expect(headers['content-length']).toBeUndefined();
    await post('Reset', {}).expect(404);
    await post('Raw', {}).expect(404);
  });

  it('acknowledges a one-way call', async () => {
    const heard = new Promise((resolve) => (told = resolve));
    await post('Tell', { text: 'hi' }).expect(202, '');
    expect(await heard).toBe('hi');
  });
});

describe('templates', () => {
  it.each([
    ['lines/a%2Fb%20%C3%A9', 'a/b é'],
    ['LINES/Seven/', 'Seven'],
    ['lines', 'null 10 undefined'],
    ['lines?id=1&ID=9007199254740993&take=3', '[1,9007199254740993] 3 undefined'],
    ['lines?id&take=&like={"Item":"tea"}', '[] 10 tea'],
  ])('reads GET %s', async (target, expected) => {
    expect((await http.get(`/api/Shop/${target}`).expect(200)).body).toBe(expected);
  });

  it('takes the one remaining parameter as the bare body', async () => {
    await http.put('/api/Shop/lines/7').send({ Item: 'tea' }).expect(200, '"7:tea"');
    await http.delete('/api/Shop/lines/7').expect(204);
  });

  it('lets a handler answer 201 with a Location', async () => {
    await post('lines', { Item: 'tea' })
      .expect('Location', 'lines/7')
      .expect(201, { Item: 'tea', Price: '0' });
  });

  it('answers HEAD as GET with no body, and OPTIONS with the methods', async () => {
    const { text } = await http
      .head('/api/Shop/lines/ab')
      .expect(200)
      .expect('Content-Length', '4');
    expect(text).toBeUndefined();
    await http
      .options('/api/Shop/lines/1')
      .expect('Allow', 'GET, HEAD, PUT, DELETE, OPTIONS')
      .expect(204);
  });
});

describe('errors', () => {
  it('gives the path of a bad value', async () => {
    await post('Total', { lines: [{}, { Price: '1,5' }] })
      .expect('Content-Type', 'application/problem+json')
      .expect(400, {
        type: 'about:blank',
        title: 'Bad Request',
        status: 400,
        detail:
          'lines[1].Price: "1,5" is not a decimal; use the form -12.50, with at most 28 digits.',
        path: 'lines[1].Price',
      });
  });

  it.each([
    [400, /not JSON.*position 6/, () => post('Add', '{"x":')],
    [400, /expected an object of the parameters/, () => post('Add', '[1,2]')],
    [400, /^id: expected a whole number/, () => http.delete('/api/Shop/lines/x')],
    [400, /^take: .*more than once/, () => http.get('/api/Shop/lines?take=1&take=2')],
    [400, /^like: it must be JSON/, () => http.get('/api/Shop/lines?like=tea')],
    [400, /^line: it is required/, () => http.put('/api/Shop/lines/1')],
    [400, /UTF-8/, () => post('Add', Buffer.from([0x22, 0xff, 0x22])).serialize((each) => each)],
    [400, /^Soap-Ticket: /, () => post('Whoami').set('Soap-Ticket', '{')],
    [404, /No operation/, () => http.get('/api/Shop/nothing')],
    [413, /deep|maxDepth/, () => post('Add', '['.repeat(500))],
    [415, /compressed/, () => post('Add', {}).set('Content-Encoding', 'gzip')],
  ])('answers %i for %s', async (status, detail, send) => {
    const { body } = await send().expect('Content-Type', 'application/problem+json').expect(status);
    expect(body).toMatchObject({ status, detail: expect.stringMatching(detail) });
  });

  it('names the methods that an address takes', async () => {
    await http.get('/api/Shop/Add').expect('Allow', 'POST, OPTIONS').expect(405);
    await http.post('/api/help').expect('Allow', 'GET, HEAD, OPTIONS').expect(405);
  });

  it('refuses a large body as a problem', async () => {
    const small = shop({ limits: { maxMessageBytes: 10 } }).http;
    const { body } = await post('Add', { x: 1000, y: 2000 }, small).expect(413);
    expect(body.detail).toContain('maxMessageBytes');
  });

  it.each([
    ['missing', 404, { detail: 'No such line.', code: 'Server' }],
    ['client', 400, { code: 'Client', xml: ['<Why>a&lt;b</Why>'] }],
    ['typed', 409, { detail: 'Sold out.', fault: 'Sold', value: { Item: 'tea', Price: '1.50' } }],
  ])('answers the fault %s', async (how, status, members) => {
    expect((await post('Fail', { how }).expect(status)).body).toMatchObject(members);
  });

  it.each(['error', 'undeclared', 'result'])('logs an unexpected %s and hides it', async (how) => {
    const { http, logs } = shop();
    const { body } = await post('Fail', { how }, http).expect(500);
    expect(body.detail).toBe('The server could not process the request.');
    expect(logs).toMatchObject([{ level: 'error' }]);
  });

  it('shows the error when asked to', async () => {
    const { http } = shop({ includeErrorDetail: true });
    expect((await post('Fail', { how: 'error' }, http)).body.detail).toContain('hunter2');
  });

  it('treats an unknown member as `reading` says', async () => {
    const { http, logs } = shop();
    await post('Add', { X: 1, y: 2 }, http).expect('2');
    expect(logs[0].message).toContain('"X" is not a member of the parameters; write "x"');
    await post('Add', { X: 1, y: 2 }, shop({ reading: 'lenient' }).http).expect('3');
    await post('Add', { X: 1, y: 2 }, shop({ reading: 'strict' }).http).expect(400);
  });
});

it('carries declared headers as JSON', async () => {
  await post('Whoami').expect('"nobody"');
  await post('Whoami')
    .set('Soap-Ticket', String.raw`{"Token":"\u00e9"}`)
    .expect('Soap-Renewed', String.raw`{"Token":"n\u00e9\r\n"}`)
    .expect('"é"');
});

describe('other sites', () => {
  const origin = 'https://app.example';
  const preflight = (to, from) =>
    to
      .options('/api/Shop/lines/1')
      .set({ Origin: from, 'Access-Control-Request-Method': 'PUT' })
      .set('Access-Control-Request-Headers', 'content-type');
  const corsHeaders = ({ headers }) =>
    Object.keys(headers).filter((name) => name.startsWith('access-control'));

  it.each(['text/plain', 'application/x-www-form-urlencoded', 'multipart/form-data'])(
    'cannot post %s',
    async (type) => {
      await http.post('/api/Shop/Add').type(type).send('{"x":1}').expect(415);
      await http.post('/api/Shop/Clear').type(type).expect(415);
    },
  );

  it('cannot post an empty body with no type, which its own pages can', async () => {
    await http.post('/api/Shop/Clear').set('Origin', origin).expect(415);
    const own = { Origin: origin, 'Sec-Fetch-Site': 'same-origin' };
    await http.post('/api/Shop/Clear').set(own).expect(204);
  });

  it('get no CORS headers by default', async () => {
    expect(corsHeaders(await preflight(http, origin))).toEqual([]);
    expect(corsHeaders(await post('Add', {}).set('Origin', origin))).toEqual([]);
  });

  it('may call from a listed origin, and read its errors', async () => {
    const { http } = shop({ cors: { origins: [origin], credentials: true } });
    expect((await preflight(http, origin).expect(204)).headers).toMatchObject({
      'access-control-allow-origin': origin,
      'access-control-allow-credentials': 'true',
      'access-control-allow-methods': 'GET, HEAD, PUT, DELETE, OPTIONS',
      'access-control-allow-headers': 'content-type',
      vary: 'Origin, Access-Control-Request-Headers',
    });
    await post('Add', '{', http)
      .set('Origin', origin)
      .expect('Access-Control-Allow-Origin', origin)
      .expect('Access-Control-Expose-Headers', 'Location, Soap-Renewed')
      .expect(400);
    expect(corsHeaders(await preflight(http, 'https://other.example'))).toEqual([]);
    await post('Add', {}, http).expect('Vary', 'Origin');
  });

  it('may all call with *, but not with credentials', async () => {
    const { http } = shop({ cors: { origins: '*' } });
    await post('Add', {}, http).set('Origin', origin).expect('Access-Control-Allow-Origin', '*');
    expect(() => shop({ cors: { origins: '*', credentials: true } })).toThrow('list the origins');
    expect(() => shop({ cors: { origins: [`${origin}/`] } })).toThrow('cors.origins');
  });
});

describe('mounting', () => {
  it('passes on what is not its own', async () => {
    const { http } = shop({}, '/');
    await http.post('/Shop/Add').send({ x: 1 }).expect(200, '1');
    await http.get('/openapi.json').expect(200);
    await http.get('/Shop/nothing').expect(404);
    for (const other of ['/', '/Shop.svc', '/Shopping/Add']) await http.get(other).expect(418);
  });

  it('takes other prefixes', async () => {
    await shop({ prefixes: { Shop: '/v1/shop/' } })
      .http.get('/api/v1/shop/lines/a')
      .expect('"a"');
    const { http } = shop({ prefixes: { Shop: '' } }, '/');
    await http.get('/lines/a').expect('"a"');
    await http.get('/other').expect(418);
  });

  it('serves several services under their names, and gives the public address', async () => {
    const named = (name, service, result) =>
      implement(contract(name, { soap: { service } }, { Add: operations.Add }), {
        Add: () => result,
      });
    const services = [named('IOne', 'First', 1), named('ITwo', undefined, 2)];
    const http = request(express().use('/app', rest('/api', services)));
    await http.post('/app/api/First/Add').expect('1');
    await http.post('/app/api/ITwo/Add').expect('2');
    const { body } = await http.get('/app/api/openapi.json').set('Host', 'shop.example');
    expect(body.servers).toEqual([{ url: 'http://shop.example/app/api' }]);
    expect(body.paths['/First/Add'].post.operationId).toBe('First_Add');
    expect(() => rest('/', [services[0], named('IThree', 'First')])).toThrow('same requests');
  });

  it('can keep its documentation to itself', async () => {
    await shop({ documentation: false }).http.get('/api/help').expect(418);
  });

  it.each([
    [{ A: operation({ web: get('a/{id}') }) }, {}, 'no parameter has that name'],
    [{ A: operation({ input: { Line }, web: get('{line}') }) }, {}, 'must be one simple value'],
    [{ A: operation({ web: get('a') }), B: operation({ web: get('A') }) }, {}, 'same requests'],
    [{ A: operation({ web: { method: 'get' } }) }, {}, 'its method is get'],
    [{ help: operation() }, { prefixes: { Shop: '' } }, "endpoint's own documentation"],
    [{}, { prefixes: { Shoe: 'x' } }, 'prefixes names Shoe'],
  ])('refuses a mistake at start-up (%#)', (operations, options, reason) => {
    expect(() => serve(rest, '/', operations, {}, options)).toThrow(reason);
  });
});

it("keeps a contract's text as text in the help page", async () => {
  const doc = '</pre><script>alert(1)</script>';
  const { http } = serve(rest, '/', { [doc]: operation({ doc, input: { [doc]: t.int } }) }, {});
  const { text } = await http.get('/help').expect(200);
  expect(text).not.toContain('<script>alert');
  expect(text).toContain('&lt;script&gt;alert(1)');
  expect(text).not.toMatch(/(src|href)="(https?:)?\/\//);
});
