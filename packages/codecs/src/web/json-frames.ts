import { answerFields, type Contract, type Fault, type Operation } from '@samewire/core';
import type { Values } from '../absent-values.js';
import { missing, within } from '../errors.js';
import { memberGetter } from '../handler-values.js';
import type { JsonNode } from '../json/json-node.js';
import { type JsonOptions, parseJson } from '../json/parse-json.js';
import { ValueError } from '../lexical/value-error.js';
import { membersOf, type PlainReadState } from '../plain-json/codec.js';
import { type PlainCodec, PlainJson } from '../plain-json/plain-json.js';
import { faultMembers, readProblem, statusOfFault } from './problem.js';

// The frames of the JSON WebSocket protocol, for both roles. See docs/reference/formats.md.

/** A change that an old peer could not follow gets a new name. */
export const jsonSubprotocol = 'samewire.json.v1';

/** The HTTP headers of a REST call that a `call` frame carries as members of the same names. */
export const frameContextNames = ['transaction-id', 'traceparent', 'tracestate'] as const;

const longestId = 128;
const noMembers: JsonNode = { kind: 'object', members: [] };

/** A frame that has been parsed, and not yet read as any operation's. */
export class JsonFrame {
  readonly source: string;
  readonly type: string;
  /** As JSON, so that an answer repeats it exactly. */
  readonly id: string | undefined;
  readonly members: ReadonlyMap<string, JsonNode>;

  /** Throws a codec's error if the text is no frame. */
  constructor(source: string, limits: JsonOptions) {
    this.source = source;
    this.members = new Map(membersOf(parseJson(source, limits), 'an object with a "type"'));
    const type = this.text('type');
    if (type === undefined) throw new ValueError('a frame needs a "type", as a string');
    this.type = type;
    const id = this.members.get('id');
    if (id === undefined || id.kind === 'null') return;
    this.id = id.kind === 'string' ? JSON.stringify(id.value) : id.kind === 'number' ? id.text : '';
    if (this.id === '' || this.id.length > longestId) {
      throw new ValueError(`an "id" is a number or a string, of at most ${longestId} characters`);
    }
  }

  text(name: string): string | undefined {
    const node = this.members.get(name);
    return node?.kind === 'string' ? node.value : undefined;
  }

  number(name: string): number | undefined {
    const node = this.members.get(name);
    return node?.kind === 'number' ? Number(node.text) : undefined;
  }
}

/** The frames of one operation. Values are written as REST writes them. */
export class OperationFrames {
  readonly key: string;
  readonly operation: Operation;
  readonly #json: PlainJson;
  readonly #input: PlainCodec;
  readonly #result: PlainCodec | undefined;

  constructor(json: PlainJson, key: string, operation: Operation) {
    this.key = key;
    this.operation = operation;
    this.#json = json;
    this.#input = json.members(operation.input, 'the parameters');
    this.#result =
      operation.out.size > 0
        ? json.members(answerFields(operation), 'the result and out parameters')
        : operation.output && json.value(operation.output);
  }

  /** With no id, the call awaits no answer. */
  writeCall(id: string | undefined, input: unknown, headers: Values = {}, context: Values = {}) {
    return writeFrame('call', id, [
      ['operation', JSON.stringify(this.key)],
      ['input', this.#input.write(input)],
      ['headers', this.#writeHeaders('requestHeaders', headers)],
      ...frameContextNames.map((name) => [name, JSON.stringify(context[name])] as const),
    ]);
  }

  readCall(state: PlainReadState, frame: JsonFrame): { input: Values; headers: Values } {
    const input = this.#input.read(state, objectIn(frame, 'input')) as Values;
    return { input, headers: this.#readHeaders('requestHeaders', state, frame) };
  }

  writeResult(id: string, result: unknown, headers: Values = {}): string {
    return writeFrame('result', id, [
      ['result', this.#withinResult(() => this.#result?.write(result))],
      ['headers', this.#writeHeaders('responseHeaders', headers)],
    ]);
  }

  /** Only the headers that came are given. */
  readResult(state: PlainReadState, frame: JsonFrame): { result: unknown; headers: Values } {
    const node = frame.members.get('result');
    if (this.#result && !node) throw missing('result');
    const result = this.#withinResult(() => this.#result?.read(state, node!));
    const headers = Object.entries(this.#readHeaders('responseHeaders', state, frame));
    return { result, headers: Object.fromEntries(headers.filter(([, value]) => value !== null)) };
  }

  /** Throws if a typed fault is outside the contract. */
  writeFault(id: string, fault: Fault): string {
    const members = faultMembers(this.#json, this.operation, fault);
    return problemFrame('fault', id, statusOfFault(fault), fault.message, members);
  }

  readFault(state: PlainReadState, frame: JsonFrame): Fault {
    const answer = { status: frame.number('status') ?? 500, text: frame.source };
    const fault = readProblem(this.#json, this.operation, state, answer);
    if (!fault) throw missing('detail');
    return fault;
  }

  #writeHeaders(side: HeaderSide, values: Values): string | undefined {
    const members = [...this.operation[side]].flatMap(([key, field]) => {
      const value = memberGetter(key)(values);
      if (value === null || value === undefined) return [];
      return `${JSON.stringify(key)}:${within(key, () => this.#json.value(field).write(value))}`;
    });
    return members.length > 0 ? `{${members.join(',')}}` : undefined;
  }

  #readHeaders(side: HeaderSide, state: PlainReadState, frame: JsonFrame): Values {
    if (this.operation[side].size === 0) return {};
    return within('headers', () => {
      const given = new Map(membersOf(objectIn(frame, 'headers')));
      const read = [...this.operation[side]].map(([key, field]) => {
        const node = given.get(key);
        if (node && node.kind !== 'null') {
          return [key, within(key, () => this.#json.value(field).read(state, node))];
        }
        if (field.required) throw missing(key);
        return [key, null];
      });
      return Object.fromEntries(read);
    });
  }

  /** With out parameters, the result is an object that names its own members. */
  #withinResult<Result>(work: () => Result): Result {
    return this.operation.out.size > 0 ? work() : within('result', work);
  }
}

type HeaderSide = 'requestHeaders' | 'responseHeaders';
type Members = readonly (readonly [name: string, json: string | undefined])[];

const built = new WeakMap<Contract, ReadonlyMap<string, OperationFrames>>();

/** By operation key. A raw operation takes a SOAP message, so it has none. */
export function framesOf(contract: Contract): ReadonlyMap<string, OperationFrames> {
  if (!built.has(contract)) {
    const json = new PlainJson(contract);
    const entries = Object.entries(contract.operations)
      .filter(([, { raw }]) => !raw)
      .map(([key, operation]) => [key, new OperationFrames(json, key, operation)] as const);
    built.set(contract, new Map(entries));
  }
  return built.get(contract)!;
}

/** A `fault` answers the call with that id. A `close` says why the session ends, or never began. */
export function problemFrame(
  type: 'fault' | 'close',
  id: string | undefined,
  status: number,
  detail: string,
  members: Members = [],
): string {
  const own: Members = [
    ['status', String(status)],
    ['detail', JSON.stringify(detail)],
  ];
  return writeFrame(type, id, [...own, ...members]);
}

function writeFrame(type: string, id: string | undefined, members: Members): string {
  let text = id === undefined ? `{"type":"${type}"` : `{"type":"${type}","id":${id}`;
  for (const [name, json] of members) if (json !== undefined) text += `,"${name}":${json}`;
  return `${text}}`;
}

function objectIn({ members }: JsonFrame, name: string): JsonNode {
  const node = members.get(name);
  return node === undefined || node.kind === 'null' ? noMembers : node;
}
