import type { QName } from '@samewire/core';
import { qnameKey, requiredAttribute } from '../../documents/document-element.js';
import { ImportError, type Location, type Warn } from '../../documents/import-error.js';
import { builtInNamespaces, type LoadedDescription } from '../../documents/load-description.js';
import {
  child,
  derivationOf,
  nameIn,
  schemaComponents,
  type SchemaNode,
  withDescendants,
} from './schema-node.js';

export type ComponentKind = 'type' | 'element' | 'attribute' | 'group' | 'attributeGroup';

const kinds = new Map<string, ComponentKind>([
  ['complexType', 'type'],
  ['simpleType', 'type'],
  ['element', 'element'],
  ['attribute', 'attribute'],
  ['group', 'group'],
  ['attributeGroup', 'attributeGroup'],
]);

/** The global components of a description's schemas. It knows no serializer. */
export class SchemaSet {
  /** Every node of every component, in document order. */
  readonly nodes: readonly SchemaNode[];
  /** The elements that an import knows, by more than their own spelling, to be data members. */
  readonly dataMembers = new Set<SchemaNode>();
  readonly #components = new Map<string, SchemaNode>();
  readonly #derived = new Map<SchemaNode, SchemaNode[]>();
  readonly #substitutes = new Map<SchemaNode, SchemaNode[]>();
  readonly #references = new Map<SchemaNode, readonly SchemaNode[]>();
  readonly #missing: ReadonlyMap<string, string>;

  constructor({ schemas, missing }: LoadedDescription, warn: Warn) {
    this.#missing = missing;
    const own = schemas.filter(({ namespace }) => !builtInNamespaces.has(namespace));
    for (const node of own.flatMap(schemaComponents)) this.#add(node, warn);
    this.nodes = [...this.#components.values()].flatMap(withDescendants);
    for (const node of this.nodes) {
      const base = node.name === 'complexType' && this.baseOf(node);
      if (base) append(this.#derived, base, node);
      const head = node.name === 'element' && nameIn(node, 'substitutionGroup');
      if (head) append(this.#substitutes, this.get('element', head, node), node);
    }
  }

  #add(node: SchemaNode, warn: Warn): void {
    const kind = kinds.get(node.name);
    if (!kind) {
      if (!['import', 'include'].includes(node.name)) warn(node, `xs:${node.name} is left out.`);
      return;
    }
    const name = globalName(node);
    const first = this.find(kind, name);
    if (!first) this.#components.set(kind + qnameKey(name), node);
    else if (outline(first) !== outline(node)) {
      const place = `${first.file}:${first.line}`;
      throw new ImportError(node, `the ${kind} ${name.name} is defined differently at ${place}.`);
    }
  }

  globals(kind: ComponentKind): SchemaNode[] {
    return [...this.#components.values()].filter(({ name }) => kinds.get(name) === kind);
  }

  find(kind: ComponentKind, name: QName | undefined): SchemaNode | undefined {
    return name && this.#components.get(kind + qnameKey(name));
  }

  get(kind: ComponentKind, name: QName, at: Location): SchemaNode {
    const node = this.find(kind, name);
    if (node) return node;
    const reason = this.#missing.get(name.namespace);
    const where = name.namespace ? `"${name.namespace}"` : 'the empty namespace';
    throw new ImportError(
      at,
      `the ${kind} ${name.name} is not defined in ${where}${reason ? `: ${reason}` : '.'}`,
    );
  }

  /** What an element or attribute declares, which for a reference stands elsewhere. */
  declarationOf(use: SchemaNode): SchemaNode {
    const ref = nameIn(use, 'ref');
    return ref ? this.get(use.name as ComponentKind, ref, use) : use;
  }

  /** The declaration that gives an element its type. A substitute may take its head's. */
  typedDeclaration(declaration: SchemaNode): SchemaNode {
    const seen = new Set<SchemaNode>();
    let node = declaration;
    while (!node.attributes.has('type') && !child(node, 'complexType', 'simpleType')) {
      const head = this.find('element', nameIn(node, 'substitutionGroup'));
      if (!head || seen.has(head)) break;
      seen.add((node = head));
    }
    return node;
  }

  /** An element's or attribute's type, unless that is built in. */
  typeOf(declaration: SchemaNode): SchemaNode | undefined {
    const node = this.typedDeclaration(declaration);
    return child(node, 'complexType', 'simpleType') ?? this.find('type', nameIn(node, 'type'));
  }

  /** The complex type that this one extends or restricts. */
  baseOf(type: SchemaNode): SchemaNode | undefined {
    const derivation = derivationOf(type);
    const base = derivation && this.find('type', nameIn(derivation, 'base'));
    return base?.name === 'complexType' ? base : undefined;
  }

  /** A type after its ancestors. */
  lineage(type: SchemaNode): SchemaNode[] {
    const lineage = [type];
    for (let base = this.baseOf(type); base; base = this.baseOf(base)) {
      if (lineage.includes(base)) throw new ImportError(base, 'this type derives from itself.');
      lineage.unshift(base);
    }
    return lineage;
  }

  derivedFrom(type: SchemaNode): readonly SchemaNode[] {
    return this.#derived.get(type) ?? [];
  }

  /** An element, and all that may stand for it. */
  substitutionGroup(head: SchemaNode): SchemaNode[] {
    const group = new Set([head]);
    for (const member of group) this.#substitutes.get(member)?.forEach((node) => group.add(node));
    return [...group];
  }

  /** The global components that a node, or anything inside it, names. */
  referencesOf(start: SchemaNode): readonly SchemaNode[] {
    let references = this.#references.get(start);
    if (references) return references;
    references = withDescendants(start).flatMap((node) => {
      const type = nameIn(node, 'type') ?? nameIn(node, 'base') ?? nameIn(node, 'itemType');
      const target =
        this.find('type', type) ?? this.find(node.name as ComponentKind, nameIn(node, 'ref'));
      return target ? this.substitutionGroup(target) : [];
    });
    this.#references.set(start, references);
    return references;
  }

  /** The global components that these nodes lead to, at any distance. */
  reachedFrom(starts: readonly SchemaNode[]): Set<SchemaNode> {
    const reached = new Set(starts.flatMap((start) => this.referencesOf(start)));
    for (const node of reached) this.referencesOf(node).forEach((other) => reached.add(other));
    return reached;
  }
}

export function globalName(node: SchemaNode): QName {
  return { name: requiredAttribute(node, 'name'), namespace: node.schema.namespace };
}

function append<Key, Value>(map: Map<Key, Value[]>, key: Key, value: Value): void {
  if (!map.get(key)?.push(value)) map.set(key, [value]);
}

/** Equal for two copies of a component, whatever their prefixes. */
export function outline(node: SchemaNode): string {
  const attributes = [...node.attributes].map(([key, value]) =>
    ['type', 'base', 'ref', 'itemType'].includes(key)
      ? `${key}=${qnameKey(nameIn(node, key)!)}`
      : `${key}=${value}`,
  );
  return `${node.name}[${attributes.sort().join()}](${node.children.map(outline).join()})`;
}
