import { foundRow } from './found-row.js';

test('a write with no count is not taken for one that found its row', () => {
  expect([foundRow({ affected: 0 }), foundRow({ affected: 1 })]).toEqual([false, true]);
  expect(() => foundRow({})).toThrow('NOCOUNT');
});
