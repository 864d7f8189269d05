import { type Culture, invariantCulture } from './culture.js';
import { culture, findCulture } from './find-culture.js';

/**
 * Reads the `culture` of `<globalization>`: a name, `auto` or `auto:NAME`. It gives the culture for a
 * request's Accept-Language header, of which ASP.NET tries only the first language.
 */
export function readCultureSetting(
  setting: string | Culture,
): (acceptLanguage?: string) => Culture {
  if (typeof setting !== 'string') {
    const own = culture('', setting);
    return () => own;
  }
  const [, auto, name = ''] = /^(auto(?::|$))?([^]*)/i.exec(setting)!;
  const usual = name ? culture(name) : invariantCulture;
  return (acceptLanguage = '') => {
    const first = auto && /^\s*([a-z][a-z-]*)/i.exec(acceptLanguage)?.[1];
    return (first && findCulture(first)) || usual;
  };
}
