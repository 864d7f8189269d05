import { type Contract, dataSet, dataTable, t } from '@samewire/core';

const namespace = 'http://example.com/Library.xsd';
const books = dataTable('Book', { Id: t.int, Title: t.string }, [], { primaryKey: ['Id'] });
const library = t.typedDataSet(namespace, dataSet('Library', [books], { namespace }));

/** The WSDL is imported without the schema that gives the tables, which a message with no schema needs. */
export function adjust(contract: Contract): Contract {
  const echo = contract.operations.EchoLibrary!;
  const input = new Map([['value', { ...echo.input.get('value')!, type: library }]]);
  return { ...contract, operations: { EchoLibrary: { ...echo, input } } };
}
