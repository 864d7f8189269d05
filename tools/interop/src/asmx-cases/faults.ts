import { casesFor, differing, noOneWay } from './builders.js';

const { call } = casesFor('Faults', 'http://example.com/faults/');

const inBothVersions = (operation: string) =>
  (['1.1', '1.2'] as const).map((version) =>
    call(`${operation} in SOAP ${version}`, operation, '<message>No stock</message>', { version }),
  );

export const faultCases = [
  ...['FailClient', 'FailServer', 'FailPlain', 'FailCustom', 'FailSubcode', 'FailDetail'].flatMap(
    inBothVersions,
  ),
  ...differing(noOneWay, 202, inBothVersions('FailOneWay')),
  call(
    'FailDetail with markup in its message',
    'FailDetail',
    '<message>&lt;b&gt; &amp; "é"</message>',
  ),
];
