import { readdir, readFile, realpath, stat } from 'node:fs/promises';
import path from 'node:path';
import { ns } from '@samewire/codecs';
import { percentDecoded } from '@samewire/core';
import { childOf, type DocumentElement, isElement } from './document-element.js';
import {
  type DocumentSource,
  type Found,
  maxDocumentBytes,
  type Reference,
  targetNamespaceOf,
} from './document-source.js';
import { ImportError } from './import-error.js';
import { descriptionNs } from './namespaces.js';
import { readDocument } from './read-document.js';
import { savedReferences } from './saved-references.js';

/** Saved files. An import that points at a URL is answered from the files beside them. */
export function fileSource(entry: string): DocumentSource {
  const documents = new Map<string, Promise<DocumentElement>>();

  async function read(file: string): Promise<DocumentElement> {
    const identity = await realpath(file).catch(() => file);
    if (!documents.has(identity)) documents.set(identity, readDocumentFile(file));
    return documents.get(identity)!;
  }

  async function find(reference: Reference): Promise<Found> {
    const { from, location, namespace } = reference;
    const folder = path.dirname(from.file);
    const file = location && (await locate(folder, location));
    if (file) return { roots: [await read(file)] };

    const roots: DocumentElement[] = [];
    const unreadable: string[] = [];
    for (const neighbour of await documentFiles([folder, path.dirname(entry)])) {
      try {
        const root = await read(neighbour);
        if (root.file !== from.file && fits(root, reference)) roots.push(root);
      } catch (error) {
        if (!(error instanceof ImportError)) throw error;
        unreadable.push(` Could not look in ${error.message}`);
      }
    }
    if (roots.length > 0) {
      return { roots: choose([...new Set(roots)], reference, await savedReferences(folder)) };
    }
    const wanted = namespace === undefined ? 'is a WSDL' : `has the namespace "${namespace}"`;
    return {
      reason:
        `no file beside ${path.basename(from.file)} ${wanted}, and importing a file never uses ` +
        `the network. Save ${location ?? 'the schema'} in that folder.${unreadable.slice(0, 3).join('')}`,
    };
  }

  return { entry: () => read(entry), find };
}

export async function readDocumentFile(file: string): Promise<DocumentElement> {
  let bytes: Buffer;
  try {
    const status = await stat(file);
    if (status.isDirectory()) throw new Error('it is a folder; name the file in it');
    if (status.size > maxDocumentBytes) throw new Error(`it is over ${maxDocumentBytes} bytes`);
    bytes = await readFile(file);
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    const reason = code === 'ENOENT' ? await whyMissing(file) : message;
    throw new ImportError({ file }, `cannot be read: ${reason}.`, { cause });
  }
  return readDocument(bytes, file);
}

async function whyMissing(file: string): Promise<string> {
  if (/^[\w.-]+(:\d+)?\/.*(\.(asmx|svc)|\?(single)?wsdl)$/i.test(file)) {
    return 'there is no such file. An address begins with http:// or https://';
  }
  const other = await locate('.', file).catch(() => undefined);
  return `there is no such file${other ? `, but there is ${other}` : ''}`;
}

/** Finds a file as Windows would: with either slash, and in any letter case. */
async function locate(folder: string, location: string): Promise<string | undefined> {
  // Two leading slashes name another machine.
  if (/^([a-z][a-z\d+.-]+:|[\\/]{2})/i.test(location)) return undefined;
  for (const spelling of new Set([location, percentDecoded(location)])) {
    const { root } = path.parse(spelling);
    let current = root || folder;
    for (const segment of spelling.slice(root.length).split(/[\\/]/)) {
      const names = await namesIn(current);
      const match = names.includes(segment)
        ? segment
        : names.find((name) => name.toLowerCase() === segment.toLowerCase());
      current = path.join(current, match ?? segment);
    }
    if (await isFile(current)) return current;
  }
  return undefined;
}

async function namesIn(folder: string): Promise<string[]> {
  return (await readdir(folder).catch(() => [])).sort();
}

async function isFile(file: string): Promise<boolean> {
  return (await stat(file).catch(() => undefined))?.isFile() ?? false;
}

async function documentFiles(folders: string[]): Promise<string[]> {
  const files: string[] = [];
  for (const folder of new Set(folders)) {
    for (const name of await namesIn(folder)) {
      const file = path.join(folder, name);
      if (/wsdl|xsd|\.xml$|schema=/i.test(name) && (await isFile(file))) files.push(file);
    }
  }
  return files;
}

function fits(root: DocumentElement, reference: Reference): boolean {
  const { kind, namespace } = reference;
  const schema = isElement(root, ns.xsd, 'schema');
  if (namespace === undefined) return isDefinitions(root);
  if (!schema && !(kind === 'wsdl' && isDefinitions(root))) return false;
  const own = targetNamespaceOf(root);
  return own === namespace || (kind === 'include' && own === '' && isNamedBy(root, reference));
}

function isDefinitions(root: DocumentElement): boolean {
  return isElement(root, descriptionNs.wsdl, 'definitions');
}

/** Whether the file is called what the location's last segment or its query's value says. */
function isNamedBy(root: DocumentElement, { location = '' }: Reference): boolean {
  const stem = (name: string) => name.toLowerCase().replace(/(\.(xsd|wsdl|xml|asmx|svc))+$/, '');
  const last = percentDecoded(location).replace(/\?wsdl$/i, '');
  return stem(path.basename(root.file)) === stem(last.split(/[\\/=]/).at(-1)!);
}

/** Files that share a namespace are parts of one whole, unless they define the same thing. */
function choose(
  roots: DocumentElement[],
  reference: Reference,
  saved: ReadonlyMap<string, string>,
): DocumentElement[] {
  const prefer = (test: (root: DocumentElement) => boolean) => {
    if (roots.some(test)) roots = roots.filter(test);
  };
  const originOf = ({ file }: DocumentElement) => saved.get(path.basename(file).toLowerCase());
  prefer((root) => originOf(root) !== undefined);
  prefer(isDefinitions);
  // A discovery file leads to a service, and a WSDL to the parts that its own service needs.
  const wantsService = reference.namespace === undefined;
  prefer((root) => Boolean(childOf(root, descriptionNs.wsdl, 'service')) === wantsService);
  const { location } = reference;
  if (location) prefer((root) => originOf(root)?.toLowerCase() === location.toLowerCase());
  prefer((root) => isNamedBy(root, reference));

  const distinct = [...new Map(roots.map((root) => [outline(root), root])).values()];
  const owners = new Map<string, DocumentElement>();
  for (const root of distinct) {
    for (const child of root.children.filter(({ attributes }) => attributes.has('name'))) {
      const key = wantsService ? '' : `${child.name} ${child.attributes.get('name')}`;
      const other = owners.get(key) ?? root;
      if (other !== root) {
        throw new ImportError(
          reference.from,
          `both ${other.file} and ${root.file} could be ${reference.location ?? 'this schema'}. ` +
            "Keep one service's files in a folder, or put the right file's name in this reference.",
        );
      }
      owners.set(key, root);
    }
  }
  return distinct;
}

/** Equal for two copies of a document, such as the serialization schema of two WCF services. */
function outline({ name, attributes, children }: DocumentElement): string {
  return `${name}${JSON.stringify([...attributes])}(${children.map(outline).join()})`;
}
