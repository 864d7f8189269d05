import { ns, type XmlReader } from '@samewire/codecs';
import type { XmlAttribute } from '@samewire/core';
import { resultStep, type Step } from '../compare/member-path.js';
import { type Edit, placeholder, type Secrets, type Spellings } from './secrets.js';

interface Element {
  readonly name: string;
  readonly namespace: string;
  readonly attributes: readonly XmlAttribute[];
  readonly children: Element[];
  /** Where its start tag ends. */
  readonly tagEnd: number;
  /** Its text, CDATA and comments, and where they stand. */
  readonly spans: { start: number; end: number }[];
  text: string;
}

/** An element's own text, or one of its attributes. */
export interface XmlSecret {
  readonly element: Element;
  readonly attribute?: XmlAttribute;
}

const maxSpellings = 64;
const isSoap = (namespace: string) => namespace === ns.soap11 || namespace === ns.soap12;
const isId = ({ name }: XmlAttribute) => name === 'id' || name === 'Id';
const isReference = ({ name, value }: XmlAttribute) =>
  name === 'Ref' || name === 'ref' || (name === 'href' && value.startsWith('#'));

/** These say how to read a value, and nothing of the value. */
function isStructural({ name, namespace }: XmlAttribute): boolean {
  const ofSoap = /schemas\.xmlsoap\.org\/soap\/|www\.w3\.org\/2003\/05\/soap|\/Serialization\/$/;
  return (
    namespace === ns.xmlns ||
    namespace === ns.xsi ||
    ofSoap.test(namespace) ||
    (namespace.includes('wssecurity') && name === 'Id')
  );
}

/** Finds the secrets of a document. Throws if it is not well-formed. */
export function findXmlSecrets(reader: XmlReader, secrets: Secrets): XmlSecret[] {
  const byId = new Map<string, Element>();
  const root = readTree(reader, byId);
  const isEnvelope = root.name === 'Envelope' && isSoap(root.namespace);
  const found: XmlSecret[] = [];
  const open = new Set<Element>();
  let visits = 0;

  function visit(element: Element, place: Spellings, inHeader: boolean, inToken: boolean): void {
    if (open.has(element)) return;
    if (++visits > reader.limits.maxItems) throw new RangeError('Too many references.');
    open.add(element);
    const { name, namespace, children } = element;
    const isSecurity = name === 'Security' && namespace.includes('secext');
    const sealed = (inToken || isSecurity) && name !== 'Timestamp';
    const hide = (at: Spellings, attribute?: XmlAttribute) => {
      found.push({ element, attribute });
      secrets.note('member', at[0]!);
    };
    const isText = children.length === 0 ? element.text !== '' : /\S/.test(element.text);
    const hidden =
      secrets.hides(place, element.text, inHeader) || (sealed && !secrets.isKept(place));
    if (isText && hidden) hide(place);
    for (const attribute of element.attributes) {
      const target = isReference(attribute) && byId.get(attribute.value.replace(/^#/, ''));
      // SOAP encoding and DataContract's references put a member's value elsewhere.
      if (target) visit(target, place, inHeader, sealed);
      if (target || isStructural(attribute) || (isId(attribute) && pointedAt(attribute))) continue;
      const at = place.flatMap((path) =>
        [`@${attribute.name}`, attribute.name].map((step) => [...path, step]),
      );
      if (secrets.hides(at, attribute.value, inHeader)) hide(at, attribute);
    }
    const counts = new Map<string, number>();
    const totals = new Map<string, number>();
    for (const child of children) totals.set(child.name, (totals.get(child.name) ?? 0) + 1);
    for (const child of children) {
      const index = counts.get(child.name) ?? 0;
      counts.set(child.name, index + 1);
      const special = isEnvelope ? envelopePlace(element, child, open.size, secrets) : undefined;
      const at =
        special ?? childPlace(place, child.name, index, totals.get(child.name)!, children.length);
      visit(child, at, inHeader || at[0]![0] === 'soap:Header', sealed);
    }
    open.delete(element);
  }

  const references = new Set<string>();
  (function collect({ attributes, children }: Element) {
    for (const each of attributes)
      if (isReference(each)) references.add(each.value.replace(/^#/, ''));
    children.forEach(collect);
  })(root);
  const pointedAt = ({ value }: XmlAttribute) => references.has(value);

  const names = isEnvelope
    ? ['soap:Envelope']
    : [secrets.isAnswer ? resultStep : root.name, root.name];
  visit(
    root,
    [...new Set(names)].map((name) => [name]),
    false,
    false,
  );
  return found;
}

/** The first steps are those that a replay's report shows. `depth` is the parent's, from 1. */
function envelopePlace(
  parent: Element,
  { name, namespace }: Element,
  depth: number,
  { isAnswer }: Secrets,
): Spellings | undefined {
  if (depth <= 2 && isSoap(namespace)) return [[`soap:${name}`]];
  if (depth === 2 && parent.name === 'Body') {
    return isAnswer && !name.endsWith('Response') ? [[resultStep], [name]] : [[name]];
  }
  if (depth !== 3 || !isAnswer || !parent.name.endsWith('Response')) return undefined;
  const isResult = /Result$|^return$/.test(name) || parent.children.length === 1;
  return [[isResult ? resultStep : name], [parent.name, name]];
}

/** An element may be a member, an item of its parent, or an item of a member that repeats. */
function childPlace(place: Spellings, name: string, index: number, alike: number, all: number) {
  const ways: Step[][] = [[name]];
  if (alike === all) ways.push([index]);
  if (alike > 1) ways.push([name, index]);
  // The spelling with every name comes first, so it is never cut.
  return ways.flatMap((way) => place.map((path) => [...path, ...way])).slice(0, maxSpellings);
}

function readTree(reader: XmlReader, byId: Map<string, Element>): Element {
  function read(): Element {
    const { name, namespace, offset: tagEnd } = reader;
    const attributes = [...reader.attributes];
    const element: Element = {
      name,
      namespace,
      attributes,
      children: [],
      tagEnd,
      spans: [],
      text: '',
    };
    for (const each of attributes) if (isId(each)) byId.set(each.value, element);
    for (
      let start = reader.offset, token;
      (token = reader.next()) !== 'end';
      start = reader.offset
    ) {
      if (token === 'eof') throw new SyntaxError('The document ends early.');
      if (token === 'start') element.children.push(read());
      else element.spans.push({ start, end: reader.offset });
      if (token === 'text' || token === 'cdata') element.text += reader.text;
      // An MTOM attachment stands for its parent's text.
      if (token === 'start' && element.children.at(-1)!.namespace.endsWith('/xop/include')) {
        element.text += 'attachment';
      }
    }
    return element;
  }
  reader.acceptsControls = true;
  reader.nextContent();
  const root = read();
  reader.nextContent();
  return root;
}

const attributePattern = /\s([^\s=]+)\s*=\s*("[^"]*"|'[^']*')/g;

/** For secrets that were found in `text` itself. */
export function* xmlEdits(text: string, found: readonly XmlSecret[]): Generator<Edit> {
  for (const { element, attribute } of found) {
    if (!attribute) {
      yield* element.spans.map((span, at) => ({ ...span, text: at === 0 ? placeholder : '' }));
      continue;
    }
    const tagStart = text.lastIndexOf('<', element.tagEnd - 1);
    const tag = text.slice(tagStart, element.tagEnd);
    for (const { 0: whole, 1: name, 2: quoted, index } of tag.matchAll(attributePattern)) {
      if (name!.replace(/^(?!xmlns:).*:/, '') !== attribute.name) continue;
      const end = tagStart + index + whole.length;
      yield { start: end - quoted!.length, end, text: `"${placeholder}"` };
    }
  }
}

/** For documents that cannot be edited in place. One that cannot be read may hold anything. */
export function redactsNothing(open: () => XmlReader, secrets: Secrets): boolean {
  try {
    return findXmlSecrets(open(), secrets).length === 0;
  } catch {
    return false;
  }
}
