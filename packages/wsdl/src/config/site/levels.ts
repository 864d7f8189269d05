import type { DocumentElement } from '../../documents/document-element.js';
import { locationPath, segmentsOf, startsWith } from '../locations.js';
import { peek, select } from '../settings.js';

/** A config, and how many segments of the service's path lead to its folder. */
export interface PlacedConfig {
  readonly root: DocumentElement;
  readonly depth: number;
  /** IIS may have had an application begin at its folder. */
  readonly mayBeApplication: boolean;
}

/** A file's root, or one of its `<location>`s. */
export interface Level {
  readonly element: DocumentElement;
  readonly config: PlacedConfig;
  /** The whole path that it applies to. */
  readonly target: readonly string[];
}

/** The levels that are on the way to a service or within it, in the order that IIS merges them. */
export function levelsOn(path: readonly string[], configs: readonly PlacedConfig[]): Level[] {
  return configs
    .flatMap((config) => {
      const folder = path.slice(0, config.depth);
      const locations = select([config.root], 'location').map((element) => ({
        element,
        config,
        target: [...folder, ...segmentsOf(locationPath(element))],
      }));
      return [{ element: config.root, config, target: folder }, ...locations];
    })
    .filter(({ target }) => startsWith(path, target) || startsWith(target, path))
    .sort((a, b) => a.target.length - b.target.length);
}

/**
 * The other ways in which the same levels may have applied. Only IIS's own config says which
 * folders are applications. And where a locked section was overridden, IIS served nothing.
 */
export function alternativesTo(levels: readonly Level[]): Level[][] {
  const isOff = (name: string, { element }: Level) => /^false$/i.test(peek(element, name) ?? '');
  const applications = new Set(
    levels.flatMap(({ config }) => (config.mayBeApplication ? config.depth : [])),
  );
  const inChildren = Array.from(applications, (depth) =>
    levels.filter(
      (level) => level.target.length >= depth || !isOff('inheritInChildApplications', level),
    ),
  );
  const locks = levels.filter(
    (level) =>
      isOff('allowOverride', level) || /^deny$/i.test(peek(level.element, 'overrideMode') ?? ''),
  );
  const locked = locks.map((lock) =>
    levels.filter(({ config }) => config.depth <= lock.config.depth),
  );
  return [...inChildren, ...locked].filter((each) => each.length < levels.length);
}
