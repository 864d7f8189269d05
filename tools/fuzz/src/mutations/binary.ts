import type { Mutation } from '../target.js';
import { atMatch, byteMutations } from './bytes.js';

/** Lengths and keys at their edges, and whole records of [MC-NBFX]. */
const tokens = [
  ...['00', '01', '7f', '80', 'ff', 'ffff', 'ffffff7f', 'ffffffff', 'ffffffff07', 'ffffffff0f'],
  ...['400161', '4201', '4203', '5602', '020161', '0a01', '0b016103', '04016180', 'aa01', 'ab7f'],
  ...['a4', 'a6', 'a48082a6', '9cffffff7f', 'a2ffffff7f', '9e0141', 'b60100', 'bc0001', 'a8'],
  ...['03400161018dffffffff07', '0340016101b5020001', '96ffffffffffffffff', 'ae0000000000000080'],
  '9400001dff' + 'ff'.repeat(12),
].map((hex) => Buffer.from(hex, 'hex').toString('latin1'));

export const binaryMutations: readonly Mutation[] = [
  ...byteMutations(tokens),
  // One text record for another, with or without its end tag.
  atMatch(/[\x80-\xbd]/g, (_, random) => String.fromCharCode(0x80 + random.below(0x3e))),
  // Another key of the static dictionary or of the session's.
  atMatch(/([\x0a\x42\x44-\x5d\xaa\xab])[\0-\x7f]/g, ([, record], random) => {
    return record + String.fromCharCode(random.below(64));
  }),
];
