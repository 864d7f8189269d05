import { types } from 'node:util';
import { DateTime } from '@samewire/core';
import type { Driver, EntityMetadata } from 'typeorm';

/** A `Date` whose UTC reading is the local reading of this one. */
const shifted = (value: unknown): unknown => {
  if (Array.isArray(value)) return value.map(shifted);
  return types.isDate(value) ? new Date(DateTime.fromDate(value, 'local').clock) : value;
};

const isPlainDate = ({ type, transformer }: EntityMetadata['columns'][number]) =>
  (type === 'datetime' || type === Date) && !transformer;

/** On SQLite, TypeORM writes and reads a `Date` as UTC. This has it use the local clock. */
export function storeLocalDates(driver: Driver): void {
  const persist = driver.preparePersistentValue.bind(driver);
  const hydrate = driver.prepareHydratedValue.bind(driver);
  const escape = driver.escapeQueryWithParameters.bind(driver);
  driver.preparePersistentValue = (value: unknown, column) =>
    persist(isPlainDate(column) ? shifted(value) : value, column);
  driver.prepareHydratedValue = (cell: unknown, column) => {
    const value: unknown = hydrate(cell, column);
    if (!isPlainDate(column) || !types.isDate(value)) return value;
    return DateTime.fromDate(value).withKind('unspecified').toDate();
  };
  driver.escapeQueryWithParameters = (text, parameters) => {
    const entries = Object.entries(parameters ?? {});
    return escape(text, Object.fromEntries(entries.map(([key, value]) => [key, shifted(value)])));
  };
}
