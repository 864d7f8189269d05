import {
  child,
  children,
  type Document,
  type Node,
  qualified,
  referenced,
  xsd,
} from './document.js';

export type Traits = Record<string, string | undefined>;

/** What matters of a type, a declaration or an operation, however it is spelt. */
export interface Shape {
  readonly traits: Traits;
  readonly parts: readonly Part[];
}

export interface Part {
  readonly label: string;
  /** Parts with a rank keep their order. Those of one choice share a rank. */
  readonly rank?: number;
  readonly traits?: Traits;
  /** A declaration or a type in place, which has a shape of its own. */
  readonly node?: Node;
}

export function shapeOf(document: Document, node: Node): Shape {
  if (node.name === 'complexType') return complexShape(document, node);
  return node.name === 'simpleType' ? simpleShape(node) : declarationShape(node);
}

function declarationShape(node: Node): Shape {
  const inPlace = child(node, 'complexType', 'simpleType');
  const anything = `{${xsd}}${node.name === 'element' ? 'anyType' : 'anySimpleType'}`;
  return {
    traits: {
      type: inPlace ? 'anonymous' : (qualified(node, 'type') ?? anything),
      nillable: flag(node, 'nillable'),
      default: node.attributes.get('default'),
      fixed: node.attributes.get('fixed'),
      'substitution group': qualified(node, 'substitutionGroup'),
    },
    parts: inPlace ? [{ label: 'its type', node: inPlace }] : [],
  };
}

function simpleShape(node: Node): Shape {
  const content = child(node, 'restriction', 'list', 'union');
  const parts = (content?.children ?? []).flatMap((part): Part[] => {
    if (part.name === 'annotation') return [];
    if (part.name === 'simpleType') return [{ label: 'its inner type', node: part }];
    return [{ label: `${part.name} "${part.attributes.get('value')}"` }];
  });
  const traits = {
    variety: content?.name,
    base: qualified(content, 'base'),
    'item type': qualified(content, 'itemType'),
    'member types': qualified(content, 'memberTypes'),
  };
  // A value that is listed twice is still one value.
  const distinct = parts.filter(
    (part, index) => part.node || parts.findIndex(({ label }) => label === part.label) === index,
  );
  return { traits, parts: distinct };
}

function complexShape(document: Document, node: Node): Shape {
  const model = child(node, 'complexContent', 'simpleContent');
  const derivation = child(model, 'extension', 'restriction');
  const content = derivation ?? node;
  const parts = [...particles(document, content), ...attributes(document, content)];
  if (isDataSet(content, parts)) return { traits: { content: 'DataSet' }, parts: [] };
  const traits = {
    base: derivation && `${derivation.name} of ${qualified(derivation, 'base')}`,
    abstract: flag(node, 'abstract'),
    mixed: flag(node, 'mixed') ?? flag(model, 'mixed'),
    content: child(content, 'all') && 'in any order',
  };
  return { traits, parts };
}

/** .NET Framework and Mono each have their own signature for it. */
function isDataSet(content: Node, parts: readonly Part[]): boolean {
  const [schema, rows, other] = parts.map((part) => part.label);
  if (other || rows !== 'wildcard') return false;
  if (schema === `element {${xsd}}schema`) return true;
  const repeats = child(content, 'sequence')?.attributes.get('maxOccurs') === 'unbounded';
  return repeats && parts[0]?.traits?.['namespace'] === xsd;
}

/** Elements and wildcards, with groups resolved and the occurrence of each group multiplied in. */
function particles(document: Document, content: Node): Part[] {
  const parts: Part[] = [];
  const visit = (node: Node, least: number, most: number, choiceRank?: number) => {
    const max = node.attributes.get('maxOccurs') ?? '1';
    least *= Number(node.attributes.get('minOccurs') ?? 1);
    most *= max === 'unbounded' ? Infinity : Number(max);
    if (node.name === 'element' || node.name === 'any') {
      const occurs = {
        occurrence: `${least}..${most}`,
        choice: choiceRank === undefined ? undefined : 'true',
      };
      const rank = choiceRank ?? parts.length;
      parts.push(
        node.name === 'any'
          ? { label: 'wildcard', rank, traits: { ...occurs, ...wildcard(node) } }
          : { ...member(document, node), rank, traits: occurs },
      );
      return;
    }
    const group = node.name === 'group' ? referenced(document, 'group', node, 'ref') : node;
    const inner = children(group, ...particleNames);
    // .NET reads a sequence that repeats as a choice that repeats, so a proxy is the same for both.
    const chooses = (node.name === 'choice' || most === Infinity) && inner.length > 1;
    const rank = choiceRank ?? (chooses ? parts.length : undefined);
    for (const particle of inner) visit(particle, chooses ? 0 : least, most, rank);
  };
  for (const particle of children(content, ...particleNames)) visit(particle, 1, 1);
  return parts;
}

const particleNames = ['sequence', 'choice', 'all', 'group', 'element', 'any'];

function attributes(document: Document, content: Node | undefined): Part[] {
  return children(content, 'attribute', 'attributeGroup', 'anyAttribute').flatMap((node) => {
    if (node.name === 'anyAttribute') return [{ label: otherAttributes, traits: wildcard(node) }];
    if (node.name === 'attributeGroup') {
      return attributes(document, referenced(document, 'attributeGroup', node, 'ref'));
    }
    const use = node.attributes.get('use') ?? 'optional';
    const traits = { use, 'array type': qualified(node, 'arrayType') };
    return [{ ...member(document, node), traits }];
  });
}

export const otherAttributes = 'attribute wildcard';

/** A reference and a local declaration with the same name on the wire are the same member. */
function member(document: Document, node: Node): Part {
  const kind = node.name;
  const reference = qualified(node, 'ref');
  if (reference) {
    return { label: `${kind} ${reference}`, node: referenced(document, kind, node, 'ref') };
  }
  let schema = node;
  while (schema.name !== 'schema') schema = schema.parent!;
  const form = node.attributes.get('form') ?? schema.attributes.get(`${kind}FormDefault`);
  const namespace = form === 'qualified' ? (schema.attributes.get('targetNamespace') ?? '') : '';
  return { label: `${kind} {${namespace}}${node.attributes.get('name')}`, node };
}

function wildcard({ attributes }: Node): Traits {
  return {
    namespace: attributes.get('namespace') ?? '##any',
    processing: attributes.get('processContents') ?? 'strict',
  };
}

function flag(node: Node | undefined, name: string): string | undefined {
  return ['true', '1'].includes(node?.attributes.get(name) ?? '') ? 'true' : undefined;
}
