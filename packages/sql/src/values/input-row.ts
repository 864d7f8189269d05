/** A row to send: its values by column name or in the columns' order, or a reader's record. */
export type InputRow = readonly unknown[] | object;

interface ReaderRecord {
  toObject(): object;
}

/** The row as an array or a plain object. */
export function plainRow(row: InputRow): InputRow {
  if (typeof row !== 'object' || row === null) {
    throw new TypeError('a row is an object or an array.');
  }
  return typeof (row as ReaderRecord).toObject === 'function'
    ? (row as ReaderRecord).toObject()
    : row;
}

/** The values of the columns with these names, in any letter case. One that is left out is null. */
export function cellsOf(given: InputRow, names: readonly string[]): unknown[] {
  const row = plainRow(given);
  if (Array.isArray(row)) {
    if (row.length === names.length) return [...(row as unknown[])];
    throw new TypeError(`a row has ${row.length} values for ${names.length} columns.`);
  }
  const values = row as Record<string, unknown>;
  const keys = Object.keys(values);
  if (keys.length === names.length && names.every((name) => Object.hasOwn(values, name))) {
    return names.map((name) => values[name]);
  }
  const cells: unknown[] = names.map(() => null);
  for (const key of keys) {
    let at = names.indexOf(key);
    if (at < 0) at = names.findIndex((name) => name.toLowerCase() === key.toLowerCase());
    // Dropping it would hide a misspelt name, and store null in its place.
    if (at < 0) throw new TypeError(`a row has ${key}, but the columns are ${names.join(', ')}.`);
    cells[at] = values[key];
  }
  return cells;
}
