import type { Statement } from '../engine/driver.js';
import { quoteName } from '../statements/sql.js';
import { inferParameter } from '../values/parameter.js';
import type { SqlValue } from '../values/sql-type.js';
import type { TableColumn } from './columns.js';

/** SQLite takes 32,766 parameters, but is no faster with more than this. */
const maxParameters = 2000;

/** As in a bulk copy on SQL Server, a null takes the column's default unless `keepNulls`. */
export function* sqliteInserts(
  table: string,
  columns: readonly TableColumn[],
  rows: readonly (readonly SqlValue[])[],
  keepNulls = false,
): Generator<Statement> {
  const names = columns.map(({ name }) => quoteName([name], 'sqlite')).join(', ');
  const places = columns.map(({ fallback }) =>
    fallback && !keepNulls ? `coalesce(?, ${fallback})` : '?',
  );
  const step = Math.ceil(maxParameters / columns.length);
  for (let start = 0; start < rows.length; start += step) {
    const some = rows.slice(start, start + step);
    const values = some.map(() => `(${places.join(', ')})`).join(', ');
    const parameters = some.flatMap((row) =>
      columns.map(({ type }, at) => (type ? { type, value: row[at]! } : inferParameter(row[at]))),
    );
    yield { text: `INSERT INTO ${table} (${names}) VALUES ${values}`, parameters };
  }
}
