import { casesFor, differing, envelope, SOAP11, SOAP12, soapHeaders } from './builders.js';

const namespace = 'http://example.com/primitives/';
const { path, http } = casesFor('Primitives', namespace);

const action = `${namespace}EchoString`;
const echo = (text = 'a') => `<EchoString xmlns="${namespace}"><value>${text}</value></EchoString>`;
const body11 = envelope(echo());
const body12 = envelope(echo(), { version: '1.2' });
const accented = envelope(echo('Größe'));
const XML = 'text/xml; charset=utf-8';
const SOAP_XML = 'application/soap+xml; charset=utf-8';
const BOM = '\uFEFF';

/** A POST with this Content-Type and SOAPAction; null leaves the header out. */
const post = (
  name: string,
  type: string | null,
  soapAction: string | null,
  body: string | Uint8Array,
) =>
  http(name, {
    headers: {
      ...(type !== null && { 'Content-Type': type }),
      ...(soapAction !== null && { SOAPAction: soapAction }),
    },
    body,
  });

/** SOAP 1.1 requests with the right headers, whose whole body is given. */
const documents = (entries: Record<string, string>) =>
  Object.entries(entries).map(([name, body]) => post(name, XML, action, body));

const around = (content: string, soap = SOAP11) =>
  `<e:Envelope xmlns:e="${soap}">${content}</e:Envelope>`;
const inBody = `<e:Body>${echo()}</e:Body>`;
const declared = (encoding: string) => `<?xml version="1.0" encoding="${encoding}"?>${accented}`;
const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const latin1 = (text: string) => Buffer.from(text, 'latin1');
const noCharset =
  'With no charset .NET reads ASCII and garbles accents; Samewire uses the XML declaration, else UTF-8.';
const soapTo = (name: string, to: string, method = 'POST') =>
  http(name, { method, path: to, headers: soapHeaders(action), body: body11 });

export const transportCases = [
  post('a quoted action', XML, `"${action}"`, body11),
  post('an unquoted action', XML, action, body11),
  post('a percent-encoded action', XML, action.replace('EchoString', 'Echo%53tring'), body11),
  post('an action with one quote', XML, `"${action}`, body11),
  post('an action in another case', XML, action.toLowerCase(), body11),
  post('an unknown action', XML, '"urn:example:unknown"', body11),
  post('an empty action', XML, '', body11),
  post('an empty quoted action', XML, '""', body11),
  post('no action', XML, null, body11),
  post('no action and an unknown element', XML, null, envelope('<Other/>')),
  post('no action and an empty Body', XML, null, envelope('')),
  post('the action of another operation', XML, `${namespace}EchoInt`, body11),

  post('SOAP 1.2 with an action', `${SOAP_XML}; action="${action}"`, null, body12),
  post('SOAP 1.2 with an unquoted action', `${SOAP_XML}; action=${action}`, null, body12),
  post(
    'SOAP 1.2 with the action before the charset',
    `application/soap+xml;action="${action}";charset=UTF-8`,
    null,
    body12,
  ),
  post('SOAP 1.2 with no action', SOAP_XML, null, body12),
  post('SOAP 1.2 with an empty action', `${SOAP_XML}; action=""`, null, body12),
  post(
    'SOAP 1.2 with an unknown action',
    `${SOAP_XML}; action="urn:example:unknown"`,
    null,
    body12,
  ),
  post(
    'SOAP 1.2 with the action of another operation',
    `${SOAP_XML}; action="${namespace}EchoInt"`,
    null,
    body12,
  ),
  post(
    'SOAP 1.2 with no action and an unknown element',
    SOAP_XML,
    null,
    envelope('<Other/>', { version: '1.2' }),
  ),
  post('SOAP 1.2 with a SOAPAction header', SOAP_XML, action, body12),
  post('SOAP 1.2 with a wrong SOAPAction header', SOAP_XML, 'urn:example:unknown', body12),
  post('SOAP 1.2 with a bad value', SOAP_XML, null, body12.replaceAll('EchoString', 'EchoInt')),
  post('SOAP 1.2 with malformed XML', SOAP_XML, null, body12.replace('</value>', '</valu>')),
  post('SOAP 1.2 with no Body', `${SOAP_XML}; action="${action}"`, null, around('', SOAP12)),
  post('SOAP 1.2 with an empty request', SOAP_XML, null, ''),
  post(
    'SOAP 1.2 with a wrong envelope namespace',
    SOAP_XML,
    null,
    around(inBody, 'urn:example:soap'),
  ),
  post('a SOAP 1.2 envelope as text/xml with an action', XML, action, body12),
  post('a SOAP 1.2 envelope as text/xml with no action', XML, null, body12),
  post(
    'a SOAP 1.1 envelope as application/soap+xml with an action header',
    SOAP_XML,
    action,
    body11,
  ),
  post(
    'a SOAP 1.1 envelope as application/soap+xml with an action parameter',
    `${SOAP_XML}; action="${action}"`,
    null,
    body11,
  ),

  post('a media type in upper case', 'TEXT/XML; CHARSET=UTF-8', action, body11),
  post('the media type application/xml', 'application/xml', action, body11),
  post('the media type text/plain', 'text/plain', action, body11),
  post('the media type text/plain with SOAP 1.2', 'text/plain', null, body12),
  post('a form media type', 'application/x-www-form-urlencoded', action, body11),
  ...differing(
    '.NET Framework looks for the operation in the body before it checks the media type.',
    500,
    [post('JSON at the SOAP address', 'application/json', null, '{"value":"a"}')],
  ),
  post('no media type', null, action, body11),

  post('no charset with ASCII', 'text/xml', action, body11),
  ...differing(noCharset, 200, [
    post('no charset with accents', 'text/xml', action, accented),
    post('no charset with a declared encoding', 'text/xml', action, latin1(declared('iso-8859-1'))),
  ]),
  post('no charset with a UTF-8 BOM', 'text/xml', action, BOM + accented),
  post('no charset with a UTF-16 BOM', 'text/xml', action, utf16(BOM + accented)),
  post('a quoted charset', 'text/xml;charset="utf-8"', action, accented),
  post('UTF-8 with a BOM', XML, action, BOM + declared('utf-8')),
  post('UTF-8 that declares UTF-16', XML, action, declared('utf-16')),
  post('UTF-8 with an invalid byte', XML, action, latin1(accented)),
  post('UTF-16 with a BOM', 'text/xml; charset=utf-16', action, utf16(BOM + declared('utf-16'))),
  post('UTF-16 with no BOM', 'text/xml; charset=utf-16', action, utf16(accented)),
  post(
    'big-endian UTF-16 with a BOM',
    'text/xml; charset=utf-16',
    action,
    utf16(BOM + accented).swap16(),
  ),
  post('a UTF-16 BOM against the UTF-8 charset', XML, action, utf16(BOM + accented)),
  post('Latin-1', 'text/xml; charset=iso-8859-1', action, latin1(accented)),
  post('Windows-1252', 'text/xml; charset=windows-1252', action, latin1(envelope(echo('\x80')))),
  post('an unknown charset', 'text/xml; charset=unheard-of', action, body11),

  ...documents({
    'an envelope in the default namespace': `<Envelope xmlns="${SOAP11}"><Body>${echo()}</Body></Envelope>`,
    'a full declaration': `<?xml version='1.0' encoding='UTF-8' standalone='yes'?>\r\n${body11}\r\n`,
    'comments and instructions everywhere': `<!-- a --><?b c?>${around(`<!-- d --> <e:Body> <?e?><!-- f -->${echo()} </e:Body> `)}<!-- g -->`,
    'whitespace before the envelope': `\n  ${body11}`,
    'whitespace before the declaration': `\n<?xml version="1.0"?>${body11}`,
    'an XML 1.1 declaration': `<?xml version="1.1"?>${body11}`,
    'an encoding style': body11.replace(
      '<e:Body>',
      '<e:Body e:encodingStyle="http://schemas.xmlsoap.org/soap/encoding/">',
    ),
    'a DTD': `<!DOCTYPE Envelope [<!ENTITY a "text">]>${envelope(echo('&a;'))}`,
    'an empty request': '',
    'text that is not XML': 'hello',
    'a wrong envelope namespace': around(inBody, 'urn:example:soap'),
    'an envelope in no namespace': `<Envelope><Body>${echo()}</Body></Envelope>`,
    'a root that is not Envelope': `<e:Letter xmlns:e="${SOAP11}">${inBody}</e:Letter>`,
    'no envelope': echo(),
    'no Body': around(''),
    'only a Header': around('<e:Header/>'),
    'a Body in no namespace': around(`<Body>${echo()}</Body>`),
    'an empty Body': around('<e:Body></e:Body>'),
    'a self-closed Body': around('<e:Body/>'),
    'an element before the Body': around(`<Other/>${inBody}`),
    'an element after the Body': around(`${inBody}<Other/>`),
    'a Header after the Body': around(
      `${inBody}<e:Header><Other e:mustUnderstand="1"/></e:Header>`,
    ),
    'two Bodies': around(inBody + inBody),
    'a wrong wrapper': envelope(`<Other xmlns="${namespace}"><value>a</value></Other>`),
    'a wrapper in no namespace': envelope('<EchoString><value>a</value></EchoString>'),
    'two wrappers': envelope(echo('first') + echo('second')),
    'an element before the wrapper': envelope(`<Other/>${echo()}`),
    'an element after the wrapper': envelope(`${echo()}<Other/>`),
    'text before the wrapper': envelope(`text${echo()}`),
    'a malformed envelope tag': body11.replace('<e:Envelope ', '<e:Envelope broken '),
    'a malformed header': envelope(echo(), { header: '<a><b></a>' }),
    'a malformed parameter': body11.replace('</value>', '</valu>'),
    'a malformed unknown element': body11.replace('<value>', '<other><a></other><value>'),
    'a bare ampersand': envelope(echo('a & b')),
    'an undeclared prefix': body11.replace('<value>', '<p:other/><value>'),
    'a request cut inside a parameter': body11.slice(0, body11.indexOf('</value>')),
    'a request cut after the wrapper': body11.slice(0, body11.indexOf('</e:Body>')),
    'a request cut after the Body': body11.slice(0, body11.indexOf('</e:Envelope>')),
    'malformed XML after the Body': around(`${inBody}<a><b></a>`),
    'text after the envelope': `${body11}junk`,
    'a NUL after the envelope': `${body11}\0`,
    'two envelopes': body11 + body11,
  }),

  soapTo('a path in another case', '/PRIMITIVES.ASMX'),
  soapTo('a query on a SOAP request', `${path}?op=EchoString`),
  soapTo('a SOAP request to ?wsdl', `${path}?wsdl`),
  soapTo('a SOAP request to the path with a slash', `${path}/`),
  soapTo("a SOAP request to an operation's path", `${path}/EchoString`),
  soapTo('a SOAP request by PUT', path, 'PUT'),
  http('a DELETE', { method: 'DELETE' }),
  http('an OPTIONS', { method: 'OPTIONS' }),
  http('a request that expects 100-continue', {
    headers: { ...soapHeaders(action), Expect: '100-continue' },
    body: body11,
  }),
];
