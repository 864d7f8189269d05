import {
  type DataSet,
  dataSet,
  type DataSetType,
  type DataTable,
  dataTable,
  t,
} from '@samewire/core';

/** A contract does not name a set's tables, so the sample has one that is made up. */
export function sampleDataSet({ schemaNamespace, schema }: DataSetType): DataSet {
  if (schema) return { ...schema, tables: schema.tables.map((table) => ({ ...table, rows: [] })) };
  if (schemaNamespace === undefined) return dataSet('NewDataSet', [sampleDataTable()]);
  // A typed set has tables of its own, and Visual Studio names its namespace after its class.
  const name = /(\w+)\.xsd$/.exec(schemaNamespace)?.[1] ?? 'NewDataSet';
  return dataSet(name, [], { namespace: schemaNamespace });
}

export function sampleDataTable(): DataTable {
  return dataTable('Table', { Id: t.int, Name: t.string }, [
    { Id: 1, Name: 'Sample 1' },
    { Id: 2, Name: 'Sample 2' },
  ]);
}
