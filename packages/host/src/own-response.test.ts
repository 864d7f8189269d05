import { asmx } from '@samewire/asmx';
import { connect, disconnect } from '@samewire/client';
import { contract, Fault, operation, t } from '@samewire/core';
import { rest, webHttp, webSocket } from '@samewire/rest';
import { currentTransaction, transactionScope } from '@samewire/runtime';
import { wcf } from '@samewire/wcf';
import { host, json, logged, send, serve, soap } from '../test/web-site.js';

// Expected answers follow WebServiceHandler, RestHandler and XmlReturnWriter in .NET's reference source.

const web = { responseFormat: 'json' };
const S = contract(
  'S',
  {},
  {
    Void: operation({ web }),
    Text: operation({ output: t.string, web }),
    Kept: operation({ output: t.string, web, session: true, transaction: { scope: true } }),
    Later: operation({ oneWay: true }),
  },
);
const everywhere = (service, options) => [
  asmx('/s.asmx', service, { ...options, script: true, protocols: { httpGet: true } }),
  wcf('/s.svc', service, options),
  webHttp('/web', service, options),
  rest('/api', service, options),
  webSocket('/ws', service, options),
];
const handle = (handler, mount = everywhere) =>
  serve(S, { Void: handler, Text: handler, Kept: handler, Later: handler }, mount);
const ways = Object.entries({
  'ASMX SOAP': (name, headers) => soap('/s.asmx', name, headers),
  'HTTP GET': (name, headers) => send(`/s.asmx/${name}`, { headers }),
  script: (name, headers) => json(`/s.asmx/${name}`, '{}', headers),
  'WCF SOAP': (name, headers) => soap('/s.svc', name, headers),
  webHttp: (name, headers) => send(`/web/${name}`, { method: 'POST', headers }),
  REST: (name, headers) => json(`/api/S/${name}`, '{}', headers),
});

describe.each(ways)('over %s', (_, call) => {
  test('an ended response is all that the handler wrote', async () => {
    await handle((_, { response }) => {
      Object.assign(response, { status: 418, statusText: 'No coffee', contentType: 'text/csv' });
      response.setCookie('seen', 'a=1', { httpOnly: true, expires: new Date(0) });
      response.write('dropped');
      response.clear();
      response.write('é,');
      response.write(Uint8Array.of(49));
      response.end();
    });
    expect(await call('Text')).toMatchObject({
      status: 418,
      statusText: 'No coffee',
      type: 'text/csv; charset=utf-8',
      text: 'é,1',
      headers: {
        'set-cookie': 'seen=a=1; expires=Thu, 01-Jan-1970 00:00:00 GMT; path=/; HttpOnly',
      },
    });
    expect(logged).toEqual([]);
  });

  test('a call that ends its response keeps its session, and commits', async () => {
    const ends = [];
    await handle(async (_, { session, response }) => {
      ends.push(currentTransaction().ended);
      session.set('n', (session.get('n') ?? 0) + 1);
      response.redirect(`~/Página?n=${session.get('n')}`);
    });
    const first = await call('Kept');
    const second = await call('Kept', { Cookie: first.headers['set-cookie'].split(';')[0] });
    expect([second.status, second.headers.location]).toEqual([302, '/P%C3%A1gina?n=2']);
    expect(await Promise.all(ends)).toEqual(['committed', 'committed']);
  });

  test('a commit that fails after the end is answered as a failure', async () => {
    await handle(async (_, { response }) => {
      await currentTransaction().enlist('db', 'db', async () => ({
        commit: () => Promise.reject(new Error('The disk is full.')),
        rollback: async () => {},
      }));
      response.redirect('/saved');
    });
    expect((await call('Kept')).status).toBeGreaterThanOrEqual(400);
  });

  test('a fault takes the place of what was written', async () => {
    await handle((_, { response }) => {
      response.write('half');
      throw new Fault('No.');
    });
    const { status, text } = await call('Text');
    expect(status).toBeGreaterThanOrEqual(400);
    expect(text).toMatch(/^(?!half)[^]*No\./);
  });
});

test("on webHttp, the status meant for a result does not replace a fault's", async () => {
  const Save = operation({ web: {}, faults: { Failure: t.string } });
  const handlers = {
    Save(_, { response, fault }) {
      response.status = 201;
      throw fault('Failure', 'full', 'Not saved.', { status: 500 });
    },
  };
  await serve(contract('W', {}, { Save }), handlers, everywhere);
  expect(await send('/web/Save', { method: 'POST' })).toMatchObject({
    status: 500,
    type: expect.stringContaining('xml'),
  });
});

test.each(['/other.example', '\\other.example'])('~/%s stays on this site', async (page) => {
  await handle((_, { response }) => response.redirect(`~/${page}`));
  expect((await send('/s.asmx/Void')).headers.location).toBe('/other.example');
});

test('the log tells of work that an end inside a scope has rolled back', async () => {
  await handle((_, { response }) =>
    transactionScope(async () => {
      const done = async () => {};
      await currentTransaction().enlist('db', 'db', async () => ({ commit: done, rollback: done }));
      response.end();
    }),
  );
  await send('/s.asmx/Void');
  expect(JSON.stringify(logged)).toMatch(/Void ended its response inside a transactionScope/);
});

test('without an end, ASMX appends its own answer and replaces the type', async () => {
  await handle((_, { response }) => {
    response.contentType = 'application/json';
    response.write('[1]');
  });
  expect(await send('/s.asmx/Void')).toMatchObject({ type: 'application/json', text: '[1]' });
  expect((await json('/s.asmx/Void')).text).toBe('[1]{"d":null}');
  expect(logged).toEqual([]);
  expect(await soap('/s.asmx', 'Void')).toMatchObject({
    type: 'text/xml; charset=utf-8',
    text: expect.stringMatching(/^\[1\]<\?xml.*VoidResponse/),
  });
  expect(logged).toEqual([expect.stringContaining('Its content type became text/xml')]);
});

test('a length cuts off what is appended, and one that is too long is an error', async () => {
  let length = '3';
  await handle(
    (_, { response }) => (response.addHeader('Content-Length', length), response.write('[1]')),
  );
  expect((await json('/s.asmx/Void')).text).toBe('[1]');
  length = '99';
  expect((await json('/s.asmx/Void')).status).toBe(500);
  expect(logged.join()).toContain('content length of 99, but its body has 13 bytes');
});

test('the answer stands when a catch turns the end into another error', async () => {
  await handle((_, { response }) => {
    try {
      response.write('done');
      response.end();
    } catch {
      response.write('failed');
      throw new Fault('Failed.');
    }
  });
  expect(await send('/s.asmx/Text')).toMatchObject({ status: 200, text: 'done' });
  expect(logged).toHaveLength(2);
});

test.each([
  [403, false, 403],
  [201, false, 200],
  [404, true, 200],
])('setStatus(%i) with REST beside it %s gives SOAP %i', async (asked, isShared, status) => {
  await handle(
    (_, { http }) => (http.setStatus(asked), 'no'),
    isShared ? everywhere : (service, options) => [asmx('/s.asmx', service, options)],
  );
  expect(await soap('/s.asmx', 'Text')).toMatchObject({
    status,
    text: expect.stringContaining('>no<'),
  });
  expect(logged).toHaveLength(status === asked ? 0 : 1);
});

test('a setter that cannot apply says so', async () => {
  await handle((_, context) => {
    context.http.setStatus(201);
    context.response.write('x');
  });
  await soap('/s.asmx', 'Later');
  const client = connect(S, `${host.origin}/ws`, { protocol: 'webSocket' });
  await expect(client.Void()).rejects.toThrow();
  await disconnect(client);
  expect(logged.join('\n')).toMatch(
    /status was left out.*sent[^]*body was left out[^]*WebSocket call has no[^]*no HTTP response here/,
  );
});

test.each([
  ['a header', (response) => response.addHeader('X-Name', 'a\r\nX-Forged: 1')],
  ['a cookie', (response) => response.setCookie('name', 'a; domain=other.test')],
  ['a type', (response) => (response.contentType = 'a\r\nX-Forged: 1')],
])("a caller's text cannot break out of %s", async (_, set) => {
  await handle((_, { response }) => void set(response));
  const { status, headers } = await send('/s.asmx/Void');
  expect([status, headers['x-forged'], headers['set-cookie']]).toEqual([500, undefined, undefined]);
});

test.each([
  ['bytes', () => Buffer.from('abc'), {}, '3'],
  [
    'chunks',
    async function* () {
      yield Buffer.from('abc');
    },
    {},
    undefined,
  ],
  [
    'buffered chunks',
    async function* () {
      yield Buffer.from('abc');
    },
    { transferMode: 'buffered' },
    '3',
  ],
  [
    'chunks of a stated length',
    async function* (_, { response }) {
      response.contentLength = 3;
      yield Buffer.from('abcd');
    },
    {},
    '3',
  ],
])('a webHttp stream of %s', async (_, Get, options, length) => {
  const Files = contract('S', {}, { Get: operation({ output: t.stream, web: { method: 'GET' } }) });
  await serve(Files, { Get }, (service) => [webHttp('/web', service, options)]);
  const { text, headers } = await send('/web/Get');
  expect([text, headers['content-length']]).toEqual(['abc', length]);
});

describe('the request', () => {
  const describeRequest = (_, { request: { form, files, query, cookies, body } }) =>
    JSON.stringify([
      form.get('NOTE'),
      files.map(({ name, fileName, contentType, content }) => [
        name,
        fileName,
        contentType,
        [...content],
      ]),
      query.getAll('q'),
      cookies.get('b'),
      body.length > 0,
    ]);
  const post = (body, headers = {}) =>
    send('/web/Text?q=1&Q=%u00e9', { method: 'POST', body, headers });

  test('has the fields and files of a multipart form, its query and its cookies', async () => {
    await handle(describeRequest);
    const form = new FormData();
    form.append('note', 'é');
    form.append(
      'f',
      new Blob([Uint8Array.of(13, 10, 45, 45, 255)], { type: 'image/png' }),
      'C:\\a;b.png',
    );
    form.append('note', '');
    const { text } = await post(form, { Cookie: 'a=1; b=x=%20; b=2' });
    expect(JSON.parse(JSON.parse(text))).toEqual([
      'é,',
      [['f', 'C:\\a;b.png', 'image/png', [13, 10, 45, 45, 255]]],
      ['1', 'é'],
      'x=%20',
      true,
    ]);
    expect(JSON.parse(JSON.parse((await post(new URLSearchParams({ note: 'a b' }))).text))[0]).toBe(
      'a b',
    );
  });

  const part = '--b\r\nContent-Disposition: form-data; name="a"\r\n\r\n1\r\n';
  test.each([
    ['cut short', part, 400],
    ['without its boundary', 'text', 400],
    ['with too many parts', `${part.repeat(4)}--b--`, 413],
  ])('refuses a form %s', async (_, body, status) => {
    await handle(describeRequest, (service) => [
      webHttp('/web', service, { limits: { maxItems: 3 } }),
    ]);
    expect((await post(body, { 'Content-Type': 'multipart/form-data; boundary=b' })).status).toBe(
      status,
    );
  });
});
