import { AsyncLocalStorage } from 'node:async_hooks';
import { afterThisTurn, withThisBatch } from './turn-batch.js';

const nextTurn = () => new Promise((resolve) => setImmediate(resolve));
afterEach(() => jest.restoreAllMocks());

function threeCalls(durationsMs) {
  let clock = 0;
  jest.spyOn(performance, 'now').mockImplementation(() => clock);
  const events = [];
  for (const [index, duration] of durationsMs.entries()) {
    afterThisTurn(() => {
      events.push(`run ${index}`);
      clock += duration;
      withThisBatch(() => events.push(`write ${index}`));
    });
  }
  return nextTurn().then(() => events.join(', '));
}

test('quick calls are answered together, and a slow one does not wait for the rest', async () => {
  expect(await threeCalls([0, 0, 0])).toBe('run 0, run 1, run 2, write 0, write 1, write 2');
  expect(await threeCalls([5, 0, 0])).toBe('run 0, write 0, run 1, run 2, write 1, write 2');
});

test('outside a batch an answer is written at once', () => {
  const write = jest.fn();
  withThisBatch(write);
  expect(write).toHaveBeenCalledTimes(1);
});

test("no request sees another's async context", async () => {
  const user = new AsyncLocalStorage();
  const seen = [];
  const note = () => seen.push(user.getStore());
  user.run('first', () => afterThisTurn(note));
  afterThisTurn(note);
  user.run('third', () => afterThisTurn(note));
  await nextTurn();
  expect(seen).toEqual(['first', undefined, 'third']);
});
