import { ns, type PrimitiveMapping, type SimpleMapping } from '@samewire/codecs';
import type { QName } from '@samewire/core';
import { annotation, markup, type Markup } from './markup.js';
import type { TypeWriter } from './type-writer.js';

export const xsd = (name: string): QName => ({ name, namespace: ns.xsd });

const guidPattern = [8, 4, 4, 4, 12].map((digits) => `[0-9a-fA-F]{${digits}}`).join('-');

/** The definition of a simple type in the schema of `home`. One without a name stands in place. */
export function simpleType(
  writer: TypeWriter,
  type: SimpleMapping,
  home: string,
  name?: string,
): Markup {
  const doc = type.kind === 'primitive' ? type.source.derivation?.doc : type.source.doc;
  return markup('s:simpleType', { name }, annotation(doc), content(writer, type, home));
}

function content(writer: TypeWriter, type: SimpleMapping, home: string): Markup {
  if (type.kind === 'primitive') return derived(writer, type, home);
  if (type.kind === 'list') {
    const item = writer.use(type.item, home);
    return markup('s:list', { itemType: item.name }, item.definition);
  }
  const values = markup(
    's:restriction',
    { base: xsd(type.source.xml?.base ?? 'string') },
    type.source.members.map((member) => markup('s:enumeration', { value: member.xmlName })),
  );
  return type.source.flags ? markup('s:list', {}, markup('s:simpleType', {}, values)) : values;
}

function derived(writer: TypeWriter, type: PrimitiveMapping, home: string): Markup {
  const { derivation, primitive } = type.source;
  // Of the types that a contract need not define, XML Schema lacks only `char` and `guid`.
  if (!derivation) {
    if (primitive === 'char') return markup('s:restriction', { base: xsd('unsignedShort') });
    const pattern = markup('s:pattern', { value: guidPattern });
    return markup('s:restriction', { base: xsd('string') }, pattern);
  }
  const parts = type.parts.map((part) => writer.use(part, home));
  const names = parts.flatMap((part) => part.name ?? []);
  const definitions = parts.flatMap((part) => part.definition ?? []);
  if (derivation.union) {
    return markup('s:union', { memberTypes: names.length > 0 ? names : undefined }, definitions);
  }
  const facets = (derivation.facets ?? []).map(([facet, value]) => markup(`s:${facet}`, { value }));
  return markup('s:restriction', { base: names[0] }, definitions, facets);
}
