import { growthOf } from './growth.js';

const busy = { heapMB: 30, rssMB: 120, descriptors: 90, handles: 70, streams: 2, subscribers: 3 };
const resting = { ...busy, descriptors: 25, streams: 0, timers: 4, sockets: 3, promises: 50 };
const samples = (change) =>
  Array.from({ length: 30 }, (_, index) => ({ ...busy, ...change(index) }));

test('a spike under load is not growth', () => {
  const spiked = samples((index) => (index === 28 ? { heapMB: 90, descriptors: 400 } : {}));
  expect(growthOf([resting, resting], spiked)).toEqual([]);
});

test('what rises through the run is named', () => {
  const rising = samples((index) => ({ rssMB: 120 + 5 * index }));
  expect(growthOf([resting, resting], rising)).toEqual(['Under load, rssMB grew from 195 to 245.']);
});

test('what is left at rest is named', () => {
  const after = { ...resting, timers: 60, streams: 1 };
  expect(growthOf([resting, after], [busy])).toEqual([
    'At rest, streams grew from 0 to 1.',
    'At rest, timers grew from 4 to 60.',
  ]);
});
