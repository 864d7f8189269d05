import { types } from 'node:util';
import { DateTime, DateTimeOffset, Decimal, TimeSpan } from '@samewire/core';
import { type Driver, type EntityMetadata, InstanceChecker } from 'typeorm';
import type { Dialect } from '../engine/driver.js';
import { valueError } from '../errors.js';
import { fromStored } from '../sqlite/storage.js';
import { toParameter } from '../statements/sql.js';
import { convert } from '../values/convert.js';
import { type DateClock, type Parameter, round, typedParameter } from '../values/parameter.js';
import { parseType, primitiveOfType } from '../values/sql-type.js';
import { carriedParameter, type ExactTransformer } from './columns.js';

type ColumnMetadata = EntityMetadata['columns'][number];

/** A foreign key takes after the column that it refers to. */
function exactTransformer(column: ColumnMetadata): ExactTransformer | undefined {
  const transformer = column.transformer ?? column.referencedColumn?.transformer;
  return transformer && 'sqlType' in transformer ? (transformer as ExactTransformer) : undefined;
}

const isDecimal = ({ type }: ColumnMetadata) => /^(dec|numeric|(small)?money)/.test(String(type));

function inColumn<Value>(column: ColumnMetadata, work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    throw valueError(`${column.entityMetadata.name}.${column.propertyPath}`, error);
  }
}

/** Keeps TypeORM's conversions, which go through `Date` and doubles, from losing anything. */
export function keepValuesExact(driver: Driver, dialect: Dialect, dates?: DateClock): void {
  const persist = driver.preparePersistentValue.bind(driver);
  const hydrate = driver.prepareHydratedValue.bind(driver);
  driver.preparePersistentValue = (value: unknown, column) =>
    inColumn(column, () => {
      const transformer = exactTransformer(column);
      if (transformer) return transformer.to(value);
      const prepared: unknown = persist(value, column);
      if (prepared == null || typeof prepared === 'function' || !isDecimal(column)) return prepared;
      return Decimal.from(prepared as string);
    });
  driver.prepareHydratedValue = (cell: unknown, column) =>
    inColumn(column, () => {
      const transformer = exactTransformer(column);
      if (transformer) return transformer.from(cell);
      const stored = dialect === 'sqlite' && cell != null && isDecimal(column);
      if (dates === 'utc' && DateTime.is(cell) && column.type !== 'date') {
        return hydrate(plainValue(cell.withKind('utc')), column);
      }
      return hydrate(plainValue(stored ? fromStored(cell, { name: 'decimal' }) : cell), column);
    });
  // A key that SQLite generates comes as a number, whatever its column.
  const generated = driver.createGeneratedMap.bind(driver);
  driver.createGeneratedMap = (metadata, ...rest) => {
    const map = generated(metadata, ...rest);
    for (const column of map ? metadata.generatedColumns : []) {
      const value: unknown = column.getEntityValue(map!);
      const transformer = exactTransformer(column);
      if (transformer && value != null) column.setEntityValue(map!, transformer.from(value));
    }
    return map;
  };
}

/** What TypeORM has in a column that `column()` did not make, as long as that is the whole value. */
function plainValue(cell: unknown): unknown {
  const refuse = (type: string) => {
    throw new RangeError(
      `TypeORM would lose a part of this value. Declare it with column('${type}').`,
    );
  };
  if (typeof cell === 'bigint') return String(cell);
  if (DateTime.is(cell)) return cell.subTicks === 0 ? cell.toDate() : refuse('datetime2');
  if (TimeSpan.is(cell)) return String(cell);
  if (DateTimeOffset.is(cell)) {
    const whole = cell.offsetMinutes === 0 && cell.dateTime.subTicks === 0;
    return whole ? cell.toDate() : refuse('datetimeoffset');
  }
  try {
    return Decimal.is(cell) ? convert.double(cell) : cell;
  } catch {
    return refuse('decimal(p,s)');
  }
}

/** One of the parameters that TypeORM gives its query runner. */
export function ormParameter(
  given: unknown,
  index: number,
  dialect: Dialect,
  dates?: DateClock,
): Parameter {
  const where = `SQL parameter ${index + 1}`;
  const typed = InstanceChecker.isMssqlParameter(given) ? given : undefined;
  let value: unknown = (typed ? typed.value : given) ?? null;
  const carried = carriedParameter(value);
  if (carried) return carried;
  const name = typed?.type ?? '';
  // On SQL Server, TypeORM has a `Date` stand for the local clock. A day or a time alone always does.
  if (dialect === 'mssql' && types.isDate(value) && name !== 'datetimeoffset') {
    const clock = DateTime.fromDate(
      value,
      /^(date|time)$/.test(name) ? 'local' : (dates ?? 'local'),
    );
    value = name === 'time' ? clock.timeOfDay : clock;
  }
  if (value === null && /binary|image|timestamp/.test(name)) {
    return { type: { name: 'varbinary' }, value };
  }
  // As nvarchar, it would keep the server from seeking in the column's index. Every code page has ASCII.
  if (/^(var)?char$/.test(name) && typeof value === 'string' && /^[\0-\x7f]{0,8000}$/.test(value)) {
    return { type: { name: 'varchar', length: 8000 }, value };
  }
  // Text keeps its own length, so that the server refuses what is too long and nothing cuts it.
  if (!/^(bit|\w*int|dec\w*|numeric|\w*money|\w*date\w*|time|uniqueidentifier)$/.test(name)) {
    return toParameter(value, where);
  }
  try {
    const type = parseType(name === 'dec' ? 'decimal' : name);
    if (value !== null && primitiveOfType[type.name] === 'decimal') {
      return toParameter(Decimal.from(value as string), where);
    }
    return typedParameter(DateTime.is(value) ? round(value, type) : value, type);
  } catch (error) {
    throw valueError(where, error);
  }
}
