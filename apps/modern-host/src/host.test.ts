import request from 'supertest';
import { startModernHost } from './host.js';

const path = '/MathAddService.svc';
const namespace = 'http://foo.bar.com/Service/Math';
let host;

beforeAll(async () => {
  host = await startModernHost({ host: '127.0.0.1', port: 0 });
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
  expect(Object.keys(body.paths)).toEqual([
    '/MathAddService/Add',
    '/Calculator/Add',
    '/Calculator/Divide',
  ]);
});

test('webHttp is below the WCF service', () =>
  json(`${path}/web/Add`, { x: 2, y: 3 }).expect(200, { AddResult: 5 }));

test('every address that it prints answers', async () => {
  expect(host.addresses).toContain(`${host.origin}/help`);
  for (const address of host.addresses) await request(address).get('').expect(200);
});
