import { unescape } from 'node:querystring';
import { binaryContentType } from '@samewire/channels';
import { LimitError, ValueError, XmlSyntaxError, XmlTextReader } from '@samewire/codecs';
import type { Fault } from '@samewire/core';
import { decodeText, type Exchange } from '@samewire/http';
import {
  actionMismatch,
  actionNotSupported,
  EnvelopeError,
  IncomingMessage,
  missingAction,
  mtomEnvelope,
  openWcfBinary,
  repeatedHeader,
  soap11,
  VersionError,
  type WireFormat,
} from '@samewire/soap';
import type { Listener, Target } from '../listener.js';
import { withoutPassword } from './syntax-errors.js';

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
  { version, settings, encoding }: Listener,
  exchange: Exchange,
): WireFormat {
  const binary = encoding === 'binary';
  const { mediaType, charset } = exchange.contentType;
  if (encoding === 'mtom' && mediaType === 'multipart/related') {
    return { encoding, contentType: exchange.headers['content-type']! };
  }
  const textual = encoding === 'mtom' ? mtomContentType : version.soap.contentType;
  // WCF refuses NuSOAP's default of ISO-8859-1, for one.
  const readable = charsets.has(charset) || settings.reading === 'lenient';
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
    return openText(listener, decodeText(body, format.charset));
  } catch (error) {
    const kinds = [XmlSyntaxError, LimitError, ValueError, EnvelopeError, VersionError];
    if (!kinds.some((kind) => error instanceof kind)) throw error;
    throw new Rejection(400, (error as Error).message);
  }
}

export function openText(listener: Listener, text: string): IncomingMessage {
  const { version, settings, roots } = listener;
  const open = () => {
    const reader = new XmlTextReader(text, settings.limits);
    reader.startRoot(roots);
    reader.acceptsControls = true;
    return reader;
  };
  try {
    return new IncomingMessage(open, version);
  } catch (error) {
    throw withoutPassword(listener, error);
  }
}

type Addressed = Pick<IncomingMessage, 'version' | 'addressing'>;

/** Finds the operation that a request means, or the fault that says why there is none. */
export function route(listener: Listener, exchange: Exchange, message: Addressed): Target | Fault {
  const { version, addressing } = message;
  const inHttp = httpAction(
    version.soap === soap11 ? exchange.headers.soapaction : exchange.contentType.action,
  );
  if (version.addressing === 'none') {
    // WCF unescapes the header, so an action that has an escape of its own is tried as it came.
    const exact = inHttp && listener.find(inHttp.sent)?.operation.action === inHttp.sent;
    addressing.action = exact ? inHttp.sent : inHttp?.meant;
  } else if (
    !addressing.repeated &&
    inHttp?.sent &&
    ![inHttp.sent, inHttp.meant].includes(addressing.action ?? '')
  ) {
    return actionMismatch(addressing.action ?? '', inHttp.meant, version);
  }
  return routeByHeader(listener, message);
}

/** The same where the transport says nothing of the action. */
export function routeByHeader(
  listener: Listener,
  { version, addressing }: Addressed,
): Target | Fault {
  const { action, repeated } = addressing;
  if (repeated) return repeatedHeader(repeated, version);
  const target = listener.find(action);
  if (target) return target;
  if (action === undefined && version.addressing !== 'none') return missingAction(version);
  return actionNotSupported(action ?? '', version);
}

function httpAction(header: unknown): { sent: string; meant: string } | undefined {
  if (typeof header !== 'string') return undefined;
  const quoted = header.length > 1 && header.startsWith('"') && header.endsWith('"');
  const sent = quoted ? header.slice(1, -1) : header;
  if (!/[%\x80-\xff]/.test(sent)) return { sent, meant: sent };
  // A header reaches Node as Latin-1, whereas clients send UTF-8, escaped or not.
  return { sent, meant: unescape(Buffer.from(sent, 'latin1').toString()) };
}
