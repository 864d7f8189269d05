import { binarySessionContentType, connectSession } from '@samewire/channels';
import request from 'supertest';
import { startModernHost } from './host.js';

const path = '/MathAddService.svc';
const namespace = 'http://foo.bar.com/Service/Math';
let host;

beforeAll(async () => {
  host = await startModernHost({ host: '127.0.0.1', port: 0, database: ':memory:' });
});
afterAll(() => host.close());

const soap = (below, action, name, x, y) =>
  request(host.origin)
    .post(path + below)
    .type('text/xml; charset=utf-8')
    .set('SOAPAction', `"${namespace}/${action}"`)
    .send(
      '<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body>' +
        `<${name} xmlns="${namespace}"><x>${x}</x><y>${y}</y></${name}></s:Body></s:Envelope>`,
    );
const json = (route, body) => request(host.origin).post(route).send(body);

test('SOAP has DataContract bodies, and adds as C# does', async () => {
  const { text } = await soap('', 'Add', 'Add', 2147483647, 1).expect(200);
  expect(text).toContain(`<s:Body><AddResponse xmlns="${namespace}"><AddResult>-2147483648<`);
});

test.each([
  [1, 0, 'DivideByZero'],
  [-2147483648, -1, 'Overflow'],
])('%i / %i is a MathFault in SOAP and in JSON', async (x, y, Problem) => {
  const { text } = await soap('/calculator', 'ICalculator/Divide', 'Divide', x, y).expect(500);
  expect(text).toContain(`<Operation>Divide</Operation><Problem>${Problem}</Problem></MathFault>`);
  const answer = await json('/Calculator/Divide', { x, y }).expect(400);
  expect(answer.text).toContain(JSON.stringify({ Operation: 'Divide', Problem }));
});

test('plain JSON has a route for every operation, which OpenAPI lists', async () => {
  await json('/MathAddService/Add', { x: 2, y: 3 }).expect(200, '5');
  await json('/Calculator/Divide', { x: -1, y: 2 }).expect(200, '0');
  const { body } = await request(host.origin).get('/openapi.json').expect(200);
  expect(Object.keys(body.paths)).toEqual(
    expect.arrayContaining([
      '/MathAddService/Add',
      '/Calculator/Add',
      '/Calculator/Divide',
      '/contacts',
      '/contacts/{id}',
      '/ProjectDocumentService/GetDocumentCard',
      '/configuration',
    ]),
  );
});

test('webHttp is below the WCF service', () =>
  json(`${path}/web/Add`, { x: 2, y: 3 }).expect(200, { AddResult: 5 }));

test('every address that it prints answers', async () => {
  expect(host.addresses).toContain(`${host.origin}/help`);
  expect(host.addresses).toContain(`${host.tcpOrigin}/MathAddService`);
  for (const address of host.addresses) {
    const status = /ProxyService|\/agent\//.test(address) ? 401 : 200;
    if (address.startsWith('http:')) await request(address).get('').expect(status);
    // A streamed endpoint takes no session.
    if (!address.startsWith('net.tcp:') || address.endsWith('/documents/files')) continue;
    const limits = { maxMessageBytes: 1000, receiveTimeoutMs: 1000 };
    const channel = await connectSession({
      via: address,
      contentType: binarySessionContentType,
      limits,
    });
    channel.close(60_000);
    expect(await channel.closed).toBeUndefined();
  }
});

describe('contacts in JSON', () => {
  const ann = { FirstName: 'Ann "A" <b>', LastName: "O'Neil 😀", Phone: '555' };
  const api = () => request(host.origin);

  test('are added, listed, replaced and deleted', async () => {
    const { body: added } = await json('/contacts', ann).expect(201);
    const address = `/contacts/${added.ContactID}`;
    expect((await api().get('/contacts').expect(200)).body).toContainEqual({ ...ann, ...added });
    await api()
      .put(address)
      .send({ ...ann, Phone: null })
      .expect(200, { ...added, Phone: null });
    await api().delete(address).expect(204);
    const { body } = await api().delete(address).expect(404);
    expect(body).toMatchObject({ fault: 'NotFound', value: { Id: added.ContactID } });
    await api().put(address).send(ann).expect(404);
  });

  test.each([
    [{ Phone: '1'.repeat(16) }, 'Phone', 'TooLong'],
    [{ LastName: 'a\0b' }, 'LastName', 'BadCharacter'],
    [undefined, 'contact', 'Missing'],
  ])('%j is refused with its member', async (contact, Member, Problem) => {
    const { body } = await json('/contacts', contact).type('json').expect(400);
    expect(body).toMatchObject({ fault: 'InvalidValue', value: { Member, Problem } });
    expect(body.detail).toContain(Member);
  });

  test('may have their members in camel case', async () => {
    expect((await json('/contacts', { firstName: 'Ann' }).expect(201)).body.FirstName).toBe('Ann');
  });

  test('are data contracts in SOAP, in their own namespace', async () => {
    const { text } = await api()
      .post('/ContactService.svc')
      .type('text/xml; charset=utf-8')
      .set('SOAPAction', '"http://tempuri.org/GetContacts"')
      .send(
        '<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body>' +
          '<GetContacts xmlns="http://tempuri.org/"/></s:Body></s:Envelope>',
      )
      .expect(200);
    expect(text).toMatch(/xmlns:a="ContactService".*<a:ContactID>1<\/a:ContactID><a:FirstName>/);
  });
});

test('a filter in JSON tells absent from null', async () => {
  const count = async (filter) =>
    (await json('/ProjectDocumentService/FindDocumentCards', { filter }).expect(200)).body.length;
  expect([await count({}), await count({ Revision: null })]).toEqual([4, 2]);
});

test('the root still lists the endpoints', async () => {
  expect((await request(host.origin).get('/').expect(200)).text).toContain('/transactions');
});
