import { casesFor, noValue, type CallOptions } from './builders.js';

const ENCODING11 = 'http://schemas.xmlsoap.org/soap/encoding/';
const ENCODING12 = 'http://www.w3.org/2003/05/soap-encoding';

/** Calls whose parameters are in no namespace; an entry may add elements that follow the call. */
function rpcCallsFor(service: string, namespace: string, types: string) {
  const { soap } = casesFor(service, namespace);
  return (
    operation: string,
    entries: Record<string, string | [string, string]>,
    options: CallOptions = {},
  ) =>
    Object.entries(entries).map(([what, entry]) => {
      const [parameters, after] = typeof entry === 'string' ? [entry, ''] : entry;
      const is12 = options.version === '1.2';
      return soap(
        `${operation} with ${what}${is12 ? ' in SOAP 1.2' : ''}`,
        operation,
        `<m:${operation}>${parameters}</m:${operation}>${after}`,
        {
          declarations: `xmlns:m="${namespace}" xmlns:t="${types}" xmlns:c="${is12 ? ENCODING12 : ENCODING11}"`,
          ...options,
        },
      );
    });
}

const namespace = 'http://example.com/encoded/';
const rpc = rpcCallsFor('Encoded', namespace, namespace);
const document = rpcCallsFor(
  'DocumentEncoded',
  'http://example.com/document-encoded/',
  'http://example.com/document-encoded/',
);
const literal = rpcCallsFor('RpcLiteral', 'http://example.com/rpc-literal/', 'urn:unused');
const mixedUse = 'http://example.com/mixed-use/';
const mixed = rpcCallsFor('MixedUse', mixedUse, `${mixedUse}encodedTypes`);

const soap12 = { version: '1.2' } as const;
const ticket = '<t:Ticket i:type="t:Ticket"><Code>abc</Code></t:Ticket>';
const division = '<x>7</x><y>2</y><calls>4</calls>';

export const encodedCases = [
  ...rpc('EchoString', {
    ...noValue,
    'a type': '<value i:type="x:string">a &amp; b</value>',
    'no type': '<value>a</value>',
    'an encoding type': '<value i:type="c:string">a</value>',
    'a reference': ['<value href="#s"/>', '<c:string id="s">shared</c:string>'],
    'a qualified parameter': '<m:value>a</m:value>',
    'a parameter of another name': '<param0>a</param0>',
    'the null of 1999': '<value xmlns:o="http://www.w3.org/1999/XMLSchema-instance" o:null="1"/>',
  }),
  ...rpc('EchoInt', {
    ...noValue,
    'a type': '<value i:type="x:int">+05</value>',
    'another number type': '<value i:type="x:long">5</value>',
    'the string type': '<value i:type="x:string">5</value>',
    'a reference': [
      '<value href="#n"/>',
      '<multiRef id="n" c:root="0" i:type="x:int">5</multiRef>',
    ],
    'bad text': '<value>five</value>',
  }),
  ...rpc('EchoDouble', { 'an exponent': '<value>1e21</value>' }),
  ...rpc('EchoDateTime', {
    'an offset': '<value i:type="x:dateTime">2024-01-15T12:00:00+01:00</value>',
  }),
  ...rpc('EchoGuid', { 'no type': '<value>0F8FAD5B-D9CB-469F-A165-70867728950E</value>' }),
  ...rpc('EchoBase64', {
    'a schema type': '<value i:type="x:base64Binary">AQI=</value>',
    'an encoding type': '<value i:type="c:base64">AQI=</value>',
    nil: noValue.nil,
  }),
  ...rpc('EchoColor', {
    'a type': '<value i:type="t:Color">Green</value>',
    'no type': '<value>Blue</value>',
    'an unknown name': '<value>Pink</value>',
  }),
  ...rpc('EchoAccess', { 'two flags': '<value>Write Read</value>' }),
  ...rpc('EchoPoint', { 'inline members': '<value i:type="t:Point"><Y>2</Y><X>1</X></value>' }),
  ...rpc('EchoPerson', {
    ...noValue,
    'inline members':
      '<value i:type="t:Person"><Name i:type="x:string">a</Name><Age>3</Age></value>',
    'no types': '<value><Age>3</Age><Friend><Name>b</Name></Friend></value>',
    'a reference': ['<value href="#p"/>', '<t:Person id="p"><Name>a</Name></t:Person>'],
    'a chain of multiRef elements': [
      '<value href="#a"/>',
      '<multiRef id="b" i:type="t:Person"><Name>b</Name></multiRef><multiRef id="a" i:type="t:Person"><Name>a</Name><Friend href="#b"/></multiRef>',
    ],
    'a reference to itself': [
      '<value href="#p"/>',
      '<t:Person id="p"><Friend href="#p"/></t:Person>',
    ],
    'a cycle of two': [
      '<value href="#a"/>',
      '<t:Person id="a"><Name>a</Name><Friend href="#b"/></t:Person><t:Person id="b"><Name>b</Name><Friend href="#a"/></t:Person>',
    ],
    'an array member': '<value><Tags c:arrayType="x:string[2]"><i>a</i><i>b</i></Tags></value>',
    'a subtype': '<value i:type="t:Employee"><Salary>1.50</Salary><Name>a</Name></value>',
    'an unknown type': '<value i:type="t:Robot"/>',
    'an unknown member': '<value><Extra>1</Extra><Age>2</Age></value>',
    'a missing target': '<value href="#lost"/>',
    'a reference with no hash': ['<value href="p"/>', '<t:Person id="p"/>'],
    'a target of another type': ['<value href="#p"/>', '<t:Point id="p"/>'],
  }),
  ...rpc('EchoStock', {
    'no members': '<value/>',
    'every member':
      '<value><Symbol>s</Symbol><Day>2024-01-02</Day><Volume>3</Volume><Color>Blue</Color><Extra i:type="x:int">4</Extra></value>',
  }),
  ...rpc('EchoInts', {
    nil: noValue.nil,
    'inline items':
      '<value i:type="c:Array" c:arrayType="x:int[2]"><item>1</item><other i:type="x:int">2</other></value>',
    'a reference': [
      '<value href="#a"/>',
      '<c:Array id="a" c:arrayType="x:int[1]"><Item>1</Item></c:Array>',
    ],
    'no items': '<value c:arrayType="x:int[0]"/>',
    'no length': '<value c:arrayType="x:int[]"><i>1</i></value>',
    'no array type': '<value><i>1</i></value>',
    'the named array type': '<value i:type="t:ArrayOfInt" c:arrayType="x:int[1]"><i>1</i></value>',
    'fewer items than its length': '<value c:arrayType="x:int[3]"><i>1</i></value>',
    'more items than its length': '<value c:arrayType="x:int[1]"><i>1</i><i>2</i></value>',
    'two dimensions': '<value c:arrayType="x:int[1,1]"><i>1</i></value>',
  }),
  ...rpc('EchoStrings', {
    'nil and empty items': '<value c:arrayType="x:string[3]"><i>a</i><i i:nil="true"/><i/></value>',
  }),
  ...rpc('EchoColors', {
    'two items': '<value c:arrayType="t:Color[2]"><i>Red</i><i>Blue</i></value>',
  }),
  ...rpc('EchoJagged', {
    'referenced rows': [
      '<value c:arrayType="x:int[][2]"><i href="#a"/><i href="#b"/></value>',
      '<c:Array id="a" c:arrayType="x:int[1]"><i>1</i></c:Array><c:Array id="b" c:arrayType="x:int[0]"/>',
    ],
  }),
  ...rpc('EchoPeople', {
    'inline items':
      '<value c:arrayType="t:Person[3]"><i><Name>a</Name></i><i i:type="t:Employee"/><i i:nil="true"/></value>',
    'one person twice': [
      '<value c:arrayType="t:Person[2]"><i href="#p"/><i href="#p"/></value>',
      '<t:Person id="p"><Name>a</Name></t:Person>',
    ],
  }),
  ...rpc('EchoObject', {
    nil: noValue.nil,
    'a number': '<value i:type="x:double">1.5</value>',
    'an enum': '<value i:type="t:Color">Red</value>',
    'a record': '<value i:type="t:Employee"><Name>a</Name></value>',
    'an array': '<value i:type="c:Array" c:arrayType="x:int[1]"><i>1</i></value>',
  }),
  ...rpc('EchoObjects', {
    'items of several types':
      '<value c:arrayType="x:anyType[4]"><i i:type="x:int">1</i><i i:type="x:string">a</i><i i:type="t:Person"/><i i:nil="true"/></value>',
  }),
  ...rpc('Nothing', { 'no parameters': '' }),
  ...rpc('Divide', { 'ref and out parameters': division }),
  ...rpc('ReadTicket', { 'no header': '' }),
  ...rpc('ReadTicket', { 'a header': '' }, { header: ticket }),

  ...rpc('EchoString', { text: '<value>a</value>', nil: noValue.nil }, soap12),
  ...rpc('EchoInt', { 'bad text': '<value>five</value>' }, soap12),
  ...rpc('EchoColor', { 'a name': '<value>Blue</value>' }, soap12),
  ...rpc(
    'EchoPerson',
    {
      'nested records':
        '<value i:type="t:Employee"><Name>a</Name><Friend><Name>b</Name></Friend></value>',
      'a reference to itself': '<value c:id="p"><Friend c:ref="p"/></value>',
    },
    soap12,
  ),
  ...rpc(
    'EchoInts',
    {
      'an item type and a size':
        '<value c:itemType="x:int" c:arraySize="2"><i>1</i><i>2</i></value>',
    },
    soap12,
  ),
  ...rpc(
    'EchoPeople',
    {
      'one person twice':
        '<value c:itemType="t:Person" c:arraySize="2"><i c:id="p"><Name>a</Name></i><i c:ref="p"/></value>',
    },
    soap12,
  ),
  ...rpc('Nothing', { 'no parameters': '' }, soap12),
  ...rpc('Divide', { 'ref and out parameters': division }, soap12),
  ...rpc('ReadTicket', { 'a header': '' }, { ...soap12, header: ticket }),

  ...document('EchoString', { text: '<value>a</value>', nil: noValue.nil }),
  ...document('EchoString', { text: '<value>a</value>' }, soap12),
  ...document('EchoInts', {
    'two items': '<value c:arrayType="x:int[2]"><i>1</i><i>2</i></value>',
  }),
  ...document('EchoPerson', {
    'a reference': [
      '<value href="#p"/>',
      '<t:Person id="p"><Name>a</Name><Friend href="#p"/></t:Person>',
    ],
  }),

  ...literal('EchoString', {
    text: '<value>a</value>',
    'no parameter': '',
    'a qualified parameter': '<m:value>a</m:value>',
  }),
  ...literal('EchoString', { text: '<value>a</value>' }, soap12),
  ...literal('EchoInts', {
    'qualified and unqualified items': '<value><m:int>1</m:int><int>2</int></value>',
  }),
  ...literal('EchoPerson', {
    'qualified and unqualified members': '<value><m:Name>a</m:Name><Age>3</Age></value>',
  }),
  ...literal('Divide', { 'an out parameter': '<x>7</x><y>2</y>' }),

  ...mixed('EchoLiteral', { 'a record': '<m:value><m:Name>a</m:Name></m:value>' }),
  ...mixed('EchoEncoded', {
    'a reference': ['<value href="#p"/>', '<t:Person id="p"><Name>a</Name></t:Person>'],
    'the literal type': '<value i:type="m:Person"/>',
  }),
];
