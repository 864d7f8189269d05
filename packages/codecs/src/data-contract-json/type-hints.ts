import type { QName } from '@samewire/core';
import { dataContractNs } from '../data-contract/mapping/namespaces.js';
import type { JsonMember, JsonNode } from '../json/json-node.js';
import { type JsonReadState, mismatch } from '../json/read-values.js';
import { parseQualifiedName } from './read-scalars.js';
import { jsonString } from './write-scalars.js';

/** `"__type":"Circle:#Shapes"`, where `#` stands for the start of every default namespace. */
export function formatHint({ name, namespace }: QName): string {
  const short = namespace.startsWith(dataContractNs.clr)
    ? `#${namespace.slice(dataContractNs.clr.length)}`
    : namespace.replace(/^[#\\]/, '\\$&');
  return `"__type":${jsonString(short === '' ? name : `${name}:${short}`)}`;
}

export interface Hint extends QName {
  /** As it was written. */
  readonly text: string;
  readonly member: JsonMember;
}

/** To .NET only the first member is a hint. A later one is an unknown member. */
export function hintOf(state: JsonReadState, node: JsonNode): Hint | undefined {
  if (node.kind !== 'object') return undefined;
  const { members } = node;
  const member = state.mode === 'lenient' ? members.find(([key]) => key === '__type') : members[0];
  if (member?.[0] !== '__type') return undefined;
  if (member[1].kind !== 'string') throw mismatch('a string for __type', member[1]);
  const text = member[1].value;
  const { name, namespace: short } = parseQualifiedName(text);
  const namespace = short.startsWith('#')
    ? dataContractNs.clr + short.slice(1)
    : short.replace(/^\\(?=[#\\])/, '');
  return { name, namespace, text, member };
}
