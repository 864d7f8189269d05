import { shareThroughRedis } from './share-through-redis.js';

test.each([
  '127.0.0.1:6379',
  'http://127.0.0.1',
  'redis://:se/cret@127.0.0.1',
  'redis://127.0.0.1/x',
])('%s is refused, and not repeated', async (url) => {
  const { message } = await shareThroughRedis(url).catch((error) => error);
  expect(message).toContain('must look like redis://');
  expect(message).not.toContain(url);
});
