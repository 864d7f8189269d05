import type { Probe } from './probe.js';

const prefixes =
  'xmlns:i="http://www.w3.org/2001/XMLSchema-instance" xmlns:x="http://www.w3.org/2001/XMLSchema"';

function extras(name: string, operation: string, body: string, header = ''): Probe {
  return {
    name: `extras ${operation} ${name}`,
    method: 'POST',
    path: '/Extras.svc',
    headers: {
      'content-type': 'text/xml; charset=utf-8',
      soapaction: `"urn:probe/IExtras/${operation}"`,
    },
    body: `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Header>${header}</s:Header><s:Body>${body}</s:Body></s:Envelope>`,
  };
}

const call = (operation: string, name: string, content: string) =>
  extras(name, operation, `<${operation} xmlns="urn:probe" ${prefixes}>${content}</${operation}>`);
const entry = (name: string, type: string, text: string) =>
  `<${name} i:type="x:${type}" xmlns="">${text}</${name}>`;
const nil = (name: string) => `<${name} i:nil="true" xmlns=""/>`;
const [x, label] = [entry('x', 'int', '1'), entry('label', 'string', 'a')];
const owner = '<owner i:type="p:Person" xmlns:p="urn:probe" xmlns=""><p:Age>3</p:Age></owner>';
const exception = [
  entry('ClassName', 'string', 'System.Exception'),
  entry('Message', 'string', 'a &lt; b'),
  ...['Data', 'InnerException', 'HelpURL', 'StackTraceString', 'RemoteStackTraceString'].map(nil),
  entry('RemoteStackIndex', 'int', '0'),
  nil('ExceptionMethod'),
  entry('HResult', 'int', '-5'),
  entry('Source', 'string', 'here'),
  nil('WatsonBuckets'),
].join('');
const tags = (...texts: string[]) =>
  extras(
    `[${texts}]`,
    'Tags',
    '<Tagged xmlns="urn:probe"/>',
    texts.map((text) => `<Tag xmlns="urn:probe">${text}</Tag>`).join(''),
  );
const typed = (type: string) =>
  call(
    'Resolve',
    type,
    `<value i:type="${type}" xmlns:a="urn:assembly"><Age>3</Age><School>s</School></value>`,
  );

const xmlBodies: Record<string, string[]> = {
  Order: [
    '<order xmlns="urn:orders" id="1"><Item>a</Item></order>',
    `<order xmlns="urn:orders" ${prefixes} i:type="RushOrder"><Days>2</Days></order>`,
    `<order xmlns="urn:orders" ${prefixes} i:nil="true"/>`,
    '<Order id="1"/>',
    '',
  ],
  Orders: [
    '<ArrayOfOrder><Order id="1"><Item xmlns="urn:orders">a</Item></Order></ArrayOfOrder>',
    '<ArrayOfOrder/>',
  ],
  Plain: ['<Plain><Name>a</Name></Plain>', '<Plain xmlns="urn:probe"><Name>a</Name></Plain>'],
  Typed: [
    '<Typed><Name xmlns="urn:typed">a</Name></Typed>',
    '<Typed xmlns="urn:typed"><Name>a</Name></Typed>',
  ],
  Text: ['<string>a</string>', '<string/>'],
  Int: ['<int>1</int>', '<int>a</int>'],
  Ints: ['<ArrayOfInt><int>1</int></ArrayOfInt>'],
  Wrapped: ['<Wrapped xmlns="urn:probe"><value><Name>a</Name></value></Wrapped>'],
};

export const serializerProbes: readonly Probe[] = [
  ...['true', 'false'].map((plain) => call('Refuse', plain, `<plain>${plain}</plain>`)),
  call('Error', 'whole', `<value>${exception}</value>`),
  call('Error', 'null', '<value i:nil="true"/>'),
  call('Point', 'in order', `<value>${x}${label}${owner}</value>`),
  call('Point', 'in another order', `<value>${nil('owner')}${nil('label')}${x}</value>`),
  call(
    'Point',
    'with a stranger',
    `<value>${entry('other', 'int', '2')}${x}${label}${nil('owner')}</value>`,
  ),
  tags(),
  tags('a'),
  tags('a', 'b', 'a'),
  ...['a:School.Pupil', 'Pupil', 'a:Stranger'].map(typed),
  extras('text', 'Raw', 'a &amp; b'),
  ...Object.entries(xmlBodies).flatMap(([operation, bodies]) =>
    bodies.map((body) => ({
      name: `xml web ${operation} ${body.replace(` ${prefixes}`, '')}`,
      method: 'POST',
      path: `/XmlWeb.svc/${operation}`,
      headers: { 'content-type': 'text/xml' },
      body,
    })),
  ),
];
