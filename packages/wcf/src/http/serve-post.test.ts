// No .NET Framework server was at hand, so texts, codes and statuses are from its reference source.
import {
  contract,
  Fault,
  operation,
  rawOperation,
  t,
  TypedFault,
  xmlElement,
} from '@samewire/core';
import { implement } from '@samewire/runtime';
import { envelope, faultOf, serve, soap11, soap12, wsa } from '../../test/calls.js';

const Problem = t.record('Problem', { Code: t.int }, { namespace: 'urn:t' });
const ITest = contract(
  'ITest',
  { namespace: 'urn:t' },
  {
    Twice: operation({ input: { n: t.int }, output: t.int, faults: { Problem } }),
    Tell: operation({ input: { n: t.int }, oneWay: true }),
    Café: operation({ action: 'urn:t/café au lait', output: t.int }),
    Who: operation({
      requestHeaders: { User: t.required(t.string), Hops: t.int },
      responseHeaders: { Server: t.string },
      output: t.string,
    }),
  },
);
const dispatcher =
  'http://schemas.microsoft.com/net/2005/12/windowscommunicationfoundation/dispatcher';
const action = 'urn:t/ITest/Twice';
const twice = (n = 2) => `<Twice xmlns="urn:t"><n>${n}</n></Twice>`;
const addressed = `<a:Action s:mustUnderstand="1">${action}</a:Action><a:MessageID>urn:1</a:MessageID>`;
const start = (handlers = {}, options = {}) =>
  serve(implement(ITest, { Twice: ({ n }) => n * 2, ...handlers }), options);
const throwing = (error, options) => start({ Twice: () => Promise.reject(error) }, options);
const result = '<TwiceResponse xmlns="urn:t"><TwiceResult>4</TwiceResult></TwiceResponse>';

describe('a reply', () => {
  test('over basicHttp has no header and no XML declaration', async () => {
    const answer = await start().basic(action, twice()).expect(200);
    expect(answer.headers['content-type']).toBe('text/xml; charset=utf-8');
    expect(answer.text).toBe(
      `<s:Envelope xmlns:s="${soap11}"><s:Body>${result}</s:Body></s:Envelope>`,
    );
  });

  test('over wsHttp relates to its request, whatever host To names', async () => {
    const to = '<a:To s:mustUnderstand="1">https://proxy.example/Other.svc</a:To>';
    const answer = await start()
      .ws(addressed + to, twice())
      .expect(200);
    expect(answer.headers['content-type']).toBe('application/soap+xml; charset=utf-8');
    expect(answer.text).toBe(
      `<s:Envelope xmlns:s="${soap12}" xmlns:a="${wsa}"><s:Header>` +
        `<a:Action s:mustUnderstand="1">${action}Response</a:Action><a:RelatesTo>urn:1</a:RelatesTo>` +
        `</s:Header><s:Body>${result}</s:Body></s:Envelope>`,
    );
  });

  test('to a request with no MessageID relates to nothing', async () => {
    const { text } = await start().ws(`<a:Action>${action}</a:Action>`, twice()).expect(200);
    expect(text).toContain(`${action}Response</a:Action></s:Header>`);
  });

  test('carries the reference parameters of ReplyTo', async () => {
    const replyTo =
      `<a:ReplyTo><a:Address>${wsa}/anonymous</a:Address>` +
      '<a:ReferenceParameters><Job xmlns="urn:j">7</Job></a:ReferenceParameters></a:ReplyTo>';
    const { text } = await start()
      .ws(addressed + replyTo, twice())
      .expect(200);
    expect(text).toContain(
      '</a:RelatesTo><Job a:IsReferenceParameter="true" xmlns="urn:j">7</Job>',
    );
  });

  test('leaves nothing of itself in the next', async () => {
    const service = start();
    await service.basic(action, twice(50));
    expect((await service.basic(action, twice())).text).toContain(`<s:Body>${result}</s:Body>`);
  });
});

describe('the transport', () => {
  test.each([
    ['', 'application/soap+xml; charset=utf-8', 'text/xml; charset=utf-8'],
    ['', 'text/xml; charset=ISO-8859-1', 'text/xml; charset=utf-8'],
    ['/ws', 'text/xml; charset=utf-8', 'application/soap+xml; charset=utf-8'],
  ])('at "%s" refuses %s', async (below, type, expected) => {
    const answer = await start().post(below).type(type).send(envelope(twice())).expect(415, {});
    expect(answer.res.statusMessage).toBe(
      `Cannot process the message because the content type '${type}' was not the expected type '${expected}'.`,
    );
  });

  test('refuses a message with no content type', async () => {
    const answer = await start()
      .post()
      .send(Buffer.from(envelope(twice())))
      .expect(415);
    expect(answer.res.statusMessage).toBe('Missing Content Type');
  });

  test('takes UTF-16, and in lenient mode any character set', async () => {
    const call = (service, charset, encoding) =>
      service
        .post()
        .type(`text/xml; charset=${charset}`)
        .set('SOAPAction', action)
        .send(Buffer.from(envelope(twice()), encoding));
    expect((await call(start(), 'utf-16', 'utf16le')).text).toContain(result);
    const lenient = start({}, { reading: 'lenient' });
    expect((await call(lenient, 'ISO-8859-1', 'latin1')).text).toContain(result);
  });

  test.each([
    ['no body', ''],
    ['text', 'hello'],
    ['a DTD', `<!DOCTYPE a>${envelope(twice())}`],
    ['a malformed header', envelope(twice(), '<x>')],
    ['another root', '<Twice/>'],
    ['no Body', `<s:Envelope xmlns:s="${soap11}"/>`],
    ['the other SOAP version', envelope(twice(), '', soap12)],
  ])('answers %s with a bare 400, and logs why', async (_, body) => {
    const { post, logs } = start();
    const { text } = await post().type('text/xml').set('SOAPAction', action).send(body).expect(400);
    expect(text).toBe('');
    expect(logs).toMatchObject([{ level: 'warn', message: expect.stringMatching(/^Refused a/) }]);
  });
});

describe('the action', () => {
  test('that no operation has is ActionNotSupported', async () => {
    const basic = await start().basic('urn:no', twice()).expect(500);
    expect(basic.text).toContain(
      '<faultcode xmlns:a="http://schemas.microsoft.com/ws/2005/05/addressing/none">' +
        `a:ActionNotSupported</faultcode><faultstring xml:lang="en-US">The message with Action 'urn:no'`,
    );
    const ws = await start().ws('<a:Action>urn:no</a:Action>', twice()).expect(500);
    expect(faultOf(ws).codes).toEqual(['s:Sender', 'a:ActionNotSupported']);
    expect(ws.text).toContain(`>${wsa}/fault</a:Action>`);
  });

  test('is never guessed from the body', async () => {
    const answer = await start().post().type('text/xml').send(envelope(twice())).expect(500);
    expect(faultOf(answer).message).toMatch(/^The message with Action '' cannot/);
  });

  test('may be escaped, as .NET sends it', async () => {
    const { basic } = start({ Café: () => 1 });
    await basic('urn:t/caf%c3%a9%20au%20lait', '<Café xmlns="urn:t"/>').expect(200);
  });

  test.each([
    ['', '', ['a:MessageAddressingHeaderRequired']],
    ['', `; action="${action}"`, ['a:ActionMismatch']],
    [addressed, '; action="urn:other"', ['a:ActionMismatch']],
    [addressed + addressed, '', ['a:InvalidAddressingHeader', 'a:InvalidCardinality']],
  ])('is refused with the headers "%s" and the type "%s"', async (headers, parameter, codes) => {
    const answer = await start()
      .post('/ws')
      .type(`application/soap+xml${parameter}`)
      .send(envelope(twice(), headers, soap12))
      .expect(500);
    expect(faultOf(answer).codes).toEqual(['s:Sender', ...codes]);
    expect(answer.text).toContain('<s:Detail><a:ProblemHeaderQName>a:Action<');
  });
});

describe('a body that cannot be read', () => {
  test.each([
    ['dataContract', twice('two'), /n: "two"/],
    ['xmlSerializer', twice('two'), /n: "two"/],
    ['dataContract', '<Other xmlns="urn:t"/>', /must hold .*Twice/],
    ['dataContract', '<Twice xmlns="urn:t"><n>1</m></Twice>', /line 1/i],
    ['dataContract', twice().replace('<n>', `${'<x>'.repeat(200)}<n>`), /128/],
  ])('in the %s format is DeserializationFailed (%#)', async (format, body, cause) => {
    const answer = await start({}, { format }).ws(addressed, body).expect(500);
    const { codes, message } = faultOf(answer);
    expect(codes).toEqual(['s:Sender', 'a:DeserializationFailed']);
    expect(message).toMatch(/^The formatter threw an exception .* for operation 'Twice'\. /);
    expect(message).toMatch(cause);
    expect(answer.text).toContain(`${dispatcher}/fault</a:Action><a:RelatesTo>urn:1<`);
  });

  test('has a dropped element warned of, or refused in strict mode', async () => {
    const body = '<Twice xmlns="urn:t"><n>2</n><m/></Twice>';
    const { basic, logs } = start();
    await basic(action, body).expect(200);
    expect(logs[0].message).toMatch(/^Dropped from a request: .*m/);
    await start({}, { reading: 'strict' }).basic(action, body).expect(500);
  });
});

describe('headers', () => {
  const namespace =
    'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-secext-1.0.xsd';
  const security = (more = '') =>
    `<o:Security s:mustUnderstand="1" ${more} xmlns:o="${namespace}"/>`;

  test('WS-Security is not understood, before the body is read', async () => {
    const Twice = jest.fn();
    const answer = await start({ Twice })
      .ws(addressed + security(), '<EncryptedData/>')
      .expect(500);
    expect(faultOf(answer)).toMatchObject({
      codes: ['s:MustUnderstand'],
      message: expect.stringContaining(`The header 'Security' from the namespace '${namespace}'`),
    });
    expect(answer.text).toContain(`<s:NotUnderstood qname="b:Security" xmlns:b="${namespace}"/>`);
    expect(Twice).not.toHaveBeenCalled();
  });

  test('WS-Addressing is not understood by basicHttp', async () => {
    const answer = await start().basic(action, twice(), addressed).expect(500);
    expect(faultOf(answer).codes).toEqual(['s:MustUnderstand']);
  });

  test('one for another actor passes, and one that is listed reaches the handler', async () => {
    await start().basic(action, twice(), security('s:actor="urn:gate"')).expect(200);
    const Twice = (_, { soap }) => soap.unknownHeaders.length * 4;
    const understoodHeaders = [{ name: 'Security', namespace }];
    const { ws } = start({ Twice }, { understoodHeaders });
    expect((await ws(security() + addressed, twice())).text).toContain(result);
  });

  test('an absent one is its default, an unset one is nil, and a required one must come', async () => {
    const { basic } = start({ Who: (_, { requestHeaders }) => JSON.stringify(requestHeaders) });
    const who = (headers) => basic('urn:t/ITest/Who', '<Who xmlns="urn:t"/>', headers);
    const { text } = await who('<User xmlns="urn:t">ann</User>').expect(200);
    expect(text).toContain('{"User":"ann","Hops":0}');
    expect(text).toContain('<h:Server i:nil="true"');
    expect(faultOf(await who('').expect(500)).message).toContain('User: it is required');
  });
});

describe('an error', () => {
  test('is logged, and reaches the caller as a bare InternalServiceFault', async () => {
    const { basic, logs } = throwing(new Error('secret'));
    const answer = await basic(action, twice()).expect(500);
    expect(answer.text).toContain(`<faultcode xmlns:a="${dispatcher}">a:InternalServiceFault<`);
    expect(answer.text).not.toMatch(/secret|<detail/);
    expect(logs[0].err.message).toBe('secret');
  });

  test('has an ExceptionDetail when that is switched on', async () => {
    const { basic } = throwing(new TypeError('a < b'), { includeErrorDetail: true });
    const { text } = await basic(action, twice()).expect(500);
    expect(text).toMatch(/<Message>a &lt; b<\/Message><StackTrace>.*<Type>TypeError</s);
  });

  test.each([
    ['a result', () => start({ Twice: () => 'four' })],
    ["a fault's value", () => throwing(new TypedFault('Problem', { Code: 'x' }, 'No.'))],
  ])('in %s that is outside the contract is an internal fault', async (_, make) => {
    const { basic, logs } = make();
    expect(faultOf(await basic(action, twice())).codes).toEqual(['a:InternalServiceFault']);
    expect(logs[0].level).toBe('error');
  });

  test('that is an undeclared typed fault keeps its message, and is warned of', async () => {
    const { basic, logs } = throwing(new TypedFault('Other', 1, 'No.'));
    expect(faultOf(await basic(action, twice()))).toEqual({ codes: ['s:Client'], message: 'No.' });
    expect(logs[0].message).toContain('Twice does not declare the fault Other');
  });

  test('that is a Fault keeps its codes and detail, of which SOAP 1.1 has the first subcode', async () => {
    const subcodes = [{ name: 'Late', namespace: 'urn:c' }];
    const service = throwing(new Fault('No.', { subcodes, detail: xmlElement('Why', {}, ['x']) }));
    expect(faultOf(await service.basic(action, twice())).codes).toEqual(['a:Late']);
    const { text } = await service.ws(addressed, twice());
    expect(text).toContain(`>${wsa}/soap/fault</a:Action>`);
    expect(text).toContain(
      '<s:Value>s:Receiver</s:Value><s:Subcode><s:Value xmlns:a="urn:c">a:Late</s:Value>',
    );
    expect(text).toContain('<s:Detail><Why>x</Why></s:Detail>');
  });
});

describe('a one-way call', () => {
  const tell = (service, n) =>
    service.basic('urn:t/ITest/Tell', `<Tell xmlns="urn:t"><n>${n}</n></Tell>`);

  test('gets its 202 without waiting for the handler', async () => {
    let told;
    const heard = new Promise((resolve) => (told = resolve));
    const service = start({ Tell: ({ n }) => (told(n), new Promise(() => {})) });
    expect((await tell(service, 7).expect(202)).text).toBe('');
    expect(await heard).toBe(7);
  });

  test('that is unreadable is logged, or refused in strict mode', async () => {
    const service = start();
    await tell(service, 'x').expect(202);
    expect(service.logs[0].message).toMatch(/^Dropped a one-way request/);
    await tell(start({}, { reading: 'strict' }), 'x').expect(500);
  });
});

describe('a raw operation', () => {
  const IRaw = contract('IRaw', { extends: [ITest] }, { Any: rawOperation() });
  const raw = (Any) => serve(implement(IRaw, { Twice: ({ n }) => n * 2, Any }));

  test('takes only the actions that no other has', async () => {
    const { basic } = raw(({ action }) => ({ action, body: [xmlElement('Got', {}, [action])] }));
    expect((await basic(action, twice())).text).toContain(result);
    expect((await basic('urn:x', '')).text).toContain('<s:Body><Got>urn:x</Got></s:Body>');
  });

  test('that gives no message is an internal fault', async () => {
    const { basic, logs } = raw(() => ({ action: 'urn:x', body: '<a/>' }));
    await basic('urn:x', '').expect(500);
    expect(logs[0].message).toContain('body: expected an array of elements');
  });
});
