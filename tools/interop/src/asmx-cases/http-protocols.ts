import { casesFor, differing } from './builders.js';

const { path, http } = casesFor('Http', 'http://example.com/http/');

const FORM = 'application/x-www-form-urlencoded';

const gets = (entries: Record<string, string>) =>
  Object.entries(entries).map(([what, rest]) =>
    http(`GET ${what}`, { method: 'GET', path: `${path}/${rest}` }),
  );
const post = (what: string, rest: string, body: string, type = FORM) =>
  http(`POST ${what}`, { path: `${path}/${rest}`, headers: { 'Content-Type': type }, body });

export const httpProtocolCases = [
  ...gets({
    'two numbers': 'Add?x=1&y=2',
    'reordered and unknown parameters': 'Add?z=9&y=2&x=40',
    'parameter names in another case': 'Add?X=1&Y=2',
    'a missing parameter': 'Add?x=1',
    'a bad parameter': 'Add?x=1&y=two',
    'an empty number': 'EchoInt?value=',
    'a repeated number': 'EchoInt?value=1&value=2',
    'a padded, signed number': 'EchoInt?value=%20%2B07%20',
    'a number out of range': 'EchoInt?value=2147483648',
    'a long': 'EchoLong?value=9007199254740993',
    'an escaped string': 'EchoString?value=a+b%20%3C%26%3E%C3%A9%F0%9F%98%80',
    'a broken escape': 'EchoString?value=100%25+%zz',
    'line ends and a control character': 'EchoString?value=a%0D%0Ab%0Ac%01',
    'an empty string': 'EchoString?value=',
    'a missing string': 'EchoString',
    'a repeated string': 'EchoString?value=a&value=b',
    'a boolean in another case': 'EchoBoolean?value=TRUE',
    'a boolean as a digit': 'EchoBoolean?value=1',
    'a double': 'EchoDouble?value=1e21',
    'a double with a thousands separator': 'EchoDouble?value=1,234.5',
    'Infinity as a double': 'EchoDouble?value=Infinity',
    'INF as a double': 'EchoDouble?value=INF',
    'a decimal': 'EchoDecimal?value=1.500',
    'a date with no zone': 'EchoDateTime?value=2024-03-05T06:07:08',
    'a date in UTC': 'EchoDateTime?value=2024-03-05T06:07:08Z',
    'an American date': 'EchoDateTime?value=3/5/2024+6:07+PM',
    'a char': 'EchoChar?value=A',
    'a Guid, which only SOAP can carry': 'EchoGuid?value=0f8fad5b-d9cb-469f-a165-70867728950e',
    'a record, which only SOAP can carry': 'EchoPerson?value=a',
    'an enum': 'EchoColor?value=Green',
    'an enum as a number': 'EchoColor?value=2',
    'an enum in another case': 'EchoColor?value=green',
    'an array': 'EchoInts?value=1&value=2',
    'an array of one': 'EchoInts?value=1',
    'a missing array': 'EchoInts',
    'an array of strings': 'EchoStrings?value=a,b&value=',
    'bytes as numbers': 'EchoBytes?value=1&value=255',
    'a void result': 'Nothing',
    'a null result': 'ReturnNull',
    'a record result': 'MakePerson?name=a&age=3',
    'an array of records': 'MakePeople?names=a&names=b',
    'an exception': 'FailPlain?message=secret',
    'an operation in another case': 'add?x=1&y=2',
    'an unknown operation': 'Missing',
    'a slash after the operation': 'Add/?x=1&y=2',
  }),
  http('GET a path in another case', { method: 'GET', path: '/HTTP.ASMX/Add?x=1&y=2' }),
  http('PUT to an operation', {
    method: 'PUT',
    path: `${path}/Add`,
    headers: { 'Content-Type': FORM },
    body: 'x=1&y=2',
  }),
  post('two numbers', 'Add', 'x=1&y=2'),
  post('with a charset', 'EchoString', 'value=%C3%A9', `${FORM}; charset=UTF-8`),
  post('with the Latin-1 charset', 'EchoString', 'value=%E9', `${FORM}; charset=iso-8859-1`),
  post('an escaped string', 'EchoString', 'value=a+b%26c%3D%C3%A9'),
  ...differing(
    "Mono's own URL decoder keeps a %u escape in a query and garbles one in a form.",
    200,
    [
      ...gets({ 'a %u escape': 'EchoString?value=%u00e9' }),
      post('a %u escape', 'EchoString', 'value=%u00e9'),
    ],
  ),
  post('an array', 'EchoInts', 'value=1&value=2'),
  post('a record result', 'MakePerson', 'age=3&name=a'),
  post('a void result', 'Nothing', ''),
  post('a missing parameter', 'Add', 'x=1'),
  post('parameters in the query', 'Add?x=1&y=2', ''),
  post('a bad parameter', 'Add', 'x=1&y=two'),
  post('an exception', 'FailPlain', 'message=secret'),
  post('plain text', 'Add', 'x=1&y=2', 'text/plain'),
  ...differing('.NET Framework takes JSON only for a [ScriptService].', 500, [
    post('JSON to a service that is not for scripts', 'Add', '{"x":1,"y":2}', 'application/json'),
  ]),
];
