import type { Random } from '../random.js';
import { latin1, repeated } from './bytes.js';

const edges = [
  ...['', ' ', '0', '-0', '-1', '+1', '1.', '.5', '255', '65536', '2147483647', '-2147483649'],
  ...['4294967296', '9223372036854775808', '79228162514264337593543950336', '1e-29', '1e400'],
  ...['1e999999999', '0e-999999999', 'NaN', 'INF', '-Infinity', '0x10', 'true', 'null'],
  ...['0000-00-00', '0001-01-01T00:00:00+14:00', '9999-12-31T23:59:59.99999999-14:00'],
  ...['2021-03-14T02:30:00', '24:00:00', '--02-30', '12/31/9999 11:59 PM', '10675199.02:48:06'],
  ...['P10675200D', '-P1Y1M1DT1H1M1.1S', 'PT', '\\/Date(-99999999999999999+9999)\\/'],
  ...['\\/Date(253402300799999-1400)\\/', '{00000000-0000-0000-0000-000000000000}', 'QQ=='],
  ...['__proto__', 'constructor', 'toString', 'length', 'a:b', 'xml:a', ':', 'i1', '#id1', '%'],
  ...['_x0000_', '_xD800_', '_xFFFFFFFF_', latin1('é😀\u2028\ufffe'), '\xed\xa0\x80'],
];

/** A value at the edge of some type, or the old one with a part of it drawn out. */
export function edgeValue(old: string, random: Random): string {
  if (!random.oneIn(3)) return random.pick(edges);
  const at = random.below(old.length + 1);
  const run = random.oneIn(2) ? old.slice(at, at + 1) : random.pick([...'09 ,.-:/=a']);
  return old.slice(0, at) + repeated(run, random) + random.pick(['', 'x']) + old.slice(at);
}
