import type { XmlAttribute } from '@samewire/core';
import { ns } from './namespaces.js';

/** Why the prefix cannot be bound to the namespace, if it cannot. */
export function declarationProblem(prefix: string, namespace: string): string | undefined {
  if (
    prefix === 'xmlns' ||
    namespace === ns.xmlns ||
    (prefix === 'xml') !== (namespace === ns.xml)
  ) {
    return 'The prefixes xml and xmlns, and their namespaces, are reserved';
  }
  return prefix !== '' && namespace === '' ? `The prefix ${prefix} needs a namespace` : undefined;
}

export function firstRepeated(attributes: readonly XmlAttribute[]): XmlAttribute | undefined {
  if (attributes.length > 8) {
    const seen = new Set<string>();
    return attributes.find(
      ({ name, namespace }) => seen.size === seen.add(`${name} ${namespace}`).size,
    );
  }
  for (let later = 1; later < attributes.length; later++) {
    const { name, namespace } = attributes[later]!;
    for (let earlier = 0; earlier < later; earlier++) {
      const other = attributes[earlier]!;
      if (other.name === name && other.namespace === namespace) return other;
    }
  }
  return undefined;
}
