import {
  child,
  children,
  type Document,
  type Node,
  qualified,
  readDocument,
  referenced,
} from './document.js';
import { otherAttributes, type Part, shapeOf, type Traits } from './types.js';

/**
 * What a published WSDL lacks or changes of the original's types, declarations and operations, a
 * line each. Prefixes, the order of globals, documentation and further globals do not count.
 */
export function lostInPublishing(originalXml: string, publishedXml: string): string[] {
  const original = readDocument(originalXml);
  const published = readDocument(publishedXml);
  return [
    ...lostInSchemas(original, published),
    ...lostOf(operationsOf(original), operationsOf(published)),
  ];
}

export function lostInSchemas(original: Document, published: Document, shape = shapeOf): string[] {
  const lost: string[] = [];
  const compared = new Map<Node, Set<Node>>();

  const compare = (where: string, before: Node, after: Node) => {
    const partners = compared.get(before) ?? new Set();
    if (partners.has(after)) return;
    compared.set(before, partners.add(after));
    const [was, is] = [shape(original, before), shape(published, after)];
    lost.push(...changes(where, was.traits, is.traits));
    compareParts(where, was.parts, is.parts);
  };

  const compareParts = (where: string, before: readonly Part[], after: readonly Part[]) => {
    const unmatched = [...after];
    const earlier: [before: number, after: number][] = [];
    for (const part of before) {
      const place = `${where}, ${part.label}`;
      const index = unmatched.findIndex((other) => other.label === part.label);
      if (index < 0) {
        lost.push(`${place}: missing`);
        continue;
      }
      const twin = unmatched.splice(index, 1)[0]!;
      lost.push(...changes(place, part.traits ?? {}, twin.traits ?? {}));
      if (part.rank !== undefined) {
        const overtook = earlier.some(([was, is]) => was < part.rank! && is > twin.rank!);
        if (overtook) lost.push(`${place}: out of order`);
        earlier.push([part.rank, twin.rank!]);
      }
      if (part.node && twin.node) compare(place, part.node, twin.node);
      else if (part.node) lost.push(`${place}: refers to nothing`);
    }
    // ASMX has allowed any attribute on a header since .NET 2.0, which takes nothing from a client.
    for (const { label } of unmatched) {
      if (label !== otherAttributes) lost.push(`${where}, ${label}: not in the original`);
    }
  };

  for (const [key, node] of original.globals) {
    if (!/^(type|element|attribute) /.test(key)) continue;
    const twin = published.globals.get(key);
    if (twin) compare(key, node, twin);
    else lost.push(`${key}: missing`);
  }
  return lost;
}

function changes(where: string, before: Traits, after: Traits): string[] {
  return Object.keys({ ...before, ...after })
    .filter((name) => before[name] !== after[name])
    .map(
      (name) => `${where}: ${name} was ${before[name] ?? 'unset'}, is ${after[name] ?? 'unset'}`,
    );
}

export interface Labelled {
  readonly label: string;
  readonly traits: Traits;
}

export function lostOf(originals: readonly Labelled[], candidates: readonly Labelled[]): string[] {
  return originals.flatMap(({ label, traits }) => {
    // Overloads share a label, so the nearest counts.
    const [nearest] = candidates
      .filter((candidate) => candidate.label === label)
      .map((candidate) => changes(label, traits, candidate.traits))
      .sort((a, b) => a.length - b.length);
    return nearest ?? [`${label}: missing`];
  });
}

/** Each operation of each binding, with the nodes that it was read from. */
export function operationsOf(document: Document) {
  const bindings = document.roots.flatMap((root) => children(root, 'binding'));
  return bindings.flatMap((binding) => {
    const details = child(binding, 'binding');
    const protocol = details?.attributes.get('verb') ?? details?.namespace.split('/').at(-2);
    const abstract = children(referenced(document, 'portType', binding, 'type'), 'operation');
    return children(binding, 'operation').map((bound) => {
      const name = bound.attributes.get('name');
      const overloads = abstract.filter((operation) => operation.attributes.get('name') === name);
      const operation =
        overloads.find((overload) => inputName(overload) === inputName(bound)) ?? overloads[0];
      const settings = child(bound, 'operation')?.attributes;
      const style = settings?.get('style') ?? details?.attributes.get('style') ?? 'document';
      const traits = {
        action: settings?.get('soapAction') ?? settings?.get('location') ?? '',
        style,
        ...messageTraits(document, 'input', operation, bound, style),
        ...messageTraits(document, 'output', operation, bound, style),
      };
      return { label: `${protocol} operation ${name}`, traits, binding, operation };
    });
  });
}

function inputName(operation: Node): string | undefined {
  return child(operation, 'input')?.attributes.get('name');
}

function messageTraits(
  document: Document,
  direction: 'input' | 'output',
  operation: Node | undefined,
  bound: Node,
  style: string,
): Traits {
  const partsOf = (user: Node, only: string | undefined) =>
    children(referenced(document, 'message', user, 'message'), 'part')
      .filter((part) => only?.split(' ').includes(part.attributes.get('name')!) ?? true)
      .map(
        (part) =>
          qualified(part, 'element') ??
          `${part.attributes.get('name')} of ${qualified(part, 'type') ?? 'any XML'}`,
      );
  const message = child(operation, direction);
  const body = child(child(bound, direction), 'body')?.attributes;
  const headers = children(child(bound, direction), 'header').flatMap((header) =>
    partsOf(header, header.attributes.get('part')),
  );
  return {
    [direction]: message && `(${partsOf(message, body?.get('parts')).join(', ')})`,
    [`${direction} use`]: body?.get('use'),
    [`${direction} namespace`]: style === 'rpc' ? body?.get('namespace') : undefined,
    [`${direction} headers`]: `(${[...new Set(headers)].sort().join(', ')})`,
  };
}
