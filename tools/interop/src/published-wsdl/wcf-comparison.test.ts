import { recordedSchemasFolder, schemasIn } from './dotnet-schemas.js';
import { lostInPublishingWcf } from './wcf-comparison.js';
import { documentsOf, Orders, publishShop } from './wcf-contracts.js';

const metadata = publishShop([Orders, { contract: Orders, binding: 'wsHttp' }]);
const service = documentsOf(metadata, 'wsdl', 'xsd');
const schemas = schemasIn(recordedSchemasFolder);

function lostBy(files, search, replacement) {
  const changed = files.map((file) => file.replace(search, replacement));
  expect(changed).not.toEqual(files);
  return lostInPublishingWcf(files, changed).join('\n');
}

it('finds no loss in another order of the files, or in a single WSDL', () => {
  expect(lostInPublishingWcf(service, [...service].reverse())).toEqual([]);
  expect(lostInPublishingWcf(service, documentsOf(metadata, 'singlewsdl'))).toEqual([]);
  expect(lostInPublishingWcf(documentsOf(metadata, 'singlewsdl'), service)).toEqual([]);
});

it('finds no loss in an action that only the published one states', () => {
  const silent = service.map((file) => file.replace(/ wsaw:Action=".*?"/g, ''));
  expect(lostInPublishingWcf(silent, service)).toEqual([]);
});

it('notices a missing file', () => {
  const rest = service.filter((file) => !file.includes('complexType name="Order"'));
  expect(lostInPublishingWcf(service, rest).join('\n')).toMatch(/type .*Order: missing/);
});

it.each([
  [
    'an operation',
    /<wsdl:operation name="Forget">.*?<\/wsdl:operation>/g,
    '',
    /Forget of .*IOrders: missing/,
  ],
  ['a port type', /(name="|:)IOrders"/g, '$1IOther"', /Find of .*IOrders: missing/],
  ['a reply action', '/FindResponse" message', '/Found" message', /output wsaw action was .*Found/],
  ['an input action', 'wsaw:Action="urn:orders/IOrders/Find"', '', /input wsaw action .* is unset/],
  ['a fault', /<wsdl:fault wsaw.*?>/, '', /fault ProblemFault was .*Problem, is unset/],
  ["a fault's action", '/FindProblemFault"', '/Oops"', /ProblemFault wsaw action .*Oops/],
  ["a fault's detail", /(element="q\d):Problem"/, '$1:Money"', /ProblemFault was .*Money/],
  ['a header', /<soap12:header .*?>/, '', /soap12 operation Place .* input headers was .*Token/],
  ['a port', /<wsdl:port name="WS.*?<\/wsdl:port>/, '', /port WSHttpBinding_IOrders: missing/],
  ['addressing', '<wsaw:UsingAddressing/>', '', /addressing was 1.0, is none/],
  ["addressing's version", '<wsaw:Using', '<wsap:Using', /addressing was 1.0, is 2004-08/],
])('notices the loss of %s', (_, search, replacement, expected) => {
  expect(lostBy(service, search, replacement)).toMatch(expected);
});

it.each([
  ['IsDictionary', /<IsDictionary.*/, '', /Stock: IsDictionary was true/],
  ['IsValueType', /<IsValueType.*/, '', /Point: IsValueType was true/],
  ['EmitDefaultValue', /<DefaultValue .*/, '', /Quiet: DefaultValue was false/],
  ['a generic', /<GenericType [^]*?<\/GenericType>/, '', /BoxOfint: GenericType was/],
  [
    'a type argument',
    'Parameter Name="guid"',
    'Parameter Name="char"',
    /Pair_.*GenericType .*char/,
  ],
  ["an enum's number", '>10<', '>11<', /Level: the number of "High" was 10, is 11/],
  ["a flag's number", /<EnumerationValue.*>64<.*/, '', /number of "Sunday" was 64, is 4/],
  ["an enum's order", /("Red")([^]*?)("Green")/, '$3$2$1', /number of "Red" was 0, is 1/],
  ["an enum's storage", /<ActualType Name="unsignedByte".*/, '', /Level: ActualType was/],
  ['IsReference', /<xs:attribute ref="ser:Id".*/g, '', /Person, attribute .*Id: missing/],
  ['IsRequired', 'name="Needed"', 'minOccurs="0" name="Needed"', /Needed: occurrence/],
])("notices the loss of %s from .NET's schemas", (_, search, replacement, expected) => {
  expect(lostBy(schemas, search, replacement)).toMatch(expected);
});
