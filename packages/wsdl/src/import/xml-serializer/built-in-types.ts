import { builtInTypes, ns } from '@samewire/codecs';
import { type PrimitiveName, type QName, t, type Type, xsdStringNames } from '@samewire/core';
import { qnameKey } from '../../documents/document-element.js';

// XmlSerializer reads xs:dateTime as DateTime and xs:duration as a string.
const neverImported = ['dateTimeOffset', 'timeSpan'];

const inXsd = (name: string) => qnameKey({ name, namespace: ns.xsd });

const byName = new Map<string, Type>([
  ...Object.entries(builtInTypes)
    .filter(([primitive]) => !neverImported.includes(primitive))
    .map(([primitive, name]) => [qnameKey(name), t[primitive as PrimitiveName]] as const),
  ...xsdStringNames.map((name) => [inXsd(name), t.xsd(name)] as const),
  [inXsd('anyType'), t.object],
]);

const encodingTypes = new Map<string, Type>([
  ['base64', t.bytes],
  ['Array', t.array(t.object)],
  ['Struct', t.object],
]);

export function isEncodingNamespace(namespace: string): boolean {
  return namespace === ns.soap11Encoding || namespace === ns.soap12Encoding;
}

export function builtInType(name: QName): Type | undefined {
  if (!isEncodingNamespace(name.namespace)) return byName.get(qnameKey(name));
  return encodingTypes.get(name.name) ?? byName.get(inXsd(name.name));
}

/** What an array's items are called unless they say otherwise. */
export function defaultItemName(type: Type): string | undefined {
  switch (type.kind) {
    case 'primitive': {
      const { derivation, xsd, primitive } = type;
      return derivation?.xml?.name ?? derivation?.name ?? xsd ?? builtInTypes[primitive].name;
    }
    case 'object':
      return 'anyType';
    case 'xml':
      return type.mixed ? 'XmlNode' : 'XmlElement';
    case 'dataSet':
      return 'DataSet';
    case 'dataTable':
      return 'DataTable';
    case 'choice':
      return undefined;
    default:
      return type.xml?.name ?? type.name;
  }
}
