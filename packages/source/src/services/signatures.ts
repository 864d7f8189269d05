import type { Field } from '@samewire/core';
import type { MethodFacts, ParameterFacts } from '../facts/facts.js';
import type { Source } from '../facts/source.js';
import { Unsupported } from '../facts/unsupported.js';
import type { Slot } from '../types/xml-fields.js';

/** What a method takes and gives, whether it returns at once, by a `Task` or by an `End` method. */
export interface Signature {
  readonly name: string;
  readonly inputs: readonly ParameterFacts[];
  /** Its `out` and `ref` parameters. */
  readonly outputs: readonly ParameterFacts[];
  readonly result: Slot | undefined;
}

export type Fields = Record<string, Field>;

/** `siblings` are the methods of its type, among which the `End` of a `Begin` method stands. */
export function signatureOf(
  source: Source,
  method: MethodFacts,
  siblings: readonly MethodFacts[],
): Signature {
  const { parameters = [], returns } = method;
  const name = plainName(source, method);
  const isBegin = isBeginMethod(method);
  const last = isBegin ? siblings.find((each) => each.name === `End${name}`) : method;
  if (!last) throw new Unsupported(`it has no method End${name}`, method);
  const type = isTask(source, method) ? source.type(returns!).arguments?.[0] : last.returns;
  const taken = isBegin ? parameters.slice(0, -2) : parameters;
  return {
    name,
    inputs: taken.filter(({ direction }) => direction !== 'out'),
    outputs: (last.parameters ?? []).filter(({ direction }) => direction !== undefined),
    result: type ? { name: 'result', type, attributes: last.returnAttributes ?? [] } : undefined,
  };
}

/** Without the `Begin` or `Async` that .NET takes off. */
export function plainName(source: Source, method: MethodFacts): string {
  if (isBeginMethod(method)) return method.name.slice('Begin'.length);
  return isTask(source, method) ? method.name.replace(/(?<=.)Async$/, '') : method.name;
}

function isBeginMethod({ name, returns }: MethodFacts): boolean {
  return name.startsWith('Begin') && returns === 'System.IAsyncResult';
}

function isTask(source: Source, { returns }: MethodFacts): boolean {
  return Boolean(returns && source.as(returns, 'System.Threading.Tasks.Task'));
}
