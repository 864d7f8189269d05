import { contract, Fault, operation, surrogateConverter, t, TypedFault } from '@samewire/core';
import { CallContext } from './call-context.js';
import { implement } from '../implement.js';
import { invoke } from './invoke.js';

class Money {
  constructor(cents) {
    this.cents = cents;
  }
}

const Amount = t.record('Amount', { Value: t.double });
const money = t.surrogate(Amount, {
  toContract: ({ cents }) => ({ Value: cents / 100 }),
  fromContract: ({ Value }) => new Money(Value * 100),
});
const [wire, domain] = [{ Value: 2.5 }, new Money(250)];

function call(definition, handler, input = {}, { interceptors, requestHeaders, knownTypes } = {}) {
  const Till = contract(
    'ITill',
    { namespace: 'urn:till', knownTypes },
    { Run: operation(definition) },
  );
  const context = new CallContext({
    contract: Till,
    operation: 'Run',
    protocol: 'test',
    log: console,
    requestHeaders,
  });
  return {
    context,
    result: invoke(implement(Till, { Run: handler }, { interceptors }), context, input),
  };
}

/** What the handler saw, and what came back when it returned that. */
async function echo(type, value, options) {
  let seen;
  const definition = { input: { value: type }, output: type };
  const result = await call(definition, (input) => (seen = input.value), { value }, options).result;
  return { seen, result };
}

const Item = t.record('Item', { Price: money });
const Sale = t.record('Sale', { Rebate: money }, { base: Item });

it.each([
  ['a parameter', money, (m) => m],
  ['a member', Item, (m) => ({ Price: m })],
  ['a subtype', t.withSubtypes(Item, [Sale]), (m) => ({ $type: 'Sale', Price: m, Rebate: m })],
  ['an array', t.array(money), (m) => [m, null]],
  ['a repeated member', t.record('Bill', { Lines: t.repeated(money) }), (m) => ({ Lines: [m] })],
  ['a dictionary', t.dictionary(t.string, money), (m) => new Map([['a', m]])],
  ['a choice', t.choice({ Cash: money, Note: t.string }), (m) => ({ $type: 'Cash', value: m })],
  ['an object', t.objectOf([Item]), (m) => ({ $type: 'Item', value: { Price: m } })],
])('converts %s both ways, and leaves what it was given alone', async (_, type, holding) => {
  const given = holding({ ...wire });
  const { seen, result } = await echo(type, given);
  expect(seen).toStrictEqual(holding(domain));
  expect(result).toStrictEqual(holding(wire));
  expect(given).toStrictEqual(holding(wire));
});

it('gives neither conversion a null', async () => {
  expect(await echo(money, null)).toEqual({ seen: null, result: null });
});

it('keeps a cycle, and what is shared', async () => {
  const Account = t.record('Account', () => ({ Balance: money, Limit: money, Parent: Account }));
  const account = { Balance: wire, Limit: wire };
  account.Parent = account;
  const { seen, result } = await echo(Account, account);
  expect(seen.Balance).toStrictEqual(domain);
  expect(result.Balance).toStrictEqual(wire);
  for (const copy of [seen, result]) {
    expect(copy.Parent).toBe(copy);
    expect(copy.Limit).toBe(copy.Balance);
  }
});

describe('a cycle through the surrogate itself', () => {
  const Link = t.record('Link', () => ({ Next: link }));
  const link = t.surrogate(Link, {
    toContract: ({ next }) => ({ Next: next }),
    fromContract: ({ Next }) => ({ next: Next }),
  });

  it('is written', async () => {
    const ring = {};
    ring.next = ring;
    const result = await call({ output: link }, () => ring).result;
    expect(result.Next).toBe(result);
  });

  it("is the caller's fault when read, since no value can be made before its parts", async () => {
    const ring = {};
    ring.Next = ring;
    await expect(echo(link, ring)).rejects.toMatchObject({
      code: 'Client',
      message: expect.stringContaining('Link'),
    });
  });
});

it('converts one value separately for each surrogate', async () => {
  const label = t.surrogate(t.string, {
    toContract: ({ cents }) => `${cents}c`,
    fromContract: () => domain,
  });
  const output = t.record('Tag', { Price: money, Label: label });
  const { result } = call({ output }, () => ({ Price: domain, Label: domain }));
  expect(await result).toEqual({ Price: wire, Label: '250c' });
});

it('converts one value separately for each record that it serves as', async () => {
  const output = t.record('Both', { A: Item, B: t.record('Fee', { Fee: money }) });
  const entity = { Price: domain, Fee: domain };
  const result = await call({ output }, () => ({ A: entity, B: entity })).result;
  expect([result.A.Price, result.B.Fee]).toStrictEqual([wire, wire]);
});

it('converts out parameters and headers, and shows interceptors the domain values', async () => {
  const definition = {
    input: { paid: money },
    output: money,
    out: { change: money },
    requestHeaders: { Limit: money },
    responseHeaders: { Left: money },
  };
  const seen = [];
  const interceptors = [(input, _, next) => (seen.push(input.paid), next())];
  const handler = ({ paid }, { requestHeaders, responseHeaders }) => {
    seen.push(requestHeaders.Limit);
    responseHeaders.Left = new Money(100);
    return { result: paid, change: new Money(50) };
  };
  const { result, context } = call(
    definition,
    handler,
    { paid: wire },
    { interceptors, requestHeaders: { Limit: wire } },
  );
  expect(await result).toEqual({ result: wire, change: { Value: 0.5 } });
  expect(seen).toStrictEqual([domain, domain]);
  expect(context.responseHeaders).toEqual({ Left: { Value: 1 } });
});

it("converts a declared fault's detail, and keeps the rest of it", async () => {
  const cause = new Error('for the log');
  const { result } = call({ faults: { Short: money } }, (_, { fault }) => {
    throw fault('Short', domain, 'Too little.', { code: 'Server', status: 402, cause });
  });
  const error = await result.catch((thrown) => thrown);
  expect(TypedFault.is(error)).toBe(true);
  expect(error).toMatchObject({ fault: 'Short', code: 'Server', status: 402 });
  expect([error.message, error.cause]).toEqual(['Too little.', cause]);
  expect(error.value).toStrictEqual(wire);
});

it.each([new Fault('No.'), new TypedFault('Undeclared', domain, 'No.'), new Error('Bug')])(
  'passes on %s as it is',
  async (error) => {
    await expect(
      call({ faults: { Short: money } }, () => Promise.reject(error)).result,
    ).rejects.toBe(error);
  },
);

it('costs a contract with no surrogate nothing', () => {
  const Run = operation({ output: Amount });
  expect(
    surrogateConverter(contract('IPlain', { namespace: 'urn:till' }, { Run })),
  ).toBeUndefined();
  expect(call({ output: Amount }, () => wire).result).toBe(wire);
});
