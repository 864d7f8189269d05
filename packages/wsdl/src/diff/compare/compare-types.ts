import { breaksCode, breaksWire, safe, type Verdict } from '../changes.js';
import { sameName, type WireComplex, type WireObject, type WireType } from '../wire/wire-model.js';
import { compareEnums } from './compare-enums.js';
import { compareMembers, matchMembers } from './compare-members.js';
import { readsAll } from './conversions.js';
import { ends, type Flow, identityOf, isRequest, movedNamespace, parties } from './flow.js';
import { match, withRename } from './match.js';

/** Judges the types of one member. False if they are too unlike for more to be said of it. */
export function compareUse(flow: Flow, path: string, old: WireType, next: WireType): boolean {
  if (old.kind === 'list' && next.kind === 'list') {
    return compareUse(flow, path, old.item, next.item);
  }
  if (old.kind === 'object' && next.kind === 'object') compareKnownTypes(flow, old, next);
  else if (corresponds(flow, old, next)) flow.follow(old, next);
  else if (!sameSimpleType(old, next)) {
    const [writer, reader] = ends(flow, old, next);
    const fits = readsAll(writer, reader);
    const { Writer, reader: other } = parties(flow);
    const verdict = fits
      ? breaksCode('Every value arrives, but its type in generated code changes.')
      : breaksWire(`${Writer} may send a value that ${other} refuses or alters.`);
    const description = `Its type changed from ${old.label} to ${next.label}.`;
    flow.report('member-retyped', path, description, verdict);
    return fits;
  }
  return true;
}

function sameSimpleType(old: WireType, next: WireType): boolean {
  if (old.kind === 'text' && next.kind === 'text') return old.builtIn === next.builtIn;
  return old.kind === 'opaque' && next.kind === 'opaque' && old.label === next.label;
}

function corresponds(flow: Flow, old: WireType, next: WireType): boolean {
  if (old.kind === 'enum' && next.kind === 'enum') return true;
  if (old.kind !== 'complex' || next.kind !== 'complex') return false;
  if (old.holds === next.holds) return true;
  return matchMembers(flow, old, next).pairs.some(([a, b]) => sameName(a, b));
}

/** Judges two types that stand in the same place. */
export function compareTypes(flow: Flow, old: WireType, next: WireType): void {
  const tagged = old.kind === 'complex' && old.tagged;
  const unseen = breaksCode('Messages do not carry it, but generated types are named after it.');
  compareNames(flow, old, next, tagged ? unknownType(flow) : unseen);
  if (old.kind === 'enum' && next.kind === 'enum') compareEnums(flow, old, next);
  if (old.kind !== 'complex' || next.kind !== 'complex') return;
  compareMembers(flow, old, next);
  compareSubtypes(flow, old, next);
  compareTraits(flow, old, next);
}

function unknownType(flow: Flow): Verdict {
  const { Writer, reader } = parties(flow);
  return breaksWire(`${Writer} may name the type in a message, and ${reader} does not know it.`);
}

function compareNames(
  flow: Flow,
  { name: old, label }: WireType,
  other: WireType,
  verdict: Verdict,
) {
  const next = other.name;
  if (!old || !next) return;
  if (old.name !== next.name) {
    flow.report('type-renamed', label, `It is named ${next.name}, not ${old.name}.`, verdict);
  }
  if (old.namespace !== next.namespace) {
    flow.report('namespace-changed', label, movedNamespace(old, next), verdict);
  }
}

function compareSubtypes(flow: Flow, old: WireComplex, next: WireComplex): void {
  // Where the declared type became a base or a subtype of the old one, a tag may name it.
  const own = (type: WireComplex, other: WireComplex) =>
    (type.subtypes ?? []).filter((each) => !sameName(each.name, other.name));
  const keys = ({ members }: WireComplex) => members.map(({ key }) => key).join();
  const { pairs, removed, added } = withRename(
    match(own(old, next), own(next, old), [
      ({ name }) => identityOf(name!),
      ({ label }) => label,
      ({ name }) => name!.name,
    ]),
    (a, b) => keys(a) === keys(b),
  );
  for (const [a, b] of pairs) {
    if (!ends(flow, a, b)[0].abstract) compareNames(flow, a, b, unknownType(flow));
    flow.follow(a, b);
  }
  for (const type of removed.filter(({ abstract }) => !abstract)) reportRemoved(flow, type);
  for (const type of added.filter(({ abstract }) => !abstract)) reportAdded(flow, type);
}

function compareKnownTypes(flow: Flow, old: WireObject, next: WireObject): void {
  for (const type of old.known.filter(({ name }) => name)) {
    const partner = next.find(type.name!);
    if (partner) compareUse(flow, type.label, type, partner);
    else reportRemoved(flow, type);
  }
  for (const type of next.known.filter(({ name }) => name)) {
    const partner = old.find(type.name!);
    if (partner) compareUse(flow, partner.label, partner, type);
    else reportAdded(flow, type);
  }
}

function reportRemoved(flow: Flow, { label }: WireType): void {
  const unused = breaksCode('It never comes, and code that names it no longer compiles.');
  const verdict = isRequest(flow) ? unknownType(flow) : unused;
  flow.report('subtype-removed', label, 'It is no longer a known type.', verdict);
}

function reportAdded(flow: Flow, { label }: WireType): void {
  const verdict = isRequest(flow) ? safe('An old client never sends it.') : unknownType(flow);
  flow.report('subtype-added', label, 'It is a new known type.', verdict);
}

function compareTraits(flow: Flow, old: WireComplex, next: WireComplex): void {
  const [writer, reader] = ends(flow, old, next);
  const { Writer, reader: other } = parties(flow);
  const { label } = old;
  if (old.base !== next.base && old.holds === next.holds) {
    const verdict =
      old.base === undefined
        ? safe('Messages do not name a base.')
        : breaksCode('Messages do not name a base, but code that relies on it breaks.');
    const description = `Its base is ${next.base ?? 'none'}, not ${old.base ?? 'none'}.`;
    flow.report('base-changed', label, description, verdict);
  }
  if (Boolean(old.abstract) !== Boolean(next.abstract)) {
    const verdict = reader.abstract
      ? breaksWire(`${Writer} may send a value of this very type, which ${other} refuses.`)
      : (next.abstract ? breaksCode : safe)('Only its subtypes are sent, and they are known.');
    const description = next.abstract ? 'It is now abstract.' : 'It is no longer abstract.';
    flow.report('abstract-changed', label, description, verdict);
  }
  if (old.references !== next.references) {
    const follows =
      reader.references !== undefined || reader.order === 'forward' || reader.holds === 'item';
    const verdict = [old, next].some(({ references }) => references === 'refused')
      ? breaksWire('JSON cannot carry a type that is isReference.')
      : writer.references && !follows
        ? breaksWire(`${Writer} writes a repeated value as a reference, which ${other} loses.`)
        : breaksCode('.NET follows references either way, but other toolkits need code for it.');
    const description = next.references ? 'It is now isReference.' : 'It is no longer isReference.';
    flow.report('references-changed', label, description, verdict);
  }
}
