import { ns } from '@samewire/codecs';
import { resultStep } from './member-path.js';
import type { Value } from './value-tree.js';

export interface Envelope {
  readonly version: '1.1' | '1.2';
  readonly header: Value;
  readonly body: Value;
  readonly fault: Value | undefined;
}

export function openEnvelope(root: Value): Envelope | undefined {
  const { name, namespace, children } = root;
  if (name !== 'Envelope' || (namespace !== ns.soap11 && namespace !== ns.soap12)) return undefined;
  const part = (parent: readonly Value[], name: string) =>
    parent.find((each) => each.name === name && each.namespace === namespace);
  const empty = (name: string): Value => ({ ...root, name, attributes: [], children: [] });
  const body = part(children, 'Body') ?? empty('Body');
  return {
    version: namespace === ns.soap11 ? '1.1' : '1.2',
    header: part(children, 'Header') ?? empty('Header'),
    body,
    fault: part(body.children, 'Fault'),
  };
}

export const isAddressing = ({ namespace }: Pick<Value, 'namespace'>) =>
  /\/addressing(?:\/none)?$/.test(namespace);

/** Headers that no two runs of one server would write alike. */
export function isPassing(header: Value): boolean {
  const { name, namespace } = header;
  return (
    (name === 'MessageID' && isAddressing(header)) ||
    (name === 'ActivityId' && namespace.endsWith('/ServiceModel/Diagnostics')) ||
    (name === 'Security' && namespace.includes('wssecurity-secext'))
  );
}

/** Among a wrapper's elements, the name of the one that holds the result and not an out parameter. */
export function resultName(...wrappers: readonly Value[]): string | undefined {
  const names = new Set(wrappers.flatMap(({ children }) => children.map(({ name }) => name)));
  const usual = wrappers[0]!.name.replace(/Response$/, 'Result');
  if (names.has(usual)) return usual;
  const isWrapper = wrappers.every(({ name }) => name.endsWith('Response'));
  if (isWrapper && names.size === 1) return [...names][0];
  return [...names].find((name) => name === 'return' || name === resultStep);
}

/** What script services and wrapped `webHttpBinding` operations put around a result. */
export function jsonResultName(...answers: readonly Value[]): string | undefined {
  const name = answers[0]!.children[0]?.name ?? '';
  const wraps = ({ kind, children }: Value) =>
    kind === 'object' && children.length === 1 && children[0]!.name === name;
  return (name === 'd' || /.Result$/.test(name)) && answers.every(wraps) ? name : undefined;
}
