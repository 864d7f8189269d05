import type { BulkHints, BulkWriter } from '../engine/driver.js';
import { quoteName } from '../statements/sql.js';
import { inferParameter, type Parameter } from '../values/parameter.js';
import type { TableColumn } from './columns.js';

/** SQLite takes 32,766 parameters, but is no faster with more than this. */
const maxParameters = 2000;
/** Of the text and bytes in one statement. */
const maxSize = 1 << 22;

/** As in a bulk copy on SQL Server, a null takes the column's default unless `keepNulls`. */
export function insertWriter(
  table: string,
  columns: readonly TableColumn[],
  { keepNulls }: BulkHints,
): BulkWriter {
  const names = columns.map(({ name }) => quoteName([name], 'sqlite')).join(', ');
  const places = columns.map(({ fallback }) =>
    fallback && !keepNulls ? `coalesce(?, ${fallback})` : '?',
  );
  let parameters: Parameter[] = [];
  let size = 0;
  return {
    add(row) {
      for (const [at, cell] of row.entries()) {
        // A source may fill one buffer again for its next row.
        const value = ArrayBuffer.isView(cell) ? Buffer.from(cell) : cell;
        const type = columns[at]?.type;
        parameters.push(type ? { type, value } : inferParameter(value));
        size += (value as { length?: number } | null)?.length ?? 0;
      }
      return parameters.length >= maxParameters || size >= maxSize;
    },
    take() {
      const values = Array(parameters.length / columns.length).fill(`(${places.join(', ')})`);
      const statement = {
        text: `INSERT INTO ${table} (${names}) VALUES ${values.join(', ')}`,
        parameters,
      };
      [parameters, size] = [[], 0];
      return statement;
    },
  };
}
