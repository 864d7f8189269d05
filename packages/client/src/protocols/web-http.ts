import {
  at,
  expandTemplate,
  parseJson,
  PathError,
  type PlainReadState,
  queryText,
  RouteTable,
  type Values,
} from '@samewire/codecs';
import { type Contract, Fault, isReferenceType, TypedFault } from '@samewire/core';
import { AnswerError, webFormatOf, WebFormats, type WebRoute, webRoutes } from '@samewire/soap';
import { headerOf, type HttpAnswer, mediaTypeOf } from '../http/sender.js';
import type { Settings } from '../options/settings.js';
import type { Reply } from '../transport.js';
import { addressOf, checkRoute } from './addresses.js';
import { isSuccess, problemOf, type Protocol, resultIn } from './protocol.js';
import { rawBody, rawResult } from './raw-bodies.js';

/** WCF's `webHttpBinding`, as `WebChannelFactory` calls it. */
export function webHttpProtocol(contract: Contract, settings: Settings): Protocol {
  const behavior = { ...settings.webHttp, format: settings.format };
  const script = behavior.enableWebScript;
  const formats = new WebFormats(contract, behavior);
  const routes = new Map(webRoutes(formats, behavior).map((route) => [route.key, route]));
  const table = new RouteTable([...routes.values()]);

  function targetOf({ template, parameters }: WebRoute, input: Values): string {
    return expandTemplate(template, (name) => {
      const { key, field } = parameters.find(({ variable }) => variable === name)!;
      const value = input[key];
      if (value === undefined || value === null) return [];
      if (script) return [formats.json.value(formats.root(key, field)).write(value)];
      try {
        return [queryText(field.type, value)];
      } catch (error) {
        throw at(error, key);
      }
    });
  }

  return ({ key, input, soapHeaders, extraSoapHeaders }, base) => {
    const route = routes.get(key);
    if (!route) throw new PathError('a raw operation takes a SOAP message, so webHttp lacks it');
    if (extraSoapHeaders.length > 0 || Object.keys(soapHeaders).length > 0) {
      throw new PathError('webHttp carries no SOAP headers');
    }
    const { streams, operation } = route;
    const method = route.method === '*' ? 'POST' : route.method;
    const target = targetOf(route, input);
    checkRoute(table, route, method, target);
    const usual = behavior.defaultOutgoingRequestFormat ?? (script ? 'json' : 'xml');
    const format = route.hasJson ? (operation.web?.requestFormat ?? usual) : 'xml';
    const body = route.request?.[format]!.write(input);
    const headers = new Map<string, string>();
    if (body) headers.set('content-type', `application/${format}; charset=utf-8`);
    const content = streams?.request === undefined ? { body } : rawBody(input, streams.request);
    if (streams?.request !== undefined) headers.set('content-type', 'application/octet-stream');
    const incremental = streams?.response === undefined ? undefined : isSuccess;
    const { reading: mode, limits } = settings;
    const state = { mode, limits, onDropped: settings.dropListener(`an answer of ${key}`) };
    const url = addressOf(base, '', target);
    return {
      request: { method, url, headers, ...content, incremental },
      read(answer): Reply {
        if (!isSuccess(answer)) return { fault: faultIn(answer, route, state) };
        if (answer.stream)
          return { result: rawResult(operation, answer.stream, limits.maxStreamBytes) };
        return { result: resultOf(answer, route, state) };
      },
    };
  };
}

/** As WCF's client, this reads whichever format the answer has. */
function resultOf(answer: HttpAnswer, route: WebRoute, state: PlainReadState): unknown {
  const { operation, response, method } = route;
  if (answer.text === '') {
    const { output, out } = operation;
    if (method === 'HEAD' || (!output && out.size === 0)) return undefined;
    if (out.size === 0 && (output!.nullable || isReferenceType(output!.type))) return null;
    throw new AnswerError('expected a result');
  }
  const format = webFormatOf(mediaTypeOf(answer));
  // A sign-in page comes with 200 too, and must not pass for the answer of a void operation.
  if (!format || (format === 'json' && !route.hasJson)) {
    throw new AnswerError(route.hasJson ? 'expected XML or JSON' : 'expected XML');
  }
  return response && resultIn(response[format]!.read(state, answer.text), operation);
}

/** A `WebFaultException` is a status and its detail alone, so the first declared detail that fits is taken. */
function faultIn(answer: HttpAnswer, { faults }: WebRoute, state: PlainReadState): Fault {
  const { status, text } = answer;
  const options = { status, code: status < 500 ? 'Client' : 'Server' } as const;
  const message = `The service answered with status ${status}.`;
  const format = webFormatOf(mediaTypeOf(answer));
  if (format === 'json' && headerOf(answer, 'jsonerror')) {
    const error = parseJson(text, state.limits);
    const said = error.kind === 'object' && error.members.find(([name]) => name === 'Message')?.[1];
    return new Fault(said && said.kind === 'string' ? said.value : message, options);
  }
  for (const [name, codecs] of format ? faults : []) {
    try {
      const read = codecs[format!]?.read({ ...state, mode: 'strict' }, text);
      if (read) return new TypedFault(name, read.detail, message, options);
    } catch (error) {
      if (!problemOf(error)) throw error;
    }
  }
  // These are about the way to the service, and may be retried or need credentials.
  const isOwn = status >= 400 && ![401, 407, 429, 502, 503, 504].includes(status);
  if (isOwn && (text === '' || status === 400)) return new Fault(message, options);
  throw new AnswerError(
    `expected a result or a fault${status === 404 ? '; check the address' : ''}`,
  );
}
