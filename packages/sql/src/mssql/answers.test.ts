import { dataTable, DateTime, Decimal, updateRow } from '@samewire/core';
import { closeScripted, scripted } from '../../test/scripted.js';
import * as tds from '../../test/tokens.js';
import { DataAdapter, fillDataSet, fillDataTable, sql } from '../index.js';

const { cells, collations, column, columns, done, hex, int, join, numbers, row, types } = tds;

afterEach(closeScripted);

/** Every statement that names Q gets this answer, in packets of `packetSize`. */
const answering = (bytes, packetSize = 4096) =>
  scripted(({ kind, text }, session) => {
    if (kind.endsWith('login') || !/Q/.test(text) || text.startsWith('SET')) return;
    session.send(bytes, true, packetSize);
    return 'later';
  });
const query = sql`SELECT Q`;

describe('tokens', () => {
  const browse = join(
    columns(
      column('Number', types.int, { flags: 0x10 }),
      column('Total', types.int),
      column('Line', types.int, { flags: 0x08 }),
    ),
    tds.sized(0xa4, 2, tds.text('dbo'), tds.text('Orders')),
    tds.sized(0xa5, [1, 1, 0x28, tds.name('Id')], [2, 0, 0x04], [3, 1, 0x18]),
    tds.sized(0xa9, tds.short(1)),
    row(cells.int(1), cells.int(2), cells.int(3)),
    [0xd2, 0b010, cells.int(4), cells.int(5)],
    [0xe4, int(3), 1, 2, 3],
    [0x78, int(0)],
    tds.change(19, tds.name('user instance'), 0),
    done(),
  );

  test.each([4096, 9])('browse mode, in packets of %d bytes', async (packetSize) => {
    const { db, server } = await answering(browse, packetSize);
    const reader = await db.reader(query, { keyInfo: true });
    expect(reader.columns).toMatchObject([
      {
        key: true,
        identity: true,
        nullable: false,
        base: { schema: 'dbo', table: 'Orders', column: 'Id' },
      },
      { key: false, readOnly: true, nullable: true, base: undefined },
    ]);
    expect(reader.hiddenColumns).toMatchObject([{ name: 'Line', key: true }]);
    expect(await reader.toArray()).toEqual([
      { Number: 1, Total: 2 },
      { Number: 4, Total: null },
    ]);
    const sent = server.received.slice(-3).map(({ text }) => text);
    expect(sent).toEqual(['SET NO_BROWSETABLE ON', 'SELECT Q', 'SET NO_BROWSETABLE OFF']);
  });

  test("COMPUTE's totals are result sets", async () => {
    const totals = join(
      0x88,
      tds.short(1),
      tds.short(7),
      0,
      0x4d,
      tds.short(1),
      column('sum', types.int),
    );
    const total = (value) => join(0xd3, tds.short(7), cells.int(value));
    const { db } = await answering(
      join(
        numbers('N', []),
        totals,
        row(cells.int(1)),
        total(1),
        row(cells.int(2)),
        total(2),
        done(),
      ),
    );
    expect((await db.run(query)).resultSets).toEqual([
      [{ N: 1 }],
      [{ sum: 1 }],
      [{ N: 2 }],
      [{ sum: 2 }],
    ]);
  });

  test.each([
    ['the unknown token 0x42', join(0x42, done())],
    ['the unknown type 0x1', join(columns(column('A', [1, 1])), done())],
    ['a row with no columns', join(row(cells.int(1)), done())],
    ['ends inside a token', join(numbers('N', []), 0xd1, 4, 1)],
    ['ends inside a token', tds.sized(0xaa, 1, 2)],
  ])('an answer with %s fails its command alone', async (problem, bytes) => {
    const { db } = await answering(bytes);
    await expect(db.query(query)).rejects.toMatchObject({
      kind: 'connection',
      message: expect.stringContaining(problem),
    });
    expect(await db.execute(sql`INSERT INTO T`)).toBe(1);
  });
});

describe('values', () => {
  const pointer = (bytes) => join(16, Buffer.alloc(24), int(bytes.length), bytes);
  const table = join(1, tds.text('T'));
  const variant = (...all) => join(int(join(all).length), all);
  const mojibake = Buffer.from('”ÁÍÏÐ');
  const asWindows = 'â€\x9dÃ\x81Ã\x8dÃ\x8fÃ\x90';

  test.each<[string, Buffer, Buffer, unknown]>([
    ['varchar', types.varchar(), cells.sized(mojibake), asWindows],
    ['varchar', types.varchar(undefined, 0xffff), cells.pieces(mojibake), asWindows],
    [
      'varchar',
      types.varchar(collations[932], 0xffff),
      cells.pieces(hex('82'), hex('a0f9fc')),
      'あ\ue757',
    ],
    ['varchar', types.varchar(collations.utf8), cells.sized(Buffer.from('\ufeff😀')), '\ufeff😀'],
    ['text', join(0x23, int(99), collations[1251], table), pointer(hex('c698')), 'Ж\x98'],
    ['ntext', join(0x63, int(99), collations[1252], table), pointer(tds.utf16('\ud800')), '\ud800'],
    ['image', join(0x22, int(99), table), pointer(hex('0102')), hex('0102')],
    ['image', join(0x22, int(99), table), hex('00'), null],
    [
      'xml',
      join(0xf1, 1, tds.name('a'), tds.name('b'), tds.text('c')),
      cells.pieces(tds.utf16('<a/>')),
      '<a/>',
    ],
    [
      'geography',
      join(0xf0, hex('ffff'), ['', 'sys', 'geography'].map(tds.name), tds.text('')),
      cells.pieces(hex('e6')),
      hex('e6'),
    ],
    [
      'sql_variant',
      join(0x62, int(8009)),
      variant(0xa7, 7, collations[1252], hex('0a00 81')),
      '\x81',
    ],
    [
      'sql_variant',
      join(0x62, int(8009)),
      variant(0x6c, 2, 5, 2, hex('00 96000000')),
      Decimal.from('-1.50'),
    ],
    [
      'sql_variant',
      join(0x62, int(8009)),
      variant(0x3d, 0, int(1), int(2)),
      DateTime.parse('1900-01-02T00:00:00.007'),
    ],
  ])('%s %#', async (typeName, type, cell, value) => {
    const { db } = await answering(join(columns(column('A', type)), row(cell), done()), 11);
    const reader = await db.reader(query);
    expect(reader.columns[0].typeName).toBe(typeName);
    expect(await reader.toArray()).toEqual([{ A: value }]);
  });

  test('a rowversion is known by its user type', async () => {
    const stamp = hex('00000000000007d1');
    const { db } = await answering(
      join(
        columns(column('V', hex('ad0800'), { userType: 0x50 })),
        row(cells.sized(stamp)),
        done(),
      ),
    );
    const reader = await db.reader(query);
    expect([reader.columns[0].typeName, await reader.toArray()]).toEqual([
      'rowversion',
      [{ V: stamp }],
    ]);
  });

  test('text goes back as the bytes that it came from, or is refused', async () => {
    const { db, server } = await scripted(() => {});
    await db.execute(sql`SELECT ${sql.typed(asWindows, 'varchar(20)')}`);
    expect(server.of('call')[0].bytes.includes(cells.sized(mojibake))).toBe(true);
    for (const text of ['Ж', '\ufffd', '?Ā']) {
      await expect(db.execute(sql`SELECT ${sql.typed(text, 'varchar(20)')}`)).rejects.toThrow(
        'code page lacks',
      );
    }
    expect(server.of('call')).toHaveLength(1);
  });

  test('a varchar is measured in bytes', async () => {
    const { db } = await scripted(({ kind }) =>
      kind === 'login' ? tds.loginAccepted([], collations[932]) : undefined,
    );
    const sending = db.execute(sql`SELECT ${sql.typed('ああ', 'varchar(3)')}`);
    await expect(sending).rejects.toMatchObject({ kind: 'tooLong' });
  });
});

test('a bulk copy sends Unicode to a column with its own code page, if that has the text', async () => {
  const table = columns(
    column('Id', types.int, { flags: 0x10 }),
    column('Name', types.varchar(collations[1251]), { flags: 0x08 }),
    column('V', hex('ad0800'), { userType: 0x50 }),
  );
  const { db, server } = await scripted(({ text }) =>
    text.startsWith('SELECT *') ? join(table, done()) : undefined,
  );
  await db.bulkCopy('T', [[1, 'Ж', null]], { tableLock: true, fireTriggers: true });
  await expect(db.bulkCopy('T', [{ Name: 'é' }])).rejects.toThrow('Row 1, column Name');
  expect(server.received.map(({ text }) => text)).toContain(
    'INSERT BULK [T] ([Name] nvarchar(max)) WITH (FIRE_TRIGGERS, TABLOCK)',
  );
  const sent = join(
    columns(column('Name', types.nvarchar(0xffff), { flags: 0x08 })),
    row(cells.pieces(tds.utf16('Ж'))),
    done(),
  );
  expect(server.of('bulk').map(({ bytes }) => bytes)).toEqual([sent]);
});

test("a built command compares the rowversion of the server's table, and fetches the new one", async () => {
  const version = column('V', hex('ad0800'), { flags: 0, userType: 0x50 });
  const [before, after] = [Buffer.alloc(8, 1), Buffer.alloc(8, 2)];
  const { db, server } = await scripted(({ kind, text }) => {
    if (kind === 'call') {
      return join(
        columns(column('Samewire count', types.int), version),
        row(cells.int(1), cells.sized(after)),
        tds.doneProcedure(),
      );
    }
    if (text !== 'SELECT Q') return;
    return join(
      columns(column('Id', types.int), column('Text', types.varchar()), version),
      tds.sized(0xa4, 2, tds.text('sales'), tds.text('Notes')),
      tds.sized(0xa5, [1, 1, 0x08], [2, 1, 0x20, tds.name('Body')], [3, 1, 0]),
      row(cells.int(1), cells.sized(hex('61')), cells.sized(before)),
      done(),
    );
  });
  const adapter = new DataAdapter(db, { select: query, build: { concurrency: 'rowVersion' } });
  const table = dataTable('Notes', []);
  await adapter.fill(table);
  updateRow(table, table.rows[0], { Text: 'b' });
  expect([await adapter.update(table), table.rows[0].values]).toEqual([
    1,
    { Id: 1, Text: 'b', V: after },
  ]);
  const [{ text, bytes }] = server.of('call');
  expect(text).toContain('UPDATE [sales].[Notes] SET [Body] = @0 WHERE [Id] = @1 AND [V] = @2;');
  expect(bytes.includes(cells.sized(before))).toBe(true);
});

describe('after a write', () => {
  const huge = [hex('6a 11 26 00'), hex('11 01 ffffffff ffffffff ffffffff ffffff0f')] as const;
  const answer = join(
    tds.doneInProcedure({ count: 1, command: 'insert' }),
    columns(column('Id', types.int), column('Id', types.int), column('Big', huge[0])),
    row(cells.int(1), cells.int(2), huge[1]),
    tds.doneInProcedure({ count: 1, command: 'select' }),
    tds.output('@Big', ...huge),
    tds.doneProcedure(),
  );

  test('a repeated name, and a cell that nobody reads, fail nothing', async () => {
    const { db } = await answering(answer);
    expect(await db.execute(sql.call('Q'))).toBe(1);
    expect((await db.query(sql.call('Q')))[0].Id1).toBe(2);
    const { rows, output } = await db.procedure('Q', { Big: sql.output('decimal(38,0)') });
    expect([rows[0].Id, rows[0].Id1]).toEqual([1, 2]);
    expect(() => rows[0].Big).toThrow('Column Big: it has more digits');
    expect(() => output.Big).toThrow('@Big: it has more digits');
    await expect(db.query(query)).rejects.toThrow('Column Big: it has more digits');
  });

  test('an error has its details, the other messages, and the output parameters', async () => {
    const { db } = await answering(
      join(
        tds.message(0, 0, 'starting'),
        tds.message(2627, 14, 'Twice.', { state: 3, procedure: 'Q', line: 12 }),
        tds.message(50000, 16, 'Giving up.'),
        tds.doneInProcedure({ status: 2 }),
        tds.returnValue(-4),
        tds.output('@Tries', types.int, cells.int(2)),
        tds.doneProcedure(),
      ),
    );
    const heard: string[] = [];
    const onMessage = ({ message }) => heard.push(message);
    const error = await db
      .procedure('Q', { Tries: sql.output('int') }, { onMessage })
      .catch((e) => e);
    expect(error).toMatchObject({
      kind: 'duplicate',
      number: 2627,
      class: 14,
      state: 3,
      procedure: 'Q',
      line: 12,
    });
    expect(error.errors.map(({ number }) => number)).toEqual([2627, 50000, 0]);
    expect([error.output, error.returnValue, heard]).toEqual([{ Tries: 2 }, -4, ['starting']]);
  });

  test('under NOCOUNT the count is unknown, and a warning is no error', async () => {
    const { db } = await answering(
      join(tds.message(8153, 10, 'Null eliminated.'), done({ command: 'insert' })),
    );
    expect(await db.run(sql`UPDATE Q`)).toMatchObject({
      rowsAffected: 0,
      recordsAffected: null,
      messages: [{ number: 8153, message: 'Null eliminated.' }],
    });
    expect((await db.run(sql`INSERT INTO T`)).recordsAffected).toBe(1);
  });
});

test.each([
  ['fillDataTable', (reader) => fillDataTable(reader)],
  ['toArray', (reader) => reader.toArray()],
  ['a fillDataSet that fails', (reader) => fillDataSet(reader, { tables: [''] }).catch(() => {})],
])('%s frees the connection when more result sets follow', async (_, use) => {
  const set = join(numbers('N', [...Array(2000).keys()]), done({ more: true }));
  const { db } = await answering(join(set, set, set, done()));
  const reader = await db.reader(sql.call('Q'));
  await use(reader);
  expect(await db.execute(sql`INSERT INTO T`)).toBe(1);
  await reader.close();
});
