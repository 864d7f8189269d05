import { answerValues, type Values, type XmlWriter } from '@samewire/codecs';
import type { Fault } from '@samewire/core';
import {
  type Answer,
  type Call,
  type CallRoute,
  type Exchange,
  noCaching,
  type PageRoute,
  type Route,
} from '@samewire/http';
import type { Context } from '@samewire/runtime';
import {
  type EnvelopeContent,
  EnvelopeWriter,
  FaultDetails,
  headersContent,
  type OperationMapping,
  soap11,
  soap12,
  type SoapMessage,
  type SoapVersion,
  writeFault,
  writeMessage,
  writeUpgrade,
} from '@samewire/soap';
import type { AsmxDispatcher } from '../dispatcher.js';
import { Router } from './router.js';
import { Rejection, SoapRequest } from './soap-request.js';

const faultEnvelopes = {
  '1.1': new EnvelopeWriter({ version: soap11 }),
  '1.2': new EnvelopeWriter({ version: soap12 }),
};

const accepted: Answer = { status: 202, headers: noCaching };

export const versionNamedBy = ({ contentType }: Exchange) =>
  contentType.mediaType === soap12.mediaType ? soap12 : soap11;

/** SOAP 1.1 and 1.2, posted to the service's own path. */
export function soapProtocol(endpoint: AsmxDispatcher): (exchange: Exchange) => Route {
  const { service, mapping, codecs, settings } = endpoint;
  const router = new Router(mapping);
  const details = new FaultDetails(mapping.contract);

  function read(request: SoapRequest, operation: OperationMapping): Call | Answer {
    const { key, source } = operation;
    let message;
    try {
      message = request.read(operation);
    } catch (error) {
      const unheard = source.oneWay && settings.reading !== 'strict' && !request.overLimit;
      return unheard ? silence(endpoint, error) : refusal(endpoint, request.version, error);
    }
    const { response } = codecs.of(operation, request.version);
    let attempts = 0;
    return {
      service,
      operation: key,
      protocol: 'soap',
      input: message.input,
      requestHeaders: message.requestHeaders,
      soap: message.soap,
      accepted,
      succeeded: (result, context) => reply(response!, answerValues(key, source, result), context),
      failed(fault, context) {
        // If one of these cannot be written, the next attempt leaves them out.
        const keys = attempts++ === 0 ? source.soap?.faultHeaders : [];
        const headers = response && faultHeaders(response, context, keys);
        return faultAnswer(fault, request.version, headers, details.writerOf(key, fault));
      },
    };
  }

  function open(request: SoapRequest): PageRoute | CallRoute {
    try {
      const operation = request.route(router);
      return {
        service,
        operation: operation.key,
        readsBody: true,
        read: () => read(request, operation),
      };
    } catch (error) {
      return { page: () => refusal(endpoint, request.version, error) };
    }
  }

  return (exchange) => ({
    intent: settings.protocols[versionNamedBy(exchange) === soap12 ? 'soap12' : 'soap11']
      ? undefined
      : 'none',
    open: (body) => open(new SoapRequest(endpoint, exchange, body)),
  });
}

function reply(message: SoapMessage, values: Values, context: Context): Answer {
  const soap = context.soap!;
  const body = writeMessage(message, values, {
    values: context.responseHeaders as Values,
    attributes: message.mapping.headers.length > 0 ? soap.responseHeaderAttributes : undefined,
    extra: soap.extraResponseHeaders,
  });
  return { status: 200, contentType: message.version.contentType, body, headers: noCaching };
}

/** `keys` are those of the response headers that go out with a fault. */
function faultHeaders(message: SoapMessage, context: Context, keys: readonly string[] = []) {
  const all = Object.entries(context.responseHeaders as Values);
  const values = Object.fromEntries(all.filter(([key]) => keys.includes(key)));
  return headersContent(message, { values, attributes: context.soap!.responseHeaderAttributes });
}

/** .NET tells a one-way caller nothing, not even that its request was unreadable. */
function silence(endpoint: AsmxDispatcher, error: unknown): Answer {
  endpoint.warn(`Dropped a one-way request: ${(error as Error).message}`);
  return { status: 200, contentType: 'text/html' };
}

function refusal(endpoint: AsmxDispatcher, version: SoapVersion, error: unknown): Answer {
  if (error instanceof Rejection) {
    endpoint.warn(`Refused a request: ${error.message}`);
    return { status: error.status, contentType: version.contentType, headers: noCaching };
  }
  const fault = endpoint.faultFor(error, 'A request could not be read.');
  const { protocols } = endpoint.settings;
  if (fault.code !== 'VersionMismatch' || !protocols.soap12) return faultAnswer(fault, version);
  const supported = protocols.soap11 ? [soap11, soap12] : [soap12];
  return faultAnswer(fault, version, (writer) => writeUpgrade(writer, supported));
}

export function faultAnswer(
  fault: Fault,
  version: SoapVersion,
  headers?: EnvelopeContent['headers'],
  writeValue?: (writer: XmlWriter) => void,
): Answer {
  const body = faultEnvelopes[version.number].write({
    headers,
    body: (writer) => writeFault(writer, fault, version, writeValue),
  });
  return { status: 500, contentType: version.contentType, body, headers: noCaching };
}
