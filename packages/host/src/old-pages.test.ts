import { runInNewContext } from 'node:vm';
import { asmx } from '@samewire/asmx';
import { contract, Fault, operation, t } from '@samewire/core';
import { policyFiles } from '@samewire/http';
import { rest, webHttp } from '@samewire/rest';
import { anonymous, basic } from '@samewire/security';
import { wcf } from '@samewire/wcf';
import { json, send, serve, soap } from '../test/web-site.js';

const get = { method: 'GET', responseFormat: 'json' };
const Order = t.record(
  'Order',
  { Id: t.int },
  { namespace: 'http://schemas.datacontract.org/2004/07/Shop.Model' },
);
const S = contract(
  'S',
  {},
  {
    Count: operation({ output: t.int, web: get, cacheDuration: 60 }),
    Text: operation({ input: { size: t.int }, output: t.string, web: get }),
    Fail: operation({ web: get }),
    Place: operation({ input: { order: Order } }),
  },
);
let count;
const handlers = {
  Count: () => ++count,
  Text: ({ size }) => 'a'.repeat(size),
  Fail() {
    throw new Fault('No.', { status: 404 });
  },
};
beforeEach(() => (count = 0));

const users = (name) => ({ name, roles: [] });
const signedIn = (name) => ({ Authorization: `Basic ${btoa(`${name}:x`)}` });
const everywhere = (options) => (service, common) =>
  [
    [asmx, '/s.asmx', { script: true }],
    [wcf, '/s.svc'],
    [webHttp, '/web'],
    [rest, '/api'],
  ].map(([kind, path, own]) => kind(path, service, { ...common, ...own, ...options }));
const paths = ['/s.asmx', '/s.asmx/Place', '/s.svc', '/web/Place', '/api/S/Place'];
const Origin = 'http://app.test';

test.each([
  ['cors', { cors: { origins: [Origin] } }],
  ['customHeaders', { customHeaders: { 'Access-Control-Allow-Origin': Origin } }],
])('with %s a preflight needs no credentials, and a refusal can be read', async (_, options) => {
  await serve(S, handlers, everywhere({ ...options, authentication: basic({ users }) }));
  for (const path of paths) {
    const preflight = await send(path, {
      method: 'OPTIONS',
      headers: { Origin, 'Access-Control-Request-Method': 'POST' },
    });
    const refused = await json(path, '{}', { Origin });
    const seen = [preflight, refused].map(({ status, headers }) => [
      status < 300,
      headers['access-control-allow-origin'],
    ]);
    expect([path, ...seen]).toEqual([path, [true, Origin], [false, Origin]]);
  }
});

test.each([
  [10, 'gzip', undefined],
  [4000, 'deflate, GZIP', 'gzip'],
  [400_000, 'gzip;q=0.5', 'gzip'],
  [4000, 'gzip;q=0', undefined],
])('%i letters for a caller that accepts %s', async (size, accepted, encoding) => {
  await serve(S, handlers, everywhere({ gzip: true }));
  const { text, headers } = await json('/s.asmx/Text', `{"size":${size}}`, {
    'Accept-Encoding': accepted,
  });
  expect([JSON.parse(text).d.length, headers['content-encoding']]).toEqual([size, encoding]);
});

describe('JSONP', () => {
  const mount = (options) => (service, common) => [
    webHttp('/web', service, {
      ...common,
      crossDomainScriptAccessEnabled: true,
      authentication: [basic({ users }), anonymous()],
      ...options,
    }),
  ];

  // As JavascriptCallbackMessageInspector and JavascriptXmlWriterWrapper write them.
  test.each([false, true])(
    'wraps a result and a status (enableWebScript %s)',
    async (enableWebScript) => {
      await serve(S, handlers, mount({ enableWebScript }));
      expect(await send('/web/Count?callback=Sys._jsonp[1].a')).toMatchObject({
        type: 'application/x-javascript',
        text: 'Sys._jsonp[1].a(1);',
      });
      expect(await send('/web/Fail?callback=cb')).toMatchObject({
        status: 200,
        text: 'cb(null,404);',
      });
    },
  );

  test('runs nothing for a callback that is code, or for a signed-in caller', async () => {
    await serve(S, handlers, mount());
    expect((await send('/web/Count?callback=alert(1)//')).status).toBe(400);
    expect((await send('/web/Count?callback=cb', { headers: signedIn('ada') })).status).toBe(403);
    expect(count).toBe(0);
  });

  test('is off by default', async () => {
    await serve(S, handlers, everywhere());
    expect((await send('/web/Count?callback=cb')).text).toBe('1');
  });
});

/** Runs a proxy script on the least of the Microsoft Ajax library, and gives its globals. */
function load(script) {
  const library = `var calls = [], Type = { registerNamespace() {} };
    var Sys = { Net: { WebServiceProxy: function () {} } }, Base = Sys.Net.WebServiceProxy;
    Base._generateTypedConstructor = (id) => function () { this.__type = id; };
    Base.prototype = { _invoke: (...all) => calls.push(all.slice(0, 4)), get_path() { return this.path; }, set_path(path) { this.path = path; } };
    Function.prototype.initializeBase = () => {};
    Function.prototype.registerClass = function (_, base) { if (base) Object.setPrototypeOf(this.prototype, base.prototype); };`;
  return (code) => JSON.parse(runInNewContext(`${library}${script}${code}; JSON.stringify(calls)`));
}

test.each(['js', 'jsdebug'])(
  'a .svc has a proxy at /%s, named after its namespaces',
  async (name) => {
    await serve(S, handlers, (service) => [webHttp('/s.svc', service, { enableWebScript: true })]);
    const run = load((await send(`/s.svc/${name}`)).text);
    expect(run('tempuri.org.S.Text(2); tempuri.org.S.Place(new Shop.Model.Order())')).toEqual([
      ['/s.svc', 'Text', true, { size: 2 }],
      [
        '/s.svc',
        'Place',
        false,
        { order: { __type: 'Order:http://schemas.datacontract.org/2004/07/Shop.Model' } },
      ],
    ]);
  },
);

test('page methods take JSON calls, and leave the page to the next middleware', async () => {
  await serve(S, handlers, (service) => [asmx('/Default.aspx', service, { pageMethods: true })]);
  expect((await json('/Default.aspx/Text', '{"size":1}')).text).toBe('{"d":"a"}');
  expect(load((await send('/Default.aspx/js')).text)('PageMethods.Count()')).toEqual([
    ['/Default.aspx', 'Count', false, {}],
  ]);
  expect((await send('/Default.aspx')).status).toBe(404);
  expect((await soap('/Default.aspx', 'Count')).status).toBe(404);
});

test('a cached answer is for one request and identity, passes the interceptors, and expires', async () => {
  const guard = (_, { http }, next) =>
    http.headers['x-barred'] ? Promise.reject(new Fault('Barred.')) : next();
  await serve(S, handlers, everywhere({ authentication: basic({ users }) }), {
    interceptors: [guard],
  });
  const call = async (name, more, body) =>
    (await json('/s.asmx/Count', body, { ...signedIn(name), ...more })).text;
  const answers = [
    await call('ada'),
    await call('ada'),
    await call('bob'),
    await call('ada', {}, '{ }'),
  ];
  expect(answers).toEqual(['{"d":1}', '{"d":1}', '{"d":2}', '{"d":3}']);
  expect(await call('ada', { 'X-Barred': '1' })).toContain('Barred.');
  const later = jest.spyOn(Date, 'now').mockReturnValue(Date.now() + 61_000);
  expect(await call('ada').finally(() => later.mockRestore())).toBe('{"d":4}');
});

test('Silverlight gets its policy file, and faults with the status 200', async () => {
  const files = policyFiles({ 'clientaccesspolicy.xml': '<access-policy/>' });
  await serve(S, handlers, (...given) => [
    ...files,
    ...everywhere({ silverlightFaults: true })(...given),
  ]);
  expect(await send('/ClientAccessPolicy.xml')).toMatchObject({
    status: 200,
    text: '<access-policy/>',
  });
  for (const path of ['/s.asmx', '/s.svc']) {
    expect(await soap(path, 'Fail')).toMatchObject({
      status: 200,
      text: expect.stringContaining(':Fault>'),
    });
  }
});

test("the services of a site share a caller's session", async () => {
  const Count = (_, { session }) => (
    session.set('n', (session.get('n') ?? 0) + 1),
    session.get('n')
  );
  await serve(S, { Count }, everywhere({ sessions: { operations: 'all' } }));
  const Cookie = (await soap('/s.svc', 'Count')).headers['set-cookie'].split(';')[0];
  expect((await send('/web/Count', { headers: { Cookie } })).text).toBe('2');
  expect((await json('/s.asmx/Count', '{}', { Cookie })).text).toBe('{"d":3}');
});
