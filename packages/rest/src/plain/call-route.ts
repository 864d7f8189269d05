import {
  type PathValues,
  type PlainOperation,
  type Query,
  statusOfFault,
  ValueError,
} from '@samewire/codecs';
import type { Fault } from '@samewire/core';
import {
  type Answer,
  type Call,
  type CallRoute,
  Cors,
  decodeText,
  type Exchange,
} from '@samewire/http';
import { type Context, TransactionFault } from '@samewire/runtime';
import { bodyAs, rawAnswer } from '../raw-bodies.js';
import { refuseBodyType } from './body-type.js';
import type { RestSettings } from './options.js';
import { ProblemDispatcher } from './problem-dispatcher.js';
import { noSniffing, problem, unreadable } from './problems.js';
import type { OperationRoute } from './routes.js';

const utf8 = new TextDecoder('utf-8', { fatal: true });

export const jsonType = 'application/json; charset=utf-8';

export interface Matched {
  readonly route: OperationRoute;
  readonly values: PathValues;
  readonly query: Query;
}

/** Reads and answers plain JSON calls. */
export class RestDispatcher extends ProblemDispatcher<RestSettings> {
  protected override readonly isRest = true;

  constructor(name: string, settings: RestSettings, declaredHeaders: readonly string[]) {
    super(name, settings);
    this.cors = settings.cors && new Cors(settings.cors, declaredHeaders);
  }

  callRoute(exchange: Exchange, matched: Matched): CallRoute {
    const { service, codec } = matched.route;
    const hasBody = exchange.method !== 'GET' && exchange.method !== 'HEAD';
    const raw = codec.streams?.request !== undefined;
    return {
      service,
      operation: codec.route.key,
      readsBody: hasBody && !raw,
      check: () => (hasBody ? refuseBodyType(exchange, this.cors, raw) : undefined),
      read: (body) => this.#read(exchange, matched, body),
    };
  }

  #read(exchange: Exchange, { route, values, query }: Matched, body?: Buffer): Call | Answer {
    const { service, codec } = route;
    const { reading: mode, limits } = this.settings;
    const state = { mode, limits, onDropped: this.dropListener() };
    const { request: upload, response: download } = codec.streams ?? {};
    try {
      return {
        service,
        operation: codec.route.key,
        protocol: 'rest',
        input: codec.readRequest(state, values, query, body ? textOf(exchange, body) : ''),
        requestHeaders: codec.requestHeaders.read(state, (name) =>
          exchange.headers[name]?.toString(),
        ),
        upload: upload === undefined ? undefined : bodyAs(limits, exchange, upload),
        streamsResult: true,
        succeeded: (result, context) =>
          download === undefined
            ? success(exchange, codec, result, context)
            : withDeclared(rawAnswer(this, exchange, codec.route, result), codec, context),
        failed: (fault) => faultProblem(codec, fault),
      };
    } catch (error) {
      return unreadable(error);
    }
  }
}

function faultProblem(codec: PlainOperation, fault: Fault): Answer {
  const members = [...codec.faultMembers(fault)];
  if (TransactionFault.is(fault)) members.push(['kind', JSON.stringify(fault.kind)]);
  return problem(statusOfFault(fault), fault.message, { members });
}

function success(
  exchange: Exchange,
  codec: PlainOperation,
  result: unknown,
  context: Context,
): Answer {
  const body = codec.writeResult(result);
  const headers = [...noSniffing, ...declaredHeaders(codec, context)];
  const status = exchange.status ?? (body === undefined ? 204 : 200);
  if (body === undefined || status === 204 || status === 304) return { status, headers };
  return { status, contentType: jsonType, body, headers };
}

function declaredHeaders(codec: PlainOperation, context: Context): string[] {
  return codec.responseHeaders.write(context.responseHeaders as Record<string, unknown>).flat();
}

function withDeclared(answer: Answer, codec: PlainOperation, context: Context): Answer {
  return { ...answer, headers: [...answer.headers!, ...declaredHeaders(codec, context)] };
}

function textOf({ contentType: { charset = 'utf-8' } }: Exchange, body: Buffer): string {
  if (!/^utf-?8$/.test(charset)) return decodeText(body, charset);
  try {
    return utf8.decode(body);
  } catch {
    throw new ValueError('it is not UTF-8; send that, or name its charset in Content-Type');
  }
}
