import { basename, dirname, join, resolve } from 'node:path';
import type { DocumentElement } from '../../documents/document-element.js';
import { ImportError } from '../../documents/import-error.js';
import { locationPath, segmentsOf, startsWith } from '../locations.js';
import { peek, select } from '../settings.js';
import { type ConfigFile, loadConfigFile, sameName, type TransformFile } from './config-file.js';
import { entriesAt, filesAt, isFolder } from './files.js';
import { alternativesTo, type Level, levelsOn, type PlacedConfig } from './levels.js';

export interface SiteOptions {
  /** The path that the config's folder had in addresses, such as `/shop`. By default it is inferred. */
  readonly appPath?: string | undefined;
  /** Such as `Release`, `Release,Production` or `none`. By default the strictest result is taken. */
  readonly transform?: string | undefined;
}

/** One way in which the site's files may have applied to a service. */
export interface Reading {
  /** The service's path, in lower case. */
  readonly segments: readonly string[];
  /** Outermost first. */
  readonly levels: readonly Level[];
  /** The `<location>`s within the service, such as `Orders.svc/admin`. */
  readonly below: readonly DocumentElement[];
  /** The folders from the site's root down to the service's. */
  readonly folders: readonly string[];
  /** Its `.asmx` or `.svc`, if that is there. */
  readonly file: string | undefined;
  readonly unapplied: readonly DocumentElement[];
  /** What it assumes that the likeliest reading does not. */
  readonly doubt?: 'transform' | 'appPath' | 'inheritance';
}

export const activationsPath =
  'system.serviceModel/serviceHostingEnvironment/serviceActivations/add';

/** An application's folder. It reads only the files that lie on the way to a service. */
export class Site {
  readonly folder: string;
  readonly #file: string | undefined;
  readonly appPath: string | undefined;
  readonly #picked: readonly string[] | undefined;
  readonly #loaded = new Map<string, ConfigFile>();
  /** The root of the config that was named. It is empty for a folder that has none. */
  readonly root: DocumentElement;

  constructor(path: string, { appPath, transform }: SiteOptions = {}) {
    this.folder = isFolder(path) ? path : dirname(path);
    this.#file = isFolder(path)
      ? [...filesAt(path, 'web.config'), ...filesAt(path, 'app.config')][0]
      : path;
    this.appPath = appPath;
    this.#picked = transform
      ?.split(',')
      .flatMap((name) => name.trim().replace(/^none$/i, '') || []);
    this.root = this.#file === undefined ? emptyConfig(path) : this.#load(this.#file).root;
  }

  /** Those that have been read so far, with the transforms that were picked. */
  get configs(): ConfigFile[] {
    const suffix = `\0${this.#picked ?? ''}`;
    return [...this.#loaded].flatMap(([key, config]) => (key.endsWith(suffix) ? config : []));
  }

  /** Those beside the files that have been read so far. */
  get transforms(): (TransformFile & { readonly applied: boolean })[] {
    return this.configs
      .flatMap(({ transforms }) => transforms)
      .map((each) => ({
        ...each,
        applied: this.#picked?.some((name) => sameName(name, each.name)) ?? false,
      }));
  }

  /** A misspelled name would otherwise leave out the very transform that guards. */
  checkTransforms(): void {
    const names = [...new Set(this.transforms.map(({ name }) => name))];
    const unknown = this.#picked?.find((wanted) => !names.some((name) => sameName(name, wanted)));
    if (unknown === undefined) return;
    throw new ImportError(
      { file: this.root.file },
      `no transform beside it is named ${JSON.stringify(unknown)}. ` +
        `Give --transform one of: ${[...names, 'none'].join(', ')}.`,
    );
  }

  /** The likeliest comes first. A service gets the strictest result of them all. */
  readingsAt(path: string): [Reading, ...Reading[]] {
    const segments = segmentsOf(path);
    const [first, ...others] = this.#depthsIn(segments, path).flatMap((depth, index) => {
      const plain = this.#readings(segments, depth, this.#picked ?? []);
      const names = this.#picked ? [] : this.transforms.map(({ name }) => name.toLowerCase());
      const transformed = [...new Set(names)]
        .flatMap((name) => this.#readings(segments, depth, [name]))
        .map((each): Reading => ({ doubt: 'transform', ...each }));
      return [...plain, ...transformed].map((each): Reading =>
        index === 0 ? each : { ...each, doubt: 'appPath' },
      );
    });
    return [first!, ...others];
  }

  #load(file: string, applied = this.#picked ?? []): ConfigFile {
    const key = `${resolve(file)}\0${applied}`;
    const config = this.#loaded.get(key) ?? loadConfigFile(file, applied);
    this.#loaded.set(key, config);
    return config;
  }

  /**
   * How many segments of an address may lead to our folder. A WSDL does not say, so the service's
   * own file decides, and without it every depth counts that the site has a name for.
   */
  #depthsIn(segments: readonly string[], path: string): number[] {
    if (this.appPath !== undefined) {
      const start = segmentsOf(this.appPath);
      if (startsWith(segments, start)) return [start.length];
      throw new ImportError({ file: this.root.file }, `${path} is not under --app-path.`);
    }
    const depths = [...segments.keys()];
    const locations = select([this.root], 'location');
    const activated = select([this.root, ...locations], activationsPath).map((each) =>
      segmentsOf((peek(each, 'relativeAddress') ?? '').replace(/^[~.]\//, '')).join('/'),
    );
    const found = depths.find((depth) => {
      const rest = segments.slice(depth);
      return activated.includes(rest.join('/')) || filesAt(this.folder, ...rest).length > 0;
    });
    const firsts = locations.map((each) => segmentsOf(locationPath(each))[0]);
    const named = depths.filter(
      (depth) =>
        firsts.includes(segments[depth]) ||
        entriesAt(this.folder, segments.slice(depth, depth + 1)).some(isFolder) ||
        this.#parents(segments, depth).some((each) => filesAt(each, 'web.config').length > 0),
    );
    if (found === undefined) return [...new Set([...named, 0])];
    return [found, ...named.filter((depth) => depth < found)];
  }

  /** The folders above ours, outermost first, as far as the address has their children's names. */
  #parents(segments: readonly string[], depth: number, folder = this.folder): string[] {
    if (!sameName(basename(resolve(folder)), segments[depth - 1] ?? '/')) return [];
    const parent = join(folder, '..');
    return [...this.#parents(segments, depth - 1, parent), parent];
  }

  #readings(segments: readonly string[], depth: number, applied: readonly string[]): Reading[] {
    const parents = this.#parents(segments, depth);
    const rest = segments.slice(depth);
    const places = [
      ...parents.map((folder, index) => ({ folder, depth: depth - parents.length + index })),
      { folder: this.folder, depth },
      ...rest.flatMap((_, index) =>
        entriesAt(this.folder, rest.slice(0, index + 1))
          .filter(isFolder)
          .map((folder) => ({ folder, depth: depth + index + 1 })),
      ),
    ];
    const unapplied: DocumentElement[] = [];
    const configs = places.flatMap(({ folder, depth: own }) => {
      const isNamed = own === depth && this.#file !== undefined;
      return (isNamed ? [this.#file] : filesAt(folder, 'web.config')).map((file): PlacedConfig => {
        const config = this.#load(file, applied);
        unapplied.push(...config.unapplied);
        const isOutermost = own === places[0]!.depth;
        const mayBeApplication = isOutermost || looksLikeApplication(folder, config.root);
        return { root: config.root, depth: own, mayBeApplication };
      });
    });
    const all = levelsOn(segments, configs);
    const levels = all.filter(({ target }) => target.length <= segments.length);
    const reading: Reading = {
      segments,
      levels,
      below: all.filter((each) => !levels.includes(each)).map(({ element }) => element),
      folders: places.map(({ folder }) => folder),
      file: filesAt(this.folder, ...rest)[0],
      unapplied,
    };
    const others = alternativesTo(levels).map((each): Reading => ({
      ...reading,
      levels: each,
      doubt: 'inheritance',
    }));
    return [reading, ...others];
  }
}

/** ASP.NET allows `<authentication>` and these files only where an application begins. */
function looksLikeApplication(folder: string, root: DocumentElement): boolean {
  return (
    ['bin', 'global.asax'].some((name) => entriesAt(folder, [name]).length > 0) ||
    select([root, ...select([root], 'location')], 'system.web/authentication').length > 0
  );
}

function emptyConfig(file: string): DocumentElement {
  const parts = { attributes: new Map(), prefixes: new Map(), children: [], content: [] };
  return { name: 'configuration', namespace: '', file, line: 1, ...parts };
}

export const elementsOf = ({ levels }: Reading) => levels.map(({ element }) => element);
