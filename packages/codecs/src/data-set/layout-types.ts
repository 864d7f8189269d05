import type {
  DataColumn,
  DataRelation,
  DataSet,
  DataTable,
  ExtendedProperties,
  ForeignKey,
} from '@samewire/core';
import type { Values } from '../absent-values.js';
import type { Tag } from '../xml/writer.js';
import type { CellText } from './cell-text.js';
import type { Path } from './paths.js';

/** A set that has been checked, with its defaults filled in and its names resolved. */
export interface SetLayout {
  readonly source: DataSet;
  readonly namespace: string;
  readonly tables: readonly TableLayout[];
  readonly relations: readonly RelationLayout[];
}

export interface TableLayout {
  readonly source: DataTable;
  /** From the value to the table, for errors. */
  readonly path: Path;
  readonly name: string;
  readonly tag: Tag;
  readonly prefix: string;
  readonly caseSensitive: boolean;
  readonly columns: readonly ColumnLayout[];
  readonly columnsByName: ReadonlyMap<string, ColumnLayout>;
  readonly keys: KeyLayout[];
  /** The relations in which it is the child. */
  readonly parents: RelationLayout[];
  /** The nested ones among those. */
  readonly nestedIn: RelationLayout[];
  /** The nested relations in which it is the parent. */
  readonly nested: RelationLayout[];
}

export interface ColumnLayout {
  readonly source: DataColumn;
  readonly name: string;
  readonly ordinal: number;
  readonly tag: Tag;
  readonly prefix: string;
  readonly mapping: NonNullable<DataColumn['mapping']>;
  /** An `object` column has none: each of its cells has a type of its own. */
  readonly text: CellText | undefined;
  allowNull: boolean;
  /** The row's cell, with the default or null for one that is left out. */
  readonly get: (values: Values) => unknown;
}

export interface KeyLayout {
  readonly name: string;
  readonly columns: readonly ColumnLayout[];
  readonly primary: boolean;
  readonly properties?: ExtendedProperties;
}

export interface RelationLayout {
  readonly source: DataRelation;
  readonly parent: TableLayout;
  readonly parentColumns: readonly ColumnLayout[];
  readonly child: TableLayout;
  readonly childColumns: readonly ColumnLayout[];
  /** With the parent's key that it refers to. */
  readonly foreignKey?: ForeignKey & { readonly name: string; readonly key: KeyLayout };
}
