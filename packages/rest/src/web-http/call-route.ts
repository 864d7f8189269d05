import {
  at,
  expectRecord,
  joinedValue,
  JsonSyntaxError,
  LimitError,
  missing,
  PathError,
  type PathValues,
  type PlainReadState,
  type Query,
  ValueError,
  type Values,
  valuesFactory,
  XmlSyntaxError,
} from '@samewire/codecs';
import { type Fault, TypedFault } from '@samewire/core';
import {
  type Answer,
  type Call,
  type CallRoute,
  Cors,
  decodeText,
  Dispatcher,
  type Exchange,
  wcfTextProblem,
} from '@samewire/http';
import { type Service, TransactionFault, UnexpectedFault } from '@samewire/runtime';
import { webFormatOf, type WebRoute } from '@samewire/soap';
import { bodyAs, rawAnswer } from '../raw-bodies.js';
import { requestError, scriptError } from './error-pages.js';
import { asJsonp, jsonpRefusal } from './jsonp.js';
import type { WebHttpSettings } from './options.js';
import { type Selected, selectFormat } from './select-format.js';

const failure = 'The server encountered an error processing the request.';
const callersErrors = [PathError, ValueError, JsonSyntaxError, XmlSyntaxError, LimitError];

export interface Matched {
  readonly route: WebRoute;
  readonly values: PathValues;
  readonly query: Query;
}

/** Reads and answers webHttp calls. */
export class WebHttpDispatcher extends Dispatcher<WebHttpSettings> {
  protected override readonly isRest = true;
  readonly #service: Service;

  constructor(service: Service, settings: WebHttpSettings) {
    super(
      service.contract.name,
      settings,
      (shown) => new UnexpectedFault(shown ? `${failure} ${shown.stack}` : failure),
    );
    this.#service = service;
    this.cors = settings.cors && new Cors(settings.cors, []);
  }

  callRoute(exchange: Exchange, matched: Matched): CallRoute {
    const { key, streams } = matched.route;
    const read = (body?: Buffer) => this.#read(exchange, matched, body);
    return {
      service: this.#service,
      operation: key,
      readsBody: streams?.request === undefined,
      check: () => this.#useJsonp(exchange, matched),
      read,
    };
  }

  #useJsonp(exchange: Exchange, { route, query }: Matched): Answer | undefined {
    const {
      crossDomainScriptAccessEnabled,
      callbackParameter,
      enableWebScript,
      automaticFormatSelection,
    } = this.settings;
    if (!crossDomainScriptAccessEnabled || exchange.method !== 'GET') return undefined;
    const callback = joinedValue(query, callbackParameter);
    if (!callback || selectFormat(exchange, route, automaticFormatSelection).format !== 'json')
      return undefined;
    const refusal = jsonpRefusal(exchange, callback);
    if (!refusal) exchange.rewrite = (answer) => asJsonp(answer, callback, enableWebScript);
    return refusal;
  }

  #read(exchange: Exchange, matched: Matched, body: Buffer | undefined): Call | Answer {
    if (body?.length && !exchange.headers['content-type']) return { status: 415 };
    const { route } = matched;
    const { reading: mode, limits, automaticFormatSelection } = this.settings;
    let input;
    try {
      input = readInput({ mode, limits, onDropped: this.dropListener() }, exchange, matched, body);
    } catch (error) {
      if (!callersErrors.some((kind) => error instanceof kind)) throw error;
      const { message } = error as Error;
      if (!route.operation.oneWay || mode === 'strict') return this.error(message);
      // WCF has sent its 202 before it reads the body.
      this.warn(`Dropped a one-way request: ${message}`);
      return { status: 202 };
    }
    const selected = selectFormat(exchange, route, automaticFormatSelection);
    if (automaticFormatSelection) exchange.response.appendHeader('Vary', 'Accept');
    const { request: upload, response: download } = route.streams ?? {};
    return {
      service: this.#service,
      operation: route.key,
      protocol: 'web-http',
      input,
      upload: upload === undefined ? undefined : bodyAs(limits, exchange, upload),
      streamsResult: this.settings.transferMode === 'streamed',
      succeeded: (result) =>
        download === undefined
          ? success(exchange.status ?? 200, route, selected, result)
          : rawAnswer(this, exchange, route, result),
      failed: (fault) => this.#failed(route, selected, fault),
    };
  }

  /** A fault with a status stands for `WebFaultException`, whose body is its detail alone. */
  #failed(route: WebRoute, { format, contentType }: Selected, fault: Fault): Answer {
    const { status } = fault;
    if (status === undefined || !Number.isInteger(status) || status < 200 || status > 599) {
      return this.error(fault.message);
    }
    // Its status alone would not say what went wrong.
    if (TransactionFault.is(fault)) return this.error(fault.message, status);
    if (!TypedFault.is(fault)) return { status };
    const codec = route.faults.get(fault.fault)?.[format];
    if (!codec) throw new ValueError(`it declares no fault ${fault.fault}`);
    return withBody(status, contentType, codec.write({ detail: fault.value }));
  }

  error(message: string, status?: number): Answer {
    return this.settings.enableWebScript ? scriptError(message) : requestError(message, status);
  }

  protected failureAnswer(): Answer {
    return requestError(failure, 500);
  }
}

function readInput(
  state: PlainReadState,
  exchange: Exchange,
  { route, values, query }: Matched,
  body?: Buffer,
): Values {
  const input = {
    ...valuesFactory(route.operation.input)(),
    ...readBody(state, exchange, route, body),
  };
  for (const { key, variable, queryName, read } of route.parameters) {
    const text = queryName === undefined ? values.get(variable) : joinedValue(query, queryName);
    try {
      input[key] = read(state, text ?? undefined);
    } catch (error) {
      // A value that was read as JSON already has its key in its path.
      throw error instanceof PathError && error.path.startsWith(key) ? error : at(error, key);
    }
  }
  return input;
}

function readBody(
  state: PlainReadState,
  { contentType }: Exchange,
  route: WebRoute,
  body: Buffer | undefined,
): Values {
  if (!route.request) return {};
  if (!body?.length) {
    for (const [key, field] of route.body) if (field.required) throw missing(key);
    if (route.needsBody && state.mode !== 'lenient') throw new PathError('The request has no body');
    return {};
  }
  const format = webFormatOf(contentType.mediaType);
  const codec = format && route.request[format];
  if (codec) {
    const text = decodeText(body, contentType.charset);
    const problem =
      state.mode !== 'lenient' && wcfTextProblem(body, contentType.charset, text, format);
    if (problem) throw new PathError(problem.slice(0, -1));
    return codec.read(state, text);
  }
  const types = route.hasJson ? 'application/xml or application/json' : 'application/xml';
  throw new PathError(`The operation cannot read this Content-Type; send ${types}`);
}

function success(
  status: number,
  route: WebRoute,
  { format, contentType }: Selected,
  result: unknown,
) {
  const codec = route.response?.[format];
  if (!codec) return { status };
  const values =
    route.operation.out.size > 0
      ? expectRecord(result, 'the result and out parameters')
      : { result };
  return withBody(status, contentType, codec.write(values));
}

function withBody(status: number, contentType: string, body: string): Answer {
  // A null has no type either. With one, jQuery would fail to parse the empty body.
  return status === 204 || status === 304 || body === ''
    ? { status }
    : { status, contentType, body };
}
