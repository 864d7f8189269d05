import type { DateTime, DateTimeOffset } from '@samewire/core';
import { invariantCulture, readDate, toDateTime, toDateTimeOffset } from '@samewire/text';
import { badText } from '../lexical/value-error.js';

const HINT = 'use a real date in the form 2024-12-31T23:59:00 or 12/31/2024 11:59 PM';

/** `DateTime.Parse` in the invariant culture. A zone gives local time. */
export function parseInvariantDateTime(text: string): DateTime {
  const fields = readDate(text, invariantCulture);
  const value = fields && toDateTime(fields, []);
  if (value) return value;
  throw badText(text, 'a date', HINT);
}

export function parseInvariantDateTimeOffset(text: string): DateTimeOffset {
  const fields = readDate(text, invariantCulture);
  const value = fields && toDateTimeOffset(fields, []);
  if (value) return value;
  throw badText(text, 'a date with an offset', HINT);
}
