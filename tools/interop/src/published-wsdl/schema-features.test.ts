import { contract, ContractError, operation, type RecordType, t } from '@samewire/core';
import { mapHttpOperations, mapService } from '@samewire/soap';
import { publishWsdl } from '@samewire/wsdl';
import { readDocument } from './document.js';
import { SchemaFeatures } from './schema-features.js';

const soapOnly = { soap11: true, soap12: true, httpGet: false, httpPost: false };
const options = { address: 'http://localhost/Service.asmx', protocols: soapOnly };
const publish = (service, protocols = {}) =>
  publishWsdl(mapService(service), { ...options, protocols: { ...soapOnly, ...protocols } });

describe('what only a schema can say', () => {
  const wsdl = publish(SchemaFeatures, { httpPost: true }).replace(/>\s+</g, '><');

  it.each([
    ['a required member', '<s:element minOccurs="1" maxOccurs="1" name="Id" type="s:string" />'],
    ['bounds', '<s:element minOccurs="1" maxOccurs="5" name="Lines" type="s:int" />'],
    ['a reference', '<s:element minOccurs="0" maxOccurs="1" ref="tns:Comment" />'],
    ['a reference into no namespace', '<s:element minOccurs="0" maxOccurs="1" ref="Local" />'],
    ['a facet', '<s:restriction base="s:string"><s:pattern value="[A-Z]{3}" /></s:restriction>'],
    ['documentation', '<s:annotation><s:documentation>Three &lt;letters&gt;</s:documentation>'],
    ['a union', '<s:union memberTypes="s:int"><s:simpleType><s:restriction base="s:string">'],
    ['a list', '<s:simpleType name="Codes"><s:list itemType="tns:Code" /></s:simpleType>'],
    ['xs:all', '<s:complexType name="Settings"><s:all>'],
    ['a wildcard', 'maxOccurs="1" namespace="##other" processContents="lax" />'],
    ['a qualified attribute', 'form="qualified" name="Unit" type="s:string" use="required" />'],
    ['a recursive anonymous type', 'minOccurs="0" maxOccurs="unbounded" ref="tns:folder" />'],
    ['one that no global element can carry', 'form="unqualified" name="next" type="tns:Link" />'],
    ['a type that nothing uses', '<s:simpleType name="Unused">'],
    ['a declared attribute', '<s:attribute name="version" type="s:int" />'],
    ["a declared element as a result's root", '<wsdl:part name="Body" element="tns:settings" />'],
  ])('publishes %s', (_, expected) => {
    expect(wsdl).toContain(expected);
  });

  it('gives the namespace of a default name a prefix', () => {
    const kind = t.field(t.qname, { default: { name: 'rush', namespace: 'urn:kinds' } });
    const wsdl = publish(contract('Kinds', {}, { Set: operation({ input: { kind } }) }));
    const [, prefix] = /default="(\w+):rush"/.exec(wsdl)!;
    expect(readDocument(wsdl).root.prefixes[prefix!]).toBe('urn:kinds');
  });
});

describe('global elements with one name', () => {
  const bare = (type) => operation({ input: { value: type }, soap: { parameters: 'bare' } });

  it('are one declaration when they agree', () => {
    const wsdl = publish(contract('Same', {}, { A: bare(t.int), B: bare(t.int) }));
    expect(wsdl.match(/<s:element name="value"/g)).toHaveLength(1);
  });

  it('are refused when they differ, with what to do', () => {
    const clash = () => publish(contract('Clash', {}, { A: bare(t.int), B: bare(t.string) }));
    expect(clash).toThrow(ContractError);
    expect(clash).toThrow(/two different global elements named value .* xml\.name/);
  });
});

it('names the port type and messages after SOAP 1.2 when 1.1 is off', () => {
  const wsdl = publish(contract('Only', {}, { Ping: operation() }), { soap11: false });
  expect(wsdl).toContain('<wsdl:binding name="OnlySoap12" type="tns:OnlySoap12">');
  expect(wsdl).toContain('<wsdl:message name="PingSoap12In">');
  expect(wsdl).not.toContain('<soap:');
});

it('leaves out the types that only an unpublished HTTP result needs', () => {
  const service = mapService(
    contract('Lists', {}, { All: operation({ output: t.repeated(t.int) }) }),
  );
  mapHttpOperations(service);
  expect(service.literal.types.map((type) => type.name)).toEqual(['ArrayOfInt']);
  expect(publishWsdl(service, options)).not.toContain('ArrayOfInt');
});

it('publishes a chain of types that is deeper than the stack', () => {
  let link: RecordType = t.record('Link0', {});
  for (let index = 1; index < 5000; index++) link = t.record(`Link${index}`, { Next: link });
  const wsdl = publish(contract('Chain', {}, { Get: operation({ output: link }) }));
  expect(wsdl.match(/<s:complexType name="Link\d+"/g)).toHaveLength(5000);
});

it('stays well-formed whatever the names and texts hold', () => {
  const odd = '"<&>\u0001';
  const Ping = operation({ input: { 'a b': t.int }, doc: odd });
  const service = contract('My Service', { namespace: 'urn:a&b', doc: odd }, { 'Ping Pong': Ping });
  const { globals } = readDocument(publish(service, { httpGet: true }));
  expect([...globals.keys()]).toContain('element {urn:a&b}Ping_x0020_Pong');
});
