import { parseXml } from '@samewire/codecs';
import { Fault, operation, t } from '@samewire/core';
import request from 'supertest';
import { serve } from '../../test/calls.js';

const Address = t.record('Address', { City: t.string });
const Person = t.record('Person', { Name: t.string, Home: Address }, { namespace: 'urn:t' });
const Member = t.record('Member', { Id: t.int }, { base: Person, namespace: 'urn:t' });
const xml = { responseFormat: 'xml' };

const operations = {
  Add: operation({ input: { x: t.int, y: t.int }, output: t.int }),
  EchoPerson: operation({ input: { value: Person }, output: Person }),
  Find: operation({ input: { name: t.string }, output: t.string, script: { useHttpGet: true } }),
  Divide: operation({ output: t.int, out: { rest: t.int } }),
  Count: operation({ output: t.string, session: true }),
  Fail: operation({ input: { how: t.string } }),
  RawXml: operation({ input: { value: t.string }, output: t.string, script: xml }),
  StringXml: operation({ output: t.string, script: { ...xml, xmlSerializeString: true } }),
  NodeXml: operation({ output: t.xmlElement, script: xml }),
  PersonXml: operation({ output: t.withSubtypes(Person, [Member]), script: xml }),
  PeopleXml: operation({ output: t.array(Person), script: xml }),
};
const member = { $type: 'Member', Name: 'a', Home: { City: 'b' }, Id: 1 };
const handlers = {
  Add: ({ x, y }) => x + y,
  EchoPerson: ({ value }) => value,
  Find: ({ name }) => name,
  Divide: () => ({ result: 3, rest: 1 }),
  Count(_, { session, protocol }) {
    session.set('count', (session.get('count') ?? 0) + 1);
    return `${protocol} ${session.get('count')}`;
  },
  Fail({ how }) {
    throw how === 'fault' ? new Fault('Not <b>in</b> stock.') : new Error('secret');
  },
  RawXml: ({ value }) => value,
  StringXml: () => '<a/>',
  NodeXml: () => parseXml('<a xmlns="urn:t"><b/></a>'),
  PersonXml: () => member,
  PeopleXml: () => [member, null],
};

function site(options = {}) {
  const { app, logs } = serve(operations, handlers, { script: true, ...options });
  const post = (name, body = '', type = 'application/json') =>
    request(app).post(`/Test.asmx/${name}`).type(type).send(body);
  const get = (rest) => request(app).get(`/Test.asmx/${rest}`);
  return { post, get, logs };
}

test('answers JSON under "d", whatever the case of the method or content type', async () => {
  const { text, headers } = await site().post('aDD', '{"x":1,"y":2}', 'Application/JSON');
  expect(text).toBe('{"d":3}');
  expect(headers['content-type']).toBe('application/json; charset=utf-8');
  expect(headers['cache-control']).toBe('private, max-age=0');
});

test('is off by default', async () => {
  const { post, get } = site({ script: undefined });
  for (const { status, type } of [await post('Add', '{"x":1,"y":2}'), await get('js')]) {
    expect([status, type]).toEqual([500, 'text/html']);
  }
});

test("needs the JSON content type, which another site's form or script tag cannot send", async () => {
  const { post, get } = site({ protocols: { httpPost: false } });
  expect((await post('Add', '{"x":1,"y":2}', 'text/plain')).status).toBe(500);
  expect((await get('Find?name=%22a%22')).status).toBe(500);
});

test('reads each value of a query as JSON', async () => {
  const find = (query) => site().get(`Find?${query}`).type('json');
  expect((await find('NAME=%22a+b%22&_=1')).text).toBe('{"d":"a b"}');
  expect((await find('name=')).text).toBe('{"d":null}');
  expect((await find('name=a')).body.Message).toMatch(/^name: .* a string needs its quotes/);
  expect((await find('')).body.Message).toMatch("missing value for parameter: 'name'");
});

test('reads the body as UTF-8 whatever its charset claims', async () => {
  const type = 'application/json; charset=iso-8859-1';
  const { body } = await site().post('EchoPerson', '\uFEFF{value:{Name:"é"}}', type);
  expect(body.d.Name).toBe('é');
});

test.each([
  [true, '{"__type":"Person","Name":null,"Home":{"City":null}}'],
  [
    { clrNamespace: 'Shop', generateTypes: ['Address'], typeNames: { Person: 'Crm.Api+Person' } },
    '{"__type":"Crm.Api+Person","Name":null,"Home":{"__type":"Shop.Address","City":null}}',
  ],
])('with script: %j, writes %s and takes it back', async (script, expected) => {
  const { post } = site({ script });
  expect((await post('EchoPerson', '{value:{Home:{}}}')).text).toBe(`{"d":${expected}}`);
  expect((await post('EchoPerson', `{value:${expected}}`)).text).toBe(`{"d":${expected}}`);
});

test('takes a subtype only if it is a script type', async () => {
  const sent = '{value:{__type:"Member",Id:1}}';
  expect((await site().post('EchoPerson', sent)).body.Message).toMatch('script types');
  const { text } = await site({ script: { generateTypes: ['Member'] } }).post('EchoPerson', sent);
  expect(text).toBe('{"d":{"__type":"Member","Id":1,"Name":null,"Home":null}}');
  expect(() => site({ script: { generateTypes: ['Cat'] } })).toThrow('names Cat, which Test lacks');
});

test('leaves out parameters out of the answer', async () => {
  expect((await site().post('Divide', '{rest:null}')).text).toBe('{"d":3}');
});

test('keeps a cookie session', async () => {
  const { post } = site();
  const cookie = (await post('Count')).headers['set-cookie'][0].split(';')[0];
  expect((await post('Count').set('Cookie', cookie)).body.d).toBe('script 2');
});

test('warns of what it drops, or refuses it when strict', async () => {
  const { post, logs } = site();
  expect((await post('EchoPerson', '{value:{Nmae:1},other:2}')).status).toBe(200);
  expect(logs.map(({ message }) => message)).toEqual([
    'Dropped from a request: "Nmae" does not belong in Person.',
    'Dropped from a request: "other" does not belong in the parameters of EchoPerson.',
  ]);
  const { body } = await site({ reading: 'strict' }).post('Add', '{x:1,y:2,z:3}');
  expect(body.Message).toBe('"z" does not belong in the parameters of Add.');
});

test.each([
  ['Add', '{"x":1}', "Invalid web service call, missing value for parameter: 'y'."],
  ['Add', '{"x":1,"y":1.5}', 'y: "1.5" is not an int'],
  ['Add', '{"x":1,\n"y"}', 'Invalid JSON. Expected a colon, but found "}". Line 2, position 4.'],
  ['Add', 'null', 'Expected an object with the parameters, but found null.'],
  ['Add', '{x:[[[]]]}', '(maxDepth)'],
  ['Add', '{x:[1,2,3,4]}', '(maxItems)'],
  ['Find', '{"name":"a"}', 'Find cannot be called with POST. Use GET.'],
  ['Fail', '{"how":"fault"}', 'Not <b>in</b> stock.'],
])('reports the failure of %s with %j as a JSON error', async (name, sent, message) => {
  const { post } = site({ limits: { maxDepth: 3, maxItems: 5 } });
  const { status, headers, body } = await post(name, sent);
  expect([status, headers.jsonerror]).toEqual([500, 'true']);
  expect(Object.keys(body)).toEqual(['Message', 'StackTrace', 'ExceptionType']);
  expect(body.Message).toContain(message);
});

test('logs an unexpected error, and shows it only if asked', async () => {
  const { post, logs } = site();
  expect((await post('Fail', '{how:null}')).text).toBe(
    '{"Message":"There was an error processing the request.","StackTrace":"","ExceptionType":""}',
  );
  expect(logs).toMatchObject([{ level: 'error', err: { message: 'secret' } }]);
  const { body } = await site({ includeErrorDetail: true }).post('Fail', '{how:null}');
  expect(body).toMatchObject({
    Message: expect.stringMatching(/secret$/),
    StackTrace: expect.stringMatching(/^ +at /),
  });
});

describe('the XML response format', () => {
  const prolog = '<?xml version="1.0" encoding="utf-8"?>';
  const prefixes =
    'xmlns:xsd="http://www.w3.org/2001/XMLSchema" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
  const members = '<Name>a</Name><Home><City>b</City></Home><Id>1</Id>';

  // The documents are those that Mono's XmlSerializer writes for the same classes.
  test.each([
    ['RawXml', '<a/>'],
    ['StringXml', `${prolog}<string>&lt;a/&gt;</string>`],
    ['NodeXml', `${prolog}<a xmlns="urn:t"><b /></a>`],
    ['PersonXml', `${prolog}<Member ${prefixes}>${members}</Member>`],
    [
      'PeopleXml',
      `${prolog}<ArrayOfPerson ${prefixes}><Person xsi:type="Member">${members}</Person><Person xsi:nil="true" /></ArrayOfPerson>`,
    ],
  ])('writes the result of %s', async (name, expected) => {
    const { type, text } = await site().post(name, '{value:"<a/>"}');
    expect([type, text]).toEqual(['text/xml', expected]);
  });

  test('fails for null, as .NET does', async () => {
    const { post, logs } = site();
    expect((await post('RawXml', '{value:null}')).headers.jsonerror).toBe('true');
    expect(logs[0].message).toMatch('an XML response needs a value');
  });
});
