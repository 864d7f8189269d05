import { dataContractNs, DataContractScope, defaultPattern, genericName } from '@samewire/codecs';
import { type QName, t, type Type } from '@samewire/core';
import { attribute, attributes } from '../facts/attributes.js';
import type { TypeFacts, TypeId } from '../facts/facts.js';
import { clrNamespace, type Source } from '../facts/source.js';

/** Its `[DataContract]` or `[CollectionDataContract]`. */
export function contractAttribute(type: TypeFacts) {
  return attribute(type, 'DataContract') ?? attribute(type, 'CollectionDataContract');
}

/** The namespace that an attribute gives a type, on the type itself or on its assembly. */
export function statedNamespace(source: Source, type: TypeFacts): string | undefined {
  const assembly = source.facts.libraries?.[type.assembly ?? ''] ?? source.unit(type.assembly);
  const mapped = attributes(assembly, 'ContractNamespace').find(
    (each) => (each.text('clrNamespace') ?? '') === clrNamespace(type),
  );
  // A plain class takes its assembly's namespace too, but a [Serializable] one does not.
  const own = contractAttribute(type);
  const follows = own !== undefined || !(type.serializable || type.kind === 'enum');
  return own?.text('namespace') ?? (follows ? mapped?.text('contractNamespace') : undefined);
}

/**
 * The name on the wire of a class, an enum or a named collection. A generic may have its own
 * subtype as an argument, so `shell` gives each argument as a type with a name and no members.
 */
export function wireNameOf(source: Source, id: TypeId, shell: (id: TypeId) => Type): QName {
  const type = source.type(id);
  const parts = (type.arguments ?? []).map((each) => {
    const plain = source.withoutNullable(each);
    const name = new DataContractScope().type(shell(plain));
    if (plain === each) return name;
    return { name: genericName('NullableOf{0}{#}', [name]), namespace: dataContractNs.system };
  });
  const stated = contractAttribute(type)?.text('name');
  const nested = type.name.replace(/^.*\.|`\d+/g, '').replaceAll('+', '.');
  const levels = type.name.split('+').map((each) => Number(each.split('`')[1] ?? 0));
  // .NET counts all the levels after the last generic one as a single level.
  const counts = levels.slice(0, levels.findLastIndex((count) => count > 0) + 2);
  return {
    name:
      parts.length > 0
        ? genericName(stated ?? defaultPattern(nested, parts), parts, counts)
        : (stated ?? nested),
    namespace: statedNamespace(source, type) ?? dataContractNs.clr + encodeURI(clrNamespace(type)),
  };
}

export function emptyRecord({ name, namespace }: QName): Type {
  return t.record(name, {}, { namespace });
}
