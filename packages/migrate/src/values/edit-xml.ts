import { escapeAttribute, escapeText, ns, type XmlReader, XmlTextReader } from '@samewire/codecs';
import type { XmlAttribute } from '@samewire/core';
import { resultStep, type Step } from '../compare/member-path.js';
import { bodyLimits } from '../compare/read-body.js';
import {
  applyEdits,
  type Edit,
  isKeyName,
  isValueName,
  type Spellings,
  type ValueEditor,
} from './found-value.js';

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

/** The text of an element whose value is an MTOM attachment, which cannot be replaced. */
const attachmentText = '(attachment)';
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

/** What an element takes from those around it. */
interface Context {
  readonly inHeader: boolean;
  readonly inSecurity: boolean;
  readonly label?: string | undefined;
}

/** Throws if `text` is not well-formed. `outer` is the place of a document inside a value. */
export function editXml(text: string, editor: ValueEditor, outer?: readonly Step[]): string {
  const byId = new Map<string, Element>();
  // Clients written in C send their string's terminator.
  const root = readTree(new XmlTextReader(text.replace(/\0$/, ''), bodyLimits), byId);
  const isEnvelope = !outer && root.name === 'Envelope' && isSoap(root.namespace);
  const edits: Edit[] = [];
  const open = new Set<Element>();
  // References could make the work grow much faster than the document.
  let budget = 20 * text.length;

  function visit(element: Element, place: Spellings, context: Context): void {
    if (open.has(element)) return;
    const { name, namespace, children, attributes } = element;
    budget -= attributes.reduce(
      (sum, { value }) => sum + value.length + 4,
      element.text.length + 4,
    );
    if (budget < 0) throw new RangeError('Too many references.');
    open.add(element);
    const { inHeader } = context;
    const isSecurity = name === 'Security' && namespace.includes('secext');
    const inSecurity = (context.inSecurity || isSecurity) && !/^(Timestamp|Username)$/.test(name);
    const key =
      attributes.find((each) => isKeyName(each.name))?.value ??
      children.find((each) => isKeyName(each.name))?.text;
    if (children.length === 0 ? element.text !== '' : /\S/.test(element.text)) {
      const [label, isCredential] = [context.label ?? key, inSecurity];
      const found = { text: element.text, place, inHeader, label, isCredential };
      const edited = editor.edit({ ...found, part: 'member' });
      if (edited !== undefined) for (const each of textEdits(element, edited)) edits.push(each);
    }
    for (const attribute of attributes) {
      const target = isReference(attribute) && byId.get(attribute.value.replace(/^#/, ''));
      // SOAP encoding and DataContract's references put a member's value elsewhere.
      if (target) visit(target, place, { ...context, inSecurity });
      if (target || isStructural(attribute) || (isId(attribute) && pointedAt(attribute))) continue;
      const steps = [`@${attribute.name}`, ...(editor.everySpelling ? [attribute.name] : [])];
      const at = place.flatMap((path) => steps.map((step) => [...path, step]));
      const label = isValueName(attribute.name) ? key : undefined;
      const found = { text: attribute.value, place: at, inHeader, label };
      const edited = editor.edit({ ...found, part: 'member' });
      if (edited !== undefined) edits.push(...attributeEdits(text, element, attribute, edited));
    }
    const counts = new Map<string, number>();
    const totals = new Map<string, number>();
    for (const child of children) totals.set(child.name, (totals.get(child.name) ?? 0) + 1);
    for (const child of children) {
      const index = counts.get(child.name) ?? 0;
      counts.set(child.name, index + 1);
      const at =
        (isEnvelope ? envelopePlace(element, child, open.size, editor) : undefined) ??
        (editor.everySpelling
          ? childPlace(place, child.name, index, totals.get(child.name)!, children.length)
          : [[...place[0]!, child.name]]);
      visit(child, at, {
        inHeader: inHeader || at[0]![0] === 'soap:Header',
        inSecurity,
        label: isValueName(child.name) ? key : undefined,
      });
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
    : [editor.isAnswer && !outer ? resultStep : root.name, root.name];
  const place = [...new Set(names)].map((name) => [...(outer ?? []), name]);
  visit(root, place, { inHeader: false, inSecurity: false });
  return applyEdits(text, edits);
}

/** The first steps are those that a replay's report shows. `depth` is the parent's, from 1. */
function envelopePlace(
  parent: Element,
  { name, namespace }: Element,
  depth: number,
  { isAnswer }: ValueEditor,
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
        element.text += attachmentText;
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

function textEdits({ spans, children, text }: Element, edited: string): Edit[] {
  if (children.length > 0 && text.includes(attachmentText)) {
    throw new RangeError('An attachment cannot be replaced.');
  }
  return spans.map((span, at) => ({ ...span, text: at === 0 ? escapeText(edited) : '' }));
}

function* attributeEdits(text: string, { tagEnd }: Element, attribute: XmlAttribute, by: string) {
  const tagStart = text.lastIndexOf('<', tagEnd - 1);
  const tag = text.slice(tagStart, tagEnd);
  for (const { 0: whole, 1: name, 2: quoted, index } of tag.matchAll(attributePattern)) {
    if (name!.replace(/^(?!xmlns:).*:/, '') !== attribute.name) continue;
    const end = tagStart + index + whole.length;
    yield { start: end - quoted!.length, end, text: `"${escapeAttribute(by)}"` };
  }
}
