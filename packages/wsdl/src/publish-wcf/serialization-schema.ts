import { dataContractNs } from '@samewire/codecs';
import type { QName } from '@samewire/core';
import { markup, type Markup } from '../publish/markup.js';
import type { SchemaSet, SymbolSpace } from '../publish/schema-set.js';
import { xsd } from '../publish/simple-types.js';

export const ser = (name: string): QName => ({ name, namespace: dataContractNs.serialization });

const builtInRoots = (
  'anyType anyURI base64Binary boolean byte dateTime decimal double float int long QName short ' +
  'string unsignedByte unsignedInt unsignedLong unsignedShort'
).split(' ');

const facet = (name: string, value: string) => markup(`s:${name}`, { value });

const restrictions: Record<string, [base: string, ...facets: Markup[]]> = {
  char: ['int'],
  duration: [
    'duration',
    facet('pattern', String.raw`\-?P(\d*D)?(T(\d*H)?(\d*M)?(\d*(\.\d*)?S)?)?`),
    facet('minInclusive', '-P10675199DT2H48M5.4775808S'),
    facet('maxInclusive', 'P10675199DT2H48M5.4775807S'),
  ],
  guid: ['string', facet('pattern', [8, 4, 4, 4, 12].map((n) => `[\\da-fA-F]{${n}}`).join('-'))],
};

const attributes = { FactoryType: 'QName', Id: 'ID', Ref: 'IDREF' };

/** The schema that comes with every description that has a data contract, even a plain `int`. */
export function addSerializationSchema(schemas: SchemaSet): void {
  const add = (space: SymbolSpace, name: string, declaration: Markup) =>
    schemas.suggest(space, ser(name), declaration);
  const addRoot = (name: string, type: QName) =>
    add('element', name, markup('s:element', { name, nillable: 'true', type }));

  for (const name of builtInRoots) addRoot(name, xsd(name));
  for (const [name, [base, ...facets]] of Object.entries(restrictions)) {
    addRoot(name, ser(name));
    const restriction = markup('s:restriction', { base: xsd(base) }, facets);
    add('type', name, markup('s:simpleType', { name }, restriction));
  }
  for (const [name, type] of Object.entries(attributes)) {
    add('attribute', name, markup('s:attribute', { name, type: xsd(type) }));
  }
}
