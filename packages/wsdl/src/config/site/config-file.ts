import { basename, dirname, join, parse } from 'node:path';
import type { DocumentElement } from '../../documents/document-element.js';
import { ImportError } from '../../documents/import-error.js';
import { parseDocument } from '../../documents/parse-document.js';
import { filesAt, isFolder, namesIn, readAscii, readXmlText } from './files.js';
import { applyTransform, transformNamespace } from './transform.js';

/** A config file, transformed, with the sections that it keeps in other files put in their place. */
export interface ConfigFile {
  readonly root: DocumentElement;
  /** It and the files of its sections. */
  readonly files: readonly string[];
  /** Those that lie beside any of these files, whether or not they were applied. */
  readonly transforms: readonly TransformFile[];
  /** The steps of the applied transforms that could not be followed. */
  readonly unapplied: readonly DocumentElement[];
}

export interface TransformFile {
  /** `Release` for `Web.Release.config`. */
  readonly name: string;
  readonly file: string;
}

/** The sections that are read, by their group. No other is opened here. */
const sections = new Map([
  [
    'system.serviceModel',
    [
      ...['services', 'bindings', 'behaviors', 'protocolMapping', 'serviceHostingEnvironment'],
      'standardEndpoints',
    ],
  ],
  [
    'system.web',
    [
      ...['webServices', 'httpRuntime', 'sessionState', 'customErrors', 'compilation'],
      ...['authentication', 'authorization', 'httpModules', 'httpHandlers', 'urlMappings'],
      ...['machineKey', 'roleManager'],
    ],
  ],
  ['system.webServer', ['modules', 'handlers', 'httpRedirect', 'httpProtocol', 'urlCompression']],
  ['security', ['authorization', 'ipSecurity', 'requestFiltering', 'access']],
  ['rewrite', ['rules']],
]);

/** `applied` names the transforms to apply, in order, to each file that has them. */
export function loadConfigFile(file: string, applied: readonly string[]): ConfigFile {
  const files: string[] = [];
  const transforms: TransformFile[] = [];
  const unapplied: DocumentElement[] = [];

  function read(path: string): DocumentElement {
    const beside = transformsBeside(path);
    files.push(path);
    transforms.push(...beside);
    return applied
      .flatMap((wanted) => beside.filter(({ name }) => sameName(name, wanted)))
      .reduce<DocumentElement>(
        (root, each) => applyTransform(root, readQuietly(each.file), (at) => unapplied.push(at)),
        readQuietly(path),
      );
  }

  function expand(parent: DocumentElement): DocumentElement {
    const children = parent.children.map((child) => {
      if (child.name === 'location' || sections.has(child.name)) return expand(child);
      if (!sections.get(parent.name)?.includes(child.name)) return child;
      return section(child, parent.name === 'system.serviceModel');
    });
    return { ...parent, children };
  }

  /** Without one of WCF's sections, an endpoint could seem to have no security. */
  function section(element: DocumentElement, vital: boolean): DocumentElement {
    const source = element.attributes.get('configSource')?.trim();
    const found = source ? findSource(element, dirname(file), source) : undefined;
    if (source && !found && vital) {
      throw new ImportError(
        element,
        `the configSource ${JSON.stringify(source)} is missing. Copy it beside this file.`,
      );
    }
    const root = found ? read(found) : element;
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

  const root = read(file);
  if (root.name !== 'configuration') {
    throw new ImportError(
      root,
      `its root is <${root.name}>, not <configuration>. Name a web.config or an app.config.`,
    );
  }
  if (root.prefixes.get('xdt') === transformNamespace && isTransformName(file)) {
    throw new ImportError(
      root,
      'this is a transform. Name the config that it changes, and pick it with --transform.',
    );
  }
  return { root: expand(root), files, transforms, unapplied };
}

export const sameName = (a: string, b: string) => a.toLowerCase() === b.toLowerCase();

const isTransformName = (file: string) => /^(web|app)\..+\.config$/i.test(basename(file));

function transformsBeside(path: string): TransformFile[] {
  const { dir, name: stem, ext } = parse(path);
  return namesIn(dir || '.').flatMap((other) => {
    const name = other.slice(stem.length + 1, other.length - ext.length);
    const file = join(dir, other);
    const fits = name !== '' && sameName(other, `${stem}.${name}${ext}`) && !isFolder(file);
    if (!fits) return [];
    // An empty one may be a copy that failed, so it is not passed over in silence.
    const text = readAscii(file);
    return text === '' || text.includes(transformNamespace) ? { name, file } : [];
  });
}

function findSource(element: DocumentElement, folder: string, source: string) {
  if (/^[\\/]|[:%]|(^|[\\/])\.\.([\\/]|$)/.test(source)) {
    throw new ImportError(element, 'as in .NET, a configSource must lie in or below this folder.');
  }
  const segments = source.split(/[\\/]/).filter((each) => each !== '' && each !== '.');
  return filesAt(folder, ...segments)[0];
}

/** A parser's message quotes the text at fault, which here may be part of a password. */
export function readQuietly(file: string): DocumentElement {
  try {
    return parseDocument(readXmlText(file), file);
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
