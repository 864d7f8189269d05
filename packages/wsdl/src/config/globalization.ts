import { readCultureSetting } from '@samewire/text';
import type { DocumentElement } from '../documents/document-element.js';
import { locationPath } from './locations.js';
import { nearest, peek, select, type Settings } from './settings.js';

/** The culture of a whole application. A host has one, so a folder's own is listed as not carried. */
export function cultureOf(
  root: DocumentElement | undefined,
  settings: Settings,
): string | undefined {
  const whole = [root, ...select([root], 'location').filter((each) => locationPath(each) === '')];
  const element = nearest(select(whole, 'system.web/globalization'), 'culture');
  const name = settings.text(element, 'culture');
  for (const key of ['requestEncoding', 'responseEncoding', 'fileEncoding']) {
    if (/^utf-?8$/i.test(peek(element, key) ?? '')) settings.take(element, key);
  }
  try {
    if (name !== undefined) readCultureSetting(name);
    return name;
  } catch {
    settings.leave(element, 'culture', 'Samewire has no such culture. Describe it with culture().');
    return undefined;
  }
}
