import type { InvalidValue } from '@samewire/contracts';
import { type Infer, TypedFault } from '@samewire/core';

type Problem = Infer<typeof InvalidValue>['Problem'];

// With the `u` flag a whole surrogate pair does not match, and half of one does.
const outsideXml = /[\x00-\x08\x0B\x0C\x0E-\x1F\uD800-\uDFFF\uFFFE\uFFFF]/u;

export function invalid(Member: string, Problem: Problem, message: string, MaxLength?: number) {
  return new TypedFault('InvalidValue', { Member, Problem, MaxLength: MaxLength ?? null }, message);
}

export function notFound(Kind: string, Id: number): TypedFault {
  return new TypedFault('NotFound', { Kind, Id }, `No ${Kind} has the id ${Id}.`, { status: 404 });
}

export function present<Value>(member: string, value: Value): NonNullable<Value> {
  if (value !== null && value !== undefined) return value;
  throw invalid(member, 'Missing', `${member} is missing or null; send a value for it.`);
}

/** Text for an `nvarchar(maxLength)` column. SQLite has no lengths, so this is checked here. */
export function storable(member: string, text: string | null | undefined, maxLength: number) {
  if (text === null || text === undefined) return null;
  // Both `length` and nvarchar count UTF-16 units.
  if (text.length > maxLength) {
    const message = `${member} is ${text.length} characters long; shorten it to ${maxLength}.`;
    throw invalid(member, 'TooLong', message, maxLength);
  }
  // JSON can bring these, and one stored row would then break every SOAP client's list.
  const code = outsideXml.exec(text)?.[0].charCodeAt(0);
  if (code === undefined) return text;
  const name = `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
  throw invalid(
    member,
    'BadCharacter',
    `${member} has ${name}, which XML cannot carry; remove it.`,
  );
}

/** As `storable`, for a column that must have some text. */
export function filled(member: string, text: string | null | undefined, maxLength: number) {
  return present(member, storable(member, text, maxLength) || null);
}
