import { readdir, readFile } from 'node:fs/promises';
import path from 'node:path';
import type { DocumentElement } from './document-element.js';
import { ImportError } from './import-error.js';
import { readDocument } from './read-document.js';

/** The list that Visual Studio keeps of a service reference's or a web reference's documents. */
export const isReferenceMap = (file: string) =>
  /\.(svcmap|discomap)$|^Reference\.map$/i.test(path.basename(file));

/**
 * The address that each of a folder's documents came from, by its name in lower case. Updating a
 * reference leaves older files behind, and those are not listed.
 */
export async function savedReferences(folder: string): Promise<ReadonlyMap<string, string>> {
  const saved = new Map<string, string>();
  for (const name of (await readdir(folder).catch(() => [])).filter(isReferenceMap)) {
    const entries = (await readMap(path.join(folder, name))).flatMap(({ children }) => children);
    for (const { attributes } of entries) {
      const file = attributes.get('FileName') ?? attributes.get('filename');
      const url = attributes.get('SourceUrl') ?? attributes.get('url');
      if (file !== undefined) saved.set(file.toLowerCase(), url ?? '');
    }
  }
  return saved;
}

/** A damaged list is no loss, since documents are also found by their namespaces. */
async function readMap(file: string): Promise<readonly DocumentElement[]> {
  const bytes = await readFile(file).catch(() => Buffer.alloc(0));
  try {
    return readDocument(bytes, file).children;
  } catch (error) {
    if (error instanceof ImportError) return [];
    throw error;
  }
}
