import { ValueError } from '../lexical/value-error.js';
import type { RelationLayout } from './layout-types.js';
import type { SetLayout, TableLayout } from './layout-types.js';
import { within } from './paths.js';
import { isNullKey, type RowKeys, type Version } from './row-keys.js';

export interface RowPlace {
  readonly table: TableLayout;
  readonly index: number;
}

/** Which rows stand inside which, by the set's nested relations. */
export class NestedRows {
  readonly #keys: RowKeys;
  readonly #parents = new Map<TableLayout, Map<number, RowPlace>>();
  readonly #children = new Map<TableLayout, Map<number, RowPlace[]>>();

  constructor(set: SetLayout, keys: RowKeys) {
    this.#keys = keys;
    for (const table of set.tables) {
      this.#parents.set(table, new Map());
      this.#children.set(table, new Map());
    }
    for (const relation of set.relations) {
      if (!relation.source.nested) continue;
      this.#link(relation, 'current');
      const anyDeleted = relation.child.source.rows.some(({ state }) => state === 'deleted');
      if (anyDeleted) this.#link(relation, 'original');
    }
  }

  /** For a deleted row, the parent that it had. */
  parentOf(table: TableLayout, index: number): RowPlace | undefined {
    return this.#parents.get(table)!.get(index);
  }

  childrenOf(table: TableLayout, index: number): readonly RowPlace[] {
    return this.#children.get(table)!.get(index) ?? [];
  }

  #link({ parent, parentColumns, child, childColumns }: RelationLayout, version: Version): void {
    const owners = new Map<string, number>();
    this.#keys.of(parent, parentColumns, version).forEach((key, index) => {
      if (!owners.has(key) && !isNullKey(key)) owners.set(key, index);
    });
    const parents = this.#parents.get(child)!;
    const children = this.#children.get(parent)!;
    this.#keys.of(child, childColumns, version).forEach((key, index) => {
      const owner = owners.get(key);
      const deleted = child.source.rows[index]!.state === 'deleted';
      if (owner === undefined || deleted !== (version === 'original')) return;
      if (parents.has(index)) {
        const error = new ValueError('it is nested in two rows, but can stand in only one');
        throw within(error, ...child.path, 'rows', index);
      }
      parents.set(index, { table: parent, index: owner });
      if (deleted) return;
      if (!children.has(owner)) children.set(owner, []);
      children.get(owner)!.push({ table: child, index });
    });
  }
}
