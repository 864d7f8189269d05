import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readDataSetSchema } from '@samewire/codecs';
import { type DataSet, t, type Type } from '@samewire/core';
import { decodeDocument } from '@samewire/wsdl';
import type { TypeId } from '../facts/facts.js';
import { shortName, type Source } from '../facts/source.js';

/** The DataSets that the .xsd files of a folder describe. */
function schemasIn(folder: string, recursive = false): DataSet[] {
  const names = readdirSync(folder, { recursive, encoding: 'utf8' });
  return names
    .filter((name) => /\.xsd$/i.test(name))
    .flatMap((name) => {
      const file = join(folder, name);
      try {
        const text = decodeDocument(readFileSync(file), file);
        return text.includes('IsDataSet') ? [readDataSetSchema(text)] : [];
      } catch {
        // The caller warns of a set whose schema it does not find.
        return [];
      }
    });
}

/** A class that derives from `DataSet`. Visual Studio keeps its .xsd in the same folder. */
export function dataSetOf(source: Source, id: TypeId): Type {
  const type = source.type(id);
  if (type.assembly === undefined) return t.dataSet;
  const namespace = type.assigned?.Namespace;
  const schemas = type.file === undefined ? [] : schemasIn(dirname(source.place(type).file));
  const name = type.assigned?.DataSetName ?? shortName(type);
  const schema = schemas.find((each) => each.name === name && each.namespace === (namespace ?? ''));
  if (!schema) {
    source.warn(
      type,
      `the .xsd of ${type.name} was not read, so its messages must bring their schema.`,
    );
  }
  return namespace === undefined ? t.dataSet : t.typedDataSet(namespace, schema);
}

const siteSchemas = new WeakMap<Source, DataSet[]>();

/** A web site makes a class of each .xsd in App_Code when it starts, so no source has it. */
export function generatedDataSet(source: Source, id: TypeId): Type | undefined {
  const type = source.type(id);
  if (type.kind !== 'unresolved') return undefined;
  if (!siteSchemas.has(source)) {
    const folders = source.facts.sites.flatMap(({ folder }) => {
      const site = join(source.folder, folder);
      return readdirSync(site).flatMap((name) =>
        /^App_Code$/i.test(name) ? join(site, name) : [],
      );
    });
    siteSchemas.set(
      source,
      folders.flatMap((each) => schemasIn(each, true)),
    );
  }
  const schema = siteSchemas.get(source)!.find(({ name }) => name === shortName(type));
  return schema && t.typedDataSet(schema.namespace, schema);
}
