import { casesFor, differing } from './builders.js';

const { path, http, call } = casesFor('Script', 'http://example.com/script/');

const headers = { 'Content-Type': 'application/json; charset=utf-8' };

const posts = (operation: string, entries: Record<string, string>) =>
  Object.entries(entries).map(([what, body]) =>
    http(`${operation} with ${what}`, { path: `${path}/${operation}`, headers, body }),
  );
const values = (operation: string, entries: Record<string, string>) =>
  Object.entries(entries).flatMap(([what, json]) =>
    posts(operation, { [what]: `{"value":${json}}` }),
  );

export const scriptCases = [
  ...posts('Add', {
    'two numbers': '{"x":1,"y":2}',
    'whitespace and unknown parameters': ' {\r\n "y" : 2, "z": [], "x" : 40 } ',
    'bare names': '{x:1,y:2}',
    'single quotes': "{'x':1,'y':2}",
    'numbers as strings': '{"x":"1","y":"2"}',
  }),
  ...posts('Nothing', { 'an empty object': '{}', 'no body': '' }),
  ...posts('FailPlain', { 'a message': '{"message":"secret"}' }),
  ...posts('Missing', { 'an empty object': '{}' }),
  ...values('EchoString', {
    text: '"a é 😀"',
    escapes: String.raw`"\"\\\/\b\f\n\r\t\u0001\u00e9"`,
    markup: `"<a> 'b'"`,
    null: 'null',
    'a number': '12',
  }),
  ...values('EchoInt', { 'the least value': '-2147483648' }),
  ...values('EchoLong', { 'more digits than a double holds': '9007199254740993' }),
  ...values('EchoBoolean', { true: 'true', 'a string': '"False"' }),
  ...values('EchoDouble', { 'a fraction': '0.1', 'an exponent': '1e21' }),
  ...values('EchoDecimal', { 'a scale': '1.500' }),
  ...values('EchoDateTime', {
    milliseconds: String.raw`"\/Date(1700000000123)\/"`,
    'a time before 1970': String.raw`"\/Date(-1000)\/"`,
    'an ISO string': '"2024-03-05T06:07:08Z"',
    'an ISO string with no zone': '"2024-03-05T06:07:08"',
  }),
  ...values('EchoGuid', { 'upper case': '"0F8FAD5B-D9CB-469F-A165-70867728950E"' }),
  ...values('EchoColor', { 'a number': '1', 'a name': '"Blue"' }),
  ...values('EchoNullableInt', { null: 'null', 'a number': '5' }),
  ...values('EchoInts', { 'two items': '[1,2]', 'no items': '[]', null: 'null' }),
  ...values('EchoBytes', { numbers: '[1,255]' }),
  ...values('EchoPerson', { null: 'null' }),
  http('Add with no charset', {
    path: `${path}/Add`,
    headers: { 'Content-Type': 'application/json' },
    body: '{"x":1,"y":2}',
  }),
  http('Add with a form', {
    path: `${path}/Add`,
    headers: { 'Content-Type': 'application/x-www-form-urlencoded' },
    body: 'x=1&y=2',
  }),
  call('Add with SOAP', 'Add', '<x>1</x><y>2</y>'),

  ...differing(".NET Framework ignores the case of a script method's name.", 200, [
    ...posts('add', { 'its name in another case': '{"x":1,"y":2}' }),
  ]),
  ...differing('.NET Framework starts a record with "__type"; Mono leaves it out.', 200, [
    ...values('EchoPerson', {
      'every member': '{"Tags":["a"],"Age":3,"Name":"n"}',
      'no members': '{}',
      'a type': '{"__type":"Person","Age":3}',
    }),
    ...values('EchoPeople', { 'a record and null': '[{"Name":"n"},null]' }),
  ]),
  ...differing(
    '.NET Framework writes these characters as \\u escapes.',
    200,
    values('EchoString', { 'an ampersand and line separators': String.raw`"&\u0085\u2028\u2029"` }),
  ),
  ...differing('.NET Framework refuses these with a JSON error; Mono guesses a value.', 500, [
    ...posts('Add', {
      'a missing parameter': '{"x":1}',
      'names in another case': '{"X":1,"Y":2}',
      'null for a number': '{"x":1,"y":null}',
      'malformed JSON': '{"x":1,',
    }),
    ...values('EchoInt', { 'a fraction': '1.5' }),
  ]),
  ...differing('.NET Framework reports these in JSON; Mono sends an HTML page.', 500, [
    ...posts('Add', {
      'a bad number': '{"x":1,"y":"two"}',
      'an array for the parameters': '[1,2]',
    }),
    ...values('EchoInt', { 'too large a value': '2147483648' }),
  ]),
  ...differing('.NET Framework refuses the wrong HTTP method with a JSON error.', 500, [
    ...posts('EchoByGet', { 'a POST': '{"value":"a"}' }),
    http('Add with a GET', { method: 'GET', path: `${path}/Add?x=1&y=2`, headers }),
  ]),
  ...differing('.NET Framework reads each query value as JSON; Mono keeps the quotes.', 200, [
    http('EchoByGet with a GET', {
      method: 'GET',
      path: `${path}/EchoByGet?value=%22a%20b%22`,
      headers,
    }),
  ]),
  ...differing("Mono writes a proxy script of its own, not .NET Framework's.", 200, [
    http('the proxy script', { method: 'GET', path: `${path}/js` }),
    http('the debug proxy script', { method: 'GET', path: `${path}/jsdebug` }),
  ]),
];
