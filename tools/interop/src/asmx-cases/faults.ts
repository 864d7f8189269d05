import { casesFor } from './builders.js';

const { call } = casesFor('Faults', 'http://example.com/faults/');

const operations = [
  'FailClient',
  'FailServer',
  'FailPlain',
  'FailCustom',
  'FailSubcode',
  'FailDetail',
  'FailOneWay',
];

export const faultCases = [
  ...operations.flatMap((operation) =>
    (['1.1', '1.2'] as const).map((version) =>
      call(`${operation} in SOAP ${version}`, operation, '<message>No stock</message>', {
        version,
      }),
    ),
  ),
  call(
    'FailDetail with markup in its message',
    'FailDetail',
    '<message>&lt;b&gt; &amp; "é"</message>',
  ),
];
