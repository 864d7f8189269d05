import { Fault, type FaultCode, type Operation, type QName, TypedFault } from '@samewire/core';
import { at } from '../errors.js';
import type { JsonNode } from '../json/json-node.js';
import { JsonSyntaxError, parseJson } from '../json/parse-json.js';
import { quote, ValueError } from '../lexical/value-error.js';
import type { PlainReadState } from '../plain-json/codec.js';
import type { PlainJson } from '../plain-json/plain-json.js';
import { formatQName, parseQName } from '../plain-json/scalars.js';
import { anyNode } from '../plain-json/xml-text.js';

// A fault in the form of RFC 9457. Only a fault has `code`, which tells it from a refusal.

export const problemType = 'application/problem+json';

const standardCodes: readonly string[] = ['Client', 'Server', 'MustUnderstand', 'VersionMismatch'];

/** A fault's own status if that is an error's, else 400 for the caller's mistakes and 500. */
export function statusOfFault({ status, code }: Fault): number {
  if (status !== undefined && Number.isInteger(status) && status >= 400 && status < 600) {
    return status;
  }
  if (typeof code === 'string') return code === 'Server' ? 500 : 400;
  return /^(Client|Sender)(\.|$)/.test(code.name) ? 400 : 500;
}

/** The members that a fault adds to a problem, each with its JSON. */
export function faultMembers(
  json: PlainJson,
  operation: Operation,
  fault: Fault,
): [name: string, json: string][] {
  const { code, subcodes, detail } = fault;
  const members: [string, string][] = [
    ['code', JSON.stringify(typeof code === 'string' ? code : formatQName(code))],
  ];
  if (subcodes.length > 0) members.push(['subcodes', JSON.stringify(subcodes.map(formatQName))]);
  if (detail) members.push(['xml', `[${detail.map(anyNode.write).join(',')}]`]);
  if (!TypedFault.is(fault)) return members;
  const declared = operation.faults.get(fault.fault);
  if (!declared) throw new ValueError(`the operation declares no fault ${quote(fault.fault)}`);
  try {
    const value = json.value(declared.detail).write(fault.value);
    return [...members, ['fault', JSON.stringify(fault.fault)], ['value', value]];
  } catch (error) {
    throw at(error, fault.fault);
  }
}

/** The fault that a problem stands for. None if the text is not a problem. */
export function readProblem(
  json: PlainJson,
  operation: Operation,
  state: PlainReadState,
  { status, text }: { status: number; text: string },
): Fault | undefined {
  const members = membersOf(state, text);
  const message = textOf(members.get('detail')) ?? textOf(members.get('title'));
  if (message === undefined) return undefined;
  const options = {
    status,
    code: codeOf(textOf(members.get('code')) ?? (status < 500 ? 'Client' : 'Server')),
    subcodes: itemsOf(members.get('subcodes'))?.map((each) => parseQName(textOf(each) ?? '')),
    detail: itemsOf(members.get('xml'))?.map((each) => anyNode.read(state, each)),
  };
  const name = textOf(members.get('fault'));
  const declared = name === undefined ? undefined : operation.faults.get(name);
  if (!declared) return new Fault(message, options);
  try {
    const value = json.value(declared.detail).read(state, members.get('value') ?? { kind: 'null' });
    return new TypedFault(name!, value, message, options);
  } catch (error) {
    throw at(error, 'value');
  }
}

function membersOf(state: PlainReadState, text: string): Map<string, JsonNode> {
  try {
    const node = parseJson(text, state.limits);
    return new Map(node.kind === 'object' ? node.members : []);
  } catch (error) {
    if (error instanceof JsonSyntaxError) return new Map();
    throw error;
  }
}

const textOf = (node?: JsonNode) => (node?.kind === 'string' ? node.value : undefined);
const itemsOf = (node?: JsonNode) => (node?.kind === 'array' ? node.items : undefined);

function codeOf(text: string): FaultCode | QName {
  return standardCodes.includes(text) ? (text as FaultCode) : parseQName(text);
}
