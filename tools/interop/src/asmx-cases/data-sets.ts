import { casesFor, noValue } from './builders.js';
import { column, diffgram, key, row, schema, table } from './data-set-builders.js';
import { dataSetSchemaCases } from './data-set-schemas.js';

const { call, calls, echoes } = casesFor('DataSets', 'http://example.com/datasets/');
const typed = casesFor('TypedDataSets', 'http://example.com/typed-datasets/');

const itemColumns = column('Id', 'int') + column('Name', 'string');
const items = table('Item', itemColumns);
const item = (position: number, name: string, attributes = '') =>
  row('Item', position, `<Id>${position + 1}</Id><Name>${name}</Name>`, attributes);
const twoItems = schema(items) + diffgram(item(0, 'a') + item(1, 'b'));

/** A set with the one table `Item`, whose rows have the given cells. */
const itemsOf = (columns: string, ...rows: string[]) =>
  schema(table('Item', columns)) +
  diffgram(rows.map((cells, at) => row('Item', at, cells)).join(''));

const changes = diffgram(
  item(0, 'same') +
    item(1, 'new name', 'dg:hasChanges="modified"') +
    item(3, 'added', 'dg:hasChanges="inserted"'),
  { before: item(1, 'old name') + item(2, 'deleted') },
);

const cellsByType = {
  string: 'a &amp; b',
  boolean: '1',
  byte: '-1',
  unsignedByte: '2',
  short: '3',
  unsignedShort: '4',
  int: '+5',
  unsignedInt: '6',
  long: '9007199254740993',
  unsignedLong: '18446744073709551615',
  float: '0.1',
  double: '1e21',
  decimal: '1.500',
  dateTime: '2024-07-01T12:00:00.5+02:00',
  duration: 'PT36H0.5S',
  base64Binary: 'AQI=',
};
const everyType = Object.keys(cellsByType)
  .map((type) => column(type, type))
  .join('');
const everyCell = Object.entries(cellsByType)
  .map(([type, text]) => `<${type}>${text}</${type}>`)
  .join('');
const clrColumn = (name: string, clrType: string, type: string) =>
  column(name, type, `md:DataType="${clrType}" minOccurs="0"`);
const dates = ['2024-01-15T12:00:00', '2024-07-15T12:00:00Z', '2024-07-15T12:00:00+09:00'].map(
  (text) => `<At>${text}</At>`,
);

const primaryKey = key('unique', 'name="Constraint1" md:PrimaryKey="true"', 'Item', 'Id');
const keyedColumns = column('Id', 'int', '') + column('Name', 'string');
const keyed = schema(table('Item', keyedColumns), { constraints: primaryKey });
const partColumns = column('ItemId', 'int');
const parts = table('Part', partColumns);
const part = (position: number, id: number) => row('Part', position, `<ItemId>${id}</ItemId>`);
const related = schema(table('Item', keyedColumns) + parts, {
  constraints: primaryKey + key('keyref', 'name="ItemParts" refer="Constraint1"', 'Part', 'ItemId'),
});
const nested = schema(
  table(
    'Item',
    keyedColumns + table('Part', partColumns, '', 'minOccurs="0" maxOccurs="unbounded"'),
  ),
  {
    constraints:
      primaryKey +
      key('keyref', 'name="ItemParts" refer="Constraint1" md:IsNested="true"', 'Part', 'ItemId'),
  },
);

const mainTable = {
  name: 'NewDataSet',
  attributes: 'md:MainDataTable="Item" md:UseCurrentLocale="true"',
};
const library = { name: 'Library', namespace: 'http://example.com/Library.xsd' };
const librarySchema = schema(table('Book', column('Id', 'int', '') + column('Title', 'string')), {
  ...library,
  constraints: key('unique', 'name="Constraint1" md:PrimaryKey="true"', 't:Book', 't:Id'),
});
const books = diffgram(
  row('Book', 0, '<Id>1</Id><Title>t</Title>') +
    row('Book', 1, '<Id>2</Id>', 'dg:hasChanges="inserted"'),
  library,
);

export const dataSetCases = [
  ...calls('EchoDataSet', noValue),
  ...echoes('EchoDataSet', {
    'two rows': twoItems,
    indentation: twoItems.replaceAll('><', '>\r\n  <'),
    'no tables': schema('') + diffgram(''),
    'no rows': schema(items) + diffgram(''),
    'only a schema': schema(items),
    'only a diffgram': diffgram(item(0, 'a')),
    'plain rows after the schema': `${schema(items)}<Shop xmlns=""><Item><Id>1</Id></Item></Shop>`,
    'rows without ids or order':
      schema(items) + diffgram('<Item><Id>1</Id></Item><Item><Id>2</Id></Item>'),
    'rows out of order': schema(items) + diffgram(item(1, 'b') + item(0, 'a')),
    'every column type, and a row of nulls': itemsOf(everyType, everyCell, ''),
    'a Guid column': itemsOf(
      clrColumn(
        'Key',
        'System.Guid, mscorlib, Version=4.0.0.0, Culture=neutral, PublicKeyToken=b77a5c561934e089',
        'string',
      ),
      '<Key>0F8FAD5B-D9CB-469F-A165-70867728950E</Key>',
    ),
    'a DateTimeOffset column': itemsOf(
      clrColumn('At', 'System.DateTimeOffset', 'anyType'),
      '<At>2024-01-02T03:04:05+05:30</At>',
    ),
    'an object column': itemsOf(
      clrColumn('Any', 'System.Object', 'anyType'),
      '<Any i:type="x:int">1</Any>',
      '<Any i:type="x:string">s</Any>',
    ),
    'a char column': itemsOf(
      '<x:element name="Letter" minOccurs="0"><x:simpleType><x:restriction base="x:string"><x:length value="1"/></x:restriction></x:simpleType></x:element>',
      '<Letter>A</Letter>',
    ),
    'date and integer columns': itemsOf(
      column('Day', 'date') + column('Count', 'integer'),
      '<Day>2024-01-02</Day><Count>3</Count>',
    ),
    'dates of each kind': itemsOf(column('At', 'dateTime'), ...dates),
    'dates in UTC mode': itemsOf(
      column('At', 'dateTime', 'md:DateTimeMode="Utc" minOccurs="0"'),
      ...dates,
    ),
    'dates in unspecified mode': itemsOf(
      column('At', 'dateTime', 'md:DateTimeMode="Unspecified" minOccurs="0"'),
      ...dates,
    ),
    'empty, blank, nil and absent strings': itemsOf(
      itemColumns,
      '<Name/>',
      '<Name xml:space="preserve"> </Name>',
      '<Name i:nil="true"/>',
      '<Id>1</Id>',
      '<Name> a </Name>',
    ),
    'line ends in cells': itemsOf(
      itemColumns,
      '<Name>a\r\nb\rc\nd\r\r\n&amp;\r\n</Name>',
      '\r\n<Name xml:space="preserve">\r\n</Name>\r\n',
      '<Name><![CDATA[\r\n<\r]]></Name>',
    ),
    'line ends in an attribute column':
      schema(table('Item', '', '<x:attribute name="Note" type="x:string"/>')) +
      diffgram(row('Item', 0, '', 'Note="a\r\nb\tc"')),
    'control characters in a cell': itemsOf(itemColumns, '<Name>a&#x1;&#x0;&#x1F;b</Name>'),
    'reordered and unknown cells': itemsOf(itemColumns, '<Name>a</Name><Other>b</Other><Id>1</Id>'),
    'a bad cell': itemsOf(itemColumns, '<Id>one</Id>'),
    'a null in a required column': itemsOf(keyedColumns, '<Name>a</Name>'),
    'rows of an unknown table': schema(items) + diffgram(part(0, 1) + item(0, 'a')),
    'column properties': itemsOf(
      column(
        'Id',
        'int',
        'md:ReadOnly="true" md:AutoIncrement="true" md:AutoIncrementSeed="10" md:AutoIncrementStep="5"',
      ) + column('Name', 'string', 'md:Caption="Full name" default="none" minOccurs="0"'),
      '<Id>10</Id><Name>a</Name>',
      '<Id>15</Id>',
    ),
    'a maximum length': itemsOf(
      '<x:element name="Name" minOccurs="0"><x:simpleType><x:restriction base="x:string"><x:maxLength value="5"/></x:restriction></x:simpleType></x:element>',
      '<Name>abc</Name>',
    ),
    'a locale and case sensitivity':
      schema(items, { attributes: 'md:CaseSensitive="true" md:Locale="de-DE"' }) +
      diffgram(item(0, 'a')),
    'every row state': schema(items) + changes,
    'only a deleted row': schema(items) + diffgram('', { before: item(0, 'gone') }),
    'row and column errors':
      schema(items) +
      diffgram(item(0, 'a', 'dg:hasErrors="true"'), {
        errors:
          '<Item dg:id="Item1" dg:Error="Bad row"><Name dg:Error="Bad &quot;name&quot;"/></Item>',
      }),
    'a primary key': keyed + diffgram(item(0, 'a')),
    'a duplicate key': keyed + diffgram(item(0, 'a') + row('Item', 1, '<Id>1</Id>')),
    'a unique pair of columns':
      schema(items, { constraints: key('unique', 'name="Pair"', 'Item', 'Id', 'Name') }) +
      diffgram(item(0, 'a')),
    'two tables with mingled rows':
      schema(items + parts) + diffgram(part(0, 1) + item(0, 'a') + part(1, 2)),
    'a relation': related + diffgram(item(0, 'a') + part(0, 1) + part(1, 1)),
    'a row with no parent': related + diffgram(item(0, 'a') + part(0, 9)),
    'a relation with no constraint':
      schema(items + parts, {
        after:
          '<x:annotation><x:appinfo><md:Relationship name="ItemParts" md:parent="Item" md:child="Part" md:parentkey="Id" md:childkey="ItemId"/></x:appinfo></x:annotation>',
      }) + diffgram(item(0, 'a') + part(0, 9)),
    'a nested relation':
      nested + diffgram(row('Item', 0, `<Id>1</Id>${part(0, 1)}${part(1, 1)}`) + item(1, 'b')),
    'attribute and hidden columns':
      schema(
        table(
          'Item',
          column('Name', 'string', 'minOccurs="0" md:Ordinal="1"'),
          '<x:attribute name="Id" type="x:int"/><x:attribute name="Secret" type="x:string" use="prohibited"/>',
        ),
      ) + diffgram(row('Item', 0, '<Name>a</Name>', 'Id="1" md:hiddenSecret="s"')),
    'odd names':
      schema(
        table(
          'Order_x0020_Lines',
          column('_x0031_st', 'int') + column('__proto__', 'string') + column('größe', 'string'),
        ),
        { name: 'My_x0020_Set' },
      ) +
      diffgram(
        row(
          'Order_x0020_Lines',
          0,
          '<_x0031_st>1</_x0031_st><__proto__>p</__proto__><größe>g</größe>',
        ),
        { name: 'My_x0020_Set' },
      ),
    'a namespace':
      schema(items, { namespace: 'urn:example:shop' }) +
      diffgram(item(0, 'a'), { namespace: 'urn:example:shop' }),
    'a namespace and every row state':
      schema(items, { namespace: 'urn:example:shop' }) +
      changes.replace('xmlns=""', 'xmlns="urn:example:shop"'),
  }),
  ...echoes('EchoDataTable', {
    'a named set': schema(items, { ...mainTable, name: 'Shop' }) + diffgram(item(0, 'a')),
    'no set': schema(items, mainTable) + diffgram(item(0, 'a'), { name: 'DocumentElement' }),
    'line ends in a cell':
      schema(items, mainTable) + diffgram(item(0, 'a\r\nb'), { name: 'DocumentElement' }),
    'a control character in a cell':
      schema(items, mainTable) + diffgram(item(0, 'a&#x1;'), { name: 'DocumentElement' }),
    'no rows': schema(items, mainTable) + diffgram(''),
    'every row state': schema(items, mainTable) + changes.replaceAll('Shop>', 'DocumentElement>'),
  }),
  ...calls('EchoDataTable', { 'no parameter': '' }),
  ...echoes('EchoReport', {
    'a set between members': `<Title>t</Title><Data>${twoItems}</Data><Total>2</Total>`,
    'line ends in a set and after it': `<Data>${itemsOf(itemColumns, '<Name>a\r\nb</Name>')}</Data><Title>c\r\nd</Title>`,
    'a control character after a set': `<Data>${twoItems}</Data><Title>&#x1;</Title>`,
    'no set': '<Total>2</Total>',
  }),
  ...echoes('ListRowStates', { 'every row state': schema(items) + changes }),
  ...calls('BuildPeople', { 'no rows': '<count>0</count>', 'three rows': '<count>3</count>' }),
  call('BuildPeople in SOAP 1.2', 'BuildPeople', '<count>1</count>', { version: '1.2' }),
  call('BuildChanges', 'BuildChanges'),
  ...calls('BuildTable', { 'no rows': '<count>0</count>', 'two rows': '<count>2</count>' }),
  ...dataSetSchemaCases,
  ...typed.echoes('EchoLibrary', {
    'a schema and rows': librarySchema + books,
    'rows and no schema': books,
  }),
  ...typed.calls('EchoLibrary', { 'no parameter': '' }),
];
