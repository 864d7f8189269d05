import type { DocumentElement } from '../documents/document-element.js';
import { peek, select, type Settings } from './settings.js';

/** A `<location>`'s path with no slash at either end. It is empty for the whole application. */
export function locationPath(location: DocumentElement): string {
  const segments = (peek(location, 'path') ?? '').split(/[\\/]/);
  return segments.filter((each) => !['', '.', '~'].includes(each)).join('/');
}

/**
 * The file's root and the `<location>`s that apply to a service, the nearest last. A WSDL does not
 * say where the application starts, so a location may match anywhere in the service's path.
 */
export function levelsFor(root: DocumentElement, path: string, settings: Settings) {
  const target = `/${comparable(path)}/`;
  const locations = select([root], 'location')
    .map((element) => ({ element, own: comparable(locationPath(element)) }))
    .filter(({ own }) => own === '' || target.includes(`/${own}/`))
    .sort((a, b) => a.own.length - b.own.length)
    .map(({ element }) => element);
  for (const location of locations) settings.take(location, 'path');
  return [root, ...locations];
}

/** A path as IIS compares it. */
export function comparable(path: string): string {
  const trimmed = path.replace(/^\/+|\/+$/g, '');
  try {
    return decodeURI(trimmed).toLowerCase();
  } catch {
    return trimmed.toLowerCase();
  }
}
