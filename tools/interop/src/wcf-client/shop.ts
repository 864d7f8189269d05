// The twin of ../../wcf-client/ShopContracts.cs.
import { contract, Decimal, Fault, operation, rawOperation, subset, t } from '@samewire/core';
import { implement } from '@samewire/runtime';

const types = { dataContract: { namespace: 'urn:shop:types' } };

const State = t.enum('State', ['Open', 'Shipped'], types);
const Line = t.record('Line', { Sku: t.string, Price: t.decimal }, types);
const Order = t.record(
  'Order',
  { Id: t.long, Note: t.string, State, Placed: t.dateTime, Lines: t.array(Line) },
  types,
);
const Session = t.record('Session', { User: t.string }, types);
const OutOfStock = t.record('OutOfStock', { Sku: t.string, Left: t.int }, types);

const IStatus = contract(
  'IStatus',
  { namespace: 'urn:base' },
  { Ping: operation({ output: t.string }) },
);

const bare = { name: 'BareLine', wrapped: false };

export const IShop = contract(
  'IShop',
  { namespace: 'urn:shop', extends: [IStatus] },
  {
    Echo: operation({ input: { order: Order }, output: Order }),
    Reverse: operation({ input: { words: t.array(t.string) }, output: t.array(t.string) }),
    Split: operation({
      input: { total: t.int, parts: t.int },
      output: t.int,
      out: { parts: t.int, rest: t.int },
    }),
    Find: operation({ name: 'FindBySku', input: { sku: t.string }, output: t.string }),
    Ship: operation({
      requestHeaders: { Session, Trace: t.string },
      input: { Id: t.long, Carrier: t.string },
      responseHeaders: { Session },
      out: { Number: t.string },
      wcf: {
        request: { name: 'ShipRequest', wrapperName: 'Shipping', mustUnderstand: ['Session'] },
        response: { name: 'Receipt', mustUnderstand: ['Session'] },
      },
    }),
    Reprice: operation({ input: { Line }, out: { Line }, wcf: { request: bare, response: bare } }),
    Notify: operation({ input: { text: t.string }, oneWay: true }),
    Crash: operation(),
    Reserve: operation({
      input: { sku: t.string },
      faults: { OutOfStock, Closed: { detail: t.string, action: 'urn:closed' } },
    }),
    Hold: operation({
      input: { sku: t.string },
      faults: { OutOfStock },
      wcf: { format: 'xmlSerializer', xmlSerializerFaults: true },
    }),
    Twice: operation({
      input: { number: t.int },
      output: t.int,
      soap: { style: 'rpc', use: 'literal' },
      wcf: { format: 'dataContract' },
    }),
    Repeat: operation({
      input: { text: t.string, times: t.int },
      output: t.string,
      soap: { style: 'rpc', use: 'encoded' },
      wcf: { format: 'xmlSerializer' },
    }),
  },
);

export const IPublicShop = subset(IShop, 'IPublicShop', ['Find']);
export const IAnything = contract('IAnything', {}, { Take: rawOperation() });

/** `notified` gets the text of each one-way call. */
export function shopService(notified: (string | null)[]) {
  const outOfStock = (Sku: string | null) => ['OutOfStock', { Sku, Left: 2 }, 'Too few.'] as const;
  return implement(IShop, {
    Ping: () => 'pong',
    Echo: ({ order }) => order,
    Reverse: ({ words }) => words?.toReversed() ?? null,
    Split: ({ total, parts }) => ({
      result: Math.trunc(total / parts),
      parts: parts + 1,
      rest: total % parts,
    }),
    Find: ({ sku }) => `found ${sku}`,
    Ship({ Id, Carrier }, { requestHeaders }) {
      return { Number: `${Carrier}-${Id}-${requestHeaders.Trace}` };
    },
    Reprice: ({ Line }) => ({ Line: Line && { ...Line, Price: Decimal.from('9.90') } }),
    Notify: ({ text }) => void notified.push(text),
    Crash() {
      throw new RangeError('The till is jammed.');
    },
    Reserve({ sku }, context) {
      if (sku === '') throw new Fault('Name a product.', { code: 'Client' });
      if (sku === 'closed') throw context.fault('Closed', 'until Monday', 'The shop is closed.');
      if (sku !== 'plenty') throw context.fault(...outOfStock(sku));
    },
    Hold({ sku }, context) {
      throw context.fault(...outOfStock(sku));
    },
    Twice: ({ number }) => number * 2,
    Repeat: ({ text, times }) => text?.repeat(times) ?? null,
  });
}

export const anythingService = implement(IAnything, {
  Take: (request) => ({ ...request, action: `${request.action}Reply` }),
});
