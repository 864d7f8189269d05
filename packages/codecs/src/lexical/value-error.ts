import { DateTime, DateTimeOffset, Decimal, TimeSpan, unicodeEscape } from '@samewire/core';

/** A text or value that does not fit its type. The message has no path: the caller adds it. */
export class ValueError extends Error {
  override readonly name = 'ValueError';
}

const MAX_SHOWN = 60;
const shorten = (text: string) => (text.length > MAX_SHOWN ? `${text.slice(0, MAX_SHOWN)}…` : text);

/** A short quotation that is safe on one line of a log and legal in XML. */
export function quote(text: string): string {
  return JSON.stringify(shorten(text)).replace(
    /[\p{Cc}\p{Cf}\u00a0\u2028\u2029\ufffe\uffff]/gu,
    (found) => found.split('').map(unicodeEscape).join(''),
  );
}

/** Unlike `instanceof`, this also knows values made in another realm, such as a test's sandbox. */
const tagOf = (value: unknown) => Object.prototype.toString.call(value).slice(8, -1);

export const isDate = (value: unknown): value is Date => tagOf(value) === 'Date';

export const isBytes = (value: unknown): value is Uint8Array =>
  ArrayBuffer.isView(value) && tagOf(value) === 'Uint8Array';

/** Names a value for a message: `the string "abc"`, `null`, `an array`. */
export function describeValue(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  switch (typeof value) {
    case 'string':
      return `the string ${quote(value)}`;
    case 'number':
    case 'bigint':
    case 'boolean':
      return `the ${typeof value} ${shorten(String(value))}`;
    case 'function':
    case 'symbol':
      return `a ${typeof value}`;
  }
  if (Array.isArray(value)) return 'an array';
  if (Decimal.is(value)) return `the Decimal ${value}`;
  if (DateTime.is(value)) return `the DateTime ${value}`;
  if (DateTimeOffset.is(value)) return `the DateTimeOffset ${value}`;
  if (TimeSpan.is(value)) return `the TimeSpan ${value}`;
  if (isDate(value)) return Number.isNaN(value.getTime()) ? 'an invalid Date' : 'a Date';
  const tag = tagOf(value);
  if (tag === 'Object' || !/^\w{1,30}$/.test(tag)) return 'an object';
  return `${/^[AEIO]/.test(tag) ? 'an' : 'a'} ${tag}`;
}

const withHint = (message: string, hint?: string) =>
  new ValueError(hint ? `${message}; ${hint}` : message);

/** For `parse`. `type` comes with its article. */
export function badText(text: string, type: string, hint?: string): ValueError {
  return withHint(`${quote(text)} is not ${type}`, hint);
}

/** For `format`. `type` comes with its article. */
export function badValue(value: unknown, type: string, hint?: string): ValueError {
  return withHint(`expected ${type}, but found ${describeValue(value)}`, hint);
}
