import {
  parseJson,
  PathError,
  type PlainOperation,
  plainOperations,
  type PlainReadState,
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
import { addressOf, checkRoute } from './addresses.js';
import { isSuccess, type Protocol } from './protocol.js';
import { rawBody, rawResult } from './raw-bodies.js';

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
    const url = addressOf(base, prefixOf(base, contract, settings.prefix), target);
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

/** The path segment that the service's routes follow. */
function prefixOf({ pathname }: URL, contract: Contract, given: string | undefined): string {
  const name = plainServiceName(contract);
  const named = splitPath(pathname).segments.at(-1)?.toLowerCase() === name.toLowerCase();
  return (given ?? (named ? '' : name)).replace(/^\/+|\/+$/g, '');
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
    return {
      soapHeaders,
      result: rawResult(operation.route.operation, answer.stream, maxStreamBytes),
    };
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
