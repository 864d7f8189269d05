import { binaryContentType } from '@samewire/channels';
import { LimitError, ValueError, XmlSyntaxError } from '@samewire/codecs';
import { decodeText, type Exchange, wcfTextProblem } from '@samewire/http';
import {
  EnvelopeError,
  type IncomingMessage,
  mtomEnvelope,
  openWcfBinary,
  VersionError,
  type WireFormat,
} from '@samewire/soap';
import type { Listener } from '../listener.js';
import { openText } from '../requests/open-text.js';

/** A request that WCF answers with a status and no fault. The message is for the log. */
export class Rejection extends Error {
  readonly status: 400 | 415;
  readonly statusText: string | undefined;

  constructor(status: 400 | 415, message: string, statusText?: string) {
    super(message);
    this.status = status;
    this.statusText = statusText;
  }
}

const mtomContentType = 'multipart/related; type="application/xop+xml"';
const charsets = new Set([undefined, 'utf-8', 'utf-16', 'utf-16le', 'utf-16be', 'unicodefffe']);

/** How a request is encoded, if the endpoint takes that. As in WCF, one with MTOM takes text too. */
export function requestFormat(
  { version, settings, shape: { encoding } }: Listener,
  exchange: Exchange,
): WireFormat {
  const binary = encoding === 'binary';
  const { mediaType, charset } = exchange.contentType;
  if (encoding === 'mtom' && mediaType === 'multipart/related') {
    return { encoding, contentType: exchange.headers['content-type']! };
  }
  const textual = encoding === 'mtom' ? mtomContentType : version.soap.contentType;
  // WCF refuses NuSOAP's default of ISO-8859-1, for one.
  const named =
    charsets.has(charset) && !/charset\s*=\s*'/i.test(exchange.headers['content-type'] ?? '');
  const readable = named || settings.reading === 'lenient';
  if (mediaType !== (binary ? binaryContentType : version.soap.mediaType) || !readable) {
    const given = exchange.headers['content-type'];
    const text = given
      ? `Cannot process the message because the content type '${given}' was not the expected ` +
        `type '${binary ? binaryContentType : textual}'.`
      : 'Missing Content Type';
    throw new Rejection(415, text, text);
  }
  return binary ? { encoding } : { encoding: 'text', charset };
}

/** Reads a request as far as its body, with the checks of WCF's transport and encoders. */
export function openRequest(listener: Listener, exchange: Exchange, body: Buffer): IncomingMessage {
  const { version, settings } = listener;
  if (body.length === 0) throw new Rejection(400, 'It has no body.');
  const format = requestFormat(listener, exchange);
  try {
    if (format.encoding === 'binary') return openWcfBinary(body, version, settings.limits);
    // Only what comes before the parts is wanted here, to tell which operation it means.
    if (format.encoding === 'mtom')
      return openText(listener, mtomEnvelope(body, format.contentType));
    const text = decodeText(body, format.charset);
    const strict = settings.reading !== 'lenient';
    const problem = strict && wcfTextProblem(body, format.charset, text, 'xml');
    if (problem) throw new Rejection(400, problem);
    const message = openText(listener, text);
    if (strict && message.flaw) throw new Rejection(400, message.flaw);
    return message;
  } catch (error) {
    const kinds = [XmlSyntaxError, LimitError, ValueError, EnvelopeError, VersionError];
    if (!kinds.some((kind) => error instanceof kind)) throw error;
    throw new Rejection(400, (error as Error).message);
  }
}
