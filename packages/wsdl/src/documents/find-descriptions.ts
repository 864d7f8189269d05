import { readdir, stat } from 'node:fs/promises';
import path from 'node:path';
import { childOf } from './document-element.js';
import { readDocumentFile } from './file-source.js';
import { ImportError } from './import-error.js';
import { descriptionNs } from './namespaces.js';
import { isReferenceMap, savedReferences } from './saved-references.js';

/** The WSDLs that an address stands for. A folder, such as `Service References`, may hold many. */
export async function findDescriptions(address: string): Promise<string[]> {
  const status = await stat(address).catch(() => undefined);
  const isFolder = status?.isDirectory();
  if (!status || !(isFolder || isReferenceMap(address))) return [address];
  const folder = isFolder ? address : path.dirname(address);
  const found = await descriptionsIn(folder);
  if (found.length > 0) return found;
  throw new ImportError(
    { file: folder },
    "this folder has no .wsdl file. A service's WSDL is at its address followed by ?wsdl.",
  );
}

async function descriptionsIn(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true });
  const pathsOf = (some: typeof entries) => some.map(({ name }) => path.join(folder, name)).sort();
  const saved = await savedReferences(folder);
  const all = entries.filter((each) => !each.isDirectory() && /\.wsdl$/i.test(each.name));
  const listed = all.filter(({ name }) => saved.has(name.toLowerCase()));
  const found = await outermost(pathsOf(listed.length > 0 ? listed : all));
  if (found.length > 0) return found;
  const inner = entries.filter(
    (each) => each.isDirectory() && !/^(\.|node_modules$)/.test(each.name),
  );
  for (const each of pathsOf(inner)) found.push(...(await descriptionsIn(each)));
  return found;
}

/** WCF splits a description by namespace, and the part with the service imports the others. */
async function outermost(files: readonly string[]): Promise<string[]> {
  const roots = await Promise.all(files.map(readDocumentFile));
  const having = (name: string) => roots.filter((root) => childOf(root, descriptionNs.wsdl, name));
  const best = [having('service'), having('binding'), roots].find(({ length }) => length > 0);
  return (best ?? []).map(({ file }) => file);
}
