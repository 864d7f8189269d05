import { findIana } from 'windows-iana';
import { quote } from './errors.js';

/** The IANA name of a zone that is given by that, or by its Windows id, as `tzutil /g` prints it. */
export function ianaTimeZone(name: string): string {
  const [timeZone = name] = findIana(name.trim(), '001');
  try {
    const known = new Intl.DateTimeFormat('en', { timeZone }).resolvedOptions().timeZone;
    // An offset such as +01:00 is no zone: it has no daylight saving.
    if (/^[a-z]/i.test(known)) return known;
  } catch {
    // The error below says more.
  }
  throw new RangeError(
    `There is no time zone ${quote(name)}. Give one such as Europe/Berlin, or what "tzutil /g" prints on the old server.`,
  );
}
