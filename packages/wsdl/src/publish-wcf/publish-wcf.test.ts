import { parseXml } from '@samewire/codecs';
import { contract, ContractError, operation, rawOperation, t } from '@samewire/core';
import { mapWcfContract, wcfScopes } from '@samewire/soap';
import { publishWcf } from './publish-wcf.js';

// The expected markup is as in descriptions that .NET Framework services published.
const address = 'http://localhost/Shop.svc';

function publish(...given) {
  const sketches = given.map((each) => (each.contract ? each : { contract: each }));
  const scopes = wcfScopes(sketches.map((each) => each.contract));
  const endpoints = sketches.map((each) => ({
    address,
    binding: 'basicHttp',
    ...each,
    contract: mapWcfContract(each.contract, scopes),
  }));
  const service = { name: 'Shop', namespace: 'http://tempuri.org/', scopes, endpoints };
  const { documents, metadata } = publishWcf(service, address);
  for (const text of [...documents.values(), metadata]) parseXml(text);
  return { ...Object.fromEntries(documents), queries: [...documents.keys()], metadata };
}

const namesOf = (tag, text) =>
  [...text.matchAll(new RegExp(`<${tag} name="([^"]*)"`, 'g'))].map((match) => match[1]);

const Add = operation({ input: { x: t.int, note: t.string }, output: t.int });
const Math = contract('IMath', {}, { Add });
const Apart = contract('IMath', { namespace: 'urn:math' }, { Add });
const single = (operations, options = {}) =>
  publish(contract('IShop', options, operations)).singlewsdl;

describe('the documents', () => {
  it('are one WSDL and its schemas when all is in one namespace', () => {
    const { queries, wsdl, disco } = publish(Math);
    expect(queries).toEqual(['wsdl', 'xsd=xsd0', 'xsd=xsd1', 'singlewsdl', 'disco']);
    expect(wsdl).toContain(
      '<xsd:schema targetNamespace="http://tempuri.org/Imports">' +
        `<xsd:import schemaLocation="${address}?xsd=xsd0" namespace="http://tempuri.org/"/>`,
    );
    expect(disco).toContain(`<contractRef ref="${address}?wsdl" docRef="${address}"`);
  });

  it('have a WSDL for the namespace of the contract, the binding and the service', () => {
    const all = publish({ contract: Apart, bindingNamespace: 'urn:bindings' });
    expect(all.wsdl).toContain(
      `<wsdl:import namespace="urn:bindings" location="${address}?wsdl=wsdl1"/><wsdl:types/><wsdl:service`,
    );
    expect(all['wsdl=wsdl1']).toContain(`namespace="urn:math" location="${address}?wsdl=wsdl0"`);
    expect(all['wsdl=wsdl1']).toContain('name="BasicHttpBinding_IMath" type="i0:IMath"');
    expect(namesOf('wsdl:message', all['wsdl=wsdl0'])).toEqual([
      'IMath_Add_InputMessage',
      'IMath_Add_OutputMessage',
    ]);
  });

  it("are merged in the contract's namespace, with no locations", () => {
    const { singlewsdl } = publish(Apart, { contract: Apart, bindingNamespace: 'urn:bindings' });
    expect(singlewsdl).toContain('<wsdl:definitions name="Shop" targetNamespace="urn:math"');
    expect(singlewsdl).toContain(
      'name="BasicHttpBinding_IMath1" binding="tns:BasicHttpBinding_IMath1"',
    );
    expect(singlewsdl).not.toMatch(/schemaLocation|wsdl:import/);
  });

  it('cannot be merged for contracts in two namespaces', () => {
    expect(publish(Math, Apart).queries).not.toContain('singlewsdl');
  });

  it('are sections of the MEX answer, which point nowhere', () => {
    const { metadata } = publish(Apart);
    expect(
      [...metadata.matchAll(/Dialect="(.*?)" Identifier="(.*?)" xmlns=""/g)].map((m) => m.slice(1)),
    ).toEqual([
      ['http://schemas.xmlsoap.org/wsdl/', 'urn:math'],
      ['http://schemas.xmlsoap.org/wsdl/', 'http://tempuri.org/'],
      ['http://www.w3.org/2001/XMLSchema', 'urn:math'],
      ['http://www.w3.org/2001/XMLSchema', 'http://schemas.microsoft.com/2003/10/Serialization/'],
    ]);
    expect(metadata).toContain('<wsdl:import namespace="urn:math" location=""/>');
    expect(metadata).not.toContain('schemaLocation');
  });

  it("keep users' text as text", () => {
    const wsdl = single(
      { Add: operation({ doc: '<b> & \u0001', action: 'a"<b' }) },
      { doc: ']]>' },
    );
    expect(wsdl).toContain('>&lt;b&gt; &amp; \uFFFD</wsdl:documentation>');
    expect(wsdl).toContain('soapAction="a&quot;&lt;b"');
  });

  it('do not give a name of the WSDL the prefix that a schema has taken over', () => {
    const Own = t.record('Own', {}, { namespace: 'http://tempuri.org/' });
    const wsdl = single({ Get: operation({ output: t.record('Outer', { Own }) }) });
    expect(wsdl).toMatch(
      /name="Own" nillable="true" type="(q\d):Own" xmlns:\1="http:..tempuri.org."/,
    );
  });
});

describe('endpoints', () => {
  it('are named after binding and contract, with a number on a clash', () => {
    const { wsdl } = publish(
      Math,
      Math,
      { contract: Math, binding: 'wsHttp' },
      { contract: Math, bindingName: 'Mine' },
      { contract: Math, name: 'my port' },
    );
    const names = [
      'BasicHttpBinding_IMath',
      'BasicHttpBinding_IMath1',
      'WSHttpBinding_IMath',
      'Mine_IMath',
      'my_x0020_port',
    ];
    expect(namesOf('wsdl:binding', wsdl)).toEqual(names);
    expect(namesOf('wsdl:port', wsdl)).toEqual(names);
    expect(namesOf('wsdl:portType', wsdl)).toEqual(['IMath']);
  });

  it.each([
    ['wsHttp', 'soap12', 'wsaw', 'wsa10'],
    [{ kind: 'custom', soap: '1.1', addressing: '2004-08' }, 'soap', 'wsap', 'wsa'],
  ])('state the addressing of %j', (binding, soap, policy, wsa) => {
    const { wsdl } = publish({ contract: Math, binding, name: 'A' });
    expect(wsdl).toContain(
      `<wsp:Policy wsu:Id="A_policy"><wsp:ExactlyOne><wsp:All><${policy}:UsingAddressing/></wsp:All>`,
    );
    expect(wsdl).toContain(`<wsp:PolicyReference URI="#A_policy"/><${soap}:binding `);
    expect(wsdl).toContain(`<${wsa}:EndpointReference><${wsa}:Address>${address}</${wsa}:Address>`);
  });

  it('have a policy for HTTPS, and none for plain SOAP', () => {
    expect(publish({ contract: Math, address: 'https://localhost/a' }).wsdl).toContain(
      '<sp:HttpsToken RequireClientCertificate="false"/>',
    );
    const binding = { kind: 'custom', addressing: 'none' };
    expect(publish(Math, { contract: Math, binding }).wsdl).not.toMatch(/<wsp:|EndpointReference/);
  });
});

describe('operations', () => {
  it('have optional parameters in a wrapper, and their actions', () => {
    const { singlewsdl } = publish(Math);
    expect(singlewsdl).toContain(
      '<xs:element name="Add"><xs:complexType><xs:sequence><xs:element minOccurs="0" name="x" type="xs:int"/>' +
        '<xs:element minOccurs="0" name="note" nillable="true" type="xs:string"/></xs:sequence>',
    );
    expect(singlewsdl).toContain(
      '<wsdl:output wsaw:Action="http://tempuri.org/IMath/AddResponse" message="tns:IMath_Add_OutputMessage"/>',
    );
  });

  it('have a message and an element for each fault', () => {
    const wsdl = single({
      Get: operation({ faults: { Problem: t.record('Problem', {}), Text: t.string } }),
    });
    expect(wsdl).toContain(
      '<wsdl:fault wsaw:Action="http://tempuri.org/IShop/GetProblemFault" name="ProblemFault" message="tns:IShop_Get_ProblemFault_FaultMessage"/>',
    );
    expect(wsdl).toMatch(/name="detail" element="q\d:string" xmlns:q\d=".*?\/Serialization\/"/);
    expect(wsdl).toContain(
      '<wsdl:fault name="StringFault"><soap:fault name="StringFault" use="literal"/>',
    );
  });

  it('share the messages of a message contract', () => {
    const shared = () =>
      operation({
        input: { Id: t.int },
        out: { Done: t.boolean },
        requestHeaders: { Token: t.string },
        wcf: { request: { name: 'Ask' }, response: { name: 'Answer', wrapped: false } },
      });
    const wsdl = single({ One: shared(), Two: shared() });
    expect(namesOf('wsdl:message', wsdl)).toEqual(['Ask', 'Ask_Headers', 'Answer']);
    expect(wsdl).toContain(
      '<wsdl:message name="Answer"><wsdl:part name="Done" element="tns:Done"/>',
    );
    expect(wsdl).toContain(
      '<wsdl:input name="Ask"><soap:header message="tns:Ask_Headers" part="Token" use="literal"/><soap:body use="literal"/>',
    );
  });

  it('refer to a part in another namespace', () => {
    const input = { Id: t.field(t.int, { dataContract: { namespace: 'urn:ids' } }) };
    const wsdl = single({ Get: operation({ input }) });
    expect(wsdl).toContain('<xs:import namespace="urn:ids"/>');
    expect(wsdl).toContain('<xs:element minOccurs="0" ref="q1:Id" xmlns:q1="urn:ids"/>');
  });

  it('are left out if they take or give any action', () => {
    const Named = rawOperation({ action: 'urn:in', wcf: { replyAction: 'urn:out' } });
    const wsdl = single({
      Any: rawOperation(),
      AnyReply: rawOperation({ action: 'urn:a' }),
      Named,
    });
    expect(namesOf('wsdl:operation', wsdl)).toEqual(['Named', 'Named']);
    expect(wsdl).toMatch(/name="NamedResult" type="q\d:MessageBody"/);
  });

  it('have typed parts and an order in the rpc style', () => {
    const Divide = operation({
      input: { x: t.int },
      output: t.int,
      out: { x: t.int, rest: t.int },
    });
    const wsdl = single({ Divide }, { soap: { style: 'rpc' } });
    expect(wsdl).toContain('<wsdl:part name="DivideResult" type="xsd:int"/>');
    expect(wsdl).toContain('<wsdl:operation name="Divide" parameterOrder="x rest">');
    expect(wsdl).toContain('<soap:body use="literal" namespace="http://tempuri.org/"/>');
  });

  it('keep the action, the wrapper and the messages of the contract that they come from', () => {
    const Heir = contract('IHeir', { namespace: 'urn:heir', extends: [Apart] }, {});
    const { singlewsdl } = publish(Heir);
    expect(singlewsdl).toContain(
      'wsaw:Action="urn:math/IMath/Add" message="tns:IHeir_Add_InputMessage"',
    );
    expect(singlewsdl).toContain('element="q1:Add" xmlns:q1="urn:math"');
    const { wsdl } = publish(Math, contract('IHeir', { extends: [Math] }, {}));
    expect(namesOf('wsdl:message', wsdl)).toHaveLength(2);
  });
});

describe('schemas', () => {
  it.each(['dataContract', 'xmlSerializer'])(
    'have known types and declarations as %s',
    (format) => {
      const wsdl = single(
        { Add },
        {
          wcf: { format },
          knownTypes: [t.record('Extra', {})],
          declarations: [t.field(t.int, { xml: { name: 'Loose' } })],
        },
      );
      expect(wsdl).toContain('<xs:complexType name="Extra"');
      expect(wsdl).toContain('<xs:element name="Loose" type="xs:int"/>');
    },
  );

  it('say anyType for a member that a subtype declares again with another type', () => {
    const Base = t.record('Base', { Size: t.required(t.int) });
    const Wide = t.field(t.double, { dataContract: { name: 'Size' } });
    const wsdl = single({}, { knownTypes: [t.record('Heir', { Wide }, { base: Base })] });
    const found = wsdl.matchAll(/name="Size" type="xs:anyType">.*?<ActualType Name="(\w+)"/g);
    expect([...found].map((match) => match[1])).toEqual(['double', 'int']);
  });

  it("let a wrapper have the name of a type's element", () => {
    const Order = t.record('Order', {}, { namespace: 'http://tempuri.org/' });
    const wsdl = single({ Order: operation({ input: { id: t.int } }) }, { knownTypes: [Order] });
    expect(wsdl.match(/<xs:element name="Order".{0,17}/g)).toEqual([
      '<xs:element name="Order"><xs:complexType>',
    ]);
  });

  it.each(['dataContract', 'xmlSerializer'])('hold a chain of 8,000 types as %s', (format) => {
    let Next = t.record('T0', {});
    for (let index = 1; index < 8000; index++) Next = t.record(`T${index}`, { Next });
    const wsdl = single({ Get: operation({ output: Next }) }, { wcf: { format } });
    expect(namesOf('xs:complexType', wsdl)).toHaveLength(8000);
  });
});

describe('two contracts in one namespace', () => {
  it('share a wrapper with the same content', () => {
    const { singlewsdl } = publish(Math, contract('IOther', {}, { Add }));
    expect(singlewsdl.match(/<xs:element name="Add">/g)).toHaveLength(1);
  });

  it('are refused if their wrappers differ', () => {
    const Other = contract('IOther', {}, { Add: operation({ input: { x: t.long } }) });
    expect(() => publish(Math, Other)).toThrow(ContractError);
    expect(() => publish(Math, Other)).toThrow(/elements named Add in .*tempuri.*wrapperName/);
  });

  it('are refused if they have one name', () => {
    expect(() => publish(Math, contract('IMath', {}, {}))).toThrow(/contracts are named IMath/);
  });
});
