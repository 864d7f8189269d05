import type { Column } from '../engine/driver.js';
import { reportedType } from '../values/sql-type.js';
import { declaredType } from './storage.js';

/** What SQLite says of a column of a result. An expression has only a name. */
export interface ResultColumn {
  readonly name: string;
  readonly type: string | null;
  readonly table: string | null;
  readonly column: string | null;
}

export interface TableColumn extends Column {
  /** The SQL of its default value. */
  readonly fallback?: string;
}

/** Takes a table's name, and gives the rows for `tableColumns`. */
export const tableInfo =
  'SELECT name, type, "notnull", dflt_value, pk, hidden FROM pragma_table_xinfo(?)';

export function plainColumn({ name, type }: Pick<ResultColumn, 'name' | 'type'>): Column {
  const declared = declaredType(type);
  return {
    name,
    type: declared && reportedType(declared),
    typeName: type?.toLowerCase().replace(/\s*\(.*/, ''),
  };
}

/** An `integer` that is the whole primary key is SQLite's identity. */
export function tableColumns(info: readonly (readonly unknown[])[]): TableColumn[] {
  const keys = info.filter((row) => Number(row[4]) > 0).length;
  return info.map(([name, type, required, fallback, place, generated]) => {
    const column = plainColumn({ name: name as string, type: type as string });
    const key = Number(place) > 0;
    const identity = key && keys === 1 && column.typeName === 'integer';
    return {
      ...column,
      key,
      identity,
      nullable: !key && Number(required) === 0,
      readOnly: identity || Number(generated) > 0,
      fallback: (fallback as string | null) ?? undefined,
    };
  });
}

/** What SQL Server's browse mode tells: each column's origin, and the keys that were not selected. */
export function keyedColumns(
  found: readonly ResultColumn[],
  infoOf: (table: string) => readonly (readonly unknown[])[],
): { columns: Column[]; hidden: Column[] } {
  const tables = new Set(found.flatMap(({ table }) => table ?? []));
  const all = [...tables].flatMap((table) =>
    tableColumns(infoOf(table)).map(({ fallback: _, ...column }) => ({
      ...column,
      base: { table, column: column.name },
    })),
  );
  const origins = found.map(({ table, column }) =>
    all.find(({ base }) => base.table === table && base.column === column),
  );
  const expression = { key: false, identity: false, nullable: true, readOnly: true };
  return {
    columns: found.map((each, at) => ({ ...(origins[at] ?? expression), ...plainColumn(each) })),
    hidden: all.filter((column) => column.key && !origins.includes(column)),
  };
}
