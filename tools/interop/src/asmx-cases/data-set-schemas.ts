import { casesFor } from './builders.js';
import { column, diffgram, key, row, schema, table } from './data-set-builders.js';

const { call, echoes } = casesFor('DataSets', 'http://example.com/datasets/');

const many = 'minOccurs="0" maxOccurs="unbounded"';
const id = column('Id', 'int', '');
const name = column('Name', 'string');
const items = table('Item', id + name);
const item = (position: number, more = '', attributes = '') =>
  row('Item', position, `<Id>${position + 1}</Id>${more}`, attributes);
const oneItem = diffgram(item(0));
const itemId = column('ItemId', 'int');
const parts = table('Part', itemId);
const part = (position: number, owner: number, attributes = '') =>
  row('Part', position, `<ItemId>${owner}</ItemId>`, attributes);
const primary = (owner: string, keyName = 'PK', more = '') =>
  key('unique', `name="${keyName}" md:PrimaryKey="true" ${more}`, owner, 'Id');
const toItem = (attributes: string, owner = 'Part') =>
  key('keyref', `refer="PK" ${attributes}`, owner, 'ItemId');
const property = (text: string) => `xmlns:p="urn:schemas-microsoft-com:xml-msprop" p:${text}`;
const shop = { namespace: 'urn:example:shop' };

const cells = (columns: string, ...rows: string[]) =>
  schema(table('Item', columns)) +
  diffgram(rows.map((content, at) => row('Item', at, content)).join(''));
const clr = (type: string, xsd: string) =>
  column('A', xsd, `md:DataType="System.${type}" minOccurs="0"`);
const uniqueValues = (type: string, texts: string[], attributes = 'md:UseCurrentLocale="true"') =>
  schema(table('Item', column('A', type)), {
    attributes,
    constraints: key('unique', 'name="U"', 'Item', 'A'),
  }) + diffgram(texts.map((text, at) => row('Item', at, text && `<A>${text}</A>`)).join(''));

const nestedParts = table('Item', id + table('Part', itemId, '', many));
const nested = schema(nestedParts, {
  constraints: primary('Item') + toItem('name="Parts" md:IsNested="true"'),
});
const tree = schema('<x:element ref="Item"/>', {
  constraints: primary('Item') + toItem('name="Tree" md:IsNested="true"', 'Item'),
  after: table('Item', `${id}${itemId}<x:element ref="Item" ${many}/>`),
});
const note =
  '<x:element name="Note" nillable="true"><x:complexType><x:simpleContent md:ColumnName="Text" md:Ordinal="1">' +
  '<x:extension base="x:string"><x:attribute name="Id" type="x:int"/></x:extension></x:simpleContent></x:complexType></x:element>';
const lone = (attributes: string, main = 'Item') => ({
  name: 'NewDataSet',
  attributes: `md:MainDataTable="${main}" ${attributes}`,
});

const foreignTable =
  schema('<x:element ref="o:Item" xmlns:o="urn:example:other"/>').replace(
    '<x:element',
    '<x:import namespace="urn:example:other"/>$&',
  ) +
  `<x:schema targetNamespace="urn:example:other" elementFormDefault="qualified">${items}</x:schema>`;

/** What System.Data does with less usual schemas and rows. */
export const dataSetSchemaCases = [
  ...echoes('EchoDataSet', {
    'blank cells that do not preserve space': cells(name, '<Name> </Name>', '<Name>\n</Name>'),
    'a comment in a cell': cells(name, '<Name>a<!--c-->b</Name>'),
    'CDATA in a cell': cells(name, '<Name><![CDATA[<]]>&#13;</Name>', '<Name><![CDATA[ ]]></Name>'),
    'a cell given twice': cells(name, '<Name>a</Name><Name>b</Name>'),
    'an empty number': cells(itemId, '<ItemId/>'),
    'special numbers': cells(column('A', 'double'), '<A>NaN</A>', '<A>-INF</A>', '<A> 1.10 </A>'),
    'empty bytes': cells(column('A', 'base64Binary'), '<A/>'),
    'a column with no type': cells('<x:element name="A"/>', '<A>a</A>'),
    'a column of a type that a DataSet lacks': cells(column('A', 'token'), '<A>a</A>'),
    'a column of an unknown class': cells(clr('Missing', 'string'), '<A>a</A>'),
    'a SqlTypes column': cells(clr('Data.SqlTypes.SqlInt32', 'int'), '<A>1</A>'),
    'a BigInteger column': cells(
      clr('Numerics.BigInteger', 'anyType'),
      '<A>123456789012345678901</A>',
    ),
    'a Uri column': cells(column('A', 'anyURI'), '<A>http://example.com/a</A>'),
    'objects of several types': cells(
      clr('Object', 'anyType'),
      '<A md:InstanceType="System.Guid">0f8fad5b-d9cb-469f-a165-70867728950e</A>',
      '<A md:InstanceType="System.Char">c</A>',
      '<A i:type="x:dateTime">2024-01-02T03:04:05Z</A>',
      '<A i:type="x:decimal">1.50</A>',
      '<A i:type="x:base64Binary">AQI=</A>',
      '<A i:nil="true"/>',
    ),
    'an object with no type': cells(clr('Object', 'anyType'), '<A>a</A>'),
    'dates in local mode': cells(
      column('A', 'dateTime', 'md:DateTimeMode="Local"'),
      '<A>2024-01-15T12:00:00</A>',
      '<A>2024-07-15T12:00:00Z</A>',
      '<A>2024-11-03T01:30:00-04:00</A>',
    ),
    'the greatest date': cells(column('A', 'dateTime'), '<A>9999-12-31T23:59:59.9999999</A>'),
    'a text past its maximum length': cells(
      '<x:element name="A"><x:simpleType><x:restriction base="x:string"><x:maxLength value="1"/></x:restriction></x:simpleType></x:element>',
      '<A>ab</A>',
    ),
    'an expression': cells(
      id + column('Twice', 'int', 'md:Expression="Id * 2" minOccurs="0"'),
      '<Id>2</Id><Twice>4</Twice>',
    ),
    'names that XML once forbade': cells(
      column('Price_x0020__x20AC_', 'int') + column('_x005F_x0020_', 'int'),
      '<Price_x0020__x20AC_>1</Price_x0020__x20AC_>',
    ),
    'two columns of one name': cells(name + name),
    'a table with no columns': cells('', ''),
    'keys that differ in case': uniqueValues('string', ['a', 'A']),
    'keys that differ in case, where it counts': uniqueValues(
      'string',
      ['a', 'A'],
      'md:CaseSensitive="true" md:UseCurrentLocale="true"',
    ),
    'keys that differ in trailing space': uniqueValues('string', ['a', 'a ']),
    'keys that differ in scale': uniqueValues('decimal', ['1.0', '1.00']),
    'two null keys': uniqueValues('int', ['', '']),
    'constraints that are not enforced': uniqueValues(
      'int',
      ['1', '1'],
      'md:UseCurrentLocale="true" md:EnforceConstraints="False"',
    ),
    'a deleted row with the key of a new one':
      schema(items, { constraints: primary('Item') }) +
      diffgram(row('Item', 1, '<Id>1</Id>', 'dg:hasChanges="inserted"'), { before: item(0) }),
    'a modified row with no original':
      schema(items) + diffgram(item(0, '', 'dg:hasChanges="modified"')),
    'errors on a deleted row':
      schema(items) +
      diffgram('', {
        before: item(0, '', 'dg:hasErrors="true"'),
        errors: '<Item dg:id="Item1"><Name dg:Error="b"/><Id dg:Error="a"/></Item>',
      }),
    'errors on no row':
      schema(items) + diffgram(item(0), { errors: '<Item dg:id="Item9" dg:Error="a"/>' }),
    'settings of a table':
      schema(table('Item', id, '', 'md:CaseSensitive="False" md:Locale="fr-FR"')) + oneItem,
    'extended properties':
      schema(
        table('Item', column('Id', 'int', property('c="3"')), '', property('b_x0020_b="2"')) +
          parts,
        {
          attributes: `md:UseCurrentLocale="true" ${property('a="1"')}`,
          constraints:
            primary('Item', 'PK', property('d="4"')) + toItem(`name="R" ${property('rel_e="5"')}`),
        },
      ) + oneItem,
    prefixes:
      schema(table('Item', column('Id', 'int', 'md:Prefix="c"') + name, '', 'md:Prefix="r"'), {
        ...shop,
        attributes: 'md:UseCurrentLocale="true" md:Prefix="s" md:EnforceConstraints="False"',
      }) + diffgram(item(0, '<Name>a</Name>'), shop),
    'unqualified columns and qualified attributes':
      schema(
        table(
          'Item',
          id + column('Name', 'string', 'form="unqualified"'),
          '<x:attribute name="A" type="x:int"/><x:attribute name="B" form="unqualified" type="x:int"/>',
        ),
        shop,
      ) +
      diffgram(
        item(0, '<Name xmlns="">a</Name>', 'xmlns:s="urn:example:shop" s:A="1" B="2"'),
        shop,
      ),
    'a table in another namespace':
      foreignTable + diffgram(item(0, '<Name>a</Name>', 'xmlns="urn:example:other"')),
    'defaults of attributes':
      schema(
        table(
          'Item',
          '',
          '<x:attribute name="A" type="x:boolean" default="1"/><x:attribute name="B" type="x:int" md:DefaultValue="2" use="required"/>' +
            '<x:attribute name="C" type="x:int" md:AllowDBNull="false" md:DefaultValue="3" use="prohibited"/>',
        ),
      ) +
      diffgram(row('Item', 0, '', 'dg:hasChanges="modified" B="1" md:hiddenC="1"'), {
        before: row('Item', 0, '', 'A="false" B="2" md:hiddenC="2"'),
      }),
    'a text column':
      schema(note) +
      diffgram(row('Note', 0, 'a', 'Id="1"') + row('Note', 1, '', 'i:nil="true"'), {
        before: row('Note', 2, 'gone', 'Id="3"'),
      }),
    'a repeated simple element':
      schema(table('Item', id + column('Tag', 'string', many))) +
      diffgram(item(0, row('Tag', 0, 'a'), 'md:hiddenItem_Id="0"')),
    'a global table of a named type':
      schema('<x:element ref="Item"/>', {
        after: `<x:element name="Item" type="ItemType"/><x:complexType name="ItemType"><x:sequence>${id}</x:sequence></x:complexType>`,
      }) + oneItem,
    'keys of one name in two tables':
      schema(items + table('Other', id), {
        constraints: primary('Item') + primary('Other', 'Other_PK', 'md:ConstraintName="PK"'),
      }) + oneItem,
    'foreign keys with rules':
      schema(items + parts + table('Other', itemId), {
        constraints:
          primary('Item') +
          toItem(
            'name="FK" md:RelationName="Parts" md:UpdateRule="None" md:DeleteRule="SetNull" md:AcceptRejectRule="Cascade"',
          ) +
          toItem('name="Only" md:ConstraintOnly="true"', 'Other'),
      }) + diffgram(item(0) + row('Part', 0, '')),
    'a foreign key with no key': schema(items + parts, { constraints: toItem('name="FK"') }),
    'changes in nested rows':
      nested +
      diffgram(
        item(0, part(2, 1, 'dg:hasChanges="inserted"')) + item(1, part(0, 2)) + row('Part', 3, ''),
        {
          before: part(1, 1, 'dg:parentId="Item1"'),
        },
      ),
    'a nested row that names another parent': nested + diffgram(item(0, part(0, 7))),
    'nesting with no keys':
      schema(nestedParts) +
      diffgram(item(0, part(0, 5, 'md:hiddenItem_Id="0"'), 'md:hiddenItem_Id="0"')),
    'nesting with only a primary key':
      schema(nestedParts, { constraints: primary('Item') }) + diffgram(item(0, part(0, 5))),
    'nesting with no constraint':
      schema(
        nestedParts.replace(
          `${many}>`,
          '$&<x:annotation><x:appinfo><md:Relationship name="Parts" md:parent="Item" md:child="Part" md:parentkey="Id" md:childkey="ItemId"/></x:appinfo></x:annotation>',
        ),
      ) + diffgram(item(0, part(0, 1))),
    'a table nested in itself':
      tree + diffgram(item(0, item(1, `<ItemId>1</ItemId>${item(2, '<ItemId>2</ItemId>')}`))),
    'a table nested in two':
      schema(
        table('Item', `${id}<x:element ref="Part" ${many}/>`) +
          table('Box', `${id}<x:element ref="Part" ${many}/>`),
        {
          constraints:
            primary('Item') +
            primary('Box', 'BoxKey') +
            toItem('name="Parts" md:IsNested="true"') +
            key('keyref', 'name="Packed" refer="BoxKey" md:IsNested="true"', 'Part', 'BoxId'),
          after: table('Part', itemId + column('BoxId', 'int')),
        },
      ) + diffgram(item(0, part(0, 1))),
  }),
  ...echoes('EchoDataTable', {
    'a namespace and a key':
      schema(items, {
        ...lone('md:UseCurrentLocale="true"', 'shop_x003A_Item'),
        namespace: 'shop',
        constraints: key('unique', 'name="PK" md:PrimaryKey="true"', 't:Item', 't:Id'),
      }) + diffgram(item(0), { name: 'DocumentElement', namespace: 'shop' }),
    'a colon in its namespace':
      schema(items, {
        ...lone('md:UseCurrentLocale="true"', 'urn_x003A_example_x003A_shop_x003A_Item'),
        ...shop,
        constraints: key('unique', 'name="PK" md:PrimaryKey="true"', 't:Item', 't:Id'),
      }) + diffgram(item(0), { name: 'DocumentElement', ...shop }),
    'a locale and case sensitivity':
      schema(
        table('Item', id, '', 'md:CaseSensitive="True" md:Locale="de-DE"'),
        lone('md:CaseSensitive="true" md:Locale="de-DE"'),
      ) + diffgram(item(0), { name: 'DocumentElement' }),
    "its set's locale": schema(items, lone('md:CaseSensitive="true" md:Locale="de-DE"')) + oneItem,
    'an empty element': '',
  }),
  call('BuildOrders', 'BuildOrders'),
  call('BuildTableInSet', 'BuildTableInSet'),
  call('BuildNamespaces', 'BuildNamespaces'),
];
