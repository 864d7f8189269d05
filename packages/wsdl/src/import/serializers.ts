import type { WcfFormat } from '@samewire/core';
import type { ImportedDescription } from './imported-description.js';

/** Serializers by the name of a WCF contract. `*` stands for all the others. */
export type Serializers = Readonly<Record<string, WcfFormat>>;

export function serializerOf(serializers: Serializers, contract: string): WcfFormat | undefined {
  return Object.hasOwn(serializers, contract) ? serializers[contract] : serializers['*'];
}

/** A misspelled name would leave the very guess that it was meant to overrule. */
export function checkSerializers(serializers: Serializers, { wcfServices }: ImportedDescription) {
  const names = new Set(wcfServices.flatMap(({ contracts }) => contracts.map(({ name }) => name)));
  const unknown = Object.keys(serializers).find((name) => name !== '*' && !names.has(name));
  if (names.size === 0 && Object.keys(serializers).length > 0) {
    throw new Error('A serializer can be chosen only for the WSDL of a WCF service.');
  }
  if (unknown === undefined) return;
  throw new Error(
    `A serializer was chosen for ${unknown}, but the WCF contracts are ${[...names].join(', ')}.`,
  );
}
