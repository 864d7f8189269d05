import { type DataSet, dataSet, dataTable, DateTime, Decimal, t } from '@samewire/core';

function people(count: number) {
  const rows = Array.from({ length: count }, (_, at) => ({ Id: at + 1, Name: `Person ${at + 1}` }));
  return dataTable('People', { Id: t.int, Name: t.string }, rows);
}

export default {
  ListRowStates: ({ value }: { value: DataSet }) =>
    value.tables.flatMap(({ name, rows }) =>
      rows.map(({ state }) => `${name}:${state[0]!.toUpperCase()}${state.slice(1)}`),
    ),
  BuildPeople: ({ count }: { count: number }) => dataSet('NewDataSet', [people(count)]),
  BuildChanges() {
    const table = people(3);
    const original = table.rows[1]!.values;
    table.rows[1] = { state: 'modified', original, values: { ...original, Name: 'Renamed' } };
    table.rows[2]!.state = 'deleted';
    table.rows.push({ state: 'added', values: { Id: 4 } });
    return dataSet('NewDataSet', [table]);
  },
  BuildTable: ({ count }: { count: number }) => people(count),
  BuildTableInSet: () => ({ ...people(1), set: { name: 'NewDataSet' } }),
  BuildOrders() {
    const orders = dataTable(
      'Orders',
      { Key: t.guid, Number: t.long, Placed: t.dateTime, Grade: t.char, Extra: t.object },
      [
        {
          Key: '0f8fad5b-d9cb-469f-a165-70867728950e',
          Number: 7n,
          Placed: DateTime.parse('2024-07-01T12:00:00Z'),
          Grade: 'A',
          Extra: { $type: 'boolean', value: true },
        },
      ],
      { primaryKey: ['Key'], state: 'added' },
    );
    const lines = dataTable(
      'Order Lines',
      { Id: t.int, Number: t.long, 'Price €': t.required(t.decimal), Unit: t.string },
      [{ Id: 1, Number: 7n, 'Price €': Decimal.parse('1.50') }],
      { primaryKey: ['Id'], state: 'added', columns: { Unit: { default: 'each', maxLength: 8 } } },
    );
    const relation = {
      name: 'Lines',
      parentTable: 'Orders',
      parentColumns: ['Number'],
      childTable: 'Order Lines',
      childColumns: ['Number'],
    };
    return dataSet('Sales', [orders, lines], { relations: [relation] });
  },
  BuildNamespaces() {
    const namespace = 'urn:example:set';
    const table = dataTable(
      'People',
      { Id: t.int, Name: t.string },
      [{ Id: 1, Name: 'Person 1' }],
      {
        namespace: 'urn:example:table',
        primaryKey: ['Id'],
        columns: { Name: { namespace } },
      },
    );
    return dataSet('NewDataSet', [table], { namespace });
  },
};
