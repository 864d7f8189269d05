import { parseType, type DeclaredType } from '@samewire/sql';
import { type DocumentElement, requiredAttribute, type Warn } from '@samewire/wsdl';
import type { Column } from '../data-model.js';
import { attribute, simpleName } from './elements.js';

const synonyms = new Map([
  ['integer', 'int'],
  ['dec', 'decimal'],
  ['sysname', 'nvarchar(128)'],
  ['variant', 'sql_variant'],
]);

/** What LINQ to SQL takes for a member with no `DbType`. Entity Framework's names are among them. */
const typeOfClr = new Map(
  Object.entries({
    Boolean: 'bit',
    Byte: 'tinyint',
    SByte: 'smallint',
    Int16: 'smallint',
    UInt16: 'int',
    Int32: 'int',
    UInt32: 'bigint',
    Int64: 'bigint',
    UInt64: 'decimal(20,0)',
    Single: 'real',
    Double: 'float',
    Decimal: 'decimal(29,4)',
    Char: 'nchar(1)',
    String: 'nvarchar(4000)',
    Guid: 'uniqueidentifier',
    DateTime: 'datetime',
    DateTimeOffset: 'datetimeoffset',
    Time: 'time',
    TimeSpan: 'time',
    Binary: 'varbinary(max)',
    'Byte[]': 'varbinary(max)',
    XElement: 'xml',
    XDocument: 'xml',
    Object: 'sql_variant',
  }),
);

/** From T-SQL's text, such as `NVarChar(50) NOT NULL`. Undefined for one that we cannot read. */
export function declaredType(text: string): DeclaredType | undefined {
  const [, word = '', size = ''] = /^\s*\[?(\w+)\]?\s*(\([^)]*\))?/.exec(text.toLowerCase()) ?? [];
  if (word === 'float') return { name: size && parseInt(size.slice(1)) <= 24 ? 'real' : 'float' };
  try {
    return parseType((synonyms.get(word) ?? word) + size);
  } catch {
    return undefined;
  }
}

export function clrType(name: string | undefined): DeclaredType | undefined {
  const text = typeOfClr.get(simpleName(name) ?? '');
  return text === undefined ? undefined : parseType(text);
}

/** Of a property or parameter of an .edmx's storage model, whose size stands in its facets. */
export function storeType(element: DocumentElement): DeclaredType | undefined {
  const name = requiredAttribute(element, 'Type').toLowerCase();
  const [length, precision, scale] = ['MaxLength', 'Precision', 'Scale'].map((facet) =>
    attribute(element, facet),
  );
  if (/(char|binary)$/.test(name) && length) return declaredType(`${name}(${length})`);
  if (/^(decimal|numeric)$/.test(name) && precision) {
    return declaredType(`${name}(${precision},${scale ?? 0})`);
  }
  const hasFraction = /^(datetime2|datetimeoffset|time)$/.test(name) && precision;
  return declaredType(hasFraction ? `${name}(${precision})` : name);
}

export type FoundColumn = Omit<Column, 'type'> & {
  readonly type: DeclaredType | undefined;
  readonly at: DocumentElement;
};

/** Those whose type we have. Without a part of its key a table would match wrong rows, so none. */
export function readableColumns(
  owner: string,
  found: readonly FoundColumn[],
  warn: Warn,
): Column[] | undefined {
  const columns: Column[] = [];
  for (const { at, type, ...column } of found) {
    if (type) {
      columns.push({ ...column, type });
      continue;
    }
    const declared = attribute(at, 'DbType') ?? attribute(at, 'Type');
    const lost = column.key ? `${owner}, whose key it is,` : 'it';
    warn(
      at,
      `${owner}.${column.name} has the unsupported type ${declared}, so ${lost} is left out.`,
    );
    if (column.key) return undefined;
  }
  return columns;
}
