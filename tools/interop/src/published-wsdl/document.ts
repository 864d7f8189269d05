import { SaxesParser } from 'saxes';

export const xsd = 'http://www.w3.org/2001/XMLSchema';

/** An element of a WSDL, read with no help from the code under test. */
export interface Node {
  readonly name: string;
  readonly namespace: string;
  /** By local name. */
  readonly attributes: ReadonlyMap<string, string>;
  readonly prefixes: Readonly<Record<string, string>>;
  readonly parent: Node | undefined;
  readonly children: Node[];
  text: string;
}

export interface Document {
  /** Of the first file. */
  readonly root: Node;
  readonly roots: readonly Node[];
  /** Keyed as `type {namespace}name`, and likewise for elements, messages and the rest. */
  readonly globals: ReadonlyMap<string, Node>;
}

/** A description in one file, or in several WSDLs and schemas, in any order. */
export function readDocument(...files: string[]): Document {
  const roots = files.map(readNode);
  const globals = new Map<string, Node>();
  for (const owner of roots.flatMap((root) => [
    root,
    ...children(child(root, 'types'), 'schema'),
  ])) {
    for (const node of owner.children) {
      const name = node.attributes.get('name');
      const kind = /^(simple|complex)Type$/.test(node.name) ? 'type' : node.name;
      const namespace = owner.attributes.get('targetNamespace') ?? '';
      if (name !== undefined) globals.set(`${kind} {${namespace}}${name}`, node);
    }
  }
  return { root: roots[0]!, roots, globals };
}

export function readNode(xml: string): Node {
  const parser = new SaxesParser({ xmlns: true });
  const open: Node[] = [];
  let root: Node | undefined;
  parser.on('opentag', (tag) => {
    const parent = open.at(-1);
    const attributes = Object.values(tag.attributes).filter(({ prefix }) => prefix !== 'xmlns');
    const node: Node = {
      name: tag.local,
      namespace: tag.uri,
      attributes: new Map(attributes.map(({ local, value }) => [local, value])),
      prefixes: { xml: 'http://www.w3.org/XML/1998/namespace', ...parent?.prefixes, ...tag.ns },
      parent,
      children: [],
      text: '',
    };
    parent?.children.push(node);
    root ??= node;
    open.push(node);
  });
  parser.on('text', (text) => {
    if (open.length > 0) open.at(-1)!.text += text;
  });
  parser.on('closetag', () => open.pop());
  parser.write(xml.replace(/^\uFEFF?\s*/, '')).close();

  return root!;
}

export function children(node: Node | undefined, ...names: string[]): Node[] {
  return node?.children.filter((child) => names.includes(child.name)) ?? [];
}

export function child(node: Node | undefined, ...names: string[]): Node | undefined {
  return children(node, ...names)[0];
}

/** The qualified names in an attribute, each as `{namespace}name`. */
export function qualified(node: Node | undefined, attribute: string): string | undefined {
  return node?.attributes
    .get(attribute)
    ?.trim()
    .replace(
      /(?:([^\s:]+):)?(\S+)\s*/g,
      (_, prefix = '', name) => `{${node.prefixes[prefix] ?? ''}}${name} `,
    )
    .trim();
}

/** The global that an attribute such as `ref` names. */
export function referenced(document: Document, kind: string, node: Node, attribute: string) {
  return document.globals.get(`${kind} ${qualified(node, attribute)}`);
}
