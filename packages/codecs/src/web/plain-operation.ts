import {
  answerFields,
  type Contract,
  type Fault,
  type OperationStreams,
  streamsOf,
} from '@samewire/core';
import { absentValue, type Values, valuesFactory } from '../absent-values.js';
import { missing, within } from '../errors.js';
import { expectRecord, memberGetter } from '../handler-values.js';
import { parseJson } from '../json/parse-json.js';
import { isRequired, type PlainReadState } from '../plain-json/codec.js';
import { type PlainCodec, PlainJson } from '../plain-json/plain-json.js';
import { expandTemplate } from './expand-template.js';
import type { PathValues } from './match-path.js';
import { type HeadersCodec, headersCodec } from './plain-headers.js';
import { type PlainRoute, plainRoutes, type UrlParameter } from './plain-routes.js';
import { faultMembers, readProblem } from './problem.js';
import type { Query } from './uri-text.js';
import { type UrlCodec, urlCodec } from './url-values.js';

export interface PlainRequest {
  readonly method: string;
  /** The path and query below the service's prefix, with no leading slash. */
  readonly target: string;
  /** JSON. None if the route has no body. */
  readonly body: string | undefined;
}

/** By operation key. Throws if a template is wrong or two routes are ambiguous. */
export function plainOperations(contract: Contract): ReadonlyMap<string, PlainOperation> {
  const json = new PlainJson(contract);
  return new Map(plainRoutes(contract).map((each) => [each.key, new PlainOperation(json, each)]));
}

/** One operation's plain JSON messages, for both the server and the client. */
export class PlainOperation {
  readonly route: PlainRoute;
  /** Those that travel in the address. */
  readonly parameters: readonly (UrlParameter & UrlCodec)[];
  readonly requestHeaders: HeadersCodec;
  readonly responseHeaders: HeadersCodec;
  /** A stream is a body as it is, which these methods leave to the transport. */
  readonly streams: OperationStreams | undefined;
  readonly #json: PlainJson;
  readonly #body: PlainCodec;
  readonly #result: PlainCodec | undefined;
  readonly #newInput: () => Values;

  constructor(json: PlainJson, route: PlainRoute) {
    const { operation, parameters, body, bare } = route;
    this.route = route;
    this.streams = streamsOf(operation);
    this.#json = json;
    this.requestHeaders = headersCodec(json, operation.requestHeaders);
    this.responseHeaders = headersCodec(json, operation.responseHeaders);
    this.parameters = parameters.map((each) => ({ ...each, ...urlCodec(json, each.field) }));
    this.#body = bare ? json.value([...body.values()][0]!) : json.members(body, 'the parameters');
    this.#newInput = valuesFactory(operation.input);
    this.#result =
      operation.out.size > 0
        ? json.members(answerFields(operation), 'the result and out parameters')
        : operation.output && json.value(operation.output);
  }

  writeRequest(given: unknown): PlainRequest {
    const input = expectRecord(given ?? {}, 'the parameters');
    const { method, template } = this.route;
    const texts = new Map(
      this.parameters.map(({ key, variable, write }) => [variable, written(input, key, write)]),
    );
    const target = expandTemplate(template, (variable) => texts.get(variable)!);
    return { method: method === '*' ? 'POST' : method, target, body: this.writeBody(input) };
  }

  writeBody(input: Values): string | undefined {
    const { body, bare } = this.route;
    if (this.streams?.request !== undefined) return undefined;
    if (bare) return written(input, [...body.keys()][0]!, this.#body.write);
    return body.size > 0 ? this.#body.write(input) : undefined;
  }

  /** An empty body leaves its parameters absent. */
  readRequest(state: PlainReadState, path: PathValues, query: Query, text: string): Values {
    const { body, bare } = this.route;
    const input = this.#newInput();
    if (this.streams?.request !== undefined) input[this.streams.request] = undefined;
    else if (!bare) {
      const values = this.#body.read(state, parseJson(text || '{}', state.limits)) as Values;
      for (const key of body.keys()) input[key] = values[key];
    } else {
      const [key, field] = [...body][0]!;
      if (text === '' && isRequired(field)) throw missing(key);
      const node = text === '' ? undefined : parseJson(text, state.limits);
      input[key] = node ? within(key, () => this.#body.read(state, node)) : absentValue(field);
    }
    for (const { key, variable, queryName, read } of this.parameters) {
      const texts =
        queryName === undefined
          ? [path.get(variable)!].filter((each) => each !== null)
          : (query.get(queryName.toLowerCase())?.values ?? []);
      input[key] = within(key, () => read(state, texts));
    }
    return input;
  }

  /** None if the operation gives nothing back. */
  writeResult(result: unknown): string | undefined {
    const codec = this.#result;
    if (this.streams?.response !== undefined) return undefined;
    if (this.route.operation.out.size > 0) return codec!.write(result);
    return codec && within('result', () => codec.write(result));
  }

  readResult(state: PlainReadState, text: string): unknown {
    const codec = this.#result;
    if (!codec) return undefined;
    const node = parseJson(text, state.limits);
    if (this.route.operation.out.size > 0) return codec.read(state, node);
    return within('result', () => codec.read(state, node));
  }

  /** What a fault adds to its problem. Throws if a typed fault is outside the contract. */
  faultMembers(fault: Fault): [name: string, json: string][] {
    return faultMembers(this.#json, this.route.operation, fault);
  }

  /** The fault behind an `application/problem+json` answer. None if the text is no problem. */
  readFault(state: PlainReadState, status: number, text: string): Fault | undefined {
    return readProblem(this.#json, this.route.operation, state, { status, text });
  }
}

function written<Text>(input: Values, key: string, write: (value: unknown) => Text): Text {
  return within(key, () => write(memberGetter(key)(input)));
}
