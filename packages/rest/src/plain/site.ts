import {
  type PathValues,
  type PlainOperation,
  type Query,
  statusOfFault,
  ValueError,
} from '@samewire/codecs';
import type { Fault } from '@samewire/core';
import { type Answer, type Call, decodeText, type Exchange, UnexpectedFault } from '@samewire/http';
import { type Context, TransactionFault } from '@samewire/runtime';
import { bodyAs, rawAnswer } from '../raw-bodies.js';
import type { RestSettings } from './options.js';
import { ProblemDispatcher } from './problem-dispatcher.js';
import { noSniffing, problem, unreadable } from './problems.js';
import type { Route } from './routes.js';

const utf8 = new TextDecoder('utf-8', { fatal: true });

export const jsonType = 'application/json; charset=utf-8';

export interface Matched {
  readonly route: Route;
  readonly values: PathValues;
  readonly query: Query;
}

/** Reads a plain JSON call, runs it and answers it. */
export class Site extends ProblemDispatcher<RestSettings> {
  run(exchange: Exchange, { route, values, query }: Matched, body?: Buffer): void {
    const { service, codec } = route;
    const { key } = codec.route;
    const { reading: mode, limits } = this.settings;
    const state = { mode, limits, onDropped: this.dropListener() };
    let input, requestHeaders;
    try {
      input = codec.readRequest(state, values, query, body ? textOf(exchange, body) : '');
      requestHeaders = codec.requestHeaders.read(state, (name) =>
        exchange.headers[name]?.toString(),
      );
    } catch (error) {
      return exchange.send(unreadable(error));
    }
    const { request: upload, response: download } = codec.streams ?? {};
    const read: Call = {
      service,
      operation: key,
      protocol: 'rest',
      input,
      requestHeaders,
      upload: upload === undefined ? undefined : bodyAs(this, exchange, upload),
      streamsResult: true,
      succeeded: (result, context) =>
        download === undefined
          ? success(exchange, codec, result, context)
          : withDeclared(rawAnswer(this, exchange, codec.route, result), codec, context),
      failed: (fault) => this.#failed(codec, fault),
    };
    this.dispatch(exchange, read, (fault) => exchange.send(faultProblem(codec, fault)));
  }

  #failed(codec: PlainOperation, fault: Fault): Answer {
    const { key, operation } = codec.route;
    if (operation.oneWay && !(fault instanceof UnexpectedFault)) {
      this.warn(`${key} is one-way, so no caller hears of its fault: ${fault.message}`);
    }
    try {
      return faultProblem(codec, fault);
    } catch (error) {
      return this.#failed(
        codec,
        this.faultFor(error, `${key} threw a fault outside its contract.`),
      );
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
