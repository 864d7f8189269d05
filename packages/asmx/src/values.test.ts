import { DateTime, Decimal, operation, t } from '@samewire/core';
import request from 'supertest';
import { envelope, faultOf, serve } from '../test/calls.js';

const Color = t.enum('Color', ['Red', 'Green']);
const Line = t.record('Line', { Sku: t.string, Price: t.decimal });
const Animal = t.record('Animal', { Name: t.string });
const Dog = t.record('Dog', { Tricks: t.int }, { base: Animal });
const Node = t.record('Node', () => ({ Next: Node }));

async function received(type, xml, options) {
  let input;
  const Take = (given) => void (input = given);
  const { call, logs } = serve({ Take: operation({ input: { value: type } }) }, { Take }, options);
  const response = await call('Take', xml);
  return { value: input?.value, called: input !== undefined, response, logs };
}

describe('what a handler receives', () => {
  test.each([
    [t.long, '<value>9223372036854775807</value>', 9223372036854775807n],
    [t.decimal, '<value>1.500</value>', Decimal.from('1.500')],
    [
      t.dateTime,
      '<value>2024-02-29T01:02:03.1234567Z</value>',
      DateTime.parse('2024-02-29T01:02:03.1234567Z'),
    ],
    [t.string, '', null],
    [t.string, '<value/>', ''],
    [t.int, '', 0],
    [t.field(t.int, { default: 7 }), '', 7],
    [t.optional(t.nullable(t.int)), '', undefined],
    [t.optional(t.nullable(t.int)), '<value i:nil="true"/>', null],
    [t.struct('Point', { X: t.int, Tag: t.string }), '', { X: 0, Tag: null }],
    [t.array(t.int), '<value><int>1</int></value>', [1]],
    [t.repeated(t.int), '', []],
    [t.flags('Access', ['Read', 'Write']), '<value>Write Read</value>', ['Read', 'Write']],
    [
      t.withSubtypes(Animal, [Dog]),
      '<value i:type="Dog"/>',
      { $type: 'Dog', Name: null, Tricks: 0 },
    ],
    [t.objectOf([Color]), '<value i:type="Color">Red</value>', { $type: 'Color', value: 'Red' }],
    [t.choice({ a: t.int, b: t.string }), '<b>x</b>', { $type: 'b', value: 'x' }],
  ])('case %# gives its value', async (type, xml, expected) => {
    const { value, called } = await received(type, xml);
    expect({ value, called }).toEqual({ value: expected, called: true });
  });

  test('members named __proto__ and constructor are ordinary data', async () => {
    const Odd = t.record('Odd', { ['__proto__']: Line, constructor: t.string });
    const operations = {
      Echo: operation({ input: { value: Odd }, output: Odd }),
      Empty: operation({ output: Odd }),
    };
    const { call } = serve(operations, { Echo: ({ value }) => value, Empty: () => ({}) });
    const xml = '<__proto__><Sku>a</Sku><Price>1</Price></__proto__><constructor>b</constructor>';
    expect((await call('Echo', `<value>${xml}</value>`)).text).toContain(
      `<EchoResult>${xml}</EchoResult>`,
    );
    expect((await call('Empty')).text).toContain('<EmptyResult />');
  });

  test("one call's changes to an absent array do not reach the next", async () => {
    const { call } = serve(
      { Add: operation({ input: { items: t.repeated(t.int) }, output: t.int }) },
      { Add: ({ items }) => items.push(1) },
    );
    await call('Add');
    expect((await call('Add')).text).toContain('<AddResult>1</AddResult>');
  });

  test('a bad value is a client fault with its path', async () => {
    const lines = '<Line/>'.repeat(3) + '<Line><Price>1,5</Price></Line>';
    const { response, called } = await received(t.array(Line), `<value>${lines}</value>`);
    expect(called).toBe(false);
    expect(faultOf(response)).toEqual({
      code: 'soap:Client',
      message: expect.stringContaining('value[3].Price: "1,5" is not a decimal'),
    });
  });

  test('a required member that is absent is a client fault', async () => {
    const Named = t.record('Named', { Id: t.int, Name: t.required(t.string), Note: t.string });
    const { response } = await received(Named, '<value><Id>1</Id><Note/></value>');
    expect(faultOf(response).message).toContain('value.Name: it is required');
    expect((await received(Named, '<value><Note/><Name/></value>')).value.Name).toBe('');
  });
});

describe('an element that .NET drops', () => {
  const misplaced = '<value><Sku xmlns="">a</Sku><price>2</price></value>';

  test('is dropped with a warning that names the cause', async () => {
    const { value, logs } = await received(Line, misplaced);
    expect(value).toEqual({ Sku: null, Price: Decimal.from(0) });
    expect(logs.map(({ message }) => message)).toEqual([
      "Dropped from a request: <Sku xmlns=''> does not belong in Line: its namespace must be 'urn:t'.",
      "Dropped from a request: <price xmlns='urn:t'> does not belong in Line: letter case counts, and the name is Price.",
    ]);
  });

  test('is taken in lenient mode', async () => {
    const { value } = await received(Line, misplaced, { reading: 'lenient' });
    expect(value).toEqual({ Sku: 'a', Price: Decimal.from(2) });
  });

  test('is a fault in strict mode', async () => {
    const { response, called } = await received(Line, misplaced, { reading: 'strict' });
    expect(called).toBe(false);
    expect(faultOf(response).message).toContain("value: &lt;Sku xmlns=''&gt; does not belong");
  });
});

describe.each(['literal', 'encoded'])('a %s result outside the contract', (use) => {
  const loop = {};
  loop.Next = loop;

  test.each([
    [t.int, '5', 'result: expected an int'],
    [t.int, 2 ** 31, 'result: '],
    [t.int, undefined, 'result: expected an int'],
    [t.string, 5, 'result: expected a string'],
    [t.string, '\udc00', 'half of a surrogate pair'],
    [t.required(t.string), null, 'result: expected a string'],
    [Color, 'Pink', 'is not a member of Color (Red, Green)'],
    [t.array(Line), [{ Price: 1 }, { Price: 'cheap' }], 'result[1].Price: '],
    [t.array(Line), [Promise.resolve({ Price: 1 })], 'found a promise; await it'],
    [t.array(t.int), [1, null], 'result[1]: expected an int'],
    [t.array(t.int), new Set([1]), 'result: expected an array'],
    [Animal, new Map(), 'expected an object for Animal'],
    [t.withSubtypes(Animal, [Dog]), { $type: 'Cat' }, 'must be one of Animal, Dog'],
    [t.object, 5, 'expected { $type, value }'],
    ...(use === 'literal' ? [[Node, loop, 'contains itself']] : []),
  ])('case %# is a logged server fault', async (output, result, logged) => {
    const soap = { use, requestNamespace: 'urn:t' };
    const { call, logs } = serve({ Get: operation({ output, soap }) }, { Get: () => result });
    const response = await call('Get');
    expect(response.status).toBe(500);
    expect(faultOf(response)).toEqual({
      code: 'soap:Server',
      message: 'Server was unable to process request.',
    });
    expect(logs).toMatchObject([{ level: 'error', message: expect.stringContaining(logged) }]);
  });
});

describe('references in an encoded message', () => {
  const soap = { style: 'rpc' };

  test('a chain far longer than the stack is read and written', async () => {
    const { app } = serve(
      { Echo: operation({ input: { value: Node }, output: Node, soap }) },
      { Echo: ({ value }) => value },
    );
    const links = Array.from(
      { length: 20_000 },
      (_, i) => `<n id="n${i}"><Next href="#n${i + 1}"/></n>`,
    );
    const response = await post(
      app,
      `<t:Echo xmlns:t="urn:t"><value href="#n0"/></t:Echo>${links.join('')}<n id="n20000"/>`,
    );
    expect(response.text.slice(-200)).toContain('id="id20001"');
  });

  test('many references to one long text count against the limit on items', async () => {
    const operations = { Echo: operation({ input: { value: t.array(t.string) }, soap }) };
    const { app } = serve(operations, { Echo() {} }, { limits: { maxItems: 5000 } });
    const array = `<value xmlns:e="http://schemas.xmlsoap.org/soap/encoding/" e:arrayType="e:string[]">${'<i href="#s"/>'.repeat(1000)}</value>`;
    const response = await post(
      app,
      `<t:Echo xmlns:t="urn:t">${array}</t:Echo><s id="s">${'x'.repeat(10_000)}</s>`,
    );
    expect(faultOf(response).message).toContain('maxItems');
  });

  function post(app, body) {
    return request(app).post('/Test.asmx').type('text/xml').send(envelope(body));
  }
});
