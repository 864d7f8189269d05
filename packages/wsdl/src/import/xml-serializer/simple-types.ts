import { type EnumType, isSimpleType, type SimpleType, t, type TypeOptions } from '@samewire/core';
import { ImportError } from '../../documents/import-error.js';
import { defined } from '../defined.js';
import { child, nameIn, resolveName, type SchemaNode } from '../schema/schema-node.js';
import type { TypeImporter } from './type-importer.js';

/** `hint` names the type if the schema does not. */
export function importSimpleType(types: TypeImporter, node: SchemaNode, hint: string): SimpleType {
  const body = child(node, 'restriction', 'list', 'union');
  if (!body) throw new ImportError(node, 'a simple type needs a restriction, a list or a union.');
  const stem = node.attributes.get('name') ?? hint;
  if (body.name === 'list') return importList(types, node, body, stem);
  if (body.name === 'restriction') return importRestriction(types, node, body, stem);
  const named = (body.attributes.get('memberTypes')?.match(/\S+/g) ?? []).map((text) =>
    types.named(resolveName(body, text), body),
  );
  const inline = body.children.map((member) => types.type(member, `${stem}Member`));
  const members = [...named, ...inline];
  if (!members.every(isSimpleType)) throw new ImportError(body, 'a union takes only simple types.');
  const { name, options } = types.naming(node, stem);
  return t.union(name, members, options);
}

/** The simple type that an attribute of `node` names, or that stands inside it. */
function partOf(types: TypeImporter, node: SchemaNode, attribute: string, hint: string) {
  const name = nameIn(node, attribute);
  const inline = child(node, 'simpleType');
  const type = name ? types.named(name, node) : inline && types.type(inline, hint);
  if (type && isSimpleType(type)) return type;
  throw new ImportError(node, `this ${node.name} needs a simple type as its ${attribute}.`);
}

function importList(types: TypeImporter, node: SchemaNode, list: SchemaNode, stem: string) {
  const inline = child(list, 'simpleType');
  const restriction = inline && child(inline, 'restriction');
  if (restriction) {
    const values = enumeration(restriction);
    const base = partOf(types, restriction, 'base', `${stem}Base`);
    if (values.length > 0 && holdsNames(base)) {
      const { name, options } = types.naming(node, stem);
      return flags(name, values, withBase(options, base));
    }
  }
  const item = partOf(types, list, 'itemType', `${stem}Item`);
  if (item.kind === 'list') throw new ImportError(list, 'the items of a list cannot be lists.');
  return t.list(item, listOptions(types, node, stem));
}

function listOptions(types: TypeImporter, node: SchemaNode, stem: string) {
  if (!node.global) return defined({ doc: node.doc });
  const { name, options } = types.naming(node, stem);
  return { name, ...options };
}

function importRestriction(
  types: TypeImporter,
  node: SchemaNode,
  restriction: SchemaNode,
  stem: string,
): SimpleType {
  const base = partOf(types, restriction, 'base', `${stem}Base`);
  const facets = restriction.children.filter(({ name }) => name !== 'simpleType');
  const values = enumeration(restriction);
  const isEnum = values.length > 0 && holdsNames(base);
  if (base.kind === 'primitive' && !isEnum) {
    const { name, options } = types.naming(node, stem);
    const pairs = facets.map((facet) => [facet.name, facet.attributes.get('value') ?? ''] as const);
    return t.restriction(name, base, pairs.length > 0 ? { ...options, facets: pairs } : options);
  }
  for (const facet of facets.filter(({ name }) => !isEnum || name !== 'enumeration')) {
    const kind = base.kind === 'list' ? 'a list' : 'an enum';
    types.warn(facet, `The ${facet.name} facet of ${kind} is not published. .NET ignores it too.`);
  }
  if (base.kind === 'list') return t.list(base.item, listOptions(types, node, stem));
  const { name, options } = types.naming(node, stem);
  return isEnum
    ? t.enum(name, values, withBase(options, base))
    : renamed(base as EnumType, name, options);
}

function withBase(options: TypeOptions, base: SimpleType) {
  const xsd = base.kind === 'primitive' ? base.xsd : undefined;
  return xsd ? { ...options, xml: { ...options.xml, base: xsd } } : options;
}

function renamed(base: EnumType, name: string, options: TypeOptions): EnumType {
  const members = base.members.map((member) => member.name);
  return base.flags ? flags(name, members, options) : t.enum(name, members, options);
}

/** A schema has no numbers, but by .NET's convention a leading `None` is zero. */
function flags(name: string, members: string[], options: TypeOptions): EnumType {
  const values = members[0] === 'None' ? { None: 0 } : undefined;
  return t.flags(name, members, defined({ ...options, values }));
}

function enumeration(restriction: SchemaNode): string[] {
  const facets = restriction.children.filter(({ name }) => name === 'enumeration');
  return [...new Set(facets.map(({ attributes }) => attributes.get('value') ?? ''))];
}

/** Numbers and dates have several spellings for one value, so they make no enum. */
function holdsNames(base: SimpleType): boolean {
  if (base.kind !== 'primitive') return base.kind === 'enum' && !base.flags;
  return base.primitive === 'string' && !/integer|duration|^g[A-Z]/i.test(base.xsd ?? '');
}
