import { breaksCode, breaksWire, safe, type Verdict } from '../changes.js';
import { sameName, type WireComplex, type WireMember } from '../wire/wire-model.js';
import { compareUse } from './compare-types.js';
import { ends, type Flow, identityOf, isRequest, movedNamespace, parties } from './flow.js';
import { match, type Matching, withRename } from './match.js';
import { droppedByOrder, placesOf } from './order.js';
import { comparePresence } from './presence.js';

type Pair = readonly [old: WireMember, next: WireMember];

const onWire = (member: WireMember) => `${member.role} ${identityOf(member)}`;

export function matchMembers(flow: Flow, old: WireComplex, next: WireComplex) {
  const matching = match(old.members, next.members, [
    flow.keyed && ((member) => `${member.key} ${onWire(member)}`),
    flow.keyed && (({ key }) => key),
    onWire,
    ({ role, name }) => `${role} ${name}`,
    ({ key }) => key,
    ({ name }) => name.toLowerCase() || undefined,
  ]);
  // Two collections of one item each correspond, whatever their items are.
  const items = old.holds === 'item' && next.holds === 'item';
  return withRename(matching, (a, b) => items || a.type.label === b.type.label);
}

/** Judges the members of a type, the items of a collection, or the parameters or headers of a message. */
export function compareMembers(flow: Flow, old: WireComplex, next: WireComplex): void {
  const matching = matchMembers(flow, old, next);
  const kind = old.holds === 'item' ? 'member' : old.holds;
  const pathOf = ({ owner, key }: WireMember) => `${owner ?? old.label}.${key}`;
  const order = orderOf(flow, old, next, matching);

  for (const member of matching.removed) {
    const rule = member.alternative ? 'choice-removed' : (`${kind}-removed` as const);
    flow.report(rule, pathOf(member), 'It was removed.', removal(flow, member));
  }
  for (const member of matching.added) {
    const rule = member.alternative ? 'choice-added' : (`${kind}-added` as const);
    const verdict = member === order.stopper ? order.verdict : addition(flow, member, kind);
    flow.report(rule, pathOf(member), 'It was added.', verdict);
  }

  const moved = matching.pairs.filter(([a, b]) => wasMoved(old, next, [a, b]));
  const stayed = new Set(
    matching.pairs.flatMap(([a, b]) =>
      a.namespace === b.namespace && a.namespace ? [a.owner] : [],
    ),
  );
  for (const pair of matching.pairs) {
    const [a, b] = pair;
    const path = pathOf(a);
    const lost = breaksWire(`${parties(flow).Reader} looks for another name, and drops the value.`);
    if (moved.includes(pair)) {
      const verdict = a.namespace === b.namespace ? order.verdict : lost;
      const safeHere = verdict.grade !== 'wire' && safe('It is read as before.');
      flow.report('member-moved', path, `It moved to ${b.owner}.`, safeHere || verdict);
    } else if (a.role === b.role && a.namespace !== b.namespace) {
      const whole = kind !== 'header' && !stayed.has(a.owner);
      const where = whole ? (a.owner ?? old.label) : path;
      flow.report('namespace-changed', where, movedNamespace(a, b), lost);
    }
    if (a.name !== b.name || a.role !== b.role) {
      const rule = old.holds === 'item' ? 'item-renamed' : (`${kind}-renamed` as const);
      flow.report(rule, path, `It travels as ${spell(b, a)}, not as ${spell(a, b)}.`, lost);
    } else if (flow.keyed && a.key !== b.key) {
      flow.report('key-renamed', path, `Its key is now ${b.key}.`, keyRenamed);
    }
    compareRepetition(flow, path, pair);
    if (compareUse(flow, path, a.type, b.type)) comparePresence(flow, path, a.presence, b.presence);
  }

  if (order.changed && moved.length === 0 && kind !== 'header') {
    const path = kind === 'member' ? (order.changed.owner ?? old.label) : old.label;
    flow.report(`${kind}-reordered`, path, `The order of its ${kind}s changed.`, order.verdict);
  }
}

export const keyRenamed = breaksCode('Messages are the same, but TypeScript that uses it breaks.');

function spell(member: WireMember, other: WireMember): string {
  if (member.role === other.role) return member.name || 'the body';
  return member.role === 'url'
    ? `${member.name} in the URL`
    : `the ${member.role} ${member.name}`.trim();
}

/** A type that is only renamed has the same members in the same place. */
function wasMoved(old: WireComplex, next: WireComplex, [a, b]: Pair): boolean {
  if (a.owner === undefined || b.owner === undefined || a.owner === b.owner) return false;
  return (a.owner === old.label) !== (b.owner === next.label);
}

function removal(flow: Flow, { alternative, presence }: WireMember): Verdict {
  if (isRequest(flow)) return breaksWire('An old client sends it, and the new service drops it.');
  if (alternative) return breaksCode('It never comes, and code that names it no longer compiles.');
  return presence.absent === undefined
    ? breaksWire('An old client requires it, and refuses the message.')
    : breaksWire('An old client gets null or zero in place of the value, with no error.');
}

function addition(flow: Flow, member: WireMember, kind: string): Verdict {
  const { presence, alternative, mustUnderstand } = member;
  if (!isRequest(flow)) {
    if (alternative) return breaksWire('An old client drops it, and so has no value at all.');
    if (mustUnderstand) return breaksWire('An old client cannot understand it, and must.');
    if (kind !== 'parameter') return safe('An old client skips it.');
    return breaksCode('An old client skips it, but the signature of a generated method changes.');
  }
  if (alternative) return safe('An old client never sends it.');
  if (presence.absent === undefined) {
    return breaksWire('An old client does not send it, and the new service refuses the message.');
  }
  const outcome = 'The new service gets null, zero or the default from an old client';
  if (kind === 'parameter') {
    return breaksCode(`${outcome}, but the signature of a generated method changes.`);
  }
  if (kind === 'header' || !presence.demanded) return safe(`${outcome}.`);
  return breaksCode(`${outcome}, but a client that follows the new schema must give a value.`);
}

function compareRepetition(flow: Flow, path: string, [old, next]: Pair): void {
  if (Boolean(old.repeated) === Boolean(next.repeated)) return;
  const [writer] = ends(flow, old, next);
  const verdict = writer.repeated
    ? breaksWire(`${parties(flow).Reader} keeps only one of the values.`)
    : breaksCode('The one value arrives, but its type in generated code changes.');
  const description = next.repeated ? 'It may now repeat.' : 'It may no longer repeat.';
  flow.report('repetition-changed', path, description, verdict);
}

function orderOf(flow: Flow, old: WireComplex, next: WireComplex, { pairs }: Matching<WireMember>) {
  const kept = pairs.filter(([a, b]) => a.role === 'element' && sameName(a, b));
  const [writer, reader] = ends(flow, old, next);
  const partners = new Map(kept.map(([a, b]) => ends(flow, a, b)));
  const { dropped, stopper } = droppedByOrder(writer, reader, partners);
  const places = placesOf(next);
  const placeAt = (index: number) => places.get(kept[index]![1])!;
  const changed = kept.find((_, index) => index > 0 && placeAt(index) < placeAt(index - 1))?.[0];

  let verdict = safe('They are read in any order.');
  if (dropped.length > 0) {
    const names = dropped.map(({ key }) => key).join(', ');
    verdict = breaksWire(`${parties(flow).Reader} reads in its own order, and drops ${names}.`);
  } else if (old.holds === 'parameter') {
    verdict = breaksCode(
      'They are read in any order, but a generated method takes them in this one.',
    );
  }
  return { changed, verdict, stopper: dropped.length > 0 ? stopper : undefined };
}
