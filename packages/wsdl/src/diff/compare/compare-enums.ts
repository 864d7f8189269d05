import { breaksCode, breaksWire, safe } from '../changes.js';
import type { WireEnum } from '../wire/wire-model.js';
import { keyRenamed } from './compare-members.js';
import { ends, type Flow, isRequest, parties } from './flow.js';
import { match, withRename } from './match.js';

export function compareEnums(flow: Flow, old: WireEnum, next: WireEnum): void {
  const { Writer, reader } = parties(flow);
  const { numbered } = old;
  const outcome = numbered ? 'has no name for' : 'refuses';
  const unknown = breaksWire(`${Writer} may send it, and ${reader} ${outcome} it.`);
  const matching = match(old.members, next.members, [
    // A number means nothing by itself, so there the name says which member is which.
    (numbered || flow.keyed) && (({ key }) => key),
    ({ text }) => text,
    ({ key }) => key,
    ({ text }) => text.toLowerCase(),
  ]);
  const { pairs, removed, added } = withRename(
    matching,
    (a, b) => !numbered && old.members.indexOf(a) === next.members.indexOf(b),
  );
  const pathOf = ({ key }: { key: string }) => `${old.label}.${key}`;

  for (const member of removed) {
    const unused = breaksCode('It never comes, and code that names it no longer compiles.');
    const verdict = isRequest(flow) ? unknown : unused;
    flow.report('enum-member-removed', pathOf(member), 'It was removed.', verdict);
  }
  for (const member of added) {
    const verdict = isRequest(flow) ? safe('An old client never sends it.') : unknown;
    flow.report('enum-member-added', pathOf(member), 'It was added.', verdict);
  }
  for (const [a, b] of pairs) {
    if (a.text === b.text) {
      if (a.key === b.key || !(numbered || flow.keyed)) continue;
      flow.report('key-renamed', pathOf(a), `Its key is now ${b.key}.`, keyRenamed);
    } else if (numbered) {
      const verdict = breaksWire(`${Writer} sends the number, which ${reader} misreads.`);
      flow.report('enum-renumbered', pathOf(a), `It is ${b.text}, not ${a.text}.`, verdict);
    } else {
      const description = `It travels as ${b.text}, not as ${a.text}.`;
      flow.report('enum-member-renamed', pathOf(a), description, unknown);
    }
  }

  if (old.flags === next.flags) return;
  const verdict = ends(flow, old, next)[0].flags
    ? breaksWire(`${Writer} may send several members or none, but ${reader} takes just one.`)
    : breaksCode('The one member arrives, but the type in generated code changes.');
  const description = next.flags ? 'It is now flags.' : 'It is no longer flags.';
  flow.report('flags-changed', old.label, description, verdict);
}
