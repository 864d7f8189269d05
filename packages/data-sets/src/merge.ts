import {
  cellOf,
  copyRow,
  copyTable,
  type DataRow,
  type DataSet,
  type DataTable,
  findNamed,
  isCaseSensitive,
  isSet,
  keyOf,
  primaryKeyOf,
  type RowValues,
  tablesOf,
  valuesIn,
} from '@samewire/core';

/** The options of `merge()`. */
export interface MergeOptions {
  /** Keeps the target's current values, and takes only the source's original ones. */
  readonly preserveChanges?: boolean;
  /** What becomes of a table or a column that only the source has. By default it is added. */
  readonly missingSchema?: 'add' | 'ignore' | 'error';
}

/**
 * Merges a set or a table into another, like `Merge`. Rows are matched by the target's primary key,
 * and appended if it has none.
 *
 * @example
 * ```ts
 * merge(set, changes, { preserveChanges: true });
 * ```
 */
export function merge(
  target: DataSet | DataTable,
  source: DataSet | DataTable,
  options: MergeOptions = {},
): void {
  if (!isSet(target)) {
    if (isSet(source)) throw new TypeError('A DataSet cannot be merged into a table.');
    return mergeTable(target, source, undefined, options);
  }
  for (const table of tablesOf(source)) {
    const own = findNamed(target.tables, table.name);
    if (own) mergeTable(own, table, target, options);
    else if (adds(options, `the table ${table.name}`))
      target.tables.push(copyTable(table, table.rows));
  }
  for (const relation of isSet(source) ? source.relations : []) {
    if (findNamed(target.relations, relation.name)) continue;
    if (adds(options, `the relation ${relation.name}`))
      target.relations.push(structuredClone(relation));
  }
}

function adds({ missingSchema = 'add' }: MergeOptions, what: string): boolean {
  if (missingSchema === 'error') throw new RangeError(`The target of the merge lacks ${what}.`);
  return missingSchema === 'add';
}

function mergeTable(
  target: DataTable,
  source: DataTable,
  set: DataSet | undefined,
  options: MergeOptions,
): void {
  // As in .NET, a table with no columns yet takes the keys too.
  const isBlank = target.columns.length === 0;
  const pairs = source.columns.flatMap((column) => {
    let own = findNamed(target.columns, column.name);
    if (!own && adds(options, `the column ${source.name}.${column.name}`)) {
      target.columns.push((own = { ...column }));
    }
    if (own && own.type !== column.type) {
      throw new TypeError(
        `${target.name}.${own.name} is ${own.type}, but ${column.type} in the source.`,
      );
    }
    return own ? [[own.name, column] as const] : [];
  });
  if (isBlank && target.columns.length > 0) target.keys = structuredClone(source.keys);
  const mapped = (values: RowValues): RowValues =>
    Object.fromEntries(pairs.map(([name, column]) => [name, cellOf(values, column)]));
  const key = primaryKeyOf(target);
  const keyIn = (row: DataRow) =>
    keyOf(valuesIn(row, 'original') ?? row.values, key, isCaseSensitive(target, set));
  const known = new Map(key.length > 0 ? target.rows.map((row) => [keyIn(row), row]) : []);
  const wasEmpty = target.rows.length === 0;
  for (const given of [...source.rows]) {
    const row = { ...copyRow(given), values: mapped(given.values) };
    if (given.original) row.original = mapped(given.original);
    const own = known.get(keyIn(row));
    if (own) mergeRow(own, row, options.preserveChanges ?? false);
    else {
      target.rows.push(row);
      if (key.length > 0 && !wasEmpty) known.set(keyIn(row), row);
    }
  }
}

function mergeRow(target: DataRow, source: DataRow, preserveChanges: boolean): void {
  const over = (version: 'current' | 'original') => {
    const [own, given] = [valuesIn(target, version), valuesIn(source, version)];
    return given ? { ...own, ...given } : own;
  };
  const original = over('original');
  let current = valuesIn(target, 'current');
  if (!preserveChanges) current = source.state === 'deleted' ? undefined : over('current');
  const isSettled =
    !preserveChanges && target.state === 'unchanged' && source.state === 'unchanged';
  delete target.original;
  if (!current) Object.assign(target, { state: 'deleted', values: original });
  else if (!original || isSettled) target.values = current;
  else Object.assign(target, { state: 'modified', values: current, original });

  if (source.error || source.columnErrors) {
    const error = [target.error, source.error].filter(Boolean).join(' ]:[ ');
    if (error) target.error = error;
    if (source.columnErrors)
      target.columnErrors = { ...target.columnErrors, ...source.columnErrors };
  } else if (!preserveChanges) {
    delete target.error;
    delete target.columnErrors;
  }
}
