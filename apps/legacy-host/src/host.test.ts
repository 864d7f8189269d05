import request from 'supertest';
import { startLegacyHost } from './host.js';

const path = '/MathAddService.asmx';
const namespace = 'http://foo.bar.com/Service/Math';
const action = 'http://foo.bar.com/Service/Math/Add';
const soap11 = 'http://schemas.xmlsoap.org/soap/envelope/';
const soap12 = 'http://www.w3.org/2003/05/soap-envelope';
let host;

beforeAll(async () => {
  host = await startLegacyHost({ host: '127.0.0.1', port: 0, database: ':memory:' });
});
afterAll(() => host.close());

const envelope = (version, x, y) =>
  `<s:Envelope xmlns:s="${version}"><s:Body>` +
  `<Add xmlns="${namespace}"><x>${x}</x><y>${y}</y></Add></s:Body></s:Envelope>`;

const add = (x, y, soapAction = action) =>
  request(host.origin)
    .post(path)
    .type('text/xml; charset=utf-8')
    .set('SOAPAction', `"${soapAction}"`)
    .send(envelope(soap11, x, y));

test.each([
  [2, 3, 5],
  [2147483647, 1, -2147483648],
  [-2147483648, -1, 2147483647],
])('SOAP 1.1 adds %i and %i as C# does', async (x, y, sum) => {
  const { text } = await add(x, y).expect(200).expect('Content-Type', 'text/xml; charset=utf-8');
  expect(text).toContain(`<AddResponse xmlns="${namespace}"><AddResult>${sum}</AddResult>`);
});

test('SOAP 1.2 is served at the same address', async () => {
  const { text } = await request(host.origin)
    .post(path)
    .type(`application/soap+xml; charset=utf-8; action="${action}"`)
    .send(envelope(soap12, 2, 3))
    .expect(200);
  expect(text).toContain(soap12);
  expect(text).toContain('<AddResult>5</AddResult>');
});

test.each([
  ['a value that is not an int', 'two', action],
  ["WCF's default action", 2, `${namespace}/IMathAddService/Add`],
])('%s is a client fault', async (_, x, soapAction) => {
  const { text } = await add(x, 3, soapAction).expect(500);
  expect(text).toContain('<faultcode>soap:Client</faultcode>');
});

test('HTTP GET and form POST are on', async () => {
  const answer = `<int xmlns="${namespace}">5</int>`;
  const get = await request(host.origin).get(`${path}/Add?x=2&y=3`).expect(200);
  const post = await request(host.origin).post(`${path}/Add`).send('x=2&y=3').expect(200);
  expect(get.text).toContain(answer);
  expect(post.text).toContain(answer);
});

test('script calls are on', async () => {
  const { text } = await request(host.origin).post(`${path}/Add`).send({ x: 2, y: 3 }).expect(200);
  expect(text).toBe('{"d":5}');
});

test("the WSDL has the original's service name, and the action on both SOAP bindings", async () => {
  const { text } = await request(host.origin).get(`${path}?wsdl`).expect(200);
  expect(text).toContain('<wsdl:service name="MathAddService">');
  expect(text.match(/(?<=soapAction=")[^"]*/g)).toEqual([action, action]);
  expect(text).toContain(`location="${host.addresses[0]}"`);
});

test('the WCF service takes the ASMX request, and answers with an XmlSerializer body', async () => {
  const { text } = await request(host.origin)
    .post('/MathAddService.svc')
    .type('text/xml; charset=utf-8')
    .set('SOAPAction', `"${action}"`)
    .send(envelope(soap11, 2, 3))
    .expect(200);
  expect(text).toContain(
    'xmlns:xsd="http://www.w3.org/2001/XMLSchema">' +
      `<AddResponse xmlns="${namespace}"><AddResult>5</AddResult></AddResponse></s:Body>`,
  );
});

test('only the WCF service tells of Divide', async () => {
  const wsdl = async (address) => (await request(host.origin).get(address).expect(200)).text;
  expect(await wsdl('/MathAddService.svc?singleWsdl')).toContain('MathFault');
  expect(await wsdl(`${path}?wsdl`)).not.toMatch(/Divide|MathFault/);
});

test.each(['asmx', 'svc'])("ContactService.%s takes ASMX's default action", async (kind) => {
  const { text } = await request(host.origin)
    .post(`/ContactService.${kind}`)
    .type('text/xml; charset=utf-8')
    .set('SOAPAction', '"http://tempuri.org/AddContact"')
    .send(
      `<s:Envelope xmlns:s="${soap11}"><s:Body><AddContact xmlns="http://tempuri.org/"><contact>` +
        '<FirstName xmlns="ContactService">A &amp; B</FirstName>' +
        '</contact></AddContact></s:Body></s:Envelope>',
    )
    .expect(200);
  expect(text).toContain('<FirstName xmlns="ContactService">A &amp; B</FirstName><ContactID');
});

test('every address that it prints has a page and a description', async () => {
  expect(host.addresses).toContain(`${host.origin}/ContactService.asmx`);
  for (const address of host.addresses) {
    const status = address.includes('/ProxyService.') ? 401 : 200;
    await request(address).get('').expect(status);
    await request(address).get('?wsdl').expect(status);
  }
});
