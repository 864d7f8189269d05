import { md5 } from '@noble/hashes/legacy';
import { ContractError, type QName } from '@samewire/core';
import { xmlSerializerLexical } from '../../lexical/index.js';
import { ns } from '../../xml/namespaces.js';
import { dataContractNs } from './namespaces.js';

export function isBuiltInNamespace(namespace: string): boolean {
  return namespace === ns.xsd || namespace === dataContractNs.serialization;
}

/**
 * Fills in a pattern such as `Drawing_{0}_{1}{#}`. For a nested class, `counts` says how many of
 * the arguments each level has, outermost first.
 */
export function genericName(
  pattern: string,
  typeArguments: readonly QName[],
  counts = [typeArguments.length],
): string {
  return pattern.replace(/\{([^}]*)\}?/g, (whole, inside: string) => {
    if (whole === '{#}') return namespaceHash(typeArguments, counts);
    const argument = /^\{\d+\}$/.test(whole) ? typeArguments[Number(inside)] : undefined;
    if (argument) return argument.name;
    throw new ContractError(
      `${pattern}: "${whole}" must be {#}, or the index of one of its ${typeArguments.length} type arguments.`,
    );
  });
}

/** `Drawing` gives `DrawingOf{0}{1}{#}`. */
export function defaultPattern(name: string, typeArguments: readonly unknown[]): string {
  return `${name}Of${typeArguments.map((_, index) => `{${index}}`).join('')}{#}`;
}

/** What tells apart generics whose arguments differ only in namespace. */
function namespaceHash(typeArguments: readonly QName[], counts: readonly number[]): string {
  const namespaces = typeArguments.map(({ namespace }) => namespace);
  if (counts.length === 1 && namespaces.every(isBuiltInNamespace)) return '';
  const digest = md5(
    new TextEncoder().encode(` ${[...counts.toReversed(), ...namespaces].join(' ')}`),
  );
  return xmlSerializerLexical.bytes
    .format(digest.subarray(0, 6))
    .replaceAll('/', '_S')
    .replaceAll('+', '_P');
}
