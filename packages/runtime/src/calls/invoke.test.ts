import { setTimeout as sleep } from 'node:timers/promises';
import { contract, operation, t } from '@samewire/core';
import { CallContext, currentContext, implement, invoke } from '../index.js';

const Numbers = contract(
  'Numbers',
  {},
  {
    Double: operation({ input: { x: t.int }, output: t.int }),
    toString: operation(),
  },
);

function call(service, name, input = {}, protocol = 'test') {
  return invoke(
    service,
    new CallContext({ contract: Numbers, operation: name, protocol, log: console }),
    input,
  );
}

test('interceptors run outermost first, and can change the input and the result', async () => {
  const interceptors = [
    async ({ x }, _context, next) => (await next({ x: x + 1 })) * 100,
    async (_input, _context, next) => (await next()) + 7,
  ];
  const service = implement(Numbers, { Double: ({ x }) => x * 2 }, { interceptors });
  expect(await call(service, 'Double', { x: 1 })).toBe(1100);
});

test("a handler's error reaches an interceptor as a rejection", async () => {
  const Double = () => {
    throw new Error('broken');
  };
  const interceptors = [(_input, _context, next) => next().catch((error) => error.message)];
  expect(await call(implement(Numbers, { Double }, { interceptors }), 'Double')).toBe('broken');
});

test('overlapping calls each keep their own context across await', async () => {
  const Double = async ({ x }) => {
    await sleep(x);
    return currentContext().protocol;
  };
  const service = implement(Numbers, { Double });
  const calls = [
    call(service, 'Double', { x: 20 }, 'slow'),
    call(service, 'Double', { x: 1 }, 'quick'),
  ];
  expect(await Promise.all(calls)).toEqual(['slow', 'quick']);
  expect(currentContext).toThrow('outside a handler');
});

test("an instance's methods are handlers, with their this", () => {
  class Multiplier {
    factor = 3;
    Double({ x }) {
      return x * this.factor;
    }
  }
  expect(call(implement(Numbers, new Multiplier()), 'Double', { x: 2 })).toBe(6);
});

test('an operation with no handler faults by name, even one named as a method of Object', () => {
  const service = implement(Numbers, {});
  expect(() => call(service, 'Double')).toThrow('The operation Double has no handler');
  expect(() => call(service, 'toString')).toThrow('The operation toString has no handler');
});

test('a misspelled option is refused, since it would leave operations unguarded', () => {
  expect(() => implement(Numbers, {}, { role: { '*': ['admin'] } })).toThrow('no option role;');
});
