import { answerValues, type Values, type XmlWriter } from '@samewire/codecs';
import type { Fault } from '@samewire/core';
import { type Answer, type Call, type Exchange, UnexpectedFault } from '@samewire/http';
import type { Context } from '@samewire/runtime';
import {
  type EnvelopeContent,
  EnvelopeWriter,
  FaultDetails,
  headersContent,
  soap11,
  soap12,
  type SoapMessage,
  type SoapVersion,
  writeFault,
  writeMessage,
  writeUpgrade,
} from '@samewire/soap';
import { noCaching } from '../error-page.js';
import type { Site } from '../site.js';
import { Router } from './router.js';
import { Rejection, SoapRequest } from './soap-request.js';

const faultEnvelopes = {
  '1.1': new EnvelopeWriter({ version: soap11 }),
  '1.2': new EnvelopeWriter({ version: soap12 }),
};

const accepted: Answer = { status: 202, headers: noCaching };

/** SOAP 1.1 and 1.2, posted to the service's own path. */
export function soapProtocol(site: Site): (exchange: Exchange, body: Buffer) => void {
  const router = new Router(site.mapping);
  const details = new FaultDetails(site.mapping.contract);
  return (exchange, body) => {
    const request = new SoapRequest(site, exchange, body);
    let operation, read;
    try {
      operation = request.route(router);
      if (site.forbids(exchange, site.service, operation.key)) return;
      read = request.read(operation);
    } catch (error) {
      const unheard = operation?.source.oneWay && site.settings.reading !== 'strict';
      if (unheard && !request.overLimit) return exchange.send(silence(site, error));
      return exchange.send(refusal(site, request.version, error));
    }
    const { key, source } = operation;
    const { response } = site.codecs.of(operation, request.version);
    const call: Call = {
      service: site.service,
      operation: key,
      protocol: 'soap',
      input: read.input,
      requestHeaders: read.requestHeaders,
      soap: read.soap,
      succeeded: (result, context) =>
        response && reply(response, answerValues(key, source, result), context),
      failed(fault, context) {
        if (response) {
          const keys = source.soap?.faultHeaders;
          const writeValue = details.writerOf(key, fault);
          return faultReply(site, fault, response, { context, keys, writeValue });
        }
        // No caller will see this fault. Any other error has been logged already.
        if (!(fault instanceof UnexpectedFault)) site.log.error({ err: fault }, `${key} failed.`);
        return undefined;
      },
    };
    site.dispatch(
      exchange,
      call,
      (fault) => exchange.send(faultAnswer(fault, request.version)),
      accepted,
    );
  };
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

interface FaultParts {
  readonly context: Context;
  /** Those of the response headers that go out with a fault. */
  readonly keys: readonly string[] | undefined;
  readonly writeValue: ((writer: XmlWriter) => void) | undefined;
}

function faultReply(
  site: Site,
  fault: Fault,
  message: SoapMessage,
  { context, keys = [], writeValue }: FaultParts,
): Answer {
  try {
    const all = Object.entries(context.responseHeaders as Values);
    const values = Object.fromEntries(all.filter(([key]) => keys.includes(key)));
    const attributes = context.soap!.responseHeaderAttributes;
    const headers = headersContent(message, { values, attributes });
    return faultAnswer(fault, message.version, headers, writeValue);
  } catch (error) {
    const summary = `${context.operation} threw a fault that cannot be written.`;
    return faultAnswer(site.faultFor(error, summary), message.version);
  }
}

/** .NET tells a one-way caller nothing, not even that its request was unreadable. */
function silence(site: Site, error: unknown): Answer {
  site.warn(`Dropped a one-way request: ${(error as Error).message}`);
  return { status: 200, contentType: 'text/html' };
}

function refusal(site: Site, version: SoapVersion, error: unknown): Answer {
  if (error instanceof Rejection) {
    site.warn(`Refused a request: ${error.message}`);
    return { status: error.status, contentType: version.contentType, headers: noCaching };
  }
  const fault = site.faultFor(error, 'A request could not be read.');
  const { protocols } = site.settings;
  if (fault.code !== 'VersionMismatch' || !protocols.soap12) return faultAnswer(fault, version);
  const supported = protocols.soap11 ? [soap11, soap12] : [soap12];
  return faultAnswer(fault, version, (writer) => writeUpgrade(writer, supported));
}

export function faultAnswer(
  fault: Fault,
  version: SoapVersion,
  headers?: EnvelopeContent['headers'],
  writeValue?: FaultParts['writeValue'],
): Answer {
  const body = faultEnvelopes[version.number].write({
    headers,
    body: (writer) => writeFault(writer, fault, version, writeValue),
  });
  return { status: 500, contentType: version.contentType, body, headers: noCaching };
}
