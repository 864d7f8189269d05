import { validate } from '@readme/openapi-parser';
import { rest } from '@samewire/rest';
import { anonymous, basic, clientCertificate } from '@samewire/security';
import Ajv from 'ajv/dist/2020';
import addFormats from 'ajv-formats';
import express from 'express';
import request from 'supertest';
import { openVault } from '../../../../packages/security/test/vault.js';
import { orders, types } from './store.js';

const http = request(express().use(rest('/api', [orders, types])));
const ajv = addFormats(new Ajv({ strict: true, allowUnionTypes: true, strictRequired: false }));
let document;

beforeAll(async () => {
  document = (await http.get('/api/openapi.json').expect(200)).body;
  // Strict mode refuses unknown keywords, so the components go where JSON Schema keeps them.
  ajv.addSchema({ $id: 'components', $defs: relocated(document.components.schemas) });
});

function relocated(schema) {
  return JSON.parse(
    JSON.stringify(schema).replaceAll('#/components/schemas/', 'components#/$defs/'),
  );
}

function errorsIn(value, { content }, type = 'application/json') {
  const check = ajv.compile(relocated(content[type].schema));
  return check(value) ? [] : check.errors;
}

const echo = () => document.paths['/Types/Echo'].post;

it('is a valid OpenAPI 3.1 document', async () => {
  expect(document.openapi).toBe('3.1.0');
  expect(await validate(structuredClone(document))).toMatchObject({ valid: true, warnings: [] });
  const broken = structuredClone(document);
  broken.paths['/Orders/orders/{id}'].get.parameters[0].name = 'other';
  expect(await validate(broken)).toMatchObject({ valid: false });
});

it('names the credentials that it takes, and the operations that cannot go without', async () => {
  const certificate = clientCertificate({ thumbprints: ['0'.repeat(64)] });
  const authentication = [basic({ users: () => undefined }), certificate, anonymous()];
  const app = express().use(rest('/api', openVault().service, { authentication }));
  const { body } = await request(app).get('/api/openapi.json').expect(200);
  expect(await validate(structuredClone(body))).toMatchObject({ valid: true, warnings: [] });
  expect(body.components.securitySchemes).toEqual({
    basic: { type: 'http', scheme: 'basic' },
    certificate: { type: 'mutualTLS' },
  });
  const proved = [{ basic: [] }, { certificate: [] }];
  expect(body.security).toEqual([...proved, {}]);
  expect(body.paths['/IVault/Open'].post.security).toEqual(proved);
  expect(body.paths['/IVault/WhoAmI'].post.security).toBeUndefined();
  expect(document.security).toBeUndefined();
});

it('has every operation, and one entry for a path', () => {
  const methods = Object.entries(document.paths).map(([path, item]) => [
    path,
    ...Object.keys(item),
  ]);
  expect(methods.map((each) => each.join(' '))).toEqual([
    '/Orders/orders get',
    '/Orders/orders/{id} get put delete',
    '/Orders/Remind post',
    '/Types/Sample post',
    '/Types/Echo post',
    '/Types/files/{name}.{type}/{rest} get',
    '/Types/jobs post',
    '/Types/jobs#Types_Stop post',
  ]);
});

it('describes a sample of every type, which also comes back unchanged', async () => {
  const { body } = await http.post('/api/Types/Sample').expect(200);
  expect(errorsIn(body, document.paths['/Types/Sample'].post.responses[200])).toEqual([]);
  expect(errorsIn({ value: body.result }, echo().requestBody)).toEqual([]);
  await http.post('/api/Types/Echo').send({ value: body.result }).expect(200, body.result);
});

it.each([
  {},
  { double: 'NaN', Maybe: '-Infinity', long: '-9223372036854775808', timeSpan: '-P1DT0.5S' },
  { dateTime: '2024-07-01T12:00:00.1234567+02:00', time: '12:00:00+02:00', timeSpan: 'PT0S' },
  { Person: { $id: 'a', Boss: { $ref: 'a' }, Staff: { $id: 'b', $values: [{ $ref: 'a' }] } } },
  { Any: { $type: 'xml', value: ['<a/>', { name: 'b', value: 'c' }] } },
  { Any: { $type: 'json', value: [1, { a: null }] }, Attributes: [{ name: 'a', value: 'b' }] },
  { Any: { $type: 'Order', value: {} }, Choice: { $type: 'Point', value: { X: 1 } } },
])('describes the request %j and its answer', async (value) => {
  expect(errorsIn({ value }, echo().requestBody)).toEqual([]);
  const { body } = await http.post('/api/Types/Echo').send({ value }).expect(200);
  expect(errorsIn(body, echo().responses[200])).toEqual([]);
});

it.each([
  { int: 2 ** 31 },
  { int: null },
  { decimal: '1,5' },
  { Status: 'Lost' },
  { Shape: { Name: 'abstract' } },
  { Choice: { $type: 'Count', value: 'one' } },
  { Table: { name: 'T', columns: [{ name: 'C', type: 'money' }] } },
])('refuses %j, as the endpoint does, with a problem that it describes', async (value) => {
  expect(errorsIn({ value }, echo().requestBody)).not.toEqual([]);
  const { body } = await http.post('/api/Types/Echo').send({ value }).expect(400);
  expect(errorsIn(body, echo().responses.default, 'application/problem+json')).toEqual([]);
});

it('describes typed faults', async () => {
  const { body } = await http.get('/api/Orders/orders/1').expect(403);
  const described = document.paths['/Orders/orders/{id}'].get.responses.default;
  expect(errorsIn(body, described, 'application/problem+json')).toEqual([]);
  expect(errorsIn({ ...body, value: 1 }, described, 'application/problem+json')).not.toEqual([]);
});
