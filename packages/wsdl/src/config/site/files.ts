import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { decodeDocument } from '../../documents/decode-document.js';
import { maxDocumentBytes } from '../../documents/document-source.js';
import { ImportError } from '../../documents/import-error.js';

/** A folder that cannot be listed may hold a config, so only a missing one counts as empty. */
export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ENOTDIR') return [];
    throw new ImportError({ file: folder }, `cannot be read: ${message}.`, { cause });
  }
}

/** A copy that has been through macOS may have its accents as characters of their own. */
const folded = (name: string) => name.normalize().toLowerCase();

/** What Windows would find at a path. A copy on Linux may have it in several letter cases. */
export function entriesAt(folder: string, segments: readonly string[]): string[] {
  return segments.reduce(
    (parents, segment) =>
      parents.flatMap((parent) =>
        namesIn(parent)
          .filter((name) => folded(name) === folded(segment))
          .map((name) => join(parent, name)),
      ),
    [folder],
  );
}

export const isFolder = (path: string) =>
  statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;

export function filesAt(folder: string, ...segments: string[]): string[] {
  return entriesAt(folder, segments).filter((path) => !isFolder(path));
}

function readBytes(file: string): Buffer {
  try {
    if (statSync(file).size > maxDocumentBytes) {
      throw new Error(`it is over ${maxDocumentBytes} bytes`);
    }
    return readFileSync(file);
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    const reason = code === 'ENOENT' ? 'there is no such file' : message;
    throw new ImportError({ file }, `cannot be read: ${reason}.`, { cause });
  }
}

export function readXmlText(file: string): string {
  return decodeDocument(readBytes(file), file);
}

/** For finding ASCII words in a file of any code page. Without its zero bytes, UTF-16 is one too. */
export function readAscii(file: string): string {
  return readBytes(file).toString('latin1').replaceAll('\0', '');
}

const searched = new Map<string, boolean>();

/** Whether a file has all these ASCII words. Each service of a site asks about the same large DLLs. */
export function mentions(file: string, words: readonly string[]): boolean {
  const status = statSync(file, { throwIfNoEntry: false });
  const key = [file, status?.size, status?.mtimeMs, ...words].join('\0');
  if (status && !searched.has(key)) {
    const text = /\.dll$/i.test(file) ? readFileSync(file) : readAscii(file);
    searched.set(
      key,
      words.every((word) => text.includes(word)),
    );
  }
  return searched.get(key) ?? false;
}
