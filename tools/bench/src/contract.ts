import { contract, operation, t } from '@samewire/core';
import { namespace } from './formats.js';

// Members are in the order of their names, which is then the same in both formats.
// ../peers/Bench.cs has the same types.

const Row = t.record('Row', {
  Active: t.boolean,
  City: t.string,
  Id: t.int,
  Name: t.string,
  Price: t.double,
});

const Address = t.record('Address', { City: t.string, PostalCode: t.string, Street: t.string });

const Line = t.record('Line', {
  Description: t.string,
  Due: t.dateTime,
  Product: t.guid,
  Quantity: t.int,
  UnitPrice: t.decimal,
});

const Order = t.record('Order', {
  Customer: t.record('Customer', { Address, Id: t.guid, Name: t.string }),
  Id: t.guid,
  Lines: t.array(Line),
  Placed: t.dateTime,
  Total: t.decimal,
});

export const Bench = contract(
  'Bench',
  { namespace, dataContract: { clrNamespace: 'Bench' } },
  {
    Add: operation({ input: { x: t.int, y: t.int }, output: t.int }),
    EchoRows: operation({ input: { rows: t.array(Row) }, output: t.array(Row) }),
    EchoOrders: operation({ input: { orders: t.array(Order) }, output: t.array(Order) }),
  },
);
