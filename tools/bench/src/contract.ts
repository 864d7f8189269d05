import { contract, operation, t } from '@samewire/core';

export const namespace = 'http://example.com/bench';
export const path = '/Bench.asmx';

const Row = t.record('Row', {
  Id: t.int,
  Name: t.string,
  City: t.string,
  Price: t.double,
  Active: t.boolean,
});

export const Bench = contract(
  'Bench',
  { namespace },
  {
    Add: operation({ input: { x: t.int, y: t.int }, output: t.int }),
    Echo: operation({ input: { rows: t.array(Row) }, output: t.array(Row) }),
  },
);
