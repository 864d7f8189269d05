import { readFileSync } from 'node:fs';
import { clrNames, readDataSetSchema } from '@samewire/codecs';
import { type PrimitiveName, t, type Type, xsdStringNames } from '@samewire/core';
import { decodeDocument } from '@samewire/wsdl';
import type { TypeFacts, TypeId } from '../facts/facts.js';
import type { Source } from '../facts/source.js';
import { Unsupported } from '../facts/unsupported.js';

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
  if (!source.as(id, 'System.Data.DataSet')) return undefined;
  const type = source.type(id);
  const namespace = type.assigned?.Namespace;
  if (namespace !== undefined) return typedDataSet(type, namespace);
  if (type.assembly !== undefined) {
    source.warn(type, `the schema of ${type.name} was not found, so it is a plain DataSet.`);
  }
  return t.dataSet;
}

const typedSets = new WeakMap<TypeFacts, Type>();

/** Visual Studio writes the class into `Name.Designer.cs`, beside the `Name.xsd` that has its tables. */
function typedDataSet(type: TypeFacts, namespace: string): Type {
  if (!typedSets.has(type)) {
    const file = type.file?.replace(/(\.designer)?\.(cs|vb)$/i, '.xsd') ?? '';
    let schema;
    try {
      schema = readDataSetSchema(decodeDocument(readFileSync(file), file));
    } catch {
      // Its messages bring their schema, so the set works without one.
    }
    typedSets.set(
      type,
      t.typedDataSet(namespace, schema?.namespace === namespace ? schema : undefined),
    );
  }
  return typedSets.get(type)!;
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
