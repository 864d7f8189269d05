import { breaksCode, breaksWire, safe, type Verdict } from '../changes.js';
import type { DiffRule } from '../rules.js';
import { nothing, type Presence } from '../wire/wire-model.js';
import { ends, type Flow, isRequest, parties } from './flow.js';

const show = (value: string) => (value === nothing ? 'null' : JSON.stringify(value));
const mayBeNull = ({ writesNil, omitted }: Presence) => writesNil || omitted === nothing;

/** Judges how a member that both sides have is left out, or is null. */
export function comparePresence(flow: Flow, path: string, old: Presence, next: Presence): void {
  const change = describe(old, next);
  if (!change) return;
  const harmless =
    mayBeNull(old) === mayBeNull(next)
      ? safe(`${parties(flow).Reader} reads every value as it was sent.`)
      : breaksCode('Every value arrives, but its type in generated code may change.');
  flow.report(change.rule, path, change.text, breakOf(flow, ...ends(flow, old, next)) ?? harmless);
}

function describe(old: Presence, next: Presence): { rule: DiffRule; text: string } | undefined {
  const refuses = ({ absent, demanded }: Presence) => demanded && absent === undefined;
  if (old.demanded !== next.demanded && refuses(old) !== refuses(next)) {
    const text = next.demanded ? 'It is now required.' : 'It is no longer required.';
    return { rule: 'required-changed', text };
  }
  if (old.omitted === next.omitted && old.writesNil === next.writesNil) {
    if (old.readsNil === next.readsNil || !mayBeNull(old)) return undefined;
  }
  const defaults = [old, next].map(({ omitted }) => (omitted === nothing ? undefined : omitted));
  if (defaults[0] !== defaults[1]) {
    const [from, to] = defaults.map((value) => (value === undefined ? 'none' : show(value)));
    const text = `The value that is left out changed from ${from} to ${to}.`;
    return { rule: 'default-changed', text };
  }
  const text =
    mayBeNull(old) === mayBeNull(next)
      ? `Null is now ${next.writesNil ? 'written as nil' : 'left out'}.`
      : `It ${mayBeNull(next) ? 'may now' : 'may no longer'} be null.`;
  return { rule: 'nullability-changed', text };
}

function breakOf(flow: Flow, writer: Presence, reader: Presence): Verdict | undefined {
  const { Writer, reader: other } = parties(flow);
  // We know what the new service writes, but of a client only what its description allowed.
  const mayLack = writer.omitted !== undefined || (isRequest(flow) && !writer.demanded);
  if (mayLack && reader.absent === undefined) {
    return breaksWire(`${Writer} may leave it out, and ${other} then refuses the message.`);
  }
  if (writer.writesNil && !reader.readsNil) {
    return breaksWire(`${Writer} may send nil, which ${other} refuses or takes for empty.`);
  }
  if (writer.omitted !== undefined && writer.omitted !== reader.absent) {
    const [sent, read] = [writer.omitted, reader.absent!].map(show);
    return breaksWire(`${Writer} leaves out ${sent}, which ${other} then reads as ${read}.`);
  }
  return undefined;
}
