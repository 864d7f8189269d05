import { casesFor, SOAP12 } from './builders.js';

const namespace = 'http://example.com/headers/';
const { call, calls } = casesFor('Headers', namespace);

const credentials = (attributes = '', pin = '1234') =>
  `<h:Credentials xmlns:h="${namespace}" ${attributes}><h:Pin>${pin}</h:Pin><h:User>u</h:User></h:Credentials>`;
const trace = (attributes = '') =>
  `<Trace xmlns="urn:example:trace" ${attributes}><Hops>1</Hops></Trace>`;
const stranger = (attributes = '') =>
  `<s:Stranger xmlns:s="urn:example:stranger" ${attributes}><a/></s:Stranger>`;

/** One call for each entry: what is special about it, and the content of the Header. */
const withHeaders = (operation: string, entries: Record<string, string>, version?: '1.2') =>
  Object.entries(entries).map(([what, header]) =>
    call(`${operation} with ${what}${version ? ' in SOAP 1.2' : ''}`, operation, '', {
      header,
      version,
    }),
  );

const receipt =
  '<number>7</number><mustUnderstand>true</mustUnderstand><actor>urn:example:actor</actor>';

export const headerCases = [
  call('WhoAmI with no Header element', 'WhoAmI'),
  ...withHeaders('WhoAmI', {
    'an empty Header element': '',
    'its header': credentials(),
    'its header among others': `\n ${stranger()}\n <!-- ours -->${credentials()}\n ${trace()}`,
    'its header twice': credentials('', '1') + credentials('', '2'),
    'its header as mustUnderstand': credentials('e:mustUnderstand="1"'),
    'its header for another actor': credentials('e:actor="urn:example:other"'),
    'its header in another namespace': '<Credentials><User>u</User></Credentials>',
    'a nil header': `<Credentials xmlns="${namespace}" i:nil="true"/>`,
    'a bad value in its header': credentials('', 'secret'),
    'a mustUnderstand that is no boolean': credentials('e:mustUnderstand="yes"'),
  }),
  ...withHeaders(
    'WhoAmI',
    { 'its header as mustUnderstand': credentials('e:mustUnderstand="true"') },
    '1.2',
  ),
  ...withHeaders('EchoString', {
    'an unknown header': stranger(),
    'an unknown optional header': stranger('e:mustUnderstand="0"'),
    'an unknown mustUnderstand header': stranger('e:mustUnderstand="1"'),
    'mustUnderstand spelled true': stranger('e:mustUnderstand="true"'),
    'mustUnderstand in no namespace': stranger('mustUnderstand="1"'),
    'mustUnderstand of the other version': stranger(`xmlns:v="${SOAP12}" v:mustUnderstand="true"`),
    'a mustUnderstand header for another actor': stranger(
      'e:mustUnderstand="1" e:actor="urn:example:other"',
    ),
    "another operation's mustUnderstand header": credentials('e:mustUnderstand="1"'),
    'text in the Header element': 'text',
  }),
  ...withHeaders(
    'EchoString',
    {
      'an unknown header': stranger(),
      'an unknown mustUnderstand header': stranger('e:mustUnderstand="true"'),
      'a mustUnderstand header for no role': stranger(
        `e:mustUnderstand="true" e:role="${SOAP12}/role/none"`,
      ),
    },
    '1.2',
  ),
  ...calls('Issue', {
    'a plain header': '<number>7</number>',
    'no header': '<number>0</number>',
    'mustUnderstand and an actor': receipt,
  }),
  call('Issue with mustUnderstand and a role in SOAP 1.2', 'Issue', receipt, { version: '1.2' }),
  ...withHeaders('Hop', { 'its header': trace(), 'no header': '' }),
  ...withHeaders('Hop', { 'its header': trace() }, '1.2'),
  ...withHeaders('Pass', {
    'its header': trace(),
    'mustUnderstand and an actor': trace('e:actor="urn:example:actor" e:mustUnderstand="true"'),
  }),
  ...withHeaders(
    'Pass',
    { 'a role and relay': trace('e:role="urn:example:role" e:relay="true" e:mustUnderstand="1"') },
    '1.2',
  ),
  ...withHeaders('ListUnknown', {
    'two headers': stranger() + trace(),
    'no headers': '',
    'a mustUnderstand header': stranger('e:mustUnderstand="1"'),
  }),
];
