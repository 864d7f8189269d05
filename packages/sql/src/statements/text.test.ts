import { needOfConnection } from './text.js';

test.each([
  'SELECT @@IDENTITY',
  'select scope_identity(); INSERT INTO T VALUES (1)',
  'SELECT @@ROWCOUNT',
  'SET IDENTITY_INSERT T ON',
  '-- first\nSET DATEFORMAT dmy',
  'USE Archive',
  'CREATE TABLE #Work (N int)',
  'SELECT N INTO #Work FROM T',
  'INSERT INTO [#Work] VALUES (1)',
  'SELECT * FROM #Work',
])('%s needs a held connection', (text) => {
  expect(needOfConnection(text, 'mssql')).toBeDefined();
});

test.each([
  'INSERT INTO T VALUES (1); SELECT SCOPE_IDENTITY()',
  'UPDATE T SET A = 1; SELECT @@ROWCOUNT',
  'SET NOCOUNT ON; SELECT 1',
  "SELECT '@@IDENTITY #Work', [Order #] -- @@IDENTITY",
  'SELECT * FROM ##Shared',
  'CREATE TABLE #Work (N int); INSERT INTO #Work VALUES (1); SELECT * FROM #Work',
  'SELECT N INTO #Work FROM T; EXEC UseWork',
  'CREATE PROCEDURE P AS SELECT @@IDENTITY FROM #Work',
  'CREATE TABLE T (Id int IDENTITY)',
])('%s does not', (text) => {
  expect(needOfConnection(text, 'mssql')).toBeUndefined();
});
