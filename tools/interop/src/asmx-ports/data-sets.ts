import { type DataSet, dataSet, dataTable, t } from '@samewire/core';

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
};
