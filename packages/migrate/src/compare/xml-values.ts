import { LimitError, ns, type XmlReader } from '@samewire/codecs';
import { type Attribute, none, textValue, type Value } from './value-tree.js';

const usualPrefixes = new Map<string, string>([
  [ns.soap11, 'soap'],
  [ns.soap12, 'soap12'],
  [ns.xsd, 'xsd'],
  [ns.soap11Encoding, 'soapenc'],
]);
const encodings: readonly string[] = [ns.soap11Encoding, ns.soap12Encoding];
const schemaReferences = new Set(['type', 'base', 'ref', 'itemType']);
const wsdlReferences = new Set(['type', 'element', 'message', 'binding']);
const isReference = (namespace: string, attribute: string) =>
  namespace === ns.xsd
    ? schemaReferences.has(attribute)
    : namespace.startsWith('http://schemas.xmlsoap.org/wsdl/') && wsdlReferences.has(attribute);
const xop = 'http://www.w3.org/2004/08/xop/include';

/** Reads a document. `attachment` gives the bytes that an MTOM `Include` stands for. */
export function readXmlValue(
  reader: XmlReader,
  attachment?: (href: string) => Buffer | undefined,
): Value {
  let isEncoded = false;

  function qualified(text: string): string {
    const name = text.trim();
    const colon = name.indexOf(':');
    const namespace = reader.lookupNamespace(colon < 0 ? '' : name.slice(0, colon));
    if (!namespace) return name;
    const prefix = usualPrefixes.get(namespace);
    return (prefix ? `${prefix}:` : `{${namespace}}`) + name.slice(colon + 1);
  }

  function element(): Value {
    const { name, namespace } = reader;
    let kind: Value['kind'] | undefined;
    const attributes: Attribute[] = [];
    for (const each of reader.attributes) {
      if (each.namespace === ns.xmlns) continue;
      if (each.namespace === ns.xsi && each.name === 'nil') {
        if (/^\s*(true|1)\s*$/.test(each.value)) kind = 'null';
        continue;
      }
      const ofEncoding = encodings.includes(each.namespace);
      isEncoded ||= ofEncoding || each.name === 'encodingStyle';
      if (each.name === 'encodingStyle' || (ofEncoding && each.name === 'root')) continue;
      const isArray = ofEncoding && (each.name === 'arrayType' || each.name === 'itemType');
      if (isArray) kind ??= 'list';
      const isType = each.namespace === ns.xsi && each.name === 'type';
      let { value } = each;
      if (isType || isArray || isReference(namespace, each.name)) {
        // The items are compared, so their count would only say the same again.
        value = qualified(isArray ? value.replace(/\[\d+\]$/, '[]') : value);
      } else if (each.name === 'mustUnderstand' && value === 'true') value = '1';
      attributes.push({ name: isType ? 'xsi:type' : each.name, namespace: each.namespace, value });
    }

    const isCode = name === 'faultcode' || (name === 'Value' && namespace === ns.soap12);
    const children: Value[] = [];
    let text = '';
    for (let token; (token = reader.next()) !== 'end' && token !== 'eof';) {
      if (token === 'text' || token === 'cdata')
        text += isCode ? qualified(reader.text) : reader.text;
      if (token !== 'start') continue;
      const included = reader.namespace === xop && attachment?.(reader.attribute('href', '') ?? '');
      if (included) {
        text = included.toString('base64');
        reader.skip();
        continue;
      }
      if (!isBlank(text)) children.push(textValue('#text', text));
      text = '';
      children.push(element());
    }
    if (children.length > 0 || kind === 'list') {
      if (!isBlank(text)) children.push(textValue('#text', text));
      text = '';
    }
    kind ??= children.length > 0 ? 'element' : 'text';
    return { name, namespace, kind, text, attributes, children };
  }

  reader.acceptsControls = true;
  reader.nextContent();
  const root = element();
  reader.nextContent();
  return isEncoded ? inlineReferences(root, reader) : root;
}

const isBlank = (text: string) => !/[^ \t\r\n]/.test(text);

const isId = ({ name, namespace }: Attribute) =>
  name === 'id' && (namespace === '' || namespace === ns.soap12Encoding);

function referenceOf({ attributes }: Value): string | undefined {
  const found = attributes.find(({ name, namespace }) =>
    namespace === '' ? name === 'href' : name === 'ref' && namespace === ns.soap12Encoding,
  );
  return found?.value.replace(/^#/, '');
}

/** SOAP encoding: each `href` becomes what it points at, so that ids and layout do not count. */
function inlineReferences(root: Value, { limits }: XmlReader): Value {
  const targets = new Map<string, Value>();
  const referenced = new Set<string>();
  const idOf = (value: Value) => value.attributes.find(isId)?.value;
  (function collect(value: Value) {
    const [id, reference] = [idOf(value), referenceOf(value)];
    if (id !== undefined) targets.set(id, value);
    if (reference !== undefined) referenced.add(reference);
    value.children.forEach(collect);
  })(root);

  const open: Value[] = [];
  let items = 0;
  function inline(value: Value): Value {
    if (++items > limits.maxItems || open.length > limits.maxDepth) {
      throw new LimitError('Its references make the message too large to compare.');
    }
    const { name, namespace } = value;
    const target = targets.get(referenceOf(value) ?? '') ?? value;
    if (open.includes(target)) {
      const text = `(the value ${open.length - open.indexOf(target)} levels up)`;
      return { name, namespace, kind: 'literal', text, attributes: none, children: none };
    }
    // What stands beside the wrapper or the headers is there only to be pointed at.
    const own = target.children.filter(
      (child, at) =>
        open.length !== 1 || (at === 0 && name === 'Body') || !referenced.has(idOf(child) ?? ''),
    );
    open.push(target);
    const children = own.map(inline);
    open.pop();
    const attributes = target.attributes.filter(
      (each) => !isId(each) && !(target.kind === 'list' && each.value === 'soapenc:Array'),
    );
    return { ...target, name, namespace, attributes, children };
  }
  return inline(root);
}
