import type { EntitySchemaColumnOptions, ValueTransformer } from 'typeorm';
import { fromStored } from '../sqlite/storage.js';
import { type Parameter, typedParameter } from '../values/parameter.js';
import { hasLength, parseType, type DeclaredType, type TypeText } from '../values/sql-type.js';

/**
 * A value on its way through TypeORM. To see what has changed, TypeORM compares objects by
 * identity and dates' text to the millisecond. Only bytes does it compare whole, so this is bytes.
 */
type Carried = Uint8Array & { readonly parameter: Parameter };

export interface ExactTransformer extends ValueTransformer {
  readonly sqlType: DeclaredType;
}

export function carriedParameter(value: unknown): Parameter | undefined {
  return ArrayBuffer.isView(value) ? (value as Partial<Carried>).parameter : undefined;
}

type ColumnOptions = Omit<
  EntitySchemaColumnOptions,
  'type' | 'precision' | 'scale' | 'transformer'
>;

/**
 * A column of an `EntitySchema` with SQL Server's type on both databases. Its property holds the
 * same value as a reader gives, and a value that the column would cut or round is refused.
 *
 * @example
 * ```ts
 * const columns = {
 *   Id: column('int', { primary: true, generated: true }),
 *   Total: column('money'),
 * };
 * ```
 */
export function column(type: TypeText, options: ColumnOptions = {}): EntitySchemaColumnOptions {
  const sqlType = parseType(type);
  const { name, length, precision, scale } = sqlType;
  const transformer: ExactTransformer = {
    sqlType,
    to(value: unknown) {
      if (value == null || typeof value === 'function' || carriedParameter(value)) return value;
      if (isOperator(value)) return value;
      const parameter = typedParameter(value, sqlType);
      const bytes = ArrayBuffer.isView(parameter.value)
        ? Uint8Array.from(parameter.value)
        : Buffer.from(String(parameter.value), 'utf16le');
      return Object.assign(bytes, { parameter });
    },
    from: (cell: unknown) => (cell == null ? cell : fromStored(cell, sqlType)),
  };
  const size = hasLength(name)
    ? { length: length ?? 'MAX' }
    : name === 'decimal'
      ? { precision, scale }
      : /^(datetime2|datetimeoffset|time)$/.test(name) && { precision: scale };
  return { ...options, type: name, ...size, transformer };
}

/** `In(…)` and its relatives, whose own values TypeORM brings here one by one. */
function isOperator(value: unknown): boolean {
  return typeof value === 'object' && '@instanceof' in value!;
}
