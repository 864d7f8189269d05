import { Fault, operation, t, TypedFault } from '@samewire/core';
import { serve } from '../../test/serve.js';
import { webHttp } from './web-http.js';

// These follow .NET Framework's reference source. tools/interop compares bare bodies with Mono's.

const Line = t.record('Line', { Item: t.string, Count: t.int }, { namespace: 'urn:lines' });
const Gift = t.record('Gift', { To: t.string }, { base: Line, namespace: 'urn:lines' });
const Size = t.enum('Size', ['Small', 'Large']);
const get = (uriTemplate, more) => ({ method: 'GET', uriTemplate, ...more });
const json = { responseFormat: 'json' };
const xsi = 'xmlns:i="http://www.w3.org/2001/XMLSchema-instance"';
const teaXml = `<Line xmlns="urn:lines" ${xsi}><Count>2</Count><Item>tea</Item></Line>`;
const teaJson = '{"Count":2,"Item":"tea"}';

const operations = {
  Add: operation({ input: { x: t.int, y: t.int }, output: t.int, web: { method: 'GET' } }),
  Echo: operation({ input: { line: t.withSubtypes(Line, [Gift]) }, output: Line }),
  Split: operation({
    input: { id: t.string, text: t.string, at: t.int },
    output: t.string,
    out: { rest: t.string },
    web: { uriTemplate: 'split/{id}', bodyStyle: 'wrapped' },
  }),
  Find: operation({
    input: { id: t.string },
    output: Line,
    faults: { Gone: Line },
    web: get('lines/{id}'),
  }),
  List: operation({ output: t.array(Line), web: get('lines/', json) }),
  Put: operation({
    input: { id: t.string, line: Line },
    web: { method: 'PUT', uriTemplate: 'lines/{id}' },
  }),
  Probe: operation({ web: { method: 'HEAD', uriTemplate: 'probe' } }),
  Any: operation({
    input: { rest: t.string },
    output: t.string,
    web: { method: '*', uriTemplate: 'any/{*rest}', ...json },
  }),
  Convert: operation({
    input: { at: t.dateTime, span: t.timeSpan, flag: t.boolean, size: Size, text: t.string },
    output: t.string,
    web: get(undefined, json),
  }),
  Tell: operation({ oneWay: true }),
};

const tea = { Item: 'tea', Count: 2 };
const failures = {
  error: new Error('hunter2'),
  fault: new Fault('Closed <today>.'),
  status: new Fault('No such line.', { status: 404 }),
  typed: new TypedFault('Gone', tea, 'Gone.', { status: 410 }),
};
const handlers = {
  Add: ({ x, y }) => x + y,
  Echo: ({ line }) => line,
  Split: ({ id, text, at }) => ({ result: id + text.slice(0, at), rest: text.slice(at) }),
  Find({ id }) {
    if (failures[id]) throw failures[id];
    return id === 'none' ? null : tea;
  },
  List: () => [tea],
  Put({ id }, { http }) {
    http.setStatus(201);
    http.addResponseHeader('Location', `lines/${id}`);
  },
  Probe: () => {},
  Any: ({ rest }, { http }) => `${http.method} ${rest}`,
  Convert: (input) => Object.values(input).map(String).join(' '),
  Tell: () => {},
};

const shop = (options) => serve(webHttp, '/Shop.svc', operations, handlers, options);
const { http } = shop();
const post = (target, type, body, to = http) =>
  to.post(`/Shop.svc/${target}`).type(type).send(body);

describe('bodies', () => {
  it('gives a GET its default template, and answers in XML', async () => {
    await http
      .get('/shop.svc/add?Y=2&x=1&other=3')
      .expect('Content-Type', 'application/xml; charset=utf-8')
      .expect(200, '<int xmlns="http://schemas.microsoft.com/2003/10/Serialization/">3</int>');
  });

  it("reads a bare body in the request's format", async () => {
    await post('Echo', 'text/xml', `<?xml version="1.0"?>${teaXml}`).expect(200, teaXml);
    await post('Echo', 'application/json', teaJson).expect(200, teaXml);
    const { text } = await post('Echo', 'xml', '<Gift xmlns="urn:lines"><To>Al</To></Gift>');
    expect(text).toMatch(/^<Line i:type="Gift".*<To>Al<\/To>/);
  });

  it.each([
    ['dataContract', ''],
    ['xmlSerializer', '<?xml version="1.0" encoding="utf-8"?>'],
  ])('takes and gives a bare XML element as the document, in %s', async (format, prolog) => {
    const Echo = operation({ input: { note: t.xmlElement }, output: t.xmlElement });
    const { http } = serve(
      webHttp,
      '/Shop.svc',
      { Echo },
      { Echo: ({ note }) => note },
      { format },
    );
    const note = '<note id="1" xmlns="urn:notes">a<b/></note>';
    await post('Echo', 'xml', note, http).expect(200, prolog + note);
    await post('Echo', 'xml', `${note}<more/>`, http).expect(400);
    await http.post('/Shop.svc/Echo').expect(200, '');
  });

  it('wraps parameters and results', async () => {
    const body = '<Split xmlns="urn:shop"><text>abc</text><at>1</at></Split>';
    await post('split/7', 'xml', body).expect(
      '<SplitResponse xmlns="urn:shop"><SplitResult>7a</SplitResult><rest>bc</rest></SplitResponse>',
    );
    const { http } = shop({ defaultOutgoingResponseFormat: 'json' });
    await post('split/7', 'json', '{"at":1,"text":"a/c"}', http)
      .expect('Content-Type', 'application/json; charset=utf-8')
      .expect(String.raw`{"SplitResult":"7a","rest":"\/c"}`);
  });

  it('has no body for null, for no result and for a one-way call', async () => {
    await http.get('/Shop.svc/lines/none').expect(200, '');
    await http.post('/Shop.svc/Echo').expect(200, '');
    await http.post('/Shop.svc/Tell').expect(202, '');
    await http.put('/Shop.svc/lines/7').send(tea).expect('Location', 'lines/7').expect(201, '');
  });

  it('converts values in the query', async () => {
    const query =
      'at=2024-07-01T12:00:00Z&span=1.02:00:00&flag=True&size=large&text=a+b&text=%C3%A9';
    const { body } = await http.get(`/Shop.svc/Convert?${query}`);
    expect(body).toBe('2024-07-01T12:00:00Z 1.02:00:00 true Large a b,é');
    expect((await http.get('/Shop.svc/Convert?size=0&span=PT1H')).body).toBe(
      '0001-01-01T00:00:00 01:00:00 false Small null',
    );
  });

  it('writes XmlSerializer bodies by format', async () => {
    const { Echo, Split } = operations;
    const { http } = serve(webHttp, '/Shop.svc', { Echo, Split }, handlers, {
      format: 'xmlSerializer',
    });
    const members = '<Item xmlns="urn:lines">tea</Item><Count xmlns="urn:lines">2</Count>';
    const { text } = await post('Echo', 'xml', `<Line>${members}</Line>`, http).expect(200);
    expect(text).toMatch(/^<\?xml version="1.0" encoding="utf-8"\?><Line xmlns:xs/);
    expect(text).toContain(members);
    await post('split/7', 'xml', '<Split xmlns="urn:shop"><text>a</text></Split>', http).expect(
      /<rest>a</,
    );
    await post('Echo', 'json', teaJson, http).expect(400);
  });

  it.each([
    [{ Accept: 'application/json' }, 'application/json', teaJson],
    [{ Accept: 'application/xml;q=0.5, text/json' }, 'text/json', teaJson],
    [{ Accept: 'text/html, application/xml;q=0.9, */*;q=0.8' }, 'application/xml', teaXml],
    [{ Accept: '*/*', 'Content-Type': 'application/json' }, 'application/xml', teaXml],
    [{ Accept: 'image/png', 'Content-Type': 'application/json' }, 'application/json', teaJson],
  ])('selects the format for %j', async (headers, type, body) => {
    const { http } = shop({ automaticFormatSelection: true });
    const answer = await http.get('/Shop.svc/lines/1').set(headers);
    expect([answer.type, answer.text]).toEqual([type, body]);
  });
});

describe('dispatch', () => {
  it('gives * every method', async () => {
    await http.patch('/Shop.svc/any/a/b').expect(String.raw`"PATCH a\/b"`);
    await http.options('/Shop.svc/any/').expect('"OPTIONS "');
  });

  it('serves HEAD only where it is declared', async () => {
    await http.head('/Shop.svc/probe').expect(200);
    await http.head('/Shop.svc/lines/1').expect('Allow', 'GET, PUT').expect(405);
  });

  it('redirects to a final slash', async () => {
    await http
      .get('/Shop.svc/lines?a=1')
      .set('Host', 'shop.example')
      .expect('Location', 'http://shop.example/Shop.svc/lines/?a=1')
      .expect(307);
    await http.get('/Shop.svc/lines/').expect(`[${teaJson}]`);
  });

  it('has pages for an unknown address and method', async () => {
    const type = 'text/html; charset=UTF-8';
    await http
      .get('/Shop.svc/lines/1/')
      .expect('Content-Type', type)
      .expect(404, /Endpoint not found/);
    await http
      .get('/Shop.svc/Echo')
      .expect('Allow', 'POST')
      .expect(405, /Method not allowed/);
    await http.get('/Other.svc').expect(418);
  });

  it('has a help page unless an operation has its address', async () => {
    await http.get('/Shop.svc/help').expect(200, /lines\/\{id\}/);
    await shop({ helpEnabled: false }).http.get('/Shop.svc/help').expect(404);
    const Any = operation({
      input: { rest: t.string },
      output: t.string,
      web: get('{rest}', json),
    });
    await serve(webHttp, '/', { Any }, handlers).http.get('/help').expect('"GET help"');
  });

  it('answers a preflight when CORS is configured', async () => {
    await shop({ cors: { origins: '*' } })
      .http.options('/Shop.svc/lines/1')
      .set({ Origin: 'https://app.example', 'Access-Control-Request-Method': 'PUT' })
      .expect('Access-Control-Allow-Methods', 'GET, PUT')
      .expect(204);
  });
});

describe('errors', () => {
  it.each([
    [/x: &quot;one&quot; is not an int/, () => http.get('/Shop.svc/Add?x=one')],
    [/size: it is required/, () => http.get('/Shop.svc/Convert')],
    [/cannot read this Content-Type/, () => post('Echo', 'text/plain', teaJson)],
    [/The body must be/, () => post('Echo', 'xml', '<Line/>')],
    [/Line 1/i, () => post('Echo', 'xml', '<Line xmlns="urn:lines">')],
    [/Line 1/i, () => post('split/1', 'xml', '<Split xmlns="urn:shop"><text>')],
    [/Line 1/i, () => post('split/1', 'xml', ' ')],
    [/line.Count: /, () => post('Echo', 'json', '{"Count":"x"}')],
    [/Closed &lt;today&gt;/, () => http.get('/Shop.svc/lines/fault')],
    [/processing the request.<\/p>/, () => http.get('/Shop.svc/lines/error')],
  ])('answers 400 with a page: %s', async (text, send) => {
    await send().expect('Content-Type', 'text/html').expect(400, text);
  });

  it("answers a fault's status, with its value as the body", async () => {
    await http.get('/Shop.svc/lines/status').expect(404, '');
    await http.get('/Shop.svc/lines/typed').expect(410, teaXml);
    await shop({ defaultOutgoingResponseFormat: 'json' })
      .http.get('/Shop.svc/lines/typed')
      .expect(410, teaJson);
  });

  it.each([
    [{ input: { x: t.int, y: t.int } }, {}, 'a bare body holds one parameter, not x and y'],
    [{ out: { rest: t.int } }, {}, 'a bare body holds one result'],
    [{ input: { x: t.int }, web: get('a') }, {}, 'needs {x}'],
    [{ input: { Line }, web: get() }, {}, 'must be a simple value'],
    [{ web: json }, { format: 'xmlSerializer' }, 'JSON needs the dataContract format'],
  ])('refuses a mistake at start-up (%#)', (definition, options, reason) => {
    expect(() => serve(webHttp, '/', { A: operation(definition) }, {}, options)).toThrow(reason);
  });
});

describe('enableWebScript', () => {
  const { Echo, Find } = operations;
  const Join = operation({ input: { text: t.string, line: Line }, output: t.string, web: get() });
  const { http } = serve(
    webHttp,
    '/Shop.svc',
    { Echo, Find, Join, Probe: operation() },
    { ...handlers, Join: ({ text, line }) => text + line.Item },
    { enableWebScript: true },
  );

  it('wraps every answer in d, with type hints', async () => {
    await post('Echo', 'json', { line: tea }, http).expect(
      '{"d":{"__type":"Line:urn:lines","Count":2,"Item":"tea"}}',
    );
    await post('Echo', 'json', {}, http).expect('{"d":null}');
    await post('Probe', 'json', {}, http).expect('{"d":null}');
  });

  it('reads JSON in the query', async () => {
    await http.get(`/Shop.svc/Join?text="a"&line=${teaJson}`).expect('{"d":"atea"}');
    await http.get(`/Shop.svc/Join?text=a&line=${teaJson}`).expect('{"d":"atea"}');
  });

  it('answers an error as JSON', async () => {
    const { body } = await http
      .get('/Shop.svc/lines/error')
      .expect('jsonerror', 'true')
      .expect(500);
    expect(body).toMatchObject({
      StackTrace: null,
      Message: expect.not.stringContaining('hunter2'),
    });
  });
});
