import {
  bindParameters,
  decodeName,
  methodOf,
  parseTemplate,
  type Routed,
  type UrlParameter,
  withQuery,
} from '@samewire/codecs';
import {
  answerFields,
  ContractError,
  type FieldMap,
  type Operation,
  type OperationStreams,
  streamsOf,
} from '@samewire/core';
import type { WcfOperationMapping } from '../wcf/wcf-mapping.js';
import type { BodyCodecs, WebFormat } from './body-codec.js';
import type { WebFormats, Message, WebBehavior } from './formats.js';
import { wrappedJson } from './json-bodies.js';
import { scriptUrlReader, type UrlReader, urlReader } from './url-readers.js';

/** An operation with the defaults of WCF's `WebHttpBehavior` applied. */
export interface WebRoute extends Routed {
  readonly key: string;
  readonly operation: Operation;
  readonly parameters: readonly (UrlParameter & { readonly read: UrlReader })[];
  readonly body: FieldMap;
  /** None where there is no body. */
  readonly request: BodyCodecs | undefined;
  /** WCF takes no body for absent parameters, unless they are wrapped and all are primitives. */
  readonly needsBody: boolean;
  readonly response: BodyCodecs | undefined;
  readonly responseFormat: WebFormat;
  readonly hasJson: boolean;
  /** A stream is the body as it is, so its message has no codecs. */
  readonly streams: OperationStreams | undefined;
  /** The detail of each declared fault, under the key `detail`. */
  readonly faults: ReadonlyMap<string, BodyCodecs>;
}

/** A raw operation takes a SOAP message, so it has no route. */
export function webRoutes(formats: WebFormats, settings: WebBehavior): WebRoute[] {
  return formats.mapping.operations
    .filter(({ source }) => !source.raw)
    .map((each) => webRoute(formats, settings, each));
}

function webRoute(
  formats: WebFormats,
  settings: WebBehavior,
  mapped: WcfOperationMapping,
): WebRoute {
  const { key, source: operation } = mapped;
  const where = `${formats.mapping.contract.name}.${key}`;
  const refuse = (reason: string) => new ContractError(`${where}: ${reason}.`);
  const { web = {}, input } = operation;
  const script = settings.enableWebScript;
  const method = methodOf(operation, where);
  const { format } = mapped.request as Message;
  const hasJson = format === 'dataContract';
  const responseFormat =
    web.responseFormat ?? settings.defaultOutgoingResponseFormat ?? (script ? 'json' : 'xml');
  if (!hasJson && (script || responseFormat === 'json')) {
    throw refuse('JSON needs the dataContract format, but this operation has xmlSerializer');
  }
  if ('scope' in mapped.request && mapped.request.scope.encoded) {
    throw refuse('it uses SOAP encoding, which needs an envelope; leave it out with subset()');
  }
  if (script && operation.out.size > 0) throw refuse('enableWebScript has no out parameters');

  let template = parseTemplate(
    web.uriTemplate ?? encodeURIComponent(decodeName(mapped.name)),
    where,
  );
  if (web.uriTemplate === undefined && method === 'GET') {
    const names = [...input].map(
      ([key, field]) => field.dataContract?.name ?? field.parameter ?? key,
    );
    template = withQuery(template, names, where);
  }
  const { parameters, rest: body } = bindParameters(template, input, where);
  if (method === 'GET' && body.size > 0) {
    throw refuse(`a GET has no body, so its URI template needs {${[...body.keys()][0]}}`);
  }

  const style = web.bodyStyle ?? settings.defaultBodyStyle ?? (script ? 'wrappedRequest' : 'bare');
  const isWrapped = (wrapping: typeof style) => style === 'wrapped' || style === wrapping;
  function codecsOf(message: Message, fields: FieldMap, wrapping: typeof style) {
    const isMessageContract = message.options.name !== undefined || !message.wrapper;
    if (isWrapped(wrapping) || isMessageContract) {
      return formats.message(message, fields, key);
    }
    const [only, ...more] = fields;
    if (more.length > 0 || (wrapping === 'wrappedResponse' && operation.out.size > 0)) {
      throw refuse(
        `a bare body holds one ${wrapping === 'wrappedRequest' ? 'parameter' : 'result'}, not ` +
          `${[...fields.keys()].join(' and ')}. Set its web.bodyStyle, or the endpoint's ` +
          `defaultBodyStyle, to '${wrapping}' or 'wrapped'`,
      );
    }
    return only && formats.bare(format, ...only);
  }

  const answer = mapped.response as Message | undefined;
  const streams = streamsOf(operation);
  const response =
    answer && streams?.response === undefined
      ? codecsOf(answer, answerFields(operation), 'wrappedResponse')
      : undefined;
  const faultFormat = operation.wcf?.xmlSerializerFaults ? format : 'dataContract';
  return {
    key,
    operation,
    where,
    method,
    template,
    parameters: parameters.map((each) => {
      return { ...each, read: script ? scriptUrlReader(each, formats) : urlReader(each, where) };
    }),
    body,
    request:
      body.size > 0 && streams?.request === undefined
        ? codecsOf(mapped.request as Message, body, 'wrappedRequest')
        : undefined,
    needsBody:
      isWrapped('wrappedRequest') &&
      'primitive' in mapped.request &&
      mapped.request.primitive === true,
    response: script && answer ? scriptAnswer(formats, operation, response) : response,
    responseFormat,
    hasJson,
    streams,
    faults: new Map(
      [...operation.faults].map(([name, { detail }]) => [
        name,
        formats.bare(faultFormat, 'detail', detail),
      ]),
    ),
  };
}

/** `{"d":…}`, also for null and for no result. */
function scriptAnswer(formats: WebFormats, { output }: Operation, plain?: BodyCodecs): BodyCodecs {
  const read = () => ({});
  const json = output
    ? wrappedJson(formats.json, [{ ...formats.root('result', output), name: 'd' }])
    : { read, write: () => '{"d":null}' };
  return { xml: plain?.xml ?? { read, write: () => '' }, json };
}
