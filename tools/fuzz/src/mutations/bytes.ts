import type { Random } from '../random.js';
import { maxCaseBytes, type Mutation } from '../target.js';

export const latin1 = (text: string): string => Buffer.from(text).toString('latin1');

/** How often to repeat something. Long runs find quadratic work, but are rare since they are slow. */
export function times(random: Random, length: number): number {
  const count = random.pick(random.oneIn(15) ? [300, 5000, 200_000] : [2, 2, 3, 3, 33, 130]);
  return Math.ceil(Math.min(count, (0.9 * maxCaseBytes) / (length || 1)));
}

export const repeated = (text: string, random: Random): string =>
  text.repeat(times(random, text.length));

/** Replaces one match of a global pattern, the first after a random place. */
export function atMatch(
  pattern: RegExp,
  change: (match: RegExpExecArray, random: Random, other: string) => string,
): Mutation {
  return (text, random, other) => {
    const match = findMatch(pattern, text, random);
    if (!match) return text;
    const after = text.slice(match.index + match[0].length);
    return text.slice(0, match.index) + change(match, random, other) + after;
  };
}

export function findMatch(pattern: RegExp, text: string, random: Random): RegExpExecArray | null {
  pattern.lastIndex = random.below(text.length);
  // A search that fails leaves the pattern at the start.
  return pattern.exec(text) ?? pattern.exec(text);
}

function atRange(change: (range: string, random: Random, other: string) => string): Mutation {
  return (text, random, other) => {
    const start = random.below(text.length + 1);
    const end = start + random.pick([1, 1, 2, 4, 1 + random.below(60)]);
    return text.slice(0, start) + change(text.slice(start, end), random, other) + text.slice(end);
  };
}

/** What suits any format. `tokens` are those that mean something in this one. */
export function byteMutations(tokens: readonly string[]): Mutation[] {
  const anyByte = (random: Random) => String.fromCharCode(random.below(256));
  return [
    atRange((range, random) => anyByte(random) + range.slice(1)),
    atRange((range, random) => {
      return String.fromCharCode(range.charCodeAt(0) ^ (1 << random.below(8))) + range.slice(1);
    }),
    atRange((range, random) => (random.oneIn(2) ? '' : repeated(range, random))),
    atRange((range, random) => {
      const token = random.pick(tokens);
      if (random.oneIn(3)) return token + range.slice(token.length);
      return (random.oneIn(3) ? repeated(token, random) : token) + range;
    }),
    (text, random, other) => {
      const start = text.slice(0, random.below(text.length));
      return random.oneIn(3) ? start : start + other.slice(random.below(other.length));
    },
  ];
}
