import type { DocumentElement } from '../../documents/document-element.js';
import { condition, type Node, nodesAt } from './transform-paths.js';

export const transformNamespace = 'http://schemas.microsoft.com/XML-Document-Transform';

/** Sections that hold neither guards nor settings that are imported. */
const unread =
  /^(appSettings|applicationSettings|connectionStrings|runtime|log4net|nlog|entityFramework|system\.(net|diagnostics))$/;

/**
 * Applies an XML Document Transform, as Visual Studio does when it publishes a site. `skipped`
 * hears of each step that is beyond us, such as one with a function of XPath.
 */
export function applyTransform(
  root: DocumentElement,
  transform: DocumentElement,
  skipped: (step: DocumentElement) => void,
): DocumentElement {
  const document = copy({ ...root, name: '', children: [root] });

  function visit(step: DocumentElement, parents: readonly Node[]): void {
    const targets = locate(step, parents, document);
    const [verb, argument] = call(step, 'Transform');
    if (!targets || (verb && !change(step, verb, argument, { parents, targets, document }))) {
      skipped(step);
    } else if (!verb || verb.endsWith('Attributes')) {
      for (const child of step.children) if (!unread.test(child.name)) visit(child, targets);
    }
  }

  visit(transform, [document]);
  return document.children[0] ?? { ...root, children: [] };
}

/** `Match(name)` is `['Match', 'name']`. */
function call(step: DocumentElement, attribute: string): [name: string, argument: string] {
  const text = step.attributes.get(`{${transformNamespace}}${attribute}`)?.trim() ?? '';
  const [, name = text, argument = ''] = /^(\w+)\s*\((.*)\)$/s.exec(text) ?? [];
  return [name, argument.trim()];
}

const namesOf = (list: string) => list.split(/\s*,\s*/).filter(Boolean);

function copy(element: DocumentElement, parent?: Node): Node {
  const own = [...element.attributes].filter(([key]) => !key.startsWith(`{${transformNamespace}}`));
  const node: Node = { ...element, attributes: new Map(own), children: [], content: [], parent };
  node.children = element.children.map((child) => copy(child, node));
  return node;
}

function locate(step: DocumentElement, parents: readonly Node[], document: Node) {
  const named = parents.flatMap(({ children }) =>
    children.filter(({ name }) => name === step.name),
  );
  const [locator, argument] = call(step, 'Locator');
  switch (locator) {
    case '':
      return named;
    case 'Match':
      return named.filter(({ attributes }) =>
        namesOf(argument).every((key) => attributes.get(key) === step.attributes.get(key)),
      );
    case 'Condition': {
      const test = condition(argument);
      return test && named.filter(test);
    }
    case 'XPath':
      return nodesAt(argument, argument.startsWith('/') ? [document] : named);
    default:
      return undefined;
  }
}

interface Place {
  readonly parents: readonly Node[];
  readonly targets: readonly Node[];
  readonly document: Node;
}

/** Says whether it knows the verb. */
function change(step: DocumentElement, verb: string, argument: string, place: Place): boolean {
  const { parents, targets, document } = place;
  const splice = (at: Node | undefined, offset: number, removed: number, added?: boolean) => {
    const siblings = at?.parent?.children;
    if (!at || !siblings) return;
    siblings.splice(
      siblings.indexOf(at) + offset,
      removed,
      ...(added ? [copy(step, at.parent)] : []),
    );
  };
  switch (verb) {
    case 'Replace':
      splice(targets[0], 0, 1, true);
      return true;
    case 'Remove':
    case 'RemoveAll':
      for (const each of verb === 'Remove' ? targets.slice(0, 1) : targets) splice(each, 0, 1);
      return true;
    case 'Insert':
    case 'InsertIfMissing':
      if (verb === 'InsertIfMissing' && targets.length > 0) return true;
      for (const parent of parents) parent.children.push(copy(step, parent));
      return true;
    case 'InsertBefore':
    case 'InsertAfter': {
      const found = nodesAt(argument, argument.startsWith('/') ? [document] : parents);
      splice(found?.[0], verb === 'InsertAfter' ? 1 : 0, 0, true);
      return found?.[0] !== undefined;
    }
    case 'SetAttributes':
      for (const [key, value] of copy(step).attributes) {
        if (argument && !namesOf(argument).includes(key)) continue;
        for (const { attributes } of targets) attributes.set(key, value);
      }
      return true;
    case 'RemoveAttributes':
      for (const { attributes } of targets) {
        for (const key of argument ? namesOf(argument) : [...attributes.keys()]) {
          attributes.delete(key);
        }
      }
      return true;
    default:
      return false;
  }
}
