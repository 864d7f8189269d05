import { dirname } from 'node:path';
import type { DocumentElement } from '../documents/document-element.js';
import { locate, readDocumentFile } from '../documents/file-source.js';
import { ImportError } from '../documents/import-error.js';

/** A config file with the sections that it keeps in other files put in their place. */
export interface ConfigTree {
  readonly root: DocumentElement;
  readonly files: readonly string[];
}

/** The sections that are read, by their group. No other is opened, so no file of secrets is. */
const sections = new Map([
  [
    'system.serviceModel',
    [
      'services',
      'bindings',
      'behaviors',
      'protocolMapping',
      'serviceHostingEnvironment',
      'standardEndpoints',
    ],
  ],
  ['system.web', ['webServices', 'httpRuntime', 'sessionState', 'customErrors', 'authorization']],
]);

export async function loadConfigTree(file: string): Promise<ConfigTree> {
  const files = [file];

  async function expand(parent: DocumentElement): Promise<DocumentElement> {
    const children: DocumentElement[] = [];
    for (const child of parent.children) {
      if (child.name === 'location' || sections.has(child.name)) children.push(await expand(child));
      else if (!sections.get(parent.name)?.includes(child.name)) children.push(child);
      else children.push(await section(child, parent.name === 'system.serviceModel'));
    }
    return { ...parent, children };
  }

  /** Without one of WCF's sections, an endpoint could seem to have no security. */
  async function section(element: DocumentElement, vital: boolean): Promise<DocumentElement> {
    const source = element.attributes.get('configSource')?.trim();
    const found = source ? await findSource(element, source) : undefined;
    if (source && !found && vital) {
      throw new ImportError(
        element,
        `the configSource ${JSON.stringify(source)} is missing. Copy it beside this file.`,
      );
    }
    const root = found ? await readQuietly(found) : element;
    if (found) files.push(found);
    if (root.name !== element.name) {
      throw new ImportError(root, `a configSource of <${element.name}> must have that root.`);
    }
    if (vital && root.attributes.has('configProtectionProvider')) {
      throw new ImportError(
        root,
        `<${root.name}> is encrypted. Decrypt a copy with aspnet_regiis.`,
      );
    }
    return root;
  }

  const root = await readQuietly(file);
  if (root.name !== 'configuration') {
    throw new ImportError(
      root,
      `its root is <${root.name}>, not <configuration>. Name a web.config or an app.config.`,
    );
  }
  return { root: await expand(root), files };
}

function findSource(element: DocumentElement, source: string): Promise<string | undefined> {
  if (/^[\\/]|[:%]|(^|[\\/])\.\.([\\/]|$)/.test(source)) {
    throw new ImportError(element, 'as in .NET, a configSource must lie in or below this folder.');
  }
  return locate(dirname(element.file), source);
}

/** A parser's message quotes the text at fault, which here may be part of a password. */
async function readQuietly(file: string): Promise<DocumentElement> {
  try {
    return await readDocumentFile(file);
  } catch (error) {
    if (!(error instanceof ImportError)) throw error;
    const reason = error.message.slice(file.length).replace(/^(:\d+)?: /, '');
    const quotesNothing = /^(cannot be read|this line|the encoding|this document|a D|a document)/;
    if (quotesNothing.test(reason) || reason.includes('It ends early')) throw error;
    throw new ImportError(
      error,
      'this is not well-formed XML. In a value, write & as &amp;, < as &lt; and " as &quot;.',
    );
  }
}
