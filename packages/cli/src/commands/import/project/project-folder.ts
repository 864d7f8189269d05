import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { mkdir, rename, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { decodeDocument } from '@samewire/wsdl';

export interface WrittenFile {
  readonly path: string;
  /** A `merged` file has both the user's text and the import's. */
  readonly outcome: 'written' | 'merged' | 'kept';
  /** What the user has to do about it. */
  readonly note?: string;
}

/** A project's files by their path in it. Nothing is written before `save`. */
export class ProjectFolder {
  readonly files: WrittenFile[] = [];
  readonly #pending = new Map<string, string>();

  constructor(readonly root: string) {
    if (statSync(root, { throwIfNoEntry: false })?.isDirectory() === false) {
      throw new Error(`${root} cannot be made a folder: it is a file.`);
    }
  }

  namesIn(folder: string): string[] {
    const path = join(this.root, folder);
    return existsSync(path) ? readdirSync(path) : [];
  }

  /** A new `handlers.ts` would hide the user's `handlers.js`, and on Windows replace `Handlers.ts`. */
  find(path: string): string | undefined {
    if (this.#pending.has(path) || existsSync(join(this.root, path))) return path;
    const stem = (name: string) => name.toLowerCase().replace(/\.[cm]?[jt]s$/, '.ts');
    const own = this.namesIn(dirname(path)).find((name) => stem(name) === stem(basename(path)));
    return own && path.slice(0, -basename(path).length) + own;
  }

  /** Its text, with every line ending in a line feed. */
  read(path: string): string | undefined {
    return this.#pending.get(path) ?? this.#stored(path)?.replaceAll('\r\n', '\n');
  }

  write(path: string, text: string): void {
    if (text !== this.read(path)) this.#pending.set(path, text);
  }

  /** Adds a file to the summary. */
  list(path: string, outcome: WrittenFile['outcome'], note?: string): void {
    const file = { path: join(this.root, path), outcome };
    const index = this.files.findIndex((each) => each.path === file.path);
    const earlier = this.files[index]?.note ?? '';
    const notes = (earlier.includes(note ?? '') ? earlier : `${earlier} ${note}`).trim();
    this.files.splice(
      index < 0 ? this.files.length : index,
      1,
      notes ? { ...file, note: notes } : file,
    );
  }

  /** Writes and lists a file that is the user's from then on. */
  create(path: string, text: string): void {
    if (this.find(path)) return;
    this.write(path, text);
    this.list(path, 'written');
  }

  /** Each file is replaced in one step, so that a full disk cannot cut the user's text short. */
  async save(): Promise<void> {
    for (const [name, text] of this.#pending) {
      const given = join(this.root, name);
      const path = existsSync(given) ? realpathSync(given) : given;
      await mkdir(dirname(path), { recursive: true }).catch((cause: Error) => {
        throw new Error(`${dirname(path)} cannot be made a folder: ${cause.message}.`, { cause });
      });
      const endings = this.#stored(name)?.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text;
      const usual = name === '.env' ? 0o600 : 0o666;
      const mode = statSync(path, { throwIfNoEntry: false })?.mode ?? usual;
      await writeFile(`${path}.tmp`, endings, { mode });
      await rename(`${path}.tmp`, path);
    }
  }

  #stored(name: string): string | undefined {
    const path = join(this.root, name);
    return existsSync(path) ? decodeDocument(readFileSync(path), path) : undefined;
  }
}
