import { clrNames } from '@samewire/codecs';
import { type PrimitiveName, t, type Type, xsdStringNames } from '@samewire/core';
import type { TypeId } from '../facts/facts.js';
import type { Source } from '../facts/source.js';
import { Unsupported } from '../facts/unsupported.js';
import { dataSetOf } from './data-sets.js';

const aliases: readonly string[] = ['date', 'time', 'hexBinary'];

const primitives = new Map<TypeId, Type>([
  ...Object.entries(clrNames)
    .filter(([name]) => !aliases.includes(name))
    .map(([name, clr]) => [`System.${clr}`, t[name as PrimitiveName]] as const),
  ['System.Byte[]', t.bytes],
  ['System.Xml.XmlQualifiedName', t.qname],
  ['System.Object', t.object],
  ['System.Xml.XmlElement', t.xmlElement],
  ['System.Xml.Linq.XElement', t.xmlElement],
]);

export const isPrimitive = (id: TypeId) => primitives.has(id);

/** What both serializers know without looking at its members. */
export function builtIn(source: Source, id: TypeId): Type | undefined {
  if (primitives.has(id)) return primitives.get(id);
  if (source.as(id, 'System.Data.DataTable')) return t.dataTable;
  return source.as(id, 'System.Data.DataSet') && dataSetOf(source, id);
}

/** As with `[XmlElement(DataType = "date")]`. */
export function withDataType(type: Type, dataType: string | undefined): Type {
  if (!dataType || type.kind !== 'primitive') return type;
  if (aliases.includes(dataType)) return t[dataType as PrimitiveName];
  const name = xsdStringNames.find((each) => each === dataType);
  return name && type.primitive === 'string' ? t.xsd(name) : type;
}

export function cannotTravel(source: Source, id: TypeId, why: string): Unsupported {
  return new Unsupported(`${source.type(id).name.replace(/`\d+/g, '')} ${why}`);
}
