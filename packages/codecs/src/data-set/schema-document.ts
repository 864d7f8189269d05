import type { DataSet } from '@samewire/core';
import { XmlTextWriter } from '../xml/text-writer.js';
import { readDataDocument } from './data-document.js';
import { layOutSet } from './layout.js';
import { writeSchemas } from './schema/write-schema.js';

/** The tables of a typed DataSet's `.xsd`, with no rows. It throws for a schema that is no DataSet's. */
export function readDataSetSchema(document: string): DataSet {
  return readDataDocument(document, { name: 'schema' });
}

/** A set's schema as a document, or nothing if its tables need the schemas of several namespaces. */
export function writeDataSetSchema(set: DataSet): string | undefined {
  const writer = new XmlTextWriter();
  writer.start('set', '');
  writeSchemas(writer, layOutSet(set), false);
  writer.end();
  const schemas = writer.toString().slice('<set>'.length, -'</set>'.length);
  if (schemas.split('<xs:schema ').length !== 2) return undefined;
  return `<?xml version="1.0" encoding="utf-8"?>${schemas}`;
}
