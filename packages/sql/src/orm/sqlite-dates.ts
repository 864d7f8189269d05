import { types } from 'node:util';
import { DateTime } from '@samewire/core';
import type { Driver, EntityMetadata } from 'typeorm';
import { convert } from '../values/convert.js';
import type { DateClock } from '../values/parameter.js';

const isPlainDate = ({ type, transformer }: EntityMetadata['columns'][number]) =>
  (type === 'datetime' || type === Date) && !transformer;

/** On SQLite, TypeORM writes a `Date` as UTC, and reads only its own text as that. */
export function keepDatesOn(clock: DateClock, driver: Driver): void {
  /** A `Date` whose UTC reading is this one's reading on the clock. */
  const shifted = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(shifted);
    return types.isDate(value) ? new Date(DateTime.fromDate(value, clock).clock) : value;
  };
  const persist = driver.preparePersistentValue.bind(driver);
  const hydrate = driver.prepareHydratedValue.bind(driver);
  const escape = driver.escapeQueryWithParameters.bind(driver);
  driver.preparePersistentValue = (value: unknown, column) =>
    persist(isPlainDate(column) ? shifted(value) : value, column);
  driver.prepareHydratedValue = (cell: unknown, column) => {
    if (!isPlainDate(column) || typeof cell !== 'string') return hydrate(cell, column);
    const stored = convert.dateTime(cell);
    const isUtc = clock === 'utc' && stored.kind === 'unspecified';
    return (isUtc ? stored.withKind('utc') : stored).toDate();
  };
  driver.escapeQueryWithParameters = (text, parameters) => {
    const entries = Object.entries(parameters ?? {});
    return escape(text, Object.fromEntries(entries.map(([key, value]) => [key, shifted(value)])));
  };
}
