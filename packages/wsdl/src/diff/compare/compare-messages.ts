import { breaksCode, breaksWire, safe } from '../changes.js';
import { sameName, type WireFault, type WireMessage } from '../wire/wire-model.js';
import { compareMembers, keyRenamed } from './compare-members.js';
import { compareUse } from './compare-types.js';
import { type Flow, identityOf, movedNamespace, parties } from './flow.js';
import { match } from './match.js';

export function compareMessages(flow: Flow, given: WireMessage, other: WireMessage): void {
  const [old, next] = [wrappedLike(given, other), wrappedLike(other, given)];
  const path = given.body.label;
  if (old.style === 'raw' || next.style === 'raw') {
    const verdict = breaksCode('A raw message may hold anything, so check its handler by hand.');
    const description = next.style === 'raw' ? 'It is now raw.' : 'It is no longer raw.';
    if (old.style !== next.style) flow.report('style-changed', path, description, verdict);
    return;
  }
  if (old.headers && next.headers) compareMembers(flow, old.headers, next.headers);

  const unread = breaksWire(`${parties(flow).Reader} does not find the values where it looks.`);
  const [from, to] = [old, next].map(styleOf);
  if (from && to && from !== to) {
    const description = `Its style is ${to}, not ${from}.`;
    if (!onlyDescribedOtherwise(old, next)) {
      return flow.report('style-changed', path, description, unread);
    }
    const verdict = breaksCode('The message is the same, but generated code differs.');
    flow.report('style-changed', path, description, verdict);
  }
  if (old.wrapper && next.wrapper) {
    if (old.wrapper.name !== next.wrapper.name) {
      const description = `Its element is ${next.wrapper.name}, not ${old.wrapper.name}.`;
      flow.report('wrapper-renamed', path, description, unread);
    }
    if (old.wrapper.namespace !== next.wrapper.namespace) {
      flow.report('namespace-changed', path, movedNamespace(old.wrapper, next.wrapper), unread);
    }
  }
  compareMembers(flow, old.body, next.body);
}

/** A bare message of one record is the same on the wire as its members in a wrapper of that name. */
function wrappedLike(message: WireMessage, other: WireMessage): WireMessage {
  const [only, second] = message.body.members;
  if (message.wrapper || !only || second || !sameName(only, other.wrapper)) return message;
  if (only.type.kind !== 'complex') return message;
  const members = only.type.members.map((member) => ({ ...member, owner: undefined }));
  const body = { ...message.body, order: only.type.order, members };
  return { ...message, wrapper: other.wrapper, body };
}

function styleOf({ style, wrapper }: WireMessage): string | undefined {
  return style?.startsWith('document') ? `${style} ${wrapper ? 'wrapped' : 'bare'}` : style;
}

/** An rpc message differs from a wrapped document only in the namespace of its parameters. */
function onlyDescribedOtherwise(old: WireMessage, next: WireMessage): boolean {
  const literal = [old, next].every(({ style, wrapper }) => wrapper && style!.endsWith('/literal'));
  return literal && old.body.members[0]?.namespace === next.body.members[0]?.namespace;
}

/** `flowOf` gives the flow of a fault's format. Only WS-Addressing puts its action on the wire. */
export function compareFaults(
  flowOf: (fault: WireFault) => Flow,
  where: { readonly path: string; readonly addressing: boolean },
  olds: readonly WireFault[],
  nexts: readonly WireFault[],
): void {
  const pathOf = ({ key }: WireFault) => `${where.path}.${key}`;
  const { pairs, removed, added } = match(olds, nexts, [
    ({ detail }) => identityOf(detail),
    ({ key }) => key,
    ({ detail }) => detail.name,
  ]);
  for (const fault of removed) {
    const verdict = breaksCode('It never comes, and code that catches it no longer compiles.');
    flowOf(fault).report('fault-removed', pathOf(fault), 'The fault was removed.', verdict);
  }
  for (const fault of added) {
    const verdict = safe('An old client gets it as a fault with no type, as it may any other.');
    flowOf(fault).report('fault-added', pathOf(fault), 'The fault was added.', verdict);
  }
  for (const [old, next] of pairs) {
    const [flow, path] = [flowOf(old), pathOf(old)];
    const untyped = breaksWire('An old client gets a fault with no type, and misses its catch.');
    if (!sameName(old.detail, next.detail)) {
      const [from, to] = [old, next].map(({ detail }) => `{${detail.namespace}}${detail.name}`);
      flow.report('fault-renamed', path, `Its detail is ${to}, not ${from}.`, untyped);
    } else if (flow.keyed && old.key !== next.key) {
      flow.report('key-renamed', path, `Its key is now ${next.key}.`, keyRenamed);
    }
    if (old.action !== next.action) {
      const description = `Its action is "${next.action}", not "${old.action}".`;
      flow.report('reply-action-changed', path, description, where.addressing ? untyped : notSent);
    }
    compareUse(flow, path, old.detail.type, next.detail.type);
  }
}

export const notSent = safe('Without WS-Addressing an answer carries no action.');
