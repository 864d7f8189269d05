import { type Probe, recordedHost } from './probe.js';

const soap11 = 'http://schemas.xmlsoap.org/soap/envelope/';
const soap12 = 'http://www.w3.org/2003/05/soap-envelope';
const wsa = 'http://www.w3.org/2005/08/addressing';
const prefixes =
  'xmlns:i="http://www.w3.org/2001/XMLSchema-instance" xmlns:x="http://www.w3.org/2001/XMLSchema" ' +
  'xmlns:r="http://schemas.microsoft.com/2003/10/Serialization/Arrays" ' +
  'xmlns:z="http://schemas.microsoft.com/2003/10/Serialization/"';

const call = (name: string, content: string) =>
  `<${name} xmlns="urn:probe" ${prefixes}>${content}</${name}>`;
const envelope = (body: string, before = '', after = '') =>
  `<s:Envelope xmlns:s="${soap11}">${before}<s:Body>${body}</s:Body>${after}</s:Envelope>`;

function basic(
  name: string,
  operation: string,
  body: Probe['body'],
  headers: Probe['headers'] = {},
): Probe {
  const usual = {
    'content-type': 'text/xml; charset=utf-8',
    soapaction: `"urn:probe/IProbe/${operation}"`,
  };
  return {
    name: `soap ${name}`,
    method: 'POST',
    path: '/Probe.svc',
    headers: { ...usual, ...headers },
    body,
  };
}

const guid = '0f8fad5b-d9cb-469f-a165-70867728950e';
const entry = (key: string, value: string) =>
  `<r:KeyValueOfstringint>${key}${value}</r:KeyValueOfstringint>`;
const [key, value] = ['<r:Key>a</r:Key>', '<r:Value>1</r:Value>'];

/** The content of `<value>`, by operation. */
const contents: Record<string, string[]> = {
  Int: [
    '1',
    '-0',
    '+1',
    '007',
    ' 1 ',
    '\n1\n',
    '',
    ' ',
    '1 2',
    '1.0',
    '1e2',
    '0x10',
    '1,000',
    '2147483647',
    '2147483648',
    '-2147483649',
    '-',
    '+',
    '- 1',
    '&#49;',
    '1<!--c-->2',
    '<![CDATA[12]]>',
    '<a>1</a>',
    '1<a/>',
    '\u0661',
    '\u00A01',
  ],
  Long: ['9223372036854775807', '9223372036854775808', '-9223372036854775808', '+5', '', '1L'],
  Byte: ['255', '256', '-1', '+1', '-0'],
  Double: [
    '1.5',
    '.5',
    '5.',
    '1e3',
    '1E+3',
    '+1.5',
    'INF',
    '-INF',
    '+INF',
    'NaN',
    'nan',
    'Infinity',
    '-Infinity',
    '1e400',
    '1,5',
    '',
    ' 2 ',
    '1d',
  ],
  Decimal: [
    '1.500',
    '.5',
    '5.',
    '+1',
    '1e2',
    '79228162514264337593543950335',
    '79228162514264337593543950336',
    '0.00000000000000000000000000015',
    '1,5',
    '',
    ' 1 ',
  ],
  Bool: ['true', 'false', '1', '0', 'True', 'TRUE', ' true ', '', '2', 'yes'],
  Text: [
    'a',
    '',
    ' ',
    ' a ',
    '&lt;&amp;&gt;&quot;&apos;',
    '&#x1F600;',
    '&#xD;&#xA;',
    'a\r\nb',
    'a\rb',
    '&#1;',
    '&#0;',
    '\u0001',
    '&#xFFFE;',
    '\uFFFF',
    '&#xD800;',
    '&#x110000;',
    '&nbsp;',
    '&',
    '&#;',
    ']]>',
    '<![CDATA[<a>]]>',
    'a<![CDATA[b]]>c',
    'a<!--c-->b',
    '<!--c-->',
    '<!--a--b-->',
    'a<?p i?>b',
    '<b>a</b>',
    'a<b/>',
    '\u00E9\u{1F600}',
  ],
  Char: ['65', 'A', '65535', '65536', '-1', ''],
  Date: [
    '2024-02-29T12:00:00Z',
    '2024-02-29T12:00:00',
    '2024-02-29T12:00:00+02:00',
    '2024-02-29T12:00:00.1234567Z',
    '2024-02-29T12:00:00.12345678Z',
    '2024-02-29T12:00:00.Z',
    '2024-02-29',
    '2024-02',
    '2024',
    '2023-02-29T12:00:00Z',
    '2024-02-29T24:00:00Z',
    '2024-02-29T12:00:60Z',
    '2024-02-29 12:00:00',
    '2024-02-29T12:00Z',
    '2024-02-29T12:00:00z',
    '2024-02-29T12:00:00+0200',
    ' 2024-02-29T12:00:00Z ',
    '0001-01-01T00:00:00',
    '02/29/2024',
    '',
  ],
  Span: ['PT1S', 'P1DT2H3M4.5S', '-PT1S', 'P1Y', 'P1M', 'P', 'PT', 'P1W', '01:00:00', ' PT1S ', ''],
  Guid: [
    guid,
    guid.toUpperCase(),
    `{${guid}}`,
    `(${guid})`,
    guid.replaceAll('-', ''),
    ` ${guid} `,
    guid.slice(1),
    `urn:uuid:${guid}`,
    '',
  ],
  Bytes: ['AAEC', 'AA==', 'AA', 'AA=', 'A', 'AA EC', 'AAEC\n', 'AA==AA==', 'AB==', '-_-_', '', ' '],
  Color: ['Red', 'red', ' Red ', '1', 'Blue', 'Red Green', ''],
  Sides: [
    'Left',
    'Right Left',
    'Left  Right',
    'Left Left',
    'Left,Right',
    ' Left',
    'Left\nRight',
    '3',
    '',
  ],
  Maybe: ['1', ''],
  Ints: [
    '',
    '<r:int>1</r:int><r:int>2</r:int>',
    ' <r:int>1</r:int> ',
    '<r:int/>',
    '<r:int i:nil="true"/>',
    '<int>1</int>',
    '<r:long>1</r:long>',
    '1 2',
    '<r:int>1</r:int><!--c-->',
  ],
  Map: [
    '',
    entry(key, value),
    entry(key, value).repeat(2),
    entry(value, key),
    entry(key, ''),
    entry('', value),
    entry('<r:Key i:nil="true"/>', value),
  ],
  Person: [
    '',
    '<Age>3</Age><Name>a</Name>',
    '<Name>a</Name><Age>3</Age>',
    '<Age>3</Age><Age>4</Age>',
    '<age>3</age>',
    '<Age xmlns="">3</Age>',
    '<Other><a/></Other><Age>3</Age>',
    '<Age i:nil="true"/>',
    '<Name i:nil="true">a</Name>',
    '<Tags><r:string/><r:string i:nil="1"/></Tags>',
    'text',
    '<Age>3</Age>text',
    '<!--c--><Age>3</Age>',
  ],
  Ticket: ['<Id>1</Id>', '', '<Other/>'],
};

/** The whole content of the wrapper, by operation. */
const parameters: Record<string, string[]> = {
  Int: [
    '',
    '<value i:nil="true"/>',
    '<value i:nil="false">1</value>',
    '<value i:type="x:int">1</value>',
    '<value i:type="x:string">1</value>',
    '<value xmlns="">1</value>',
    '<Value>1</Value>',
    '<value>1</value><value>2</value>',
    '<other/><value>1</value>',
    'text<value>1</value>',
    '<value>1</value>text',
    '<value a="1" a="2">1</value>',
    '<value a=1>1</value>',
    '<value q:a="1">1</value>',
    "<value a='<'>1</value>",
    '<value a="1"b="2">1</value>',
    '<value >1</value >',
    '<value>1</Value>',
    '<value xmlns:p="">1</value>',
    '<value xml:space="odd">1</value>',
  ],
  Text: [
    '',
    '<value/>',
    '<value i:nil="true"/>',
    '<value i:nil="1"/>',
    '<value i:nil="True"/>',
    '<value i:nil=""/>',
    '<value i:nil="true">a</value>',
    '<value nil="true"/>',
    '<value z:Id="1">a</value>',
    '<value z:Ref="1"/>',
  ],
  Maybe: ['', '<value i:nil="true"/>'],
  Bytes: ['', '<value i:nil="true"/>'],
  Person: [
    '',
    '<value i:nil="true"/>',
    '<value i:type="Pupil"><Age>3</Age><School>s</School></value>',
    '<value i:type="Person"/>',
    '<value i:type="Stranger"/>',
    '<value i:type="q:Pupil"/>',
    '<value i:type=""/>',
  ],
  Two: ['<a>1</a><b>b</b>', '<b>b</b><a>1</a>', '<b>b</b>'],
  Nothing: ['', '<value>1</value>'],
  Note: ['<value>1</value>', '<value>x</value>'],
  Fail: [''],
  Crash: [''],
};

const one = call('Int', '<value>1</value>');
const good = envelope(one);
const header = (content: string) => envelope(one, `<s:Header>${content}</s:Header>`);
const declared = (rest: string) => `<?xml ${rest}?>${good}`;
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

const documents: Record<string, Probe['body']> = {
  'no body': '',
  'only white space': ' ',
  'text that is no XML': 'hello',
  'a byte order mark': `\uFEFF${good}`,
  'a declaration': declared('version="1.0" encoding="utf-8"'),
  'a declaration with no encoding': declared('version="1.0"'),
  'a declaration of XML 1.1': declared('version="1.1"'),
  'a declaration of UTF-16 on UTF-8': declared('version="1.0" encoding="utf-16"'),
  'a declaration of Latin-1': declared('version="1.0" encoding="iso-8859-1"'),
  'a declaration with standalone': declared('version="1.0" standalone="yes"'),
  'white space before the declaration': ` ${declared('version="1.0"')}`,
  'white space before the envelope': `\r\n ${good}`,
  'a comment before the envelope': `<!--c-->${good}`,
  'an instruction before the envelope': `<?p i?>${good}`,
  'a document type': `<!DOCTYPE a>${good}`,
  'white space after the envelope': `${good}\n`,
  'text after the envelope': `${good}text`,
  'a second envelope': good + good,
  'an unfinished envelope': good.replace('</s:Envelope>', ''),
  'an unfinished body': good.replace('</s:Body></s:Envelope>', ''),
  'SOAP 1.2': good.replace(soap11, soap12),
  'an envelope in no namespace': `<Envelope><Body>${one}</Body></Envelope>`,
  'an envelope in the default namespace': `<Envelope xmlns="${soap11}"><Body>${one}</Body></Envelope>`,
  'no envelope': one,
  'an empty envelope': `<s:Envelope xmlns:s="${soap11}"/>`,
  'an empty body': envelope(''),
  'text in the body': envelope(`text${one}`),
  'a comment in the body': envelope(`<!--c-->${one}`),
  'two calls in the body': envelope(one + one),
  'text after the call': envelope(`${one}text`),
  "another operation's wrapper": envelope(call('Long', '<value>1</value>')),
  'a wrapper in another namespace': envelope('<Int xmlns="urn:other"><value>1</value></Int>'),
  'no wrapper': envelope('<value xmlns="urn:probe">1</value>'),
  'an element before the body': envelope(one, '<a/>'),
  'an element after the body': envelope(one, '', '<a/>'),
  'a second body': envelope(one, '', '<s:Body/>'),
  'a header after the body': envelope(one, '', '<s:Header/>'),
  'two headers': envelope(one, '<s:Header/><s:Header/>'),
  'an empty header': header(''),
  'text in the header': header('text'),
  'an unknown header': header('<h xmlns="urn:h">1</h>'),
  'a header in no namespace': header('<h>1</h>'),
  ...Object.fromEntries(
    ['1', 'true', '0', 'yes', ' 1 ', ''].map((flag) => [
      `mustUnderstand="${flag}"`,
      header(`<h xmlns="urn:h" s:mustUnderstand="${flag}"/>`),
    ]),
  ),
  'a header for another actor': header(
    '<h xmlns="urn:h" s:mustUnderstand="1" s:actor="urn:other"/>',
  ),
  "a header with SOAP 1.2's mustUnderstand": header(
    `<h xmlns="urn:h" xmlns:t="${soap12}" t:mustUnderstand="1"/>`,
  ),
  'an addressing header': header(`<To xmlns="${wsa}">urn:other</To>`),
  'an action header of no addressing': header(
    '<Action s:mustUnderstand="1" xmlns="http://schemas.microsoft.com/ws/2005/05/addressing/none">urn:probe/IProbe/Int</Action>',
  ),
  'bytes that are not UTF-8': Buffer.from(
    envelope(call('Int', '<a>\xE9</a><value>1</value>')),
    'latin1',
  ),
  'UTF-16 that says it is UTF-8': utf16(`\uFEFF${good}`),
};

const contentTypes = [
  undefined,
  'text/xml',
  'TEXT/XML; CHARSET=UTF-8',
  'text/xml;charset="utf-8"',
  "text/xml; charset='utf-8'",
  'text/xml; charset=utf8',
  'text/xml; charset=us-ascii',
  'text/xml; charset=iso-8859-1',
  'text/xml; charset=utf-16',
  'text/xml; charset=',
  'text/xml;',
  'text/xml; a=b',
  'application/xml',
  'application/soap+xml',
  'application/json',
];
const actions = [
  undefined,
  '',
  '""',
  'urn:probe/IProbe/Int',
  ' "urn:probe/IProbe/Int" ',
  '"urn:probe/IProbe/int"',
  '"urn:probe/IProbe/Int',
  '"urn%3Aprobe/IProbe/Int"',
  '"urn:probe/IProbe/Int/"',
];

const wsAt = (service: string, rest = '') => `http://${recordedHost}/${service}.svc/ws${rest}`;
const usual = {
  Action: '<a:Action s:mustUnderstand="1">urn:probe/IProbe/Int</a:Action>',
  MessageID: '<a:MessageID>urn:uuid:1</a:MessageID>',
  To: `<a:To s:mustUnderstand="1">${wsAt('Exact')}</a:To>`,
};

function addressed(name: string, changes: object, path = '/Exact.svc/ws', parameter = ''): Probe {
  const headers = Object.values({ ...usual, ...changes }).join('');
  const body = `<s:Envelope xmlns:s="${soap12}" xmlns:a="${wsa}"><s:Header>${headers}</s:Header><s:Body>${one}</s:Body></s:Envelope>`;
  const type = `application/soap+xml; charset=utf-8${parameter}`;
  return { name: `ws ${name}`, method: 'POST', path, headers: { 'content-type': type }, body };
}

const to = (address: string) => ({ To: `<a:To>${address}</a:To>` });
const reference = (name: string, address: string) => ({
  [name]: `<a:${name}><a:Address>${address}</a:Address></a:${name}>`,
});
const destinations = (service: string) => [
  ...['', '/', '/more', 'more', '?a=1', '#a'].map((rest) => wsAt(service, rest)),
  wsAt(service).toUpperCase(),
  wsAt(service).replace('/ws', '/%77s'),
  wsAt(service).replace('/ws', ''),
  wsAt(service).replace('http:', 'https:'),
  wsAt(service).replace('127.0.0.1', 'other.example'),
  wsAt(service).replace('21581', '8080'),
  `${wsa}/anonymous`,
  'urn:other',
];

const each = (table: Record<string, string[]>, probe: (operation: string, text: string) => Probe) =>
  Object.entries(table).flatMap(([operation, texts]) =>
    texts.map((text) => probe(operation, text)),
  );

export const soapProbes: readonly Probe[] = [
  ...each(contents, (operation, text) =>
    basic(
      `${operation} of ${JSON.stringify(text)}`,
      operation,
      envelope(call(operation, `<value>${text}</value>`)),
    ),
  ),
  ...each(parameters, (operation, text) =>
    basic(`${operation}(${text})`, operation, envelope(call(operation, text))),
  ),
  ...Object.entries(documents).map(([name, body]) => basic(`with ${name}`, 'Int', body)),
  basic('Nothing with an empty body', 'Nothing', envelope('')),
  basic(
    'Text that is not UTF-8',
    'Text',
    Buffer.from(envelope(call('Text', '<value>\xE9</value>')), 'latin1'),
  ),
  ...contentTypes.map((type) => basic(`as ${type}`, 'Int', good, { 'content-type': type })),
  ...['text/xml', 'text/xml; charset=utf-16'].flatMap((type) => [
    basic(`UTF-16 as ${type}`, 'Int', utf16(`\uFEFF${good}`), { 'content-type': type }),
    basic(
      `declared UTF-16 as ${type}`,
      'Int',
      utf16(`\uFEFF${declared('version="1.0" encoding="utf-16"')}`),
      { 'content-type': type },
    ),
  ]),
  ...actions.map((soapaction) => basic(`action [${soapaction}]`, 'Int', good, { soapaction })),
  ...['/probe.SVC', '/Probe.svc/', '/Probe.svc?a=1', '/Probe.svc/more'].map((path) => ({
    ...basic(`at ${path}`, 'Int', good),
    path,
  })),
  ...['PUT', 'DELETE'].map((method) => ({ ...basic(`by ${method}`, 'Int', good), method })),
  addressed('as usual', {}),
  ...Object.entries(usual).flatMap(([name, text]) => [
    addressed(`with no ${name}`, { [name]: '' }),
    addressed(`with two ${name}`, { [name]: text + text }),
    addressed(`with an empty ${name}`, { [name]: `<a:${name}/>` }),
  ]),
  addressed('with an unknown action', { Action: '<a:Action>urn:other</a:Action>' }),
  addressed('with a padded action', { Action: '<a:Action> urn:probe/IProbe/Int </a:Action>' }),
  addressed('with the action in HTTP too', {}, undefined, '; action="urn:probe/IProbe/Int"'),
  addressed('with another action in HTTP', {}, undefined, '; action="urn:other"'),
  addressed('with an anonymous ReplyTo', reference('ReplyTo', `${wsa}/anonymous`)),
  addressed('with a ReplyTo of none', reference('ReplyTo', `${wsa}/none`)),
  addressed('with a ReplyTo elsewhere', reference('ReplyTo', 'urn:elsewhere')),
  addressed('with a FaultTo elsewhere', reference('FaultTo', 'urn:elsewhere')),
  addressed('with a From', reference('From', 'urn:elsewhere')),
  addressed('with a ReplyTo that has no address', { ReplyTo: '<a:ReplyTo/>' }),
  addressed('with a RelatesTo', { RelatesTo: '<a:RelatesTo>urn:uuid:0</a:RelatesTo>' }),
  addressed('with a header for no role', {
    h: `<h xmlns="urn:h" s:mustUnderstand="1" s:role="${soap12}/role/none"/>`,
  }),
  addressed('with a header to understand', { h: '<h xmlns="urn:h" s:mustUnderstand="true"/>' }),
  ...['Exact', 'Prefix', 'Any'].flatMap((service) => [
    ...destinations(service).map((address) =>
      addressed(`${service} to ${address}`, to(address), `/${service}.svc/ws`),
    ),
    addressed(`${service} below its path`, to(wsAt(service, '/more')), `/${service}.svc/ws/more`),
  ]),
];
