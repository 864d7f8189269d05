import type { Mutation } from '../target.js';
import { atMatch, byteMutations, findMatch, repeated, times } from './bytes.js';
import { edgeValue } from './values.js';

const tokens = [...'{}[]",:\\\' \n\0-.e', '\\u', '\\ud800', '\\"', '/*', '\xef\xbb\xbf', '[{"a":'];
const names = ['__type', '$type', '$id', '$ref', '$values', '__proto__', 'constructor', 'value'];
const shapes = ['null', 'true', '[]', '{}', '[null]', '{"$ref":"1"}', '[{"Key":null}]', '""'];
const scalar = /(?<=^|[:[,])(?:"([^"]{0,300})"|([\w.+-]{1,60}))(?=[,\]}]|$)/g;
const member = /"([^"]{1,40})":(?:"[^"]{0,300}"|[\w.+-]{1,60}|\[[^[\]]{0,300}\]|\{[^{}]{0,300}\})/g;

const changeScalar = atMatch(scalar, ([, text, bare], random) => {
  const value = edgeValue(text ?? bare!, random);
  return text === undefined && !random.oneIn(3) ? value : `"${value}"`;
});

/** Most of these leave the JSON well-formed. */
const memberMutations: readonly Mutation[] = [
  changeScalar,
  changeScalar,
  atMatch(scalar, (_, random, other) =>
    random.oneIn(2) ? random.pick(shapes) : (findMatch(scalar, other, random)?.[0] ?? other),
  ),
  atMatch(scalar, ([old], random) => {
    const [open, close] = random.pick([['[', ']'] as const, ['{"a":', '}'] as const]);
    const depth = times(random, 6);
    return random.oneIn(2)
      ? `[${repeated(`${old},`, random)}${old}]`
      : open.repeat(depth) + old + close.repeat(depth);
  }),
  atMatch(member, ([old, name], random) =>
    random.oneIn(2) ? `"${name}":${random.pick(shapes)}` : old.replace(name!, random.pick(names)),
  ),
  atMatch(member, ([old], random, other) => {
    const added = findMatch(member, other, random)?.[0] ?? `"${random.pick(names)}":"1"`;
    return (random.oneIn(4) ? repeated(`${old},`, random) : `${added},`) + old;
  }),
];

export const jsonMutations = [...memberMutations, ...byteMutations(tokens)];
