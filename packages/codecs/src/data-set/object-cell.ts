import type { Tagged } from '@samewire/core';
import { expectTagged, unknownTag } from '../handler-values.js';
import { quote, ValueError } from '../lexical/value-error.js';
import { ns } from '../xml/namespaces.js';
import type { XmlReader } from '../xml/reader.js';
import { xsiType } from '../xml/schema-instance.js';
import type { XmlWriter } from '../xml/writer.js';
import { plainText, type SimpleColumnType } from './cell-text.js';
import { clrName, columnTypeNames, typeOfClr, typeOfXsd, usualXsd } from './column-types.js';
import { dataNs } from './namespaces.js';

/** .NET writes a DateTimeOffset here as `xs:anyType`, and then cannot read it. */
const tags: readonly string[] = columnTypeNames.filter((type) => usualXsd(type) !== 'anyType');

/** On the start tag of a cell in an `object` column: the type that it names. */
export function objectCellType(reader: XmlReader): SimpleColumnType {
  const instance = reader.attribute('InstanceType', dataNs.msdata);
  if (instance !== undefined) {
    const { type, clrType } = typeOfClr(instance);
    if (type !== 'object' && !clrType) return type;
    throw new ValueError(`${quote(instance)} is not supported in an object column`);
  }
  const named = xsiType(reader);
  if (!named) return 'string';
  const type = named.namespace === ns.xsd ? typeOfXsd(named.name) : 'object';
  if (type !== 'object') return type;
  throw new ValueError(`an object column cannot hold a ${quote(named.name)}; use a built-in type`);
}

export function formatObjectCell(cell: unknown): Tagged<SimpleColumnType, string> {
  const { $type, value } = expectTagged(cell);
  if (!tags.includes($type)) throw unknownTag($type, tags);
  const type = $type as SimpleColumnType;
  return { $type: type, value: plainText(type).format(value) };
}

/** Writes the type and the text into the element that is open. */
export function writeObjectCell(writer: XmlWriter, cell: unknown): void {
  const { $type, value } = formatObjectCell(cell);
  if ($type === 'guid' || $type === 'char') {
    writer.attribute('InstanceType', dataNs.msdata, clrName($type), 'msdata');
  } else {
    writer.attribute('type', ns.xsi, `xs:${usualXsd($type)}`, 'xsi');
    writer.declare('xs', ns.xsd);
  }
  writer.text(value);
}
