import { LimitError, PathError, ValueError, XmlSyntaxError, XmlTextReader } from '@samewire/codecs';
import { Fault, type QName } from '@samewire/core';
import { decodeText, type Exchange } from '@samewire/http';
import {
  EnvelopeError,
  findBodyElement,
  type OperationMapping,
  readEnvelope,
  soap11,
  soap12,
  type SoapVersion,
  versionOf,
} from '@samewire/soap';
import type { AsmxDispatcher } from '../dispatcher.js';
import { type RequestHeaders, sortHeaders } from './request-headers.js';
import type { Router } from './router.js';

/** A request that .NET answers with a status and no fault. */
export class Rejection extends Error {
  readonly status: 400 | 415;

  constructor(status: 400 | 415, message: string) {
    super(message);
    this.status = status;
  }
}

/**
 * Takes a request through .NET's checks in .NET's order, which decides the answer to one with
 * several mistakes. Each method throws a `Fault` or a `Rejection` for the caller.
 */
export class SoapRequest {
  /** The version to answer in. The headers suggest it, until the envelope has been seen. */
  version: SoapVersion;
  /** Reading stopped at one of the endpoint's limits. */
  overLimit = false;
  readonly #endpoint: AsmxDispatcher;
  readonly #exchange: Exchange;
  readonly #text: string;

  constructor(endpoint: AsmxDispatcher, exchange: Exchange, body: Buffer) {
    this.#endpoint = endpoint;
    this.#exchange = exchange;
    const { protocols } = endpoint.settings;
    const { mediaType, charset } = exchange.contentType;
    const looksNew = exchange.headers.soapaction === undefined || mediaType === soap12.mediaType;
    this.version = protocols.soap12 && (looksNew || !protocols.soap11) ? soap12 : soap11;
    const text = decodeText(body, charset);
    // Clients written in C send their string's terminator, and .NET lets that pass.
    this.#text = text.endsWith('\0') ? text.slice(0, -1) : text;
  }

  route(router: Router): OperationMapping {
    const { headers, contentType } = this.#exchange;
    let envelope: string | undefined;
    const element = (): QName | undefined => {
      const reader = this.#open();
      envelope = reader.namespace;
      return findBodyElement(reader);
    };
    try {
      if (this.version === soap12) return router.byActionOrElement(contentType.action, element);
      if (typeof headers.soapaction === 'string')
        return router.bySoapAction(headers.soapaction, element);
      const message =
        'Unable to handle request without a valid action parameter. Please supply a valid soap action.';
      throw new Fault(message, { code: 'Client' });
    } catch (error) {
      if (envelope !== undefined) this.#settleVersion(envelope);
      if (error instanceof LimitError) throw unreadable(error.message);
      if (!(error instanceof XmlSyntaxError || error instanceof EnvelopeError)) throw error;
      throw new Fault(`Server was unable to process request. ---> ${error.message}`);
    }
  }

  read(operation: OperationMapping): RequestHeaders & { input: Record<string, unknown> } {
    const { settings, codecs } = this.#endpoint;
    const { mediaType } = this.#exchange.contentType;
    const refuseType = () =>
      new Rejection(
        415,
        `The media type ${JSON.stringify(mediaType)} is not ${this.version.mediaType}.`,
      );
    if (mediaType !== soap11.mediaType && mediaType !== soap12.mediaType) throw refuseType();
    let reader: XmlTextReader | undefined;
    try {
      reader = this.#open();
      this.#settleVersion(reader.namespace);
      if (this.version === soap11 && mediaType !== soap11.mediaType) throw refuseType();
      const { codec } = codecs.of(operation, this.version).request;
      const onDropped = this.#endpoint.dropListener();
      const state = { reader, mode: settings.reading, onDropped, verbatimDataSets: true };
      const { headers, values } = readEnvelope(state, codec);
      const { requestHeaders, soap } = sortHeaders(operation, this.version, headers, settings);
      return { input: values, requestHeaders, soap };
    } catch (error) {
      this.overLimit = error instanceof LimitError;
      if (error instanceof XmlSyntaxError)
        throw new Rejection(400, `Malformed XML. ${error.message}`);
      if (error instanceof LimitError || error instanceof EnvelopeError)
        throw unreadable(error.message);
      if (!reader || !(error instanceof PathError || error instanceof ValueError)) throw error;
      const { line, column } = reader.location();
      const cause = error instanceof PathError ? error.message : `${error.message}.`;
      throw unreadable(`There is an error in XML document (${line}, ${column}). ---> ${cause}`);
    }
  }

  /** A reader that stands on the root element. */
  #open(): XmlTextReader {
    const reader = new XmlTextReader(this.#text, this.#endpoint.settings.limits);
    reader.startRoot(this.#endpoint.roots);
    return reader;
  }

  #settleVersion(namespace: string): void {
    const { protocols } = this.#endpoint.settings;
    const version = versionOf(namespace);
    if (version && (version === soap11 ? protocols.soap11 : protocols.soap12)) {
      this.version = version;
      return;
    }
    const expected = protocols.soap11 ? soap11 : soap12;
    this.version = version ? soap11 : expected;
    throw new Fault(
      `Possible SOAP version mismatch: Envelope namespace ${namespace} was unexpected. Expecting ${expected.namespace}.`,
      { code: 'VersionMismatch' },
    );
  }
}

function unreadable(cause: string): Fault {
  return new Fault(`Server was unable to read request. ---> ${cause}`, { code: 'Client' });
}
