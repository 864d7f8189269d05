import { contract, Fault, operation, t } from '@samewire/core';
import { implement } from '@samewire/runtime';

export class Money {
  constructor(readonly cents: number) {}
}

const money = t.surrogate(t.int, {
  fromContract: (cents) => new Money(cents),
  toContract: (domain: Money) => domain.cents,
});

const Line = t.record('Line', {
  Item: t.string,
  Count: t.long,
  Price: t.decimal,
  Due: t.dateTime,
  Photo: t.bytes,
  Size: t.nullable(t.enum('Size', ['Small', 'Large'])),
});
const Shortage = t.record('Shortage', { Item: t.string, Left: t.int });
const Debt = t.record('Debt', { Owed: money });
const Ticket = t.record('Ticket', { User: t.string });
const Receipt = t.record('Receipt', { Number: t.int });

export const Shop = contract(
  'Shop',
  { namespace: 'urn:example:shop' },
  {
    Add: operation({ input: { x: t.int, y: t.int }, output: t.int }),
    EchoText: operation({ input: { text: t.string }, output: t.string }),
    EchoLines: operation({ input: { lines: t.array(Line) }, output: t.array(Line) }),
    Find: operation({
      input: { id: t.string, tag: t.string },
      output: t.string,
      web: { method: 'GET', uriTemplate: 'items/{id}?tag={tag}' },
    }),
    Divide: operation({ input: { x: t.int, y: t.int }, output: t.int, out: { remainder: t.int } }),
    Nothing: operation(),
    Notify: operation({ input: { text: t.string }, oneWay: true }),
    Reserve: operation({ input: { item: t.string }, faults: { Shortage, Debt } }),
    Fail: operation({ input: { how: t.string }, output: t.int, idempotent: true }),
    Double: operation({ input: { amount: money }, output: money }),
    WhoAmI: operation({
      output: t.string,
      requestHeaders: { Ticket },
      responseHeaders: { Receipt },
    }),
    HttpHeader: operation({ input: { name: t.string }, output: t.string }),
    Hang: operation(),
    then: operation({ output: t.string }),
    close: operation({ output: t.string }),
    constructor: operation({ output: t.string }),
    ['__proto__']: operation({ output: t.string }),
  },
);

/** The service, with the operations that it has run and a way to wait for the next. */
export function openShop() {
  const calls: string[] = [];
  const waiting: ((call: { input: unknown; signal: AbortSignal }) => void)[] = [];
  const service = implement(
    Shop,
    {
      Add: ({ x, y }) => x + y,
      EchoText: ({ text }) => text,
      EchoLines: ({ lines }) => lines,
      Find: ({ id, tag }) => `${id}|${tag}`,
      Divide: ({ x, y }) => ({ result: Math.trunc(x / y), remainder: x % y }),
      Nothing() {},
      Notify() {},
      Reserve({ item }, { fault }) {
        if (item === 'gold') throw fault('Debt', { Owed: new Money(250) }, 'Pay first.');
        throw fault('Shortage', { Item: item, Left: 2 }, 'Only <2> are left.');
      },
      Fail({ how }) {
        if (how === 'client') throw new Fault('No & no.', { code: 'Client' });
        if (how === '503') throw new Fault('Closed for the night.', { status: 503 });
        if (how === 'result') return 0.5;
        throw new Error('The secret is 42.');
      },
      Double: ({ amount }) => new Money(amount.cents * 2),
      WhoAmI(_, { requestHeaders, responseHeaders }) {
        responseHeaders.Receipt = { Number: 7 };
        return requestHeaders.Ticket?.User ?? null;
      },
      HttpHeader({ name }, { http }) {
        http!.addResponseHeader('X-Served-By', 'shop');
        return (http!.headers[name!] as string | undefined) ?? null;
      },
      Hang: (_, { signal }) => new Promise((end) => signal.addEventListener('abort', () => end())),
      then: () => 'then',
      close: () => 'close',
      constructor: () => 'constructor',
      ['__proto__']: () => '__proto__',
    },
    {
      interceptors: [
        (input, { operation, signal }, next) => {
          calls.push(operation);
          waiting.shift()?.({ input, signal });
          return next();
        },
      ],
    },
  );
  const nextCall = () =>
    new Promise<{ input: unknown; signal: AbortSignal }>((resolve) => waiting.push(resolve));
  return { service, calls, nextCall };
}
