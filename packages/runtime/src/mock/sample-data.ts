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

/** As a table that a `DataAdapter` has filled, it belongs to a set. */
export function sampleDataTable(): DataTable {
  const rows = [1, 2].map((Id) => ({ Id, Name: `Sample ${Id}` }));
  return dataTable('Table', { Id: t.int, Name: t.string }, rows, { set: { name: 'NewDataSet' } });
}
