import { type Labelled, lostInSchemas, lostOf, operationsOf } from './comparison.js';
import {
  child,
  children,
  type Document,
  type Node,
  qualified,
  readDocument,
  referenced,
} from './document.js';
import { type Shape, shapeOf, type Traits } from './types.js';

/**
 * As `lostInPublishing`, for descriptions of many files: each side lists its WSDLs and schemas, in
 * any order. It also compares ports, policies, sessions, faults and the notes of data contracts.
 */
export function lostInPublishingWcf(
  originalFiles: readonly string[],
  publishedFiles: readonly string[],
): string[] {
  const original = readDocument(...originalFiles);
  const published = readDocument(...publishedFiles);
  const lost = [
    ...lostInSchemas(original, published, annotatedShape),
    ...lostOf(wcfOperations(original), wcfOperations(published)),
    ...lostOf(portsOf(original), portsOf(published)),
  ];
  // An action that the original left unsaid is no loss, and bindings repeat their port type's.
  return [...new Set(lost)].filter((line) => !/ wsaw action was unset, /.test(line));
}

function wcfOperations(document: Document): Labelled[] {
  return operationsOf(document).map(({ label, traits, binding, operation }) => {
    const all: Traits = {
      ...traits,
      'first message': child(operation, 'input', 'output')?.name,
      initiating: operation?.attributes.get('isInitiating') ?? 'true',
      terminating: operation?.attributes.get('isTerminating') ?? 'false',
    };
    for (const node of children(operation, 'input', 'output', 'fault')) {
      const isFault = node.name === 'fault';
      const role = isFault ? `fault ${node.attributes.get('name')}` : node.name;
      all[`${role} wsaw action`] = node.attributes.get('Action');
      if (!isFault) continue;
      const detail = child(referenced(document, 'message', node, 'message'), 'part');
      all[role] = qualified(detail, 'element') ?? qualified(detail, 'type') ?? 'empty';
    }
    return { label: `${label} of ${qualified(binding, 'type')}`, traits: all };
  });
}

function portsOf(document: Document): Labelled[] {
  const services = document.roots.flatMap((root) => children(root, 'service'));
  return services.flatMap((service) =>
    children(service, 'port').flatMap((port) => {
      const binding = referenced(document, 'binding', port, 'binding');
      const soap = child(binding, 'binding')?.namespace;
      if (!binding || !soap?.includes('/soap')) return [];
      const traits = {
        'port type': qualified(binding, 'type'),
        SOAP: soap.endsWith('soap12/') ? '1.2' : '1.1',
        addressing: addressingOf(binding),
        transport: child(binding, 'binding')?.attributes.get('transport'),
        session: referenced(document, 'portType', binding, 'type')?.attributes.get('usingSession'),
        policy: policiesOf(binding).flatMap(assertionsIn).join(' ') || undefined,
      };
      return { label: `port ${port.attributes.get('name')}`, traits };
    }),
  );
}

function policiesOf(binding: Node): Node[] {
  const id = child(binding, 'PolicyReference')?.attributes.get('URI')?.slice(1);
  const referred = children(binding.parent, 'Policy').filter((p) => p.attributes.get('Id') === id);
  return [...referred, ...children(binding, 'Policy', 'UsingAddressing')];
}

/** In their order, with all that is in them. WS-Addressing has several spellings, so it is apart. */
function assertionsIn(node: Node): string[] {
  const inner = node.children.flatMap(assertionsIn);
  if (/^(Using)?Addressing$/.test(node.name)) return [];
  if (['Policy', 'ExactlyOne', 'All'].includes(node.name)) return inner;
  const attributes = [...node.attributes]
    .filter(([name]) => name !== 'xmlns')
    .map((each) => each.join('='));
  return [
    `{${node.namespace}}${node.name}(${[...attributes, node.text.trim(), ...inner].filter(Boolean).join(' ')})`,
  ];
}

function addressingOf(binding: Node): string {
  const nodes = policiesOf(binding);
  for (const node of nodes) {
    if (/^(Using)?Addressing$/.test(node.name)) {
      return node.namespace.includes('/2004/08/') ? '2004-08' : '1.0';
    }
    nodes.push(...node.children);
  }
  return 'none';
}

function annotatedShape(document: Document, node: Node): Shape {
  const { traits, parts } = shapeOf(document, node);
  if (traits['content'] === 'DataSet') return { traits, parts };
  return { traits: { ...traits, ...notesOf(node), ...enumNumbers(node) }, parts };
}

const serialization = 'http://schemas.microsoft.com/2003/10/Serialization/';

function notesOf(node: Node): Traits {
  const notes = children(child(node, 'annotation'), 'appinfo')
    .flatMap((appinfo) => appinfo.children)
    .filter(({ namespace }) => namespace === serialization);
  return Object.fromEntries(notes.map((note) => [note.name, noteText(note)]));
}

/** `NestedLevel` tells only which class a generic was declared in, so it does not count. */
function noteText({ attributes, children, text }: Node): string {
  const name = attributes.get('Name');
  if (name === undefined) return attributes.get('EmitDefaultValue') ?? text.trim();
  const parameters = children.length > 0 ? `<${children.map(noteText).join(', ')}>` : '';
  return `{${attributes.get('Namespace')}}${name}${parameters}`;
}

/** Where no note gives a member's number, its position does. */
function enumNumbers(node: Node): Traits {
  const flags = node.parent?.name === 'list';
  const facets = children(child(node, 'restriction'), 'enumeration');
  return Object.fromEntries(
    facets.map((facet, index) => [
      `the number of "${facet.attributes.get('value')}"`,
      notesOf(facet)['EnumerationValue'] ?? String(flags ? 1n << BigInt(index) : index),
    ]),
  );
}
