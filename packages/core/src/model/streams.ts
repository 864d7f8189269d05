import { ContractError } from './contract-error.js';
import type { Contract } from './contract.js';
import type { Field, FieldMap } from './field.js';
import type { Operation } from './operation.js';
import { reachableTypes } from './reachable-types.js';
import type { Type } from './types.js';

export function isStream(type: Type): boolean {
  return type.kind === 'primitive' && type.stream === true;
}

/** The key of the stream among these members, if one is. */
export function streamKey(fields: FieldMap): string | undefined {
  for (const [key, { type }] of fields) if (isStream(type)) return key;
  return undefined;
}

/** The keys of an operation's streams. That of a returned one is `result`. */
export interface OperationStreams {
  readonly request: string | undefined;
  readonly response: string | undefined;
}

/** None for an operation with no stream. */
export function streamsOf({ input, output, out }: Operation): OperationStreams | undefined {
  const request = streamKey(input);
  const response = output && isStream(output.type) ? 'result' : streamKey(out);
  return request === undefined && response === undefined ? undefined : { request, response };
}

const holdsStream = ({ type, knownTypes }: Field) => [type, ...knownTypes].some(isStream);

/** As in WCF, a stream is the whole body of its message. */
export function checkStreams(where: string, operation: Operation): void {
  const { input, output, out, requestHeaders, responseHeaders, faults, web } = operation;
  const inAddress = (key: string, { type, parameter = key }: Field) =>
    !isStream(type) &&
    [...(web?.uriTemplate ?? '').matchAll(/\{\*?([^}=]+)/g)].some(([, variable]) =>
      [key, parameter].some((name) => name.toLowerCase() === variable!.toLowerCase()),
    );
  if (streamKey(input) !== undefined && (web?.method === 'GET' || web?.method === 'HEAD')) {
    throw new ContractError(`${where}: a ${web.method} has no body for a stream; use POST or PUT.`);
  }
  const request = [...input].filter((entry) => !inAddress(...entry));
  checkBody(where, new Map(request), 'requestHeaders, or to web.uriTemplate for REST alone');
  checkBody(where, new Map(output ? [['result', output], ...out] : out), 'responseHeaders');
  const details = [...faults].map(([key, { detail }]) => [key, detail] as const);
  for (const [key, field] of [...requestHeaders, ...responseHeaders, ...details]) {
    if (!holdsStream(field)) continue;
    throw new ContractError(
      `${where}: ${key} is a header or a fault, so it cannot be a stream; use t.bytes.`,
    );
  }
}

function checkBody(where: string, body: FieldMap, elsewhere: string): void {
  for (const [key, field] of body) {
    if (!holdsStream(field)) continue;
    const others = [...body.keys()].filter((each) => each !== key);
    if (others.length > 0) {
      throw new ContractError(
        `${where}: the stream ${key} must be the only member of its message's body. Move ` +
          `${others.join(' and ')} to ${elsewhere}.`,
      );
    }
    const { type, role, repeated, nullable, optional, surrogate } = field;
    const plain = role === 'element' && !repeated && !nullable && !optional && !surrogate;
    if (isStream(type) && plain && field.default === undefined) continue;
    throw new ContractError(
      `${where}: ${key} must be a plain t.stream, which is one element that is never null.`,
    );
  }
}

const checked = new WeakSet<Contract>();

/** A record's members may be defined after its contract, so this waits until that is used. */
export function checkNestedStreams(contract: Contract): void {
  if (checked.has(contract)) return;
  for (const type of reachableTypes([contract])) {
    if (!holdsStreamInside(type)) continue;
    const name = ('name' in type && type.name) || `a type of the kind ${type.kind}`;
    throw new ContractError(
      `${contract.name}: ${name} holds a stream, which can only be a parameter or a result. ` +
        'Use t.bytes there, or send the other members as headers.',
    );
  }
  checked.add(contract);
}

function holdsStreamInside(type: Type): boolean {
  switch (type.kind) {
    case 'record':
      return [...type.fields.values()].some(holdsStream);
    case 'choice':
      return [...type.alternatives.values()].some(holdsStream);
    case 'array':
      return (type.dictionary ? Object.values(type.dictionary) : [type.item]).some(holdsStream);
    case 'list':
      return isStream(type.item);
    default:
      return false;
  }
}
