import type { DeclaredType } from '@samewire/sql';

// What an .edmx and a .dbml both say. An entity is a table, since that is all that TypeORM can map
// onto a schema that it does not own: a subclass's columns are those of the table that holds them.

export interface Column {
  readonly name: string;
  /** The .NET property's name. */
  readonly member: string;
  readonly type: DeclaredType;
  readonly nullable: boolean;
  readonly key?: boolean;
  /** The database gives the value: on insert alone, or by a formula, a default or a row version. */
  readonly generated?: 'identity' | 'computed';
}

export interface Table {
  /** The .NET class's name. */
  readonly className: string;
  readonly schema?: string;
  readonly name: string;
  readonly columns: readonly Column[];
}

export interface RelationEnd {
  readonly table: Table;
  /** The names of its columns that take part, in the order of the other end's. */
  readonly columns: readonly string[];
  /** The property that leads from this end to the other, if .NET had one. */
  readonly member?: string;
}

export interface ForeignKey {
  readonly dependent: RelationEnd;
  readonly principal: RelationEnd;
  /** Whether a principal has at most one dependent. */
  readonly unique: boolean;
}

export interface ManyToMany {
  readonly junction: Pick<Table, 'schema' | 'name'>;
  /** `through` are the junction's columns that refer to the end's `columns`. */
  readonly ends: readonly (RelationEnd & { readonly through: readonly string[] })[];
}

export interface Parameter {
  readonly name: string;
  readonly type: DeclaredType;
  readonly output: boolean;
}

/** A stored procedure or a function of the database. */
export interface Routine {
  /** The .NET method's name. */
  readonly method: string;
  readonly name: readonly string[];
  readonly kind: 'procedure' | 'table' | 'scalar';
  readonly parameters: readonly Parameter[];
  /** The columns of each result set, or one type where a set's rows are single values. */
  readonly results: readonly (readonly Column[] | DeclaredType)[];
}

export interface DataModel {
  readonly tables: readonly Table[];
  readonly foreignKeys: readonly ForeignKey[];
  readonly manyToMany: readonly ManyToMany[];
  readonly routines: readonly Routine[];
}
