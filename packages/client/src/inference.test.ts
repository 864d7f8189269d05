import { typeErrors } from '../../runtime/test/type-errors.js';

// Jest strips types, so the compiler itself checks what a user's editor would show.
const source = `
import { contract, type Decimal, operation, rawOperation, type RawMessage, t } from '@samewire/core';
import { implement } from '@samewire/runtime';
import { type Client, connect, isTypedFault } from './index.js';

type Equal<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
const is = <Expected>() => <Found>(_: Found, ..._wrong: Equal<Expected, Found> extends true ? [] : [never]) => {};

const Shortage = t.record('Shortage', { Left: t.int });
const Ticket = t.record('Ticket', { User: t.required(t.string) });
const Url = t.surrogate(t.string, { fromContract: (text) => new URL(text), toContract: (url: URL) => url.href });
const Base = contract('Base', {}, { Add: operation({ input: { x: t.int, y: t.int }, output: t.int }) });
const Shop = contract('Shop', { extends: [Base] }, {
  Divide: operation({ input: { x: t.long }, output: t.decimal, out: { rest: t.int } }),
  Find: operation({ input: { name: t.string }, output: t.array(t.int) }),
  Reserve: operation({ faults: { Shortage, Debt: t.decimal } }),
  Visit: operation({ output: Url, requestHeaders: { Ticket }, responseHeaders: { Count: t.int } }),
  Pass: rawOperation(),
  then: operation({ output: t.boolean }),
  close: operation({ output: t.boolean }),
});

const shop = await connect(Shop, 'http://localhost/Shop.svc', { soapHeaders: { Ticket: { User: 'a' } } });
is<Client<typeof Shop>>()(shop);
is<Client<typeof Base>>()(connect(Base, implement(Shop, {})));
is<Promise<number>>()(shop.Add({ x: 1, y: 2 }));
is<{ result: Decimal; rest: number }>()(await shop.Divide({ x: 1n }));
is<number[] | null>()(await shop.Find());
is<Promise<void>>()(shop.Reserve());
is<RawMessage>()(await shop.Pass({ action: 'urn:go', body: [] }));
is<boolean[]>()([await shop.$then(), await shop.close()]);
is<URL | null>()(await shop.Visit({}, {
  soapHeaders: { Ticket: { User: 'b' } },
  onResponse: ({ soapHeaders }) => is<number | undefined>()(soapHeaders.Count),
}));

const error: unknown = await shop.Reserve().catch((thrown) => thrown);
if (isTypedFault(error, Shop.operations.Reserve, 'Debt')) is<Decimal>()(error.value);
if (isTypedFault(error, Shop.operations.Reserve)) {
  is<'Shortage' | 'Debt'>()(error.fault);
  if (error.fault === 'Shortage') is<number>()(error.value.Left);
}

const Bidder = contract('Bidder', {}, {
  Hear: operation({ input: { n: t.long }, oneWay: true }),
  Bid: operation({ output: t.int }),
});
const Auction = contract('Auction', { callback: Bidder }, { Join: operation({ output: t.int }) });
connect(Auction, 'ws://localhost', {
  callbacks: { Hear: ({ n }) => is<bigint>()(n), Bid: async () => 1 },
  onOpen: (own) => is<Promise<number>>()(own.Join()),
});
// @ts-expect-error: a callback is missing.
connect(Auction, 'ws://localhost', { callbacks: { Hear() {} } });
// @ts-expect-error: a callback gives the wrong type.
connect(Auction, 'ws://localhost', { callbacks: { Hear() {}, Bid: () => 'one' } });

// @ts-expect-error: a parameter is missing.
shop.Add({ x: 1 });
// @ts-expect-error: so are both.
shop.Add();
// @ts-expect-error: a long is a bigint.
shop.Divide({ x: 1 });
// @ts-expect-error: there is no such parameter.
shop.Find({ nmae: 'a' });
// @ts-expect-error: options come second.
shop.Reserve({ timeoutMs: 5 });
// @ts-expect-error: there is no such operation.
shop.Subtract();
// @ts-expect-error: the header lacks a member.
shop.Visit({}, { soapHeaders: { Ticket: {} } });
// @ts-expect-error: the same for the client's header.
connect(Shop, '', { soapHeaders: { Ticket: {} } });
// @ts-expect-error: there is no such fault.
isTypedFault(error, Shop.operations.Reserve, 'Other');
`;

test("a client gets its types from the contract, and the compiler refuses what doesn't fit", () => {
  expect(typeErrors(__dirname, source)).toBe('');
});
