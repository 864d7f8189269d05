import type { Chunk } from '../engine/driver.js';
import { DataReader } from './data-reader.js';

/** Rows as objects, or as lists of cells under `columns`, which an empty result set needs. */
export type FakeResult =
  | readonly object[]
  | { readonly columns: readonly string[]; readonly rows: readonly (readonly unknown[])[] };

/**
 * A reader over result sets in memory, for unit tests. Its getters check as a real one's do.
 *
 * @example
 * ```ts
 * const reader = await fakeReader([{ Id: 1 }, { Id: 2 }], [{ Name: 'second result set' }]);
 * ```
 */
export function fakeReader(...results: readonly FakeResult[]): Promise<DataReader> {
  const chunks = [...results.flatMap(chunksOf), { outcome: { counts: [] } }];
  const close = async () => void (chunks.length = 0);
  return DataReader.open({
    next: async () => chunks.shift(),
    readAhead() {},
    close,
    cancel: close,
  });
}

export function chunksOf(result: FakeResult): Chunk[] {
  if ('columns' in result) {
    const rows = result.rows.map((row) => result.columns.map((_, index) => row[index] ?? null));
    return [{ columns: result.columns.map((name) => ({ name })) }, { rows }];
  }
  const objects = result.map((row) => new Map(Object.entries(row)));
  const columns = [...new Set(objects.flatMap((row) => [...row.keys()]))];
  return chunksOf({ columns, rows: objects.map((row) => columns.map((name) => row.get(name))) });
}
