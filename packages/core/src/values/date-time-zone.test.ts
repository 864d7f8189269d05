import { execFileSync } from 'node:child_process';
import { buildSync } from 'esbuild';

// Jest's own zone is fixed, so each zone gets a process.
const { text: bundle } = buildSync({
  entryPoints: [`${__dirname}/date-time.ts`],
  bundle: true,
  write: false,
  globalName: 'core',
}).outputFiles[0];

function inZone(TZ, expressions) {
  const input = `${bundle}; const { DateTime } = core;
    const read = (text) => String(DateTime.parse(text));
    const written = (clock) => String(DateTime.parse(clock).withKind('local'));
    console.log(JSON.stringify([${expressions.join(', ')}]))`;
  return JSON.parse(execFileSync(process.execPath, { input, env: { TZ } }).toString());
}

// The offsets follow from the rules in Windows' registry, which .NET applies to every earlier year.
test.each<[string, Record<string, string>]>([
  [
    'Europe/Amsterdam',
    {
      "read('1958-07-04T00:00:00+02:00')": '1958-07-04T00:00:00+02:00',
      // From a client that knows the history, such as Java's.
      "read('1958-07-04T00:00:00+01:00')": '1958-07-04T00:00:00+01:00',
      // From another zone.
      "read('1958-07-04T00:00:00-04:00')": '1958-07-04T06:00:00+02:00',
      "read('1958-01-04T00:00:00+02:00')": '1958-01-03T23:00:00+01:00',
      "read('2024-07-04T00:00:00+01:00')": '2024-07-04T01:00:00+02:00',
      "written('1958-07-04')": '1958-07-04T00:00:00+02:00',
      "written('1985-10-26')": '1985-10-26T00:00:00+02:00',
      "written('1985-10-28')": '1985-10-28T00:00:00+01:00',
      "written('1935-01-01')": '1935-01-01T00:00:00+01:00',
      "written('0001-01-01')": '0001-01-01T00:00:00+01:00',
      "String(DateTime.parse('1958-07-03T22:00:00Z').toLocal())": '1958-07-04T00:00:00+02:00',
      // A Date keeps its reading in both directions.
      "String(DateTime.fromDate(new Date(1958, 6, 4), 'unspecified'))": '1958-07-04T00:00:00',
      "DateTime.parse('1958-07-04').toDate().toString().slice(4, 21)": 'Jul 04 1958 00:00',
    },
  ],
  [
    'America/Chicago',
    {
      "written('1976-04-03')": '1976-04-03T00:00:00-06:00',
      "written('1976-04-05')": '1976-04-05T00:00:00-05:00',
      "written('1974-02-01')": '1974-02-01T00:00:00-06:00',
      "written('2007-03-20')": '2007-03-20T00:00:00-05:00',
    },
  ],
  ['Australia/Sydney', { "written('1960-01-01')": '1960-01-01T00:00:00+11:00' }],
  ['Asia/Singapore', { "read('1975-05-05T00:00:00+08:00')": '1975-05-05T00:00:00+08:00' }],
  ['Asia/Shanghai', { "written('1988-07-01')": '1988-07-01T00:00:00+08:00' }],
])('past years in %s are as Windows has them', (zone, cases) => {
  expect(inZone(zone, Object.keys(cases))).toEqual(Object.values(cases));
});
