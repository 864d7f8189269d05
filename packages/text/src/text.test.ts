import { DateTime, Decimal } from '@samewire/core';
import { cultureRows } from './cultures/windows-cultures.js';
import {
  culture,
  format,
  FormatError,
  formatString,
  ianaTimeZone,
  OverflowError,
  parse,
  readCultureSetting,
  tryParse,
} from './index.js';

// The comparison with .NET, on random values, is in tools/interop/src/text.

const date = DateTime.parse('2024-03-09T14:05:06');

test('a number with no type is a double, or an integer where the format needs one', () => {
  expect([
    format(0.1 + 0.2),
    format(0.1 + 0.2, 'R'),
    format(1e15),
    format(-1, 'X'),
    format(42, 'D5'),
  ]).toEqual(['0.3', '0.30000000000000004', '1E+15', 'FFFFFFFF', '00042']);
  expect(format(1 / 3, '', { type: 'float' })).toBe('0.3333333');
  expect(() => format(1.5, 'D')).toThrow('"D" is not a format for the type double.');
  expect(() => format(300, '', { type: 'byte' })).toThrow('The type byte cannot hold 300.');
});

test("cultures have Windows' data, where today's Unicode data differs", () => {
  expect(formatString(culture('en-US'), '{0:C} {1:t}', Decimal.from(-5), date)).toBe(
    '($5.00) 2:05 PM',
  );
  expect(format(date, 'd', 'NL-nl')).toBe('9-3-2024');
  expect(format(date, 'D', 'ru')).toBe('9 марта 2024 г.');
});

test('a culture can be corrected, and a wrong one is named', () => {
  expect(format(0.5, 'P0', culture('en-US', { percentPositivePattern: 'n%' }))).toBe('50%');
  expect(() => culture('th-TH')).toThrow('There is no culture "th-TH".');
  expect(() => culture('en-US', { shortDate: 'd' })).toThrow('A culture has no shortDate');
});

test('every culture reads the dates and amounts that it writes', () => {
  const amount = Decimal.from(-1_234_567);
  const failures = cultureRows.flatMap((row) => {
    const name = row.split('|')[0];
    const reads = (pattern, options = {}) =>
      tryParse('dateTime', format(date, pattern, name), { culture: name, ...options })?.equals(
        date,
      );
    const money = tryParse('decimal', format(amount, 'C', name), {
      culture: name,
      styles: ['currency'],
    });
    return reads('G') && reads('F', { exact: 'F' }) && money?.equals(amount) ? [] : [name];
  });
  expect(failures).toEqual([]);
});

test('parse says what is wrong, and tryParse hides only a wrong text', () => {
  expect(() => parse('int', '1,5', { culture: 'de-DE' })).toThrow(
    new FormatError('"1,5" is not a valid int in the de-DE culture.'),
  );
  expect(() => parse('byte', '256')).toThrow(OverflowError);
  expect([
    tryParse('int', null),
    tryParse('byte', '256'),
    tryParse('dateTime', '31/31/31'),
  ]).toEqual([undefined, undefined, undefined]);
  expect(() => tryParse('int', '1', { styles: ['assumeLocal'] })).toThrow('is not a style for int');
  expect(() => tryParse('guid', '1')).toThrow('"guid" is not a type');
});

test('a huge text is refused', () => {
  for (const type of ['int', 'double', 'decimal', 'dateTime', 'timeSpan']) {
    for (const piece of ['9', '1,', ' ', '1:'])
      expect(tryParse(type, piece.repeat(200_000))).toBeUndefined();
  }
});

test("`auto` takes a request's first language, if there is such a culture", () => {
  const headers = ['fr-CH, de;q=0.9', 'nl;q=1', 'xx-XX, fr', '*', undefined];
  expect(headers.map((each) => readCultureSetting('auto:de-DE')(each).name)).toEqual([
    'fr-CH',
    'nl-NL',
    'de-DE',
    'de-DE',
    'de-DE',
  ]);
  expect(readCultureSetting('de-DE')('fr-CH').name).toBe('de-DE');
});

test('a time zone is named as on Windows or by IANA', () => {
  expect(['W. Europe Standard Time', 'europe/berlin'].map(ianaTimeZone)).toEqual([
    'Europe/Berlin',
    'Europe/Berlin',
  ]);
  expect(() => ianaTimeZone('Berlin')).toThrow('There is no time zone "Berlin".');
});
