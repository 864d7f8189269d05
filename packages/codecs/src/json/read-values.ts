import { at } from '../errors.js';
import { quote, ValueError } from '../lexical/value-error.js';
import type { ReadState } from '../xml-serializer/state.js';
import type { ReaderLimits } from '../xml/reader.js';
import { describeJson, type JsonNode } from './json-node.js';

export interface JsonReadState extends Pick<ReadState, 'mode' | 'onDropped'> {
  /** For each piece of XML that a string holds. By default those of an endpoint that sets none. */
  readonly limits?: ReaderLimits;
}

export type Read<Value = unknown> = (state: JsonReadState, node: JsonNode) => Value;

/** A boolean, number or string. */
export type Scalar = Exclude<JsonNode, { kind: 'null' | 'array' | 'object' }>;

/** .NET ignores a member that it does not know. */
export function dropMember(state: JsonReadState, name: string, owner: string, cause = ''): void {
  const describe = () => `${quote(name)} does not belong in ${owner}${cause && `: ${cause}`}`;
  if (state.mode === 'strict') throw new ValueError(describe());
  state.onDropped(describe);
}

export function mismatch(expected: string, node: JsonNode): ValueError {
  return new ValueError(`expected ${expected}, but found ${describeJson(node)}`);
}

export function within(step: string | number, read: Read, state: JsonReadState, node: JsonNode) {
  try {
    return read(state, node);
  } catch (error) {
    throw at(error, step);
  }
}

export function items(read: Read, state: JsonReadState, node: JsonNode): unknown[] {
  if (node.kind !== 'array') throw mismatch('an array', node);
  return node.items.map((item, index) => within(index, read, state, item));
}

/** A name from a message, as a step of a path. */
export const quoteOdd = (name: string) => (/^\w{1,60}$/.test(name) ? name : quote(name));

/** Reads JSON that has no type as plain arrays and objects. */
export function untypedReader(scalar: (node: Scalar) => unknown): Read {
  return function untyped(state, node): unknown {
    if (node.kind === 'null') return null;
    if (node.kind === 'array') return items(untyped, state, node);
    if (node.kind !== 'object') return scalar(node);
    return Object.fromEntries(
      node.members.map(([name, child]) => [name, within(quoteOdd(name), untyped, state, child)]),
    );
  };
}
