import { parseJson, type PlainCodec, PlainJson, type PlainReadState } from '@samewire/codecs';
import {
  answerFields,
  type Contract,
  Fault,
  type FieldMap,
  type Operation,
  TypedFault,
} from '@samewire/core';
import { TransactionFault } from '@samewire/runtime';
import { type CallMessage, readMessage, type SentFault, writeMessage } from './messages.js';

type Values = Record<string, unknown>;
type Headers = CallMessage['requestHeaders'];
type Part = 'requestHeaders' | 'responseHeaders';

interface TextCodec {
  write(value: unknown): string;
  read(text: string): unknown;
}

/** Strict, so that a host with an older contract refuses a value rather than lose a part of it. */
const state: PlainReadState = {
  mode: 'strict',
  onDropped() {},
  limits: { maxDepth: 1024, maxItems: 2 ** 30, maxAttributes: 2 ** 16 },
};

const asText = ({ read, write }: PlainCodec): TextCodec => ({
  write,
  read: (text) => read(state, parseJson(text, state.limits)),
});

const nothing: TextCodec = { write: () => '', read: () => undefined };

const rawMessage: TextCodec = {
  write: (value) => writeMessage({ value }).toString(),
  read: (text) => readMessage<{ value: unknown }>(Buffer.from(text)).value,
};

/** One operation's values, on their way between two hosts. */
export class OperationCodec {
  readonly input: TextCodec;
  readonly result: TextCodec;
  readonly #json: PlainJson;
  readonly #operation: Operation;

  constructor(json: PlainJson, operation: Operation) {
    const { raw, input, output, out } = operation;
    const members = (fields: FieldMap, name: string) => asText(json.members(fields, name));
    this.#json = json;
    this.#operation = operation;
    this.input = raw ? rawMessage : members(input, 'the parameters');
    if (raw) this.result = rawMessage;
    else if (out.size > 0) this.result = members(answerFields(operation), 'the result');
    else this.result = output ? asText(json.value(output)) : nothing;
  }

  /** A header that is not there is null or undefined, whatever its type. */
  writeHeaders(part: Part, values: unknown): Headers {
    return [...this.#operation[part]].flatMap(([key, field]) => {
      const value = (values as Values)[key];
      if (value === undefined) return [];
      return [[key, value === null ? 'null' : this.#json.value(field).write(value)] as const];
    });
  }

  readHeaders(part: Part, headers: Headers): Values {
    const sent = new Map(headers);
    const entries = [...this.#operation[part]].map(([key, field]) => {
      const text = sent.get(key);
      if (text === undefined) return [key, undefined] as const;
      return [key, text === 'null' ? null : asText(this.#json.value(field)).read(text)] as const;
    });
    return Object.fromEntries(entries);
  }

  writeFault(fault: Fault): SentFault {
    if (!TypedFault.is(fault)) return plainFault(fault);
    const value = this.#detail(fault.fault)?.write(fault.value);
    return { ...plainFault(fault), typed: { name: fault.fault, value } };
  }

  readFault({ message, options, typed }: SentFault): Fault {
    if (typed) {
      const value = typed.value && this.#detail(typed.name)?.read(typed.value);
      return new TypedFault(typed.name, value, message, options);
    }
    const fault = new Fault(message, options);
    const kind = TransactionFault.from(fault)?.kind;
    return kind ? new TransactionFault(kind, message, options) : fault;
  }

  #detail(name: string): TextCodec | undefined {
    const declared = this.#operation.faults.get(name);
    return declared && asText(this.#json.value(declared.detail));
  }
}

export function plainFault(fault: Fault): SentFault {
  const { message, code, subcodes, actor, role, detail, status } = fault;
  return { message, options: { code, subcodes, actor, role, detail, status } };
}

const built = new WeakMap<Contract, { json: PlainJson; codecs: Map<string, OperationCodec> }>();

export function codecOf(contract: Contract, key: string): OperationCodec {
  if (!built.has(contract))
    built.set(contract, { json: new PlainJson(contract), codecs: new Map() });
  const { json, codecs } = built.get(contract)!;
  if (!codecs.has(key)) codecs.set(key, new OperationCodec(json, contract.operations[key]!));
  return codecs.get(key)!;
}
