import { startHost } from '@samewire/host';
import { wcf } from '@samewire/wcf';
import { logger, newPipe, openRoom, reaches, Room } from '../../test/rooms.js';
import { openShop, Shop } from '../../test/shop.js';
import { channelOf, connect, disconnect } from '../index.js';

/** What keeps this process alive. The host's end of each connection is among them. */
const held = (kind) => process.getActiveResourcesInfo().filter((each) => each === kind).length;

async function untilPipesAre(count) {
  while (held('PipeWrap') !== count) await new Promise(setImmediate);
}

test('only a duplex client keeps its process alive, and disconnect leaves nothing open', async () => {
  const pipe = newPipe();
  const options = { logger, endpoints: [{ binding: 'netNamedPipe' }] };
  const endpoints = [
    wcf('/Shop', openShop().service, options),
    wcf('/Room', openRoom().service, options),
  ];
  const host = await startHost({ port: 0, pipe: { path: pipe }, endpoints });
  const before = held('PipeWrap');
  const shop = connect(Shop, 'net.pipe://localhost/Shop', { pipe });
  await shop.Nothing();
  expect(held('PipeWrap')).toBe(before + 1);
  const call = shop.Nothing();
  expect(held('PipeWrap')).toBe(before + 2);
  await call;
  const room = connect(Room, 'net.pipe://localhost/Room', { pipe });
  await room.Enter();
  expect(held('PipeWrap')).toBe(before + 3);
  await Promise.all([disconnect(shop), disconnect(room)]);
  await untilPipesAre(before);
  await host.close();
});

test('a client that waits to reconnect has one timer, which closing clears', async () => {
  const reconnect = { delayMs: 600_000, maxDelayMs: 600_000 };
  const room = connect(Room, 'net.pipe://localhost/Room', { pipe: newPipe(), reconnect });
  await Promise.allSettled([channelOf(room).open(), reaches(room, 'faulted')]);
  const waiting = held('Timeout');
  channelOf(room).abort();
  expect(held('Timeout')).toBe(waiting - 1);
});
