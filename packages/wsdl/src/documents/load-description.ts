import { fileURLToPath } from 'node:url';
import { ns } from '@samewire/codecs';
import { childrenOf, type DocumentElement, isElement } from './document-element.js';
import { type DocumentSource, type Reference, targetNamespaceOf } from './document-source.js';
import { fileSource } from './file-source.js';
import { ImportError, type Warn } from './import-error.js';
import { descriptionNs } from './namespaces.js';
import { type UrlOptions, urlSource } from './url-source.js';

export interface LoadedSchema {
  readonly root: DocumentElement;
  /** Its own target namespace or, when it has none, that of the schema that includes it. */
  readonly namespace: string;
}

/** A WSDL with all that it imports. */
export interface LoadedDescription {
  /** The entry comes first. */
  readonly definitions: readonly DocumentElement[];
  readonly schemas: readonly LoadedSchema[];
  readonly files: readonly string[];
  /** By namespace, why its import failed. That is an error only once something needs it. */
  readonly missing: ReadonlyMap<string, string>;
}

/** .NET knows these without reading their schemas, and so do we. */
export const builtInNamespaces: ReadonlySet<string> = new Set([
  ns.xsd,
  ns.xml,
  ns.soap11,
  ns.soap11Encoding,
  ns.soap12Encoding,
  ns.microsoftTypes,
  descriptionNs.wsdl,
]);

export async function loadDescription(
  address: string,
  options: UrlOptions,
  warn: Warn,
): Promise<LoadedDescription> {
  const source = /^https?:/i.test(address)
    ? urlSource(address, options)
    : fileSource(/^file:/i.test(address) ? fileURLToPath(address) : address);
  const definitions: DocumentElement[] = [];
  const schemas: LoadedSchema[] = [];
  const missing = new Map<string, string>();
  const located: Reference[] = [];
  const unlocated: Reference[] = [];
  const hasSchema = (namespace: string) => schemas.some((other) => other.namespace === namespace);

  function refer(from: DocumentElement, kind: Reference['kind'], namespace: string): void {
    if (builtInNamespaces.has(namespace)) return;
    const location = from.attributes.get(kind === 'wsdl' ? 'location' : 'schemaLocation')?.trim();
    (location ? located : unlocated).push({ from, kind, namespace, location });
  }

  function addDefinitions(root: DocumentElement): void {
    if (definitions.includes(root)) return;
    definitions.push(root);
    for (const child of childrenOf(root, descriptionNs.wsdl, 'import')) {
      refer(child, 'wsdl', child.attributes.get('namespace') ?? '');
    }
    for (const child of childrenOf(root, descriptionNs.wsdl, 'types').flatMap((t) => t.children)) {
      if (child.name === 'schema') addSchema(child, targetNamespaceOf(child));
    }
  }

  function addSchema(root: DocumentElement, namespace: string): void {
    if (!isElement(root, ns.xsd, 'schema')) {
      throw new ImportError(root, `expected a schema in "${ns.xsd}", but found ${describe(root)}.`);
    }
    if (schemas.some((other) => other.root === root && other.namespace === namespace)) return;
    schemas.push({ root, namespace });
    for (const child of root.children.filter((child) => child.namespace === ns.xsd)) {
      if (child.name === 'import') refer(child, 'import', child.attributes.get('namespace') ?? '');
      else if (child.name === 'include') refer(child, 'include', namespace);
      else if (child.name === 'redefine' || child.name === 'override') {
        throw new ImportError(
          child,
          `xs:${child.name} is not supported. Make its changes in the schema it names, and use xs:include.`,
        );
      }
    }
  }

  const entry = await source.entry();
  addDefinitions(await wsdlOf(entry, source));
  // An import with no location usually means a schema that another import brings, so it waits.
  for (let next; (next = located.shift() ?? unlocated.shift());) {
    const { from, kind, location, namespace = '' } = next;
    if (!location && hasSchema(namespace)) continue;
    const found = await source.find(next);
    if ('reason' in found) {
      if (kind === 'import' && hasSchema(namespace)) continue;
      missing.set(namespace, found.reason);
      warn(from, `The ${from.name} of "${namespace}" was not read: ${found.reason}`);
      continue;
    }
    for (const root of found.roots) {
      if (isElement(root, descriptionNs.wsdl, 'definitions')) addDefinitions(root);
      else addSchema(root, targetNamespaceOf(root) || (kind === 'include' ? namespace : ''));
    }
  }
  const roots = [entry, ...definitions, ...schemas.map(({ root }) => root)];
  for (const guess of roots.flatMap(({ guesses = [] }) => guesses)) warn(guess, guess.message);
  return { definitions, schemas, missing, files: [...new Set(roots.map(({ file }) => file))] };
}

async function wsdlOf(entry: DocumentElement, source: DocumentSource): Promise<DocumentElement> {
  const root = isElement(entry, descriptionNs.disco, 'discovery')
    ? await discover(entry, source)
    : entry;
  if (isElement(root, descriptionNs.wsdl, 'definitions')) return root;
  if (root.namespace === descriptionNs.wsdl2) {
    throw new ImportError(root, 'WSDL 2.0 is not supported. ASMX and WCF publish WSDL 1.1.');
  }
  const found = isElement(root, ns.xsd, 'schema') ? 'a schema' : describe(root);
  throw new ImportError(
    root,
    `this is not a WSDL but ${found}. A service's WSDL is at its address followed by ?wsdl.`,
  );
}

async function discover(disco: DocumentElement, source: DocumentSource): Promise<DocumentElement> {
  const [from, other] = disco.children.filter(({ name }) => name === 'contractRef');
  if (!from) throw new ImportError(disco, 'this discovery file names no WSDL.');
  if (other) {
    throw new ImportError(other, 'this discovery file names several WSDLs. Import each by itself.');
  }
  const location = from.attributes.get('ref');
  const found = await source.find({ from, location, kind: 'wsdl', namespace: undefined });
  if ('reason' in found) throw new ImportError(from, `its WSDL was not read: ${found.reason}`);
  return found.roots[0]!;
}

function describe({ name, namespace }: DocumentElement): string {
  return `a <${name}> element in ${namespace ? `"${namespace}"` : 'no namespace'}`;
}
