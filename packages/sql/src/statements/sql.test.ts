import { DateTime, Decimal, t, TimeSpan } from '@samewire/core';
import { fakeReader, roundTo, sql } from '../index.js';
import { render } from './sql.js';

test('values become parameters, numbered through fragments', () => {
  const statement = sql`SELECT ${sql.id('dbo', 'a]`b')} WHERE ${sql`A = ${'x'}`} AND B = ${2}`;
  expect(render(statement, 'mssql')).toMatchObject({
    text: 'SELECT [dbo].[a]]`b] WHERE A = @0 AND B = @1',
    parameters: [{ value: 'x' }, { value: 2 }],
  });
  expect(render(statement, 'sqlite').text).toBe('SELECT `a]``b` WHERE A = ? AND B = ?');
});

test.each([
  [undefined, 'undefined cannot be a parameter'],
  [[1], 'Use sql.list'],
  [JSON.parse(JSON.stringify({ ...sql`1`, text: '1', name: ['a'] })), 'an object cannot'],
  [NaN, 'finite'],
  [2n ** 63n, 'outside'],
  [TimeSpan.parse('1.00:00:00'), 'out of range'],
])('%p is no parameter', (value: any, problem) => {
  expect(() => sql`SELECT ${1}, ${value}`).toThrow(new RegExp(`SQL parameter 2: .*${problem}`));
});

test('a string is no statement', () => {
  expect(() => render('SELECT 1' as any, 'mssql')).toThrow('sql.raw');
  expect(() => (sql as any)('SELECT 1')).toThrow('template tag');
});

test.each([
  ['abc', 'nvarchar(2)', 'its length is 3'],
  [Decimal.from('1000'), 'decimal(5,2)', 'out of range'],
  [Decimal.from('0.00001'), 'money', 'would be rounded'],
  [DateTime.parse('2024-01-01T00:00:00.001'), 'datetime', 'would be rounded'],
  [DateTime.parse('2024-01-01T00:00:01'), 'date', 'would be rounded'],
  [DateTime.minValue, 'datetime', 'out of range'],
  [1.5, 'int', 'whole number'],
  [1, 'int; DROP', 'not a SQL type'],
])('%s does not fit %s', (value, type: any, problem) => {
  expect(() => sql.typed(value, type)).toThrow(problem);
});

test.each([
  ['59.999', '1998-01-02T00:00:00'],
  ['59.995', '1998-01-01T23:59:59.997'],
  ['59.994', '1998-01-01T23:59:59.993'],
  ['59.991', '1998-01-01T23:59:59.99'],
])('a datetime rounds %s s to a 300th', (seconds, rounded) => {
  expect(String(roundTo(DateTime.parse(`1998-01-01T23:59:${seconds}`), 'datetime'))).toBe(rounded);
});

test('a fake reader behaves as a real one', async () => {
  const Rights = t.flags('Rights', ['Read', 'Write']);
  const reader = await fakeReader([{ Id: 1, Rights: 3 }, { Id: 2 }], {
    columns: ['Name'],
    rows: [],
  });
  await reader.read();
  expect(() => reader.getString('id')).toThrow('Column Id: expected text, but found a number');
  expect(await reader.toArray({ Id: t.long, Rights: t.nullable(Rights) })).toEqual([
    { Id: 2n, Rights: null },
  ]);
  expect([await reader.nextResult(), reader.getOrdinal('name'), await reader.read()]).toEqual([
    true,
    0,
    false,
  ]);
  const flags = await fakeReader([{ Rights: 3 }]);
  expect(await flags.toArray({ Rights })).toEqual([{ Rights: ['Read', 'Write'] }]);
});
