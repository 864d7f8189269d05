import { operation, t } from '@samewire/core';
import { mapWcfContract, wcfScopes } from '@samewire/soap';
import {
  complex,
  derived,
  importTexts,
  lineOf,
  nillable,
  note,
  schema,
  value,
  wrapper,
  wsdl,
} from '../test-descriptions.js';

async function imported(sketch) {
  const text = typeof sketch === 'string' ? sketch : wsdl(sketch);
  const { wcfServices, warnings } = await importTexts(text);
  const [service] = wcfServices;
  const [contract] = service.contracts;
  const scopes = wcfScopes([contract]);
  const mapped = Object.fromEntries(
    mapWcfContract(contract, scopes).operations.map((each) => [each.key, each]),
  );
  return { service, contract, mapped, scopes, warnings, text };
}

const message = (name, ...parts) =>
  `<wsdl:message name="${name}">${parts.map((part) => `<wsdl:part ${part}/>`).join('')}</wsdl:message>`;
const bound = (name, action, input = '<soap:body use="literal"/>', style = 'document') =>
  `<wsdl:operation name="${name}"><soap:operation soapAction="${action}" style="${style}"/><wsdl:input>${input}</wsdl:input></wsdl:operation>`;

describe('a description', () => {
  const kinds = async (text) => {
    const { services, wcfServices } = await importTexts(text);
    return [...services, ...wcfServices].map(({ kind }) => kind);
  };
  const elsewhere = ['http://localhost/shop'];

  test('is told by its address or its markup', async () => {
    expect(await kinds(wsdl())).toEqual(['wcf']);
    expect(await kinds(wsdl({ addresses: elsewhere }))).toEqual(['wcf']);
    expect(await kinds(wsdl({ asmx: true }))).toEqual(['asmx']);
    expect(await kinds(wsdl({ asmx: true, addresses: elsewhere }))).toEqual(['asmx']);
    expect(await kinds(wsdl({ asmx: true, addresses: elsewhere, policy: '<sp:Wss10/>' }))).toEqual([
      'wcf',
    ]);
  });

  test("with WCF's defaults throughout gives a contract with no options", async () => {
    const { service, contract, warnings } = await imported({
      operations: {
        Add: [value('x', 'xs:int') + value('y', 'xs:int'), value('AddResult', 'xs:int')],
      },
    });
    expect(contract.operations).toEqual({
      Add: operation({ input: { x: t.int, y: t.int }, output: t.int }),
    });
    expect(service).toMatchObject({
      name: 'Shop',
      path: '/Shop.svc',
      address: 'http://localhost/Shop.svc',
    });
    expect(service.endpoints).toEqual([
      { address: '', binding: { kind: 'basicHttp' }, contract: 'IShop' },
    ]);
    expect(warnings).toEqual([]);
  });

  test.each([
    [['http://h/app/A.svc/soap'], '/app/A.svc', ['soap']],
    [['http://h/app/one', 'http://h/APP/two/'], '/app', ['one', 'two']],
    [['net.tcp://h/a/A.svc/tcp', 'http://h/b/A.svc'], '/b/A.svc', ['net.tcp://h/a/A.svc/tcp', '']],
    [['net.tcp://h:9000/'], '/Shop.svc', ['net.tcp://h:9000/']],
  ])('with the addresses %j has the base %s', async (addresses, path, relative) => {
    const { service } = await imported({ addresses });
    expect([service.path, service.endpoints.map(({ address }) => address)]).toEqual([
      path,
      relative,
    ]);
  });

  test('has a contract for each port type', async () => {
    const top =
      '<wsdl:portType name="IAdmin"/><wsdl:binding name="Admin" type="tns:IAdmin"><soap:binding/></wsdl:binding>';
    const port =
      '<wsdl:port name="Admin" binding="tns:Admin"><soap:address location="http://localhost/Shop.svc/admin"/></wsdl:port>';
    const { service } = await imported(wsdl({ top }).replace('</wsdl:service>', `${port}$&`));
    expect(service.contracts.map(({ name }) => name)).toEqual(['IShop', 'IAdmin']);
    expect(service.endpoints[1]).toMatchObject({
      address: 'admin',
      contract: 'IAdmin',
      name: 'Admin',
    });
  });
});

describe('an operation', () => {
  test('keeps its actions', async () => {
    const text = wsdl()
      .replace('http://tempuri.org/IShop/PingResponse', 'urn:pong')
      .replaceAll('http://tempuri.org/IShop/Ping', 'urn:ping');
    expect((await imported(text)).contract.operations.Ping).toEqual(
      operation({ action: 'urn:ping', wcf: { replyAction: 'urn:pong' } }),
    );
  });

  test('has out and ref parameters', async () => {
    const answer =
      value('TakeResult', 'xs:boolean') + value('count', 'xs:int') + value('result', 'xs:int');
    const { mapped } = await imported({ operations: { Take: [value('count', 'xs:int'), answer] } });
    expect(mapped.Take.response.members.map(({ key, name }) => [key, name])).toEqual([
      ['result', 'TakeResult'],
      ['count', 'count'],
      ['result2', 'result'],
    ]);
  });

  test('that is inherited names its base, and is one-way without an output', async () => {
    const action = 'urn:extra/IBase/Log';
    const { contract, mapped } = await imported({
      schemas: schema('urn:extra', wrapper('Log', nillable('text', 'xs:string'))),
      top: message('IShop_Log_InputMessage', 'name="parameters" element="e:Log"'),
      abstract: `<wsdl:operation name="Log"><wsdl:input wsaw:Action="${action}" message="tns:IShop_Log_InputMessage"/></wsdl:operation>`,
      bound: bound('Log', action),
    });
    const declaredIn = { name: 'IBase', namespace: 'urn:extra' };
    expect(contract.operations.Log).toEqual(
      operation({ input: { text: t.string }, oneWay: true, declaredIn }),
    );
    expect(mapped.Log).toMatchObject({ action, request: { wrapper: { namespace: 'urn:extra' } } });
  });

  test('keeps message contracts: headers, wrappers, and parts in other namespaces', async () => {
    const { mapped } = await imported({
      types:
        '<xs:element name="Token" nillable="true" type="xs:string"/><xs:element name="Id" type="xs:int"/>',
      schemas: schema('urn:extra', wrapper('Envelope', '<xs:element minOccurs="0" ref="d:Id"/>')),
      top:
        message('Request', 'name="parameters" element="e:Envelope"') +
        message('Request_Headers', 'name="Token" element="d:Token"') +
        message('Reply', 'name="Id" element="d:Id"'),
      abstract:
        '<wsdl:operation name="Send"><wsdl:input name="Request" message="tns:Request"/><wsdl:output name="Reply" message="tns:Reply"/></wsdl:operation>',
      bound: bound(
        'Send',
        'urn:send',
        '<soap:header message="tns:Request_Headers" part="Token"/><soap:body/>',
      ),
    });
    const id = { name: 'Id', namespace: 'urn:data' };
    expect(mapped.Send).toMatchObject({
      request: {
        options: { name: 'Request' },
        wrapper: { name: 'Envelope', namespace: 'urn:extra' },
        members: [id],
        headers: [{ name: 'Token', namespace: 'urn:data' }],
      },
      response: { options: { name: 'Reply' }, wrapper: undefined, members: [id] },
    });
  });

  test.each([
    ['literal', 'dataContract'],
    ['encoded', 'xmlSerializer'],
  ])('may be rpc and %s', async (use, format) => {
    const { mapped } = await imported({
      top: message('IShop_Set_InputMessage', 'name="x" type="xs:int"'),
      abstract:
        '<wsdl:operation name="Set"><wsdl:input message="tns:IShop_Set_InputMessage"/></wsdl:operation>',
      bound: bound('Set', 'urn:set', `<soap:body use="${use}" namespace="urn:rpc"/>`, 'rpc'),
    });
    const wrapper = { name: 'Set', namespace: 'urn:rpc' };
    expect(mapped.Set).toMatchObject({
      style: 'rpc',
      request: { format, wrapper },
    });
    const [member] = mapped.Set.request.members;
    expect(member.elements?.[0] ?? member).toMatchObject({ name: 'x', namespace: '' });
  });

  test('that takes a Message is raw', async () => {
    const { contract } = await imported({
      top: message('IShop_Any_InputMessage', 'name="m" type="msg:MessageBody"'),
      abstract:
        '<wsdl:operation name="Any"><wsdl:input message="tns:IShop_Any_InputMessage"/></wsdl:operation>',
      bound: bound('Any', 'urn:any'),
    });
    expect(contract.operations.Any).toMatchObject({
      raw: true,
      wcf: { messageParameter: 'm' },
      action: 'urn:any',
      oneWay: true,
    });
  });

  test('keeps the names, elements and actions of its faults', async () => {
    const fault = (name, action) =>
      `<wsdl:fault name="${name}" wsaw:Action="${action}" message="tns:${name}"/>`;
    const { contract, mapped } = await imported({
      operations: {
        Ping: [
          '',
          '',
          fault('BusyFault', 'http://tempuri.org/IShop/PingBusyFault') + fault('Second', 'urn:no'),
        ],
      },
      types: `${complex('Busy', '')}<xs:element name="Busy" nillable="true" type="d:Busy"/><xs:element name="Why" nillable="true" type="xs:string"/>`,
      top:
        message('BusyFault', 'name="detail" element="d:Busy"') +
        message('Second', 'name="detail" element="d:Why"'),
    });
    expect(Object.keys(contract.operations.Ping.faults.get('Busy')).sort()).toEqual([
      'detail',
      'kind',
    ]);
    expect(mapped.Ping.faults).toMatchObject([
      { name: 'BusyFault', detail: { name: 'Busy', namespace: 'urn:data' } },
      { name: 'Second', action: 'urn:no', detail: { name: 'Why', namespace: 'urn:data' } },
    ]);
  });

  test('that calls back is in the callback contract, which plain HTTP cannot serve', async () => {
    const { service, contract, warnings } = await imported({
      abstract:
        '\n<wsdl:operation name="Back"><wsdl:output message="tns:IShop_Ping_OutputMessage"/></wsdl:operation>',
      bound: '<wsdl:operation name="Back"/>',
    });
    expect(Object.keys(contract.operations)).toEqual(['Ping']);
    expect(service.endpoints[0].binding.requires).toEqual(['duplex']);
    expect(Object.keys(contract.callback.operations)).toEqual(['Back']);
    expect(warnings[0].message).toMatch(/cannot be served. It needs duplex/);
  });

  const withHeader = (type, operations) =>
    imported({
      operations,
      types: `<xs:element name="Token" type="${type}"/>`,
      top: message('Request') + message('Request_Headers', 'name="Token" element="d:Token"'),
      abstract:
        '<wsdl:operation name="Send"><wsdl:input name="Request" message="tns:Request"/></wsdl:operation>',
      bound: bound(
        'Send',
        'urn:send',
        '<soap:header message="tns:Request_Headers" part="Token"/><soap:body/>',
      ),
    });

  test('may lack a header that cannot be nil', async () => {
    const { contract } = await withHeader('xs:string');
    expect(contract.operations.Send.requestHeaders.get('Token').required).toBe(false);
  });

  test.each([
    [value('text', 'xs:string'), 'xmlSerializer'],
    [nillable('text', 'xs:string'), 'dataContract'],
  ])('with only a simple header has the format of one that takes %s', async (input, format) => {
    const { mapped } = await withHeader('xs:string', { Put: [input] });
    expect(mapped.Send.request.format).toBe(format);
  });

  test('in the XmlSerializer format keeps all that its faults lead to as data contracts', async () => {
    const root = (name) => `<xs:element name="${name}" nillable="true" type="d:${name}"/>`;
    const { contract, scopes, warnings } = await imported({
      operations: {
        Put: [value('text', 'xs:string'), '', '<wsdl:fault name="BusyFault" message="tns:Busy"/>'],
      },
      types:
        complex('Busy', nillable('Why', 'd:Cause')) +
        complex('Cause', '') +
        derived('Outage', 'd:Cause') +
        complex('Spare', nillable('Why', 'd:Cause')) +
        ['Busy', 'Cause', 'Outage', 'Spare'].map(root).join(''),
      top: message('Busy', 'name="detail" element="d:Busy"'),
    });
    expect(contract.wcf.format).toBe('xmlSerializer');
    expect(scopes.dataContracts.types.map(({ name }) => name)).toEqual(
      expect.arrayContaining(['Busy', 'Cause', 'Outage']),
    );
    expect(scopes.literal.types.map(({ name }) => name)).toEqual([]);
    expect(warnings).toMatchObject([{ message: expect.stringMatching(/^This type is left out/) }]);
  });

  test("warns once of a surrogate's custom data", async () => {
    const custom = note('Surrogate', '', 'public');
    const { warnings, text } = await imported({
      operations: { Put: [nillable('it', 'd:Stock')] },
      types: `\n${complex('Stock', value('Count', 'xs:int', custom), custom)}`,
    });
    expect(warnings).toMatchObject([
      {
        line: lineOf(text, 'name="Stock"'),
        message: expect.stringContaining('a surrogate is not published, here and in 1 more'),
      },
    ]);
  });

  test('has a format of its own, and so have its subtypes', async () => {
    const { mapped, scopes } = await imported({
      operations: {
        New: [nillable('a', 'd:Data')],
        Old: [value('b', 'd:Xml')],
        Also: [nillable('c', 'd:Xml')],
      },
      types:
        complex('Data', '') +
        derived('MoreData', 'd:Data') +
        complex('Xml', '') +
        derived('MoreXml', 'd:Xml'),
    });
    expect(Object.values(mapped).map(({ request }) => request.format)).toEqual([
      'dataContract',
      'xmlSerializer',
      'xmlSerializer',
    ]);
    expect(scopes.dataContracts.types.map(({ name }) => name)).toEqual(['Data', 'MoreData']);
    expect(scopes.literal.types.map(({ name }) => name)).toEqual(['Xml', 'MoreXml']);
  });
});

describe('a binding', () => {
  const addressing = '<wsaw:UsingAddressing/>';
  const assertion = (name, namespace) => `<${name} xmlns="${namespace}"/>`;
  const microsoft = (name, path) => assertion(name, `http://schemas.microsoft.com/${path}`);
  const binary = microsoft('BinaryEncoding', 'ws/06/2004/mspolicy/netbinary1');
  const basic = microsoft('BasicAuthentication', 'ws/06/2004/policy/http');
  const ws = (policy) => ({ soap: 'soap12', policy: policy + addressing });

  test.each([
    [ws(''), { kind: 'wsHttp' }],
    [{ soap: 'soap12' }, { kind: 'custom', addressing: 'none' }],
    [{ policy: addressing }, { kind: 'custom', soap: '1.1' }],
    [
      {
        soap: 'soap12',
        policy: assertion(
          'UsingAddressing',
          'http://schemas.xmlsoap.org/ws/2004/08/addressing/policy',
        ),
      },
      { kind: 'custom', addressing: '2004-08' },
    ],
    [
      { addresses: ['https://localhost/Shop.svc'] },
      { kind: 'basicHttp', security: 'transport', clientCredential: 'none' },
    ],
    [
      {
        policy:
          '<sp:TransportBinding><sp:HttpsToken RequireClientCertificate="true"/></sp:TransportBinding>',
      },
      { kind: 'basicHttp', security: 'transport', clientCredential: 'certificate' },
    ],
    [
      { policy: basic },
      { kind: 'basicHttp', security: 'transportCredentialOnly', clientCredential: 'basic' },
    ],
    [
      { policy: '<sp:TransportBinding/><sp:SignedSupportingTokens/><sp:Wss10/>' },
      { kind: 'basicHttp', security: 'transportWithMessageCredential' },
    ],
    [
      ws(`<sp:TransportBinding/><sp:EndorsingSupportingTokens><wsp:Policy><sp:SecureConversationToken>
        <sp:SignedSupportingTokens><sp:UsernameToken/></sp:SignedSupportingTokens>
      </sp:SecureConversationToken></wsp:Policy></sp:EndorsingSupportingTokens>`),
      { kind: 'wsHttp', security: 'transportWithMessageCredential', clientCredential: 'userName' },
    ],
    [
      {
        policy: `${basic}<sp:TransportBinding/><sp:SupportingTokens><sp:UsernameToken/><e:Badge/></sp:SupportingTokens>`,
      },
      {
        kind: 'basicHttp',
        security: 'transportWithMessageCredential',
        clientCredential: 'userName',
        requires: ['the token Badge', 'basic credentials as well'],
      },
    ],
    [ws('<sp:SymmetricBinding/><sp:Trust10/>'), { kind: 'wsHttp', security: 'message' }],
    [
      ws('<sp:SymmetricBinding><sp:IssuedToken/></sp:SymmetricBinding>'),
      { kind: 'wsFederationHttp', security: 'message' },
    ],
    [
      {
        policy: assertion(
          'OptimizedMimeSerialization',
          'http://schemas.xmlsoap.org/ws/2004/09/policy/optimizedmimeserialization',
        ),
      },
      { kind: 'basicHttp', encoding: 'mtom' },
    ],
    [ws(binary), { kind: 'custom', encoding: 'binary' }],
    [
      ws(assertion('RMAssertion', 'http://schemas.xmlsoap.org/ws/2005/02/rm/policy')),
      { kind: 'wsHttp', requires: ['reliableSession'] },
    ],
    [
      ws(microsoft('CompositeDuplex', 'net/2006/06/duplex')),
      { kind: 'wsDualHttp', requires: ['duplex'] },
    ],
    [
      {
        ...ws(binary + microsoft('Streamed', 'ws/2006/05/framing/policy')),
        transport: 'http://schemas.microsoft.com/soap/tcp',
      },
      { kind: 'netTcp', transferMode: 'streamed' },
    ],
    [
      { ...ws(''), transport: 'urn:pigeon' },
      { kind: 'custom', requires: ['the transport urn:pigeon'] },
    ],
  ])('%# is read from its policy', async (sketch, binding) => {
    expect((await imported(sketch)).service.endpoints[0].binding).toEqual(binding);
  });

  const unknown = '<wsp:Policy><e:Secret/></wsp:Policy>';
  const lacks = 'the policy assertion Secret in "urn:extra"';
  test.each([
    ['the binding', /<soap:binding /, `${unknown}$&`, lacks],
    ['an input', /<soap:body /, `${unknown}$&`, lacks],
    ['a message', /<wsdl:part /, `${unknown}$&`, lacks],
    ['the port', /<soap:address /, `${unknown}$&`, lacks],
    [
      'a later alternative',
      /<soap:binding /,
      '<wsp:Policy><wsp:ExactlyOne><wsp:All/><wsp:All><e:Secret/></wsp:All></wsp:ExactlyOne></wsp:Policy>$&',
      lacks,
    ],
    ['a required extension', /<soap:binding /, '<e:Secret wsdl:required="true"/>$&', lacks],
    [
      'a token with no security binding',
      /<soap:binding /,
      '<wsp:Policy><sp:SupportingTokens/></wsp:Policy>$&',
      'SupportingTokens',
    ],
    [
      'a reference that leads nowhere',
      /<wsdl:portType /,
      '$&wsp:PolicyURIs="#gone" ',
      'the policy #gone',
    ],
    ['a session', /<wsdl:portType /, '$&msc:usingSession="true" ', 'session'],
  ])('drops no demand in %s', async (_, place, markup, gap) => {
    const { service, warnings, text } = await imported(wsdl().replace(place, markup));
    expect(service.endpoints[0].binding.requires).toEqual([expect.stringContaining(gap)]);
    expect(warnings).toMatchObject([
      { line: lineOf(text, '<wsdl:port '), message: expect.stringContaining(gap) },
    ]);
  });
});
