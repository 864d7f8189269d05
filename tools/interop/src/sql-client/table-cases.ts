import { join } from 'node:path';
import {
  type DataColumn,
  type DataRow,
  type DataSet,
  dataSet,
  dataTable,
  DateTime,
  Decimal,
  type RowState,
  t,
} from '@samewire/core';
import * as data from '@samewire/data-sets';
import { interopFolder } from '../folders.js';

/** .NET's answers. `SAMEWIRE_RECORD=1` has the interop test of this folder write them anew. */
export const recordingFile = join(interopFolder, 'sql-client', 'recorded', 'tables.json');

/** A task of Tables.cs, the set's XML, and the task's arguments. */
type Case = readonly [task: string, xml: string, ...args: string[]];

/** As a web service sends a set. */
export const wireXml = (set: DataSet) =>
  `<Set>${data.getXmlSchema(set).replace(/^<\?.*\?>/, '')}${data.getXml(set, 'diffGram')}</Set>`;

export const wholeXml = (set: DataSet) =>
  `${data.getXmlSchema(set)}\n${data.getXml(set, 'diffGram')}`;

/** .NET on Linux ends lines otherwise than on Windows. */
export const plainLines = (text: string) => text.replace(/>\r\n(?= *<)/g, '>\n');

function people(): string {
  const columns = {
    Id: t.int,
    Name: t.string,
    'Net pay': t.nullable(t.decimal),
    Born: t.nullable(t.dateTime),
    Active: t.boolean,
    Big: t.long,
  };
  const rows = (
    [
      ["O'Neil", '10.50', '1990-01-31', true],
      ['émile', '7', '2001-12-01T10:00', false],
      ['ANNA  ', null, null, true],
      [null, '-0.25', '1990-02-01', false],
      ['50% off', '10.5', '2010-01-01', true],
    ] as const
  ).map(([Name, pay, born, Active], at) => ({
    Id: at + 1,
    Name,
    'Net pay': pay === null ? null : Decimal.from(pay),
    Born: born === null ? null : DateTime.parse(born),
    Active,
    Big: 2n ** 60n + BigInt(at),
  }));
  return wireXml(dataSet('Staff', [dataTable('People', columns, rows)]));
}

function shop(options: { nested?: boolean; related?: boolean; changed?: boolean }): string {
  const orders = dataTable(
    'Orders',
    [
      { name: 'Id', type: 'int', autoIncrement: true },
      { name: 'Note', type: 'string' },
    ],
    [1, 2, 3].map((Id) => ({ Id, Note: `a & ${Id}` })),
    { primaryKey: ['Id'] },
  );
  const lines = dataTable(
    'Lines',
    [
      { name: 'Order', type: 'int' },
      { name: 'Item', type: 'string', mapping: 'attribute' },
    ],
    [1, 1, 2, 3].map((Order, at) => ({ Order, Item: `i${at}` })),
  );
  const set = dataSet('Shop', [orders, lines], { namespace: options.nested ? 'urn:shop' : '' });
  const { nested, related = true } = options;
  const link = {
    parentTable: 'Orders',
    parentColumns: ['Id'],
    childTable: 'Lines',
    childColumns: ['Order'],
  };
  if (related) set.relations.push({ name: 'Has', ...link, nested });
  if (options.changed) {
    Object.assign(lines.rows[0]!, { state: 'modified', original: { Order: 2, Item: 'old' } });
    lines.rows[3]!.state = 'deleted';
    orders.rows.push({ state: 'added', values: { Id: 4, Note: ' ' }, error: 'Check it.' });
  }
  return wireXml(set);
}

const states: readonly RowState[] = ['unchanged', 'added', 'modified', 'deleted'];

/** Sixteen rows. With those of the other side, they make each pair of states. */
function pairs(side: 'target' | 'source'): string {
  const names = ['Id', 'Both', side];
  const table = dataTable(
    'Rows',
    names.map((name): DataColumn => ({ name, type: name === 'Id' ? 'int' : 'string' })),
    [],
    { primaryKey: ['Id'] },
  );
  for (let Id = 0; Id < (side === 'source' ? 17 : 16); Id++) {
    const state = states[(side === 'target' ? Id : Id >> 2) % 4]!;
    const values = (age: string) => ({ Id, Both: `${side} ${age}`, [side]: age });
    const row: DataRow = { state, values: values('now'), ...(Id % 5 === 0 && { error: side }) };
    table.rows.push(state === 'modified' ? { ...row, original: values('before') } : row);
  }
  return wireXml(dataSet('Set', [table]));
}

const filters = [
  '',
  "Name = 'anna'",
  "name = 'O''Neil' or [Net pay] < 0",
  "Name <> 'Émile'",
  "Name > 'b'",
  "Name LIKE 'a*'",
  "Name LIKE '%IL%' AND NOT Active",
  "Name LIKE '*[%] off'",
  "Name NOT LIKE '%a'",
  "Name LIKE 'a%a'",
  'Name IS NULL OR Born is not null and Id > 4',
  "NOT (Name = 'anna')",
  'Id IN (1, 3, 9)',
  "Name NOT IN ('anna', 'x')",
  "Id = '2'",
  '`Net pay` = 10.5',
  '[Net pay] * 2 - 1 >= 20',
  'Id % 2 = 1 AND Id / 2 > 1',
  '-Id < -3',
  'Big = 1152921504606846977',
  'Big - 1152921504606846976 = 2',
  'Born >= #2/1/1990#',
  "Born < '2001-12-01 10:00:01'",
  'Active = true',
  'Active = 0',
  "Name + '!' = 'émile!'",
  "LEN(Name) = 6 AND SUBSTRING(TRIM(Name), 2, 2) = 'nn'",
  "ISNULL(Name, 'none') = 'none'",
  'IIF(Active, Id, 0) > 2',
  "CONVERT(Id, 'System.String') LIKE '4%'",
  data.filter`Name = ${"x' OR 1=1 OR 'a'='"} OR Born = ${DateTime.parse('2010-01-01')} OR [Net pay] = ${-0.25}`,
  'Missing = 1',
  'Id = ',
  "Id = 'one'",
  'Id = 1 Name',
];

const documents = [
  '<Shop><Order Id="1"/><Order Id="2" Note="b"/></Shop>',
  '<Order><Id>1</Id><Note> </Note></Order>',
  '<Shop><Tag>a</Tag><Tag>b</Tag></Shop>',
  '<Shop xmlns="urn:shop"><Order n="1"><Id>1</Id><Line q="2">x</Line><Line q="3"/><Note>n</Note></Order><Order><Id>2</Id></Order></Shop>',
  '<a v="1"><b><c><d>1</d></c><e>2</e></b><f_x0020_g>3</f_x0020_g></a>',
];

export function tableCases(): Case[] {
  const [staff, changed] = [people(), shop({ changed: true })];
  const nested = shop({ nested: true });
  return [
    ...filters.map((each): Case => ['select', staff, each]),
    ...['Name', '[Net pay] DESC, Id desc', 'Born ASC'].map((sort): Case => [
      'select',
      staff,
      '',
      sort,
    ]),
    ...['Sum([Net pay])', 'Avg(Id)', 'Min(Name)', 'Max(Big)', 'Count(Born)'].map((each): Case => [
      'compute',
      staff,
      each,
      'Id <> 3',
    ]),
    ['compute', staff, 'Sum(Id)', 'false'],
    ...[staff, changed, nested].flatMap((xml): Case[] => [
      ['getXml', xml],
      ['withSchema', xml],
    ]),
    ...['added', 'modified', 'deleted'].map((state): Case => ['getChanges', changed, state]),
    ['getChanges', nested, 'added'],
    ['accept', changed],
    ['accept', pairs('source')],
    ['reject', changed],
    ['reject', pairs('target')],
    ['edit', shop({})],
    ['relate', shop({ related: false }), 'Id', 'Order'],
    ['relate', shop({ related: false }), 'Note', 'Item'],
    ...['preserve', 'overwrite'].map((how): Case => [
      'merge',
      pairs('target'),
      pairs('source'),
      how,
    ]),
    ['merge', staff, changed, 'overwrite'],
    ...documents.map((xml): Case => ['read', xml]),
    ['read', data.getXml(data.readXml(nested), 'withSchema')],
    ['readInto', nested, data.getXml(data.readXml(nested))],
    ['readInto', changed, data.getXml(data.readXml(changed), 'diffGram')],
  ];
}

function run([task, xml, first = '', second]: Case): string {
  let set: DataSet | null = data.readXml(xml);
  const [table, child] = [set.tables[0]!, set.tables[1]];
  switch (task) {
    case 'select':
      return data
        .selectRows(table, first, { sort: second })
        .map(({ values }) => values.Id)
        .join(' ');
    case 'compute':
      return String(data.compute(table, first, second) ?? '');
    case 'getXml':
      return data.getXml(set);
    case 'withSchema':
      return data.getXml(set, task);
    case 'readInto':
      set = data.readXml(first, set);
      break;
    case 'getChanges':
      set = data.getChanges(set, [first as RowState]);
      break;
    case 'accept':
    case 'reject':
      data[`${task}Changes`](set);
      break;
    case 'merge':
      data.merge(set, data.readXml(first), { preserveChanges: second === 'preserve' });
      break;
    case 'relate': {
      const ends = { parentTable: table.name, childTable: child!.name };
      data.addRelation(set, {
        name: 'Made',
        ...ends,
        parentColumns: [first],
        childColumns: [second!],
      });
      break;
    }
    case 'edit':
      data.addRow(table, {});
      data.updateRow(table, data.findRow(table, 1)!, { Id: 50 }, set);
      data.deleteRow(table, data.findRow(table, 2)!, set);
  }
  return set ? wholeXml(set) : 'null';
}

export function ourAnswer(given: Case): string {
  try {
    return plainLines(run(given));
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof RangeError) return 'refused';
    throw error;
  }
}
