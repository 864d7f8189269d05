import { contract, operation, t } from '@samewire/core';

// The contracts of wcf-servers/Store.cs.
const namespace = 'urn:example:store';

const Line = t.record(
  'Line',
  {
    Item: t.string,
    Count: t.long,
    Price: t.decimal,
    Due: t.dateTime,
    Photo: t.bytes,
    Shelf: t.nullable(t.int),
  },
  { namespace },
);
const Shortage = t.record('Shortage', { Item: t.string, Left: t.int }, { namespace });

export const Store = contract(
  'IStore',
  { namespace },
  {
    Add: operation({ input: { x: t.int, y: t.int }, output: t.int }),
    Describe: operation({ input: { line: Line }, output: t.string }),
    Repeat: operation({ input: { line: Line, times: t.int }, output: t.array(Line) }),
    Join: operation({ input: { words: t.array(t.string) }, output: t.string }),
    Divide: operation({ input: { x: t.int, y: t.int }, output: t.int, out: { remainder: t.int } }),
    Reserve: operation({ input: { item: t.string }, faults: { Shortage } }),
    Refuse: operation({ input: { reason: t.string } }),
    Notify: operation({ input: { text: t.string }, oneWay: true }),
    LastNotice: operation({ output: t.string }),
  },
);

const Counts = t.dictionary(t.string, t.int);

export const Stock = contract(
  'IStock',
  { namespace },
  {
    Double: operation({ input: { counts: Counts }, output: Counts }),
  },
);

// These two are in wcf-servers/MonoHost.cs.
const Bidder = contract(
  'IBidder',
  { namespace },
  {
    Hear: operation({ input: { n: t.int }, oneWay: true }),
    Bid: operation({ input: { least: t.decimal }, output: t.decimal }),
  },
);

export const Auction = contract(
  'IAuction',
  { namespace, sessionMode: 'required', callback: Bidder },
  {
    Visits: operation({ output: t.int }),
    Count: operation({ input: { to: t.int } }),
    Sell: operation({ input: { least: t.decimal }, output: t.string }),
  },
);
