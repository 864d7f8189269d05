import { Fault } from '../fault.js';
import { ContractError } from '../model/contract-error.js';
import { type Field, type FieldSources, toField } from '../model/field.js';
import type { InferAll, InferRecord } from '../model/infer.js';
import { isReferenceType, type Type } from '../model/types.js';
import type {
  ColumnType,
  DataColumn,
  DataRow,
  DataSet,
  DataTable,
  RowValues,
} from '../values/data-set.js';

export interface DataTableOptions<Name extends string = string> extends Partial<
  Omit<DataTable, 'name' | 'columns' | 'keys' | 'rows'>
> {
  readonly primaryKey?: readonly Name[];
  readonly unique?: readonly (readonly Name[])[];
  /** More settings of some columns. */
  readonly columns?: { readonly [Key in Name]?: Omit<DataColumn, 'name' | 'type'> };
  /** Of every row. `unchanged` by default, as after `DataAdapter.Fill`. */
  readonly state?: 'unchanged' | 'added';
}

export type DataSetOptions = Partial<Omit<DataSet, 'name' | 'tables'>>;

export function dataSet(
  name: string,
  tables: readonly DataTable[] = [],
  options: DataSetOptions = {},
): DataSet {
  const { namespace = '', relations = [] } = options;
  return { ...options, name, namespace, tables: [...tables], relations };
}

/** A table whose row type follows from its columns: `{ Id: t.int, Name: t.string }`. */
export function dataTable<Columns extends FieldSources>(
  name: string,
  columns: Columns,
  rows?: Iterable<InferRecord<NoInfer<Columns>>>,
  options?: DataTableOptions<keyof NoInfer<Columns> & string>,
): DataTable<InferRecord<Columns>>;
/** A table whose columns are known only at run time. */
export function dataTable(
  name: string,
  columns: readonly DataColumn[],
  rows?: Iterable<RowValues>,
  options?: DataTableOptions,
): DataTable;
export function dataTable(
  name: string,
  columns: FieldSources | readonly DataColumn[],
  rows: Iterable<object> = [],
  options: DataTableOptions = {},
): DataTable<object> {
  const { primaryKey, unique = [], columns: more = {}, state = 'unchanged', ...rest } = options;
  const declared = isList(columns)
    ? columns
    : Object.entries(columns).map(([key, source]) => {
        const where = `${name}.${key}`;
        return columnOf(key, toField(source, where), where);
      });
  const settings = new Map(Object.entries(more));
  return {
    ...rest,
    name,
    columns: declared.map((column) => ({ ...column, ...settings.get(column.name) })),
    keys: [
      ...(primaryKey ? [{ columns: [...primaryKey], primary: true }] : []),
      ...unique.map((names) => ({ columns: [...names] })),
    ],
    rows: Array.from(rows, (values) => ({ state, values })),
  };
}

/**
 * A received table's own rows, typed. The sender chose the schema, so a table that lacks these
 * columns, or has a null where the type allows none, gives a client fault.
 */
export function rowsOf<Columns extends FieldSources>(
  table: DataTable | null | undefined,
  columns: Columns,
): DataRow<InferAll<Columns>>[] {
  if (!table) throw new Fault('The message lacks a table that is needed.', { code: 'Client' });
  const refuse = (problem: string) =>
    new Fault(`The table ${JSON.stringify(table.name.slice(0, 80))} ${problem}.`, {
      code: 'Client',
    });
  for (const [key, source] of Object.entries(columns)) {
    const field = toField(source, `rowsOf: ${key}`);
    const wanted = columnType(field.type, `rowsOf: ${key}`);
    const found = table.columns.find((column) => column.name === key);
    if (!found) throw refuse(`has no column ${key}`);
    if (found.type !== wanted) throw refuse(`has ${key} as ${found.type}, but ${wanted} is needed`);
    const bare = !field.required && !field.optional;
    if (field.nullable || (bare && isReferenceType(field.type))) continue;
    const index = table.rows.findIndex(
      ({ values, original = values }) => values[key] == null || original[key] == null,
    );
    if (index >= 0) throw refuse(`has no ${key} in rows[${index}]`);
  }
  return table.rows as DataRow<InferAll<Columns>>[];
}

/** The set's table of this name. */
export function tableOf(set: DataSet | null | undefined, name: string): DataTable | undefined {
  return set?.tables.find((table) => table.name === name);
}

function isList(columns: FieldSources | readonly DataColumn[]): columns is readonly DataColumn[] {
  return Array.isArray(columns);
}

function columnOf(name: string, field: Field, where: string): DataColumn {
  if (field.repeated) throw new ContractError(`${where}: a cell holds one value, not several.`);
  const column: DataColumn = { name, type: columnType(field.type, where) };
  if (field.required) column.allowNull = false;
  if (field.default !== undefined) column.default = field.default as DataColumn['default'] & {};
  if (field.role === 'attribute' || field.role === 'text') column.mapping = field.role;
  return column;
}

function columnType(type: Type, where: string): ColumnType {
  if (type.kind === 'object') return 'object';
  if (type.kind !== 'primitive' || type.primitive === 'qname') {
    throw new ContractError(`${where}: a column needs a primitive such as t.int, or t.object.`);
  }
  const { primitive } = type;
  if (primitive === 'date' || primitive === 'time') return 'dateTime';
  return primitive === 'hexBinary' ? 'bytes' : primitive;
}
