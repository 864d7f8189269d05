import type { QName } from '@samewire/core';
import type { Direction, Finding, Verdict } from '../changes.js';
import type { DiffRule } from '../rules.js';
import type { WireType } from '../wire/wire-model.js';

/** What a rule knows of the messages that it judges, and where it puts its findings. */
export interface Flow {
  readonly direction: Direction;
  /** Both sides are TypeScript, so keys are comparable. */
  readonly keyed: boolean;
  /** The same, or both are WSDLs. Otherwise one side holds what the other cannot show. */
  readonly alike: boolean;
  report(rule: DiffRule, path: string, description: string, verdict: Verdict): void;
  /** Has two types compared, once, however many ways lead to them. */
  follow(old: WireType, next: WireType): void;
}

export function finding(
  ...[rule, path, description, verdict]: Parameters<Flow['report']>
): Finding {
  return { rule, path, description, ...verdict };
}

export function isRequest({ direction }: Flow): boolean {
  return direction === 'request';
}

/** Puts an old and a new thing in the order of writer and reader. */
export function ends<Item>(flow: Flow, old: Item, next: Item): [writer: Item, reader: Item] {
  return isRequest(flow) ? [old, next] : [next, old];
}

/** The words for the two ends, as the start of a sentence and within one. */
export function parties(flow: Flow) {
  const [Writer, Reader] = ends(flow, 'An old client', 'The new service');
  return { Writer, Reader, writer: Writer.toLowerCase(), reader: Reader.toLowerCase() };
}

export function identityOf({ name, namespace }: QName): string {
  return `${name} ${namespace}`;
}

export function movedNamespace(old: QName, next: QName): string {
  return `The namespace changed from "${old.namespace}" to "${next.namespace}".`;
}
