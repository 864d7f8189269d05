import { isSimpleType, t } from '@samewire/core';
import { ImportError } from '../../documents/import-error.js';
import { builtInNamespaces } from '../../documents/load-description.js';
import { ns } from '@samewire/codecs';
import { attributesOf, particleOf } from '../schema/content-model.js';
import { child, derivationOf, isMixed, nameIn, type SchemaNode } from '../schema/schema-node.js';
import {
  attributeMember,
  distinct,
  leafKey,
  type Member,
  type Owner,
  slotMember,
  wildcard,
} from './fields.js';
import { flatten, type Slot } from './flatten.js';
import type { TypeImporter } from './type-importer.js';

/** As in .NET, a restriction is a subclass that adds nothing. */
function restrictsBase({ schemas }: TypeImporter, type: SchemaNode): boolean {
  return derivationOf(type)?.name === 'restriction' && schemas.baseOf(type) !== undefined;
}

export function slotsOf(types: TypeImporter, type: SchemaNode): Slot[] {
  return restrictsBase(types, type) ? [] : flatten(particleOf(types.schemas, type), types.warn);
}

/** Whether only their order tells some of a type's members apart. */
export function needsOrder(types: TypeImporter, type: SchemaNode): boolean {
  const slots = types.schemas.lineage(type).flatMap((node) => slotsOf(types, node));
  const keys = slots.flatMap(({ leaves }) => distinct(leaves).map(leafKey));
  return new Set(keys).size < keys.length;
}

export function hasText(type: SchemaNode): boolean {
  return isMixed(type) || child(type, 'simpleContent') !== undefined;
}

/** A complex type's members, without those of its base. */
export function ownMembers(types: TypeImporter, type: SchemaNode, owner: Owner): Member[] {
  const ancestors = types.schemas.lineage(type).slice(0, -1);
  if (restrictsBase(types, type)) {
    types.warn(
      derivationOf(type)!,
      `The restriction is not kept. As in .NET, ${owner.name} has all the members of its base.`,
    );
    return [];
  }
  const slots = slotsOf(types, type);
  const mixed = isMixed(type) && !ancestors.some(hasText);
  const [only, other] = slots;
  const interleaved =
    mixed && only && !other && only.max > 1 && (only.choice || only.leaves[0]!.kind === 'any');
  const members = slots.map((slot) => slotMember(types, slot, owner, interleaved));
  members.push(...attributeMembers(types, type, ancestors, owner));
  if (ancestors.length === 0) members.push(...simpleContent(types, type));
  if (mixed && !interleaved && !child(type, 'simpleContent')) {
    members.push({ name: 'Text', field: t.repeated(t.text(t.string)) });
  }
  return members;
}

function simpleContent(types: TypeImporter, type: SchemaNode): Member[] {
  const derivation = derivationOf(type);
  if (!derivation) return [];
  const name = nameIn(derivation, 'base');
  if (!name) throw new ImportError(derivation, `this ${derivation.name} needs a base.`);
  const base = types.named(name, derivation);
  if (base.kind === 'object') return [];
  if (isSimpleType(base) && child(type, 'simpleContent')) {
    return [{ name: 'Value', field: t.text(base) }];
  }
  throw new ImportError(derivation, `a type with elements cannot derive from ${name.name}.`);
}

function attributeMembers(
  types: TypeImporter,
  type: SchemaNode,
  ancestors: readonly SchemaNode[],
  owner: Owner,
): Member[] {
  const nodes = attributesOf(types.schemas, type);
  const isWildcard = ({ name }: SchemaNode) => name === 'anyAttribute';
  const members = nodes.flatMap((node) => {
    if (isWildcard(node)) return [];
    const ref = nameIn(node, 'ref');
    if (!ref || ref.namespace === ns.xml || !builtInNamespaces.has(ref.namespace)) {
      return [attributeMember(types, node, owner)];
    }
    types.warn(node, `The attribute ${ref.name} belongs to SOAP itself, so it is not a member.`);
    return [];
  });
  const any = nodes.find(isWildcard);
  const inherited = ancestors.some((node) => attributesOf(types.schemas, node).some(isWildcard));
  // ASMX gives every header type a bare wildcard, for SOAP's own attributes.
  const forSoap = types.headerTypes.has(type) && any?.attributes.size === 0;
  if (any && !inherited && !forSoap) {
    members.push({ name: 'AnyAttributes', field: t.anyAttributes(wildcard(any)) });
  }
  return members;
}
