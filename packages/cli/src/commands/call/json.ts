import { readFile } from 'node:fs/promises';
import {
  formatXml,
  JsonSyntaxError,
  parseJson,
  type PlainCodec,
  PlainJson,
  type Values,
} from '@samewire/codecs';
import { answerFields, type Contract, Fault, surrogateConverter, TypedFault } from '@samewire/core';
import { decodeText } from '@samewire/http';
import type { Terminal } from '../../terminal.js';

const limits = { maxDepth: 500, maxItems: Infinity, maxAttributes: Infinity };

/** The JSON argument itself, or what `@file` or `-` stands for. */
export async function inputText(argument: string, terminal: Terminal): Promise<string> {
  if (argument === '-') return decodeText(await terminal.readInput(), 'utf-8');
  if (!argument.startsWith('@')) return argument;
  try {
    return decodeText(await readFile(argument.slice(1)), 'utf-8');
  } catch (cause) {
    throw new Error(`The input cannot be read. ${(cause as Error).message}`, { cause });
  }
}

/** Shows each callback of a duplex contract. One that needs a result gets a fault. */
export function printingCallbacks(contract: Contract, print: (line: string) => void) {
  const { callback } = contract;
  if (!callback) return undefined;
  const json = new PlainJson(callback);
  const convert = surrogateConverter(callback);
  const entries = Object.entries(callback.operations).map(([key, { input, output, out, raw }]) => {
    const show = (given: Values) => {
      const values = convert?.values(input, given, 'toContract') ?? given;
      print(raw ? key : `${key} ${json.members(input, 'the parameters').write(values)}`);
      if (output || out.size > 0) throw new Fault(`"samewire call" has no result for ${key}.`);
    };
    return [key, show] as const;
  });
  return Object.fromEntries(entries);
}

/** One operation's values as plain JSON. A client takes and gives a surrogate's domain values. */
export function operationJson(contract: Contract, key: string) {
  const operation = contract.operations[key]!;
  if (operation.raw) throw new Error(`${key} takes whole SOAP messages, which have no JSON form.`);
  const json = new PlainJson(contract);
  const convert = surrogateConverter(contract);
  const { input, output, out, requestHeaders, responseHeaders, faults } = operation;
  return {
    readInput(text: string): Values {
      const values = read('The input', json.members(input, 'the parameters'), text) as Values;
      return convert?.values(input, values, 'fromContract') ?? values;
    },

    readHeaders(given: readonly (readonly [string, string])[]): Values {
      const entries = given.map(([name, text]) => {
        const field = requestHeaders.get(name);
        if (field) return [name, read(`The header ${name}`, json.value(field), text)] as const;
        const known = [...requestHeaders.keys()].join(', ') || 'none';
        throw new Error(`${key} has no SOAP header ${name}. It has ${known}.`);
      });
      const values = Object.fromEntries(entries);
      return convert?.values(requestHeaders, values, 'fromContract') ?? values;
    },

    writeHeaders(given: Values): string[] {
      const values = convert?.values(responseHeaders, given, 'toContract') ?? given;
      return Object.entries(values).map(
        ([name, value]) => `${name}=${json.value(responseHeaders.get(name)!).write(value)}`,
      );
    },

    writeResult(given: unknown): string {
      const result = convert ? convert.result(operation, given, 'toContract') : given;
      const codec =
        out.size > 0
          ? json.members(answerFields(operation), 'the result')
          : output && json.value(output);
      return indented(codec?.write(result) ?? 'null');
    },

    writeFault(given: Fault): string {
      const fault = (convert?.fault(operation, given, 'toContract') ?? given) as Fault;
      const name = (code: Fault['code']) =>
        typeof code === 'string' ? code : `{${code.namespace}}${code.name}`;
      const text = JSON.stringify({
        code: name(fault.code),
        subcodes: fault.subcodes.length > 0 ? fault.subcodes.map(name) : undefined,
        message: fault.message,
        actor: fault.actor || undefined,
        xml: fault.detail?.map(formatXml),
        fault: TypedFault.is(fault) ? fault.fault : undefined,
      });
      if (!TypedFault.is(fault)) return indented(text);
      const value = json.value(faults.get(fault.fault)!.detail).write(fault.value);
      return indented(`${text.slice(0, -1)},"value":${value}}`);
    },
  };
}

/** Reading is strict, since a member that was dropped here would be a typo. */
function read(what: string, codec: PlainCodec, text: string): unknown {
  try {
    return codec.read({ mode: 'strict', onDropped() {}, limits }, parseJson(text, limits));
  } catch (cause) {
    const problem = cause instanceof JsonSyntaxError ? 'is not JSON' : 'does not fit the contract';
    throw new Error(`${what} ${problem}: ${(cause as Error).message}`, { cause });
  }
}

/** Parsing and printing again would round numbers. */
function indented(json: string): string {
  let depth = 0;
  let inString = false;
  const line = () => `\n${'  '.repeat(depth)}`;
  return json.replace(/\\.|\[\]|\{\}|["{}[\],:]/g, (token) => {
    if (token === '"') inString = !inString;
    if (inString || token === '"' || token.length === 2) return token;
    if (token === ':') return ': ';
    if (token === ',') return token + line();
    const opens = token === '{' || token === '[';
    depth += opens ? 1 : -1;
    return opens ? token + line() : line() + token;
  });
}
