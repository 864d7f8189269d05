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

/** The settings of `dataTable()`: its keys, more about its columns, and its rows' state. */
export interface DataTableOptions<Name extends string = string> extends Partial<
  Omit<DataTable, 'name' | 'columns' | 'keys' | 'rows'>
> {
  readonly primaryKey?: readonly Name[];
  readonly unique?: readonly (readonly Name[])[];
  /** More settings of some columns. */
  readonly columns?: { readonly [Key in Name]?: Omit<DataColumn, 'name' | 'type'> };
  /** The state of every row. By default `unchanged`, as after `DataAdapter.Fill`. */
  readonly state?: 'unchanged' | 'added';
}

/** The settings of `dataSet()`, such as the set's namespace and relations. */
export type DataSetOptions = Partial<Omit<DataSet, 'name' | 'tables'>>;

/**
 * Builds a DataSet from its tables, for a handler to return or a client to send.
 *
 * @example
 * ```ts
 * const customers = dataTable('Customers', { Id: t.int, Name: t.string }, [
 *   { Id: 1, Name: 'Acme' },
 * ]);
 * const result = dataSet('Shop', [customers]);
 * ```
 */
export function dataSet(
  name: string,
  tables: readonly DataTable[] = [],
  options: DataSetOptions = {},
): DataSet {
  const { namespace = '', relations = [] } = options;
  return { ...options, name, namespace, tables: [...tables], relations };
}

/**
 * Builds a table whose row type follows from its columns. As in .NET, a column allows null unless
 * it is `t.required` or in the primary key. A cell that is left out takes the column's default.
 *
 * @example
 * ```ts
 * const table = dataTable('Customers', { Id: t.int, Name: t.string }, [], { primaryKey: ['Id'] });
 * table.rows.push({ state: 'added', values: { Id: 2, Name: 'Acme' } });
 * ```
 */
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
 * Returns the rows of a received table, typed by `columns`. The sender chose the schema, so this
 * throws a client fault if the table lacks one of the columns, or has a null where the type allows
 * none. The rows are not copies: set `error` on one and return the set to tell the client.
 *
 * @example
 * ```ts
 * for (const { state, values } of rowsOf(tableOf(changes, 'Customers'), { Id: t.int })) {
 *   if (state === 'deleted') console.log(values.Id);
 * }
 * ```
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

/**
 * Finds a table by name, like `set.Tables[name]`. Returns `undefined` if there is none.
 *
 * @example
 * ```ts
 * const count = tableOf(changes, 'Customers')?.rows.length ?? 0;
 * ```
 */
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
