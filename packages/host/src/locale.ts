import { optionalContext } from '@samewire/runtime';
import { type Culture, ianaTimeZone, readCultureSetting, setCultureSource } from '@samewire/text';

/** The old server's regional settings, which decided how its code wrote numbers and dates. */
export interface LocaleOptions {
  /**
   * What `format` and `parse` use where they are given no culture: a name such as `de-DE`, or what
   * `culture()` gives. As in `<globalization>`, `auto:de-DE` prefers each request's
   * Accept-Language. By default it is the invariant culture.
   */
  readonly culture?: string | Culture;
  /**
   * What local time means, in messages and in handlers: `Europe/Berlin`, or a Windows id such as
   * `W. Europe Standard Time`. By default it is this machine's zone, which in a container is UTC.
   */
  readonly timeZone?: string;
}

/**
 * Sets the culture and the time zone of the whole process, JavaScript's own `Date` included. Call it
 * before you start a host of your own. `samewire serve` calls it with the config's values.
 *
 * @example
 * setLocale({ culture: 'nl-NL', timeZone: 'W. Europe Standard Time' });
 */
export function setLocale({ culture, timeZone }: LocaleOptions): void {
  const cultureFor = culture === undefined ? undefined : readCultureSetting(culture);
  if (timeZone !== undefined) setTimeZone(ianaTimeZone(timeZone));
  if (cultureFor)
    setCultureSource(() =>
      cultureFor(optionalContext()?.http?.headers['accept-language']?.toString()),
    );
}

function setTimeZone(zone: string): void {
  const current = () => new Intl.DateTimeFormat().resolvedOptions().timeZone;
  if (current() === zone) return;
  process.env.TZ = zone;
  // A worker thread, or a test runner's sandbox, has only a copy of the environment.
  if (current() !== zone)
    throw new Error(`The time zone cannot be changed here. Start Node with TZ=${zone}.`);
}
