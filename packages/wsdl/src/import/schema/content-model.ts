import { ns } from '@samewire/codecs';
import { ImportError } from '../../documents/import-error.js';
import { builtInNamespaces } from '../../documents/load-description.js';
import { child, derivationOf, isSet, nameIn, type SchemaNode } from './schema-node.js';
import type { SchemaSet } from './schema-set.js';

export interface Occurs {
  readonly min: number;
  readonly max: number;
}

interface Placed extends Occurs {
  /** Where it is used. */
  readonly node: SchemaNode;
}

export interface ElementParticle extends Placed {
  readonly kind: 'element';
  readonly declaration: SchemaNode;
}

export interface WildcardParticle extends Placed {
  readonly kind: 'any';
}

export interface GroupParticle extends Placed {
  readonly kind: 'sequence' | 'choice' | 'all';
  readonly items: readonly Particle[];
}

export type Leaf = ElementParticle | WildcardParticle;

/** A type's elements, with named groups and substitution groups written out. */
export type Particle = Leaf | GroupParticle;

const particleKinds = ['element', 'any', 'group', 'sequence', 'choice', 'all'];

/** What a complex type itself declares, without what it inherits. */
export function particleOf(schemas: SchemaSet, type: SchemaNode): Particle | undefined {
  const node = child(derivationOf(type) ?? type, ...particleKinds);
  return node && read(schemas, node, []);
}

function read(schemas: SchemaSet, node: SchemaNode, groups: SchemaNode[]): Particle | undefined {
  const occurs = { min: count(node, 'minOccurs'), max: count(node, 'maxOccurs') };
  if (occurs.max === 0) return undefined;
  const ref = nameIn(node, 'ref');
  // An inline xs:schema has no declaration of ours, so it is kept as XML.
  if (node.name === 'any' || ref?.namespace === ns.xsd) return { kind: 'any', node, ...occurs };
  if (node.name === 'element') return elementParticle(schemas, node, occurs);
  if (node.name === 'group') {
    if (!ref) throw new ImportError(node, 'a group inside a type needs a "ref" attribute.');
    const group = schemas.get('group', ref, node);
    if (groups.includes(group)) throw new ImportError(node, `the group ${ref.name} holds itself.`);
    const body = child(group, 'sequence', 'choice', 'all');
    const particle = body && read(schemas, body, [...groups, group]);
    return particle && { ...particle, ...occurs };
  }
  if (!particleKinds.includes(node.name)) {
    throw new ImportError(node, `xs:${node.name} cannot stand among a type's elements.`);
  }
  const items = node.children.flatMap((item) => read(schemas, item, groups) ?? []);
  const kind = node.name as GroupParticle['kind'];
  return items.length > 0 ? { kind, node, items, ...occurs } : undefined;
}

export function elementParticle(schemas: SchemaSet, node: SchemaNode, occurs: Occurs): Particle {
  const declaration = schemas.declarationOf(node);
  const group = schemas.substitutionGroup(declaration).filter((one) => !isSet(one, 'abstract'));
  if (group.every((member) => member === declaration)) {
    return { kind: 'element', node, declaration, ...occurs };
  }
  const items = group.map((member): Particle => ({
    kind: 'element',
    node,
    declaration: member,
    min: 1,
    max: 1,
  }));
  return { kind: 'choice', node, items, ...occurs };
}

function count(node: SchemaNode, attribute: string): number {
  const text = node.attributes.get(attribute)?.trim() ?? '1';
  if (text === 'unbounded' && attribute === 'maxOccurs') return Infinity;
  if (/^\+?\d+$/.test(text)) return Number(text);
  throw new ImportError(node, `${attribute}="${text}" is not a count.`);
}

export function leavesOf(particle: Particle | undefined): Leaf[] {
  if (!particle) return [];
  return 'items' in particle ? particle.items.flatMap(leavesOf) : [particle];
}

/** A complex type's own `attribute` and `anyAttribute` nodes, with groups written out. */
export function attributesOf(schemas: SchemaSet, type: SchemaNode): SchemaNode[] {
  const seen = new Set<SchemaNode>();
  const collect = (holder: SchemaNode): SchemaNode[] =>
    holder.children.flatMap((node) => {
      if (node.name === 'attribute' || node.name === 'anyAttribute') return [node];
      const ref = node.name === 'attributeGroup' && nameIn(node, 'ref');
      // SOAP encoding's groups hold `id` and `href`, which are not data.
      if (!ref || builtInNamespaces.has(ref.namespace)) return [];
      const group = schemas.get('attributeGroup', ref, node);
      if (seen.has(group)) return [];
      seen.add(group);
      return collect(group);
    });
  return collect(derivationOf(type) ?? type).filter(
    ({ attributes }) => attributes.get('use') !== 'prohibited',
  );
}
