import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { SharedState } from '@samewire/runtime';

/** What every shared state must do. */
export function stateSuite(state: () => SharedState): void {
  const long = 50_000;
  let key: string;
  beforeEach(() => void (key = randomUUID()));

  test('a lock has one holder, and the next gets what it stored', async () => {
    expect(await state().lock(key, 'a', long)).toMatchObject({ value: undefined });
    expect(await state().lock(key, 'b', long)).toBeUndefined();
    expect(await state().unlock(key, 'b', 'delete')).toBe(false);
    expect(await state().unlock(key, 'a', { value: 'delete', ttlMs: long })).toBe(true);
    expect(await state().lock(key, 'b', long)).toMatchObject({ value: 'delete' });
    await state().unlock(key, 'b', undefined);
    expect(await state().read(key)).toBe('delete');
    await state().lock(key, 'c', long);
    await state().unlock(key, 'c', 'delete');
    expect(await state().read(key)).toBeUndefined();
  });

  test('one that has waited comes before a newcomer', async () => {
    await state().lock(key, 'a', long);
    const [, , newcomer, waiter] = await Promise.all([
      state().lock(key, 'waiter', long),
      state().unlock(key, 'a', undefined),
      state().lock(key, 'newcomer', long),
      state().lock(key, 'waiter', long),
    ]);
    expect([newcomer, waiter]).toEqual([undefined, expect.anything()]);
  });

  test('a holder whose lease has run out cannot overwrite its successor', async () => {
    await state().lock(key, 'a', long);
    await state().renew(key, 'a', 1);
    while (!(await state().lock(key, 'b', long))) await sleep(2);
    expect(await state().unlock(key, 'a', { value: 'late', ttlMs: long })).toBe(false);
    expect(await state().read(key)).toBeUndefined();
  });

  test('a value expires', async () => {
    await state().lock(key, 'a', long);
    await state().unlock(key, 'a', { value: 'brief', ttlMs: 0.6 });
    await sleep(10);
    expect(await state().read(key)).toBeUndefined();
  });

  test('a key is new once, and then tells its age', async () => {
    expect(await state().remember(key, long)).toBeUndefined();
    await sleep(10);
    expect(await state().remember(key, 2 * long)).toBeGreaterThan(0);
    expect(await state().remember(key, 2 * long)).toBeLessThan(long);
  });
}
