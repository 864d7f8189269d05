import { broadcast } from './broadcast.js';

test('subscribers get their callbacks in order while one more has stopped reading', async () => {
  expect(await broadcast(20, 100)).toMatchObject({ inOrder: 20, stalledDropped: true });
});
