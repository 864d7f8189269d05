import { contract, operation, subset, t } from '@samewire/core';
import { implement } from '@samewire/runtime';
import { faultOf, serve } from '../test/calls.js';
import { wcf } from './wcf.js';

const text = operation({ input: { text: t.string }, output: t.string, doc: '<b>Says</b> it.' });
const IBase = contract('IBase', { namespace: 'urn:t' }, { Ping: operation({ output: t.int }) });
const IEcho = contract('IEcho', { namespace: 'urn:t', extends: [IBase] }, { Echo: text });
const IAdmin = contract('IAdmin', { namespace: 'urn:t' }, { Reset: operation() });
const echo = implement(IEcho, { Ping: () => 1, Echo: ({ text }) => text });
const admin = implement(IAdmin, { Reset() {} });

const call = (service, name, below = '', content = '') => {
  const element = name.split('/')[1];
  return service.basic(
    `urn:t/${name}`,
    `<${element} xmlns="urn:t">${content}</${element}>`,
    '',
    below,
  );
};

describe('endpoints', () => {
  test('by default every contract is at the path itself', async () => {
    const service = serve([echo, admin], { endpoints: undefined });
    for (const name of ['IBase/Ping', 'IEcho/Echo', 'IAdmin/Reset']) {
      await call(service, name).expect(200);
    }
  });

  test.each([
    ['a base', IBase],
    ['a subset', subset(IEcho, 'IPart', ['Ping'])],
  ])('%s has only its own operations', async (_, part) => {
    const endpoints = [{ address: '/Part/', binding: 'basicHttp', contract: part }];
    const service = serve(echo, { endpoints });
    await call(service, 'IBase/Ping', '/part').expect(200);
    expect(faultOf(await call(service, 'IEcho/Echo', '/PART/')).codes).toEqual([
      'a:ActionNotSupported',
    ]);
    await call(service, 'IBase/Ping').expect(405).expect('Allow', 'GET, HEAD');
  });

  test("each has the service's limits, unless it has its own", async () => {
    const service = serve(echo, {
      limits: { maxMessageBytes: 400, maxDepth: 5 },
      endpoints: [
        { binding: 'basicHttp' },
        { address: 'big', binding: 'basicHttp', limits: { maxMessageBytes: 4000 } },
      ],
    });
    const long = `<text>${'x'.repeat(500)}</text>`;
    await call(service, 'IEcho/Echo', '', long).expect(413);
    await call(service, 'IEcho/Echo', '/big', long).expect(200);
    await call(service, 'IEcho/Echo', '/big', '<a><a><a><a/></a></a></a>').expect(500);
    expect(service.endpoint.limits.maxMessageBytes).toBe(4000);
  });

  test('GET on one is a bad request, and a path that none has is passed on', async () => {
    const service = serve(echo);
    service.app.get('/Test.svc/web', (_, response) => response.send('other'));
    await service.get('/ws').expect(400);
    await service.get('/web').expect(200, 'other');
  });

  const basic = { binding: 'basicHttp' };
  const twin = implement(
    contract('ITwin', {}, { Go: operation({ action: 'urn:t/IEcho/Echo' }) }),
    {},
  );
  test.each([
    [IEcho, undefined, 'expected a service'],
    [[], undefined, 'expected a service'],
    [echo, [{ binding: 'netMsmq', address: 'net.tcp://host/a' }], 'needs netMsmqBinding'],
    [
      echo,
      [{ binding: { kind: 'wsHttp', security: 'message', requires: ['reliableSession'] } }],
      'needs the security mode message and reliableSession',
    ],
    [echo, [{ binding: 'basic' }], 'endpoints.0.binding: expected mex, one of basicHttp'],
    [echo, [{ ...basic, limits: { maxDepth: 0 } }], 'endpoints.0.limits.maxDepth'],
    [echo, [{ ...basic, address: 'http://host/a' }], "must be a path below the service's"],
    [
      echo,
      [{ ...basic, contract: 'IOther' }],
      'no service implements IOther. They implement IEcho',
    ],
    [echo, [{ ...basic, contract: IAdmin }], 'no service implements IAdmin'],
    [[echo, admin], [basic], 'no endpoint serves IAdmin'],
    [echo, [basic, { binding: 'wsHttp' }], 'share an address need the same binding'],
    [[echo, twin], undefined, 'IEcho.Echo and ITwin.Go have the action urn:t/IEcho/Echo'],
  ])('mistake %# stops start-up', (services, endpoints, message) => {
    expect(() => wcf('/Test.svc', services, { endpoints })).toThrow(message);
  });
});

describe('metadata', () => {
  const getMetadata = (service, action, body) =>
    service.ws(
      `<a:Action>http://schemas.xmlsoap.org/ws/2004/09/${action}</a:Action>`,
      body,
      '/mex',
    );

  test('every document that the WSDL leads to is served', async () => {
    const service = serve(echo);
    const queries = new Set(['WSDL', 'singleWsdl', 'disco']);
    for (const query of queries) {
      const { text } = await service
        .get(`?${query}`)
        .expect(200)
        .expect('Content-Type', /text\/xml/);
      for (const [, next] of text.matchAll(/ocation="[^"]*Test\.svc\?([^"]*)"/g)) queries.add(next);
    }
    expect([...queries]).toEqual(expect.arrayContaining(['wsdl=wsdl0', 'xsd=xsd0']));
    await service.get('?xsd=xsd9').expect(404);
  });

  test("each caller finds its own address, or the endpoint's public one", async () => {
    const service = serve(echo);
    for (const host of ['one.example', 'two.example:81']) {
      const { text } = await service.get('?wsdl').set('Host', host);
      expect(text).toContain('<wsdl:service name="Echo">');
      expect(text).toContain(`location="http://${host}/Test.svc/ws"`);
    }
    const { text } = await serve(echo, { publicUrl: 'https://api.example/a&b.svc' }).get('?wsdl');
    expect(text).toContain('location="https://api.example/a&amp;b.svc/ws"');
  });

  test('MEX gives all sections, or those that are asked for', async () => {
    const service = serve(echo);
    const dialects = ({ text }) => new Set(text.match(/(?<=Dialect=")[^"]*/g));
    const all = await getMetadata(service, 'transfer/Get', '').expect(200);
    expect(dialects(all).size).toBe(2);
    expect(all.text).toMatch(/location="http:\/\/127\.0\.0\.1:\d+\/Test\.svc"/);
    const xsd = 'http://www.w3.org/2001/XMLSchema';
    const request =
      '<GetMetadata xmlns="http://schemas.xmlsoap.org/ws/2004/09/mex">' +
      `<Dialect>${xsd}</Dialect></GetMetadata>`;
    const some = await getMetadata(service, 'mex/GetMetadata/Request', request).expect(200);
    expect([...dialects(some)]).toEqual([xsd]);
    expect(some.text).toContain('/mex/GetMetadata/Response</a:Action>');
  });

  test("the page lists the operations, and a contract's text stays text", async () => {
    const { text } = await serve(echo)
      .get()
      .expect(200)
      .expect('Content-Type', /text\/html/);
    expect(text).toContain('<code>Echo</code> &lt;b&gt;Says&lt;/b&gt; it.');
    expect(text).toContain('Test.svc?singleWsdl"');
  });

  test('switched off, nothing tells of the contract', async () => {
    const service = serve(echo, { metadata: false, endpoints: undefined });
    expect((await service.get('?wsdl')).text).not.toContain('Ping');
    await getMetadata(service, 'transfer/Get', '').expect(404);
  });
});

test('an operation that declares a session gets a cookie session', async () => {
  const ICart = contract('ICart', { namespace: 'urn:t' }, { Clear: operation({ session: true }) });
  const cart = implement(ICart, { Clear: (_, { session }) => void session.set('items', 0) });
  const service = serve(cart, { endpoints: undefined });
  const { headers } = await call(service, 'ICart/Clear').expect(200);
  expect(headers['set-cookie']).toEqual([expect.stringMatching(/^ASP\.NET_SessionId=\w+;/)]);
});
