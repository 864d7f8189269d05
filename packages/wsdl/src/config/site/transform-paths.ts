import type { DocumentElement } from '../../documents/document-element.js';

// The part of XPath that transforms use: steps by name, and tests of attributes. Each function
// gives nothing for an expression beyond that.

/** An element that a transform may change. */
export interface Node extends DocumentElement {
  readonly attributes: Map<string, string>;
  children: Node[];
  readonly parent: Node | undefined;
}

type Test = (node: Node) => boolean;

const literal = `(?:'([^']*)'|"([^"]*)")`;
const comparison = new RegExp(`^@([\\w.-]+)(?:\\s*(!?=)\\s*${literal})?$`);
const textTest = new RegExp(`^(contains|starts-with)\\(\\s*@([\\w.-]+)\\s*,\\s*${literal}\\s*\\)$`);

/** Such as `@name='Orders' or contains(@type, 'Shop')`. */
export function condition(expression: string): Test | undefined {
  const alternatives = expression
    .split(/\s+or\s+/)
    .map((each) => each.split(/\s+and\s+/).map(term));
  if (alternatives.flat().includes(undefined)) return undefined;
  return (node) => alternatives.some((terms) => terms.every((test) => test?.(node)));
}

function term(text: string): Test | undefined {
  const [, key, operator, single, double] = comparison.exec(text.trim()) ?? [];
  if (key) {
    return ({ attributes }) =>
      attributes.has(key) &&
      (!operator || (attributes.get(key) === (single ?? double)) === (operator === '='));
  }
  const [, name, of, first, second = ''] = textTest.exec(text.trim()) ?? [];
  if (!of) return undefined;
  const method = name === 'contains' ? 'includes' : 'startsWith';
  return ({ attributes }) => (attributes.get(of) ?? '')[method](first ?? second);
}

/** Such as `/configuration/system.web/authorization/deny[@users='*']`. */
export function nodesAt(path: string, from: readonly Node[]): Node[] | undefined {
  const steps = [...path.matchAll(/(\/{0,2})([\w.-]+|\*)(?:\[([^\]]*)\])?/gy)];
  if (steps.length === 0 || steps.map(([text]) => text).join('') !== path) return undefined;
  let nodes = [...from];
  for (const [, slashes, name, predicate] of steps) {
    const position = /^\d+$/.test(predicate ?? '') ? Number(predicate) : undefined;
    const test = predicate === undefined || position ? () => true : condition(predicate);
    if (!test || name === '..') return undefined;
    if (name === '.') continue;
    nodes = (slashes === '//' ? nodes.flatMap(withDescendants) : nodes).flatMap(({ children }) => {
      const found = children.filter((each) => (name === '*' || each.name === name) && test(each));
      return position ? found.slice(position - 1, position) : found;
    });
  }
  return nodes;
}

function withDescendants(node: Node): Node[] {
  return [node, ...node.children.flatMap(withDescendants)];
}
