import { ThrottledWarnings } from './throttled-warnings.js';

afterEach(() => jest.useRealTimers());

test('a flood is logged once a minute, with a count of what was held back', () => {
  jest.useFakeTimers();
  const warn = jest.fn();
  const warnings = new ThrottledWarnings({ warn });
  for (let count = 0; count < 100; count++) warnings.warn({}, 'same');
  jest.advanceTimersByTime(60_000);
  warnings.warn({}, 'same');
  expect(warn.mock.calls).toEqual([
    [{}, 'same'],
    [{ suppressed: 99 }, 'same'],
  ]);
});

test('warnings that all differ are capped too', () => {
  const warn = jest.fn();
  const warnings = new ThrottledWarnings({ warn });
  for (let count = 0; count < 1000; count++) warnings.warn({}, `number ${count}`);
  expect(warn).toHaveBeenCalledTimes(20);
});
