import {
  describeJson,
  dropMember,
  type JsonNode,
  type JsonOptions,
  JsonSyntaxError,
  LimitError,
  parseJson,
  type ScriptReaders,
  type ScriptReadState,
  type Values,
} from '@samewire/codecs';
import { Fault, type FieldMap, type Operation } from '@samewire/core';
import { decodeText, type Limits, parseForm, singleValue } from '@samewire/http';

/** A call's parameters by name, before they are given their types. */
export type RawParameters = ReadonlyMap<string, JsonNode>;

const clientFault = (message: string) => new Fault(message, { code: 'Client' });
const optionsOf = (limits: Limits): JsonOptions => ({
  ...limits,
  maxDepth: Math.min(limits.maxDepth, limits.maxJsonDepth ?? Infinity),
  syntax: 'lenient',
});

export function parameterNames(fields: FieldMap): string[] {
  return [...fields].map(([key, field]) => field.parameter ?? key);
}

/** .NET reads the body as UTF-8 whatever its charset claims, unless it has a byte order mark. */
export function bodyParameters(body: Buffer, limits: Limits): RawParameters {
  const text = decodeText(body, 'utf-8');
  if (text === '') return new Map();
  if (text.length > (limits.maxJsonLength ?? Infinity)) {
    throw new LimitError(
      `The request has more than ${limits.maxJsonLength} characters (maxJsonLength).`,
    );
  }
  const root = parseJson(text, optionsOf(limits));
  if (root.kind === 'object') return new Map(root.members);
  throw clientFault(`Expected an object with the parameters, but found ${describeJson(root)}.`);
}

/** Each value in the query is JSON, so a string needs its quotes. */
export function queryParameters(
  query: string,
  { input }: Operation,
  limits: Limits,
): RawParameters {
  const values = parseForm(query, limits.maxItems);
  const parameters = new Map<string, JsonNode>();
  for (const name of parameterNames(input)) {
    const text = singleValue(values, name);
    try {
      if (text !== undefined) parameters.set(name, parseJson(text, optionsOf(limits)));
    } catch (error) {
      if (!(error instanceof JsonSyntaxError)) throw error;
      throw clientFault(`${name}: ${error.message} In a query, a string needs its quotes.`);
    }
  }
  return parameters;
}

/** Unlike those of members, the names of parameters are case-sensitive, and all must be there. */
export function inputReader(
  readers: ScriptReaders,
  operation: string,
  { input, out }: Operation,
): (state: ScriptReadState, raw: RawParameters) => Values {
  const parameters = [...input].map(([key, field]) => ({
    key,
    name: field.parameter ?? key,
    optional: field.optional,
    read: readers.root(key, field),
  }));
  const known = new Set([input, out].flatMap(parameterNames));
  return (state, raw) => {
    const entries = parameters.map(({ key, name, optional, read }) => {
      const node = raw.get(name);
      if (node || optional) return [key, node && read(state, node)] as const;
      throw clientFault(`Invalid web service call, missing value for parameter: '${name}'.`);
    });
    for (const name of raw.keys()) {
      if (!known.has(name)) dropMember(state, name, `the parameters of ${operation}`);
    }
    return Object.fromEntries(entries);
  };
}
