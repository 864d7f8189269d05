import { createRequire } from 'node:module';
import { ns } from '@samewire/codecs';
import type * as Library from 'fast-xml-parser';
import { type DocumentElement, qnameKey, resolveQName } from './document-element.js';
import { ImportError, type Location } from './import-error.js';

/** A node as fast-xml-parser gives it when it preserves order. */
type ParsedNode = Record<string | symbol, unknown>;

// The parser refuses or renames names such as `constructor`, so each name gets a mark in front.
const mark = '@';
const options: Library.X2jOptions = {
  preserveOrder: true,
  captureMetaData: true,
  ignoreAttributes: false,
  attributeNamePrefix: mark,
  transformTagName: (name) => (name.startsWith(mark) ? name : mark + name),
  ignorePiTags: true,
  cdataPropName: '#cdata',
  processEntities: false,
  parseTagValue: false,
  trimValues: false,
  maxNestedTags: 500,
};

let loaded: typeof Library | undefined;

/** A host that only publishes descriptions never loads it. */
const library = () =>
  (loaded ??= createRequire(import.meta.url)('fast-xml-parser') as typeof Library);

const entities = new Map(Object.entries({ lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" }));
const rootPrefixes = new Map([
  ['', ''],
  ['xml', ns.xml],
]);

export function parseDocument(source: string, file: string): DocumentElement {
  const whole = source.replace(/\r\n?/g, '\n');
  // Copying from a browser or a mail leaves blank lines before the declaration.
  const text = whole.trimStart();
  const firstLine = whole.slice(0, whole.length - text.length).split('\n').length;
  const lineAt = lineCounter(text, firstLine);
  checkProlog(text, file, lineAt);
  const verdict = library().XMLValidator.validate(text);
  if (verdict !== true) {
    const { line, msg } = verdict.err;
    // The validator reports elements left open as a list, at the first line.
    const cutOff = msg.startsWith("Invalid '[");
    throw new ImportError(
      { file, line: cutOff ? lineAt(text.length) : line + firstLine - 1 },
      `this is not well-formed XML. ${cutOff ? 'It ends early; save it again in full.' : msg}`,
    );
  }
  let nodes: ParsedNode[];
  try {
    nodes = new (library().XMLParser)(options).parse(text) as ParsedNode[];
  } catch (cause) {
    throw new ImportError({ file }, `cannot read this XML: ${(cause as Error).message}`, { cause });
  }
  const [root, second] = nodes.filter(tagOf).map((node) => build(node, rootPrefixes, file, lineAt));
  if (!root) throw new ImportError({ file }, 'this document has no element.');
  if (second) throw new ImportError(second, 'a document may have only one root element.');
  return Object.assign(root, { source });
}

function checkProlog(text: string, file: string, lineAt: (index: number) => number): void {
  if (text === '') throw new ImportError({ file }, 'this document is empty.');
  const start = /^(?:\s+|<\?.*?\?>|<!--.*?-->)*/s.exec(text)![0].length;
  const opening = text.slice(start, start + 60);
  const at = { file, line: lineAt(start) };
  if (/^<(!doctype\s+html|html|head|body)\b/i.test(opening)) {
    const page = /type\s*=\s*["']?password/i.test(text)
      ? 'a login page. Sign in with a browser and save the WSDL from there'
      : "an HTML page. A service's WSDL is at its address followed by ?wsdl";
    throw new ImportError(at, `this is not a WSDL or schema but ${page}.`);
  }
  if (/^<!doctype/i.test(opening)) {
    throw new ImportError(at, 'a DTD is not allowed. Remove the <!DOCTYPE> declaration.');
  }
  if (opening !== '' && !opening.startsWith('<')) {
    const found = JSON.stringify(opening.split('\n')[0]);
    throw new ImportError(
      at,
      `this is not XML: it starts with ${found}. If it was copied from a browser, save the page's source instead.`,
    );
  }
}

/** Counts forward only, which suits elements met in document order. */
function lineCounter(text: string, firstLine: number): (index: number) => number {
  let line = firstLine;
  let next = text.indexOf('\n');
  return (index) => {
    for (; next >= 0 && next < index; next = text.indexOf('\n', next + 1)) line++;
    return line;
  };
}

function tagOf(node: ParsedNode): string | undefined {
  return Object.keys(node).find((key) => key.startsWith(mark));
}

function build(
  node: ParsedNode,
  inherited: ReadonlyMap<string, string>,
  file: string,
  lineAt: (index: number) => number,
): DocumentElement {
  const tag = tagOf(node)!;
  const metadata = library().XMLParser.getMetaDataSymbol() as unknown as symbol;
  const at = { file, line: lineAt((node[metadata] as { startIndex: number }).startIndex) };
  const plain: [string, string][] = [];
  const declared: [string, string][] = [];
  for (const [marked, raw] of Object.entries((node[':@'] ?? {}) as Record<string, string>)) {
    const name = marked.slice(mark.length);
    const value = expandReferences(raw.replace(/[\t\n]/g, ' '), at);
    if (/^xmlns(:|$)/.test(name)) declared.push([name.slice('xmlns:'.length), value]);
    else plain.push([name, value]);
  }
  const element = {
    ...at,
    name: '',
    namespace: '',
    prefixes: declared.length > 0 ? new Map([...inherited, ...declared]) : inherited,
    attributes: new Map<string, string>(),
    children: [] as DocumentElement[],
    content: [] as (DocumentElement | string)[],
  };
  Object.assign(element, resolveQName(element, tag.slice(mark.length)));
  for (const [name, value] of plain) {
    element.attributes.set(
      name.includes(':') ? qnameKey(resolveQName(element, name)) : name,
      value,
    );
  }
  for (const part of node[tag] as ParsedNode[]) {
    if (tagOf(part)) {
      const child = build(part, element.prefixes, file, lineAt);
      element.children.push(child);
      element.content.push(child);
    } else if ('#cdata' in part) {
      element.content.push(String((part['#cdata'] as ParsedNode[])[0]?.['#text'] ?? ''));
    } else element.content.push(expandReferences(String(part['#text'] ?? ''), at));
  }
  return element;
}

function expandReferences(text: string, at: Location): string {
  return text.replace(/&(?:#x([\da-fA-F]+)|#(\d+)|(\w+));/g, (whole, hex, decimal, name) => {
    const code = hex ? parseInt(hex, 16) : Number(decimal);
    const value = code <= 0x10ffff ? String.fromCodePoint(code) : entities.get(name);
    if (value !== undefined) return value;
    throw new ImportError(at, `XML does not define ${whole}. Write the character itself.`);
  });
}
