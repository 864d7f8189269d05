/** Raw XML, as `XmlNode`, `XmlElement` and `xs:any` members carry it. */
export type XmlNode = XmlElement | XmlText | XmlComment | XmlInstruction;

/** An element of raw XML. Build one with `xmlElement` or `parseXml`. */
export interface XmlElement {
  readonly kind: 'element';
  /** The local name. */
  name: string;
  namespace: string;
  prefix: string;
  /** In document order, namespace declarations among them, so that a copy has the same bytes. */
  attributes: XmlAttribute[];
  children: XmlNode[];
  /** With no children, it is still written with an end tag. */
  expanded?: boolean;
  /**
   * On an element taken from a message: the prefixes that its ancestors declared. They resolve
   * qualified names in its text, and are not written again.
   */
  inherited?: ReadonlyMap<string, string>;
}

/** An attribute of an `XmlElement`. A namespace declaration is an attribute too. */
export interface XmlAttribute {
  readonly kind: 'attribute';
  name: string;
  namespace: string;
  prefix: string;
  value: string;
}

/** Text or a CDATA section in raw XML. */
export interface XmlText {
  readonly kind: 'text' | 'cdata';
  text: string;
}

/** A comment in raw XML. */
export interface XmlComment {
  readonly kind: 'comment';
  text: string;
}

/** A processing instruction in raw XML. */
export interface XmlInstruction {
  readonly kind: 'instruction';
  name: string;
  text: string;
}

/** The namespace and attributes of the element that `xmlElement` builds. */
export interface XmlElementOptions {
  readonly namespace?: string;
  readonly prefix?: string;
  /** Attributes in no namespace. */
  readonly attributes?: Readonly<Record<string, string>>;
}

/**
 * Builds an element. A string child is text, never markup.
 *
 * @example
 * ```ts
 * const header = xmlElement('Tenant', { namespace: 'urn:tenants' }, ['north']);
 * ```
 */
export function xmlElement(
  name: string,
  options: XmlElementOptions = {},
  children: readonly (XmlNode | string)[] = [],
): XmlElement {
  return {
    kind: 'element',
    name,
    namespace: options.namespace ?? '',
    prefix: options.prefix ?? '',
    attributes: Object.entries(options.attributes ?? {}).map(([name, value]) => ({
      kind: 'attribute',
      name,
      namespace: '',
      prefix: '',
      value,
    })),
    children: children.map((child) =>
      typeof child === 'string' ? { kind: 'text', text: child } : child,
    ),
  };
}

/** All the text in a node, as .NET's `InnerText`. */
export function xmlText(node: XmlNode): string {
  if (node.kind === 'element') return node.children.map(xmlText).join('');
  return node.kind === 'text' || node.kind === 'cdata' ? node.text : '';
}

/** The child elements, or those with one local name. */
export function xmlChildren(element: XmlElement, name?: string): XmlElement[] {
  return element.children.filter(
    (child): child is XmlElement =>
      child.kind === 'element' && (name === undefined || child.name === name),
  );
}

/** Returns the value of an element's attribute, or `undefined` if it has none of that name. */
export function xmlAttribute(
  element: XmlElement,
  name: string,
  namespace = '',
): string | undefined {
  return element.attributes.find((each) => each.name === name && each.namespace === namespace)
    ?.value;
}
