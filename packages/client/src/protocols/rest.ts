import {
  parseJson,
  parseQuery,
  PathError,
  type PlainOperation,
  plainOperations,
  type PlainReadState,
  type PlainRoute,
  plainServiceName,
  problemType,
  RouteTable,
  splitPath,
} from '@samewire/codecs';
import type { Contract, Fault } from '@samewire/core';
import { AnswerError } from '@samewire/soap';
import { headerOf, type HttpAnswer, mediaTypeOf } from '../http/sender.js';
import type { Settings } from '../options/settings.js';
import type { Reply } from '../transport.js';
import { isSuccess, type Protocol } from './protocol.js';
import { rawBody, rawResult } from './rest-streams.js';

const built = new WeakMap<Contract, ReadonlyMap<string, PlainOperation>>();

function restOperations(contract: Contract): ReadonlyMap<string, PlainOperation> {
  if (!built.has(contract)) built.set(contract, plainOperations(contract));
  return built.get(contract)!;
}

/** Plain JSON, as `rest()` serves it. */
export function restProtocol(contract: Contract, settings: Settings): Protocol {
  const operations = restOperations(contract);
  const routes = new RouteTable([...operations.values()].map(({ route }) => route));
  return (call, base) => {
    const operation = operations.get(call.key);
    if (!operation) throw new PathError('a raw operation takes a SOAP message, so REST lacks it');
    if (call.extraSoapHeaders.length > 0) {
      throw new PathError('REST carries only declared headers').within('extraSoapHeaders');
    }
    const { method, target, body } = operation.writeRequest(call.input);
    checkRoute(routes, operation.route, method, target);
    const url = new URL(`${routesAt(base, contract, settings.prefix)}${target}`);
    url.search = [url.search, base.search].flatMap((each) => each.slice(1) || []).join('&');
    const headers = new Map([['accept', `application/json, ${problemType}`]]);
    if (body !== undefined) headers.set('content-type', 'application/json');
    for (const [name, value] of operation.requestHeaders.write(call.soapHeaders)) {
      headers.set(name.toLowerCase(), value);
    }
    const { streams } = operation;
    const content =
      streams?.request === undefined ? { body } : rawBody(call.input, streams.request);
    if (streams?.request !== undefined) headers.set('content-type', 'application/octet-stream');
    const incremental = streams?.response === undefined ? undefined : isSuccess;
    if (incremental) headers.set('accept', '*/*');
    const { reading: mode, limits } = settings;
    return {
      request: { method, url, headers, ...content, incremental },
      read: (answer) =>
        readReply(operation, answer, limits.maxStreamBytes, {
          mode,
          limits,
          onDropped: settings.dropListener(`an answer of ${call.key}`),
        }),
    };
  };
}

/** A value may spell another route's literal: `orders/{id}` with the id `all` is `orders/all`. */
function checkRoute(
  routes: RouteTable<PlainRoute>,
  own: PlainRoute,
  method: string,
  target: string,
): void {
  const [path = '', query = ''] = target.split('?');
  const reached = routes.match(method, splitPath(path), parseQuery(query))?.entry ?? own;
  if (reached === own) return;
  throw new PathError(
    `with these values its address would call ${reached.key}, at "${reached.template.text}"; ` +
      'give one of them another URI template',
  );
}

/** The address that the service's routes follow, with its last slash. */
function routesAt(
  { origin, pathname }: URL,
  contract: Contract,
  given: string | undefined,
): string {
  const name = plainServiceName(contract);
  const named = splitPath(pathname).segments.at(-1)?.toLowerCase() === name.toLowerCase();
  const prefix = (given ?? (named ? '' : name)).replace(/^\/+|\/+$/g, '');
  return origin + pathname.replace(/\/?$/, '/') + (prefix && `${prefix}/`);
}

function readReply(
  operation: PlainOperation,
  answer: HttpAnswer,
  maxStreamBytes: number,
  state: PlainReadState,
): Reply {
  if (!isSuccess(answer)) return { fault: faultIn(answer, operation, state) };
  // A sign-in page comes with 200 too, and must not pass for the answer of a void operation.
  if (answer.text !== '' && !/[/+]json$/.test(mediaTypeOf(answer))) {
    throw new AnswerError('expected JSON');
  }
  const all = operation.responseHeaders.read(state, (name) => headerOf(answer, name));
  const soapHeaders = Object.fromEntries(Object.entries(all).filter(([, value]) => value !== null));
  if (answer.stream)
    return { soapHeaders, result: rawResult(operation, answer.stream, maxStreamBytes) };
  if (operation.route.method === 'HEAD') return { soapHeaders };
  return { soapHeaders, result: operation.readResult(state, answer.text) };
}

/** Only a problem with a `code` is the operation's. The rest come from the endpoint or a gateway. */
function faultIn(answer: HttpAnswer, operation: PlainOperation, state: PlainReadState): Fault {
  const { status, text } = answer;
  const fault = mediaTypeOf(answer) === problemType && operation.readFault(state, status, text);
  if (fault) {
    const problem = parseJson(text, state.limits);
    const coded = problem.kind === 'object' && problem.members.some(([name]) => name === 'code');
    // These two are faults in SOAP as well: a request that was refused, and an error in the handler.
    if (coded || status === 400 || status === 500) return fault;
  }
  const hint = status === 404 ? '; check the address and the prefix' : '';
  throw new AnswerError(`expected a result or a fault${hint}`);
}
