import { brotliDecompressSync, inflateRawSync, unzipSync } from 'node:zlib';
import { BinaryXmlReader, XmlTextReader } from '@samewire/codecs';
import { decodeText, parseContentType } from '@samewire/http';
import { resultStep } from '../compare/member-path.js';
import { bodyLimits, headerOf } from '../compare/read-body.js';
import type { RecordedHeader, RecordedMessage } from '../recording/entries.js';
import { redactForm } from './redact-form.js';
import { redactJson } from './redact-json.js';
import { findXmlSecrets, redactsNothing, xmlEdits } from './redact-xml.js';
import { applyEdits, type Secrets } from './secrets.js';

/** The message with a body that is fit to store: uncompressed, and without its secrets. */
export function redactBody(
  given: RecordedMessage,
  secrets: Secrets,
  maxBytes: number,
): RecordedMessage {
  if (given.body.length === 0) return given;
  const omit = (omitted: string) => ({ ...given, body: new Uint8Array(), omitted });
  const message = uncompressed(given, maxBytes);
  if (!message) return omit('it could not be decompressed within maxBodyBytes');
  const { buffer, byteOffset, byteLength } = message.body;
  const bytes = Buffer.from(buffer, byteOffset, byteLength);
  const { mediaType, charset } = parseContentType(headerOf(message, 'content-type'));

  if (mediaType === 'application/x-www-form-urlencoded') {
    const redacted = redactForm(bytes.toString('latin1'), secrets, 'member');
    return { ...message, body: Buffer.from(redacted, 'latin1') };
  }
  const isBinaryXml = mediaType.includes('msbin');
  if (isBinaryXml || mediaType.startsWith('multipart/')) {
    const isClean = isBinaryXml
      ? redactsNothing(() => new BinaryXmlReader(bytes, bodyLimits), secrets)
      : isCleanMultipart(bytes, secrets, mediaType);
    if (isClean) return message;
    return omit(`it may hold a secret, which cannot be taken out of ${mediaType}`);
  }

  const text = decodeText(bytes, charset);
  // SOAP headers have credentials of other names, and JSON may escape the letters of a name.
  if (!secrets.mayBeIn(text) && !/[<:]Header[\s>]|\\u00[4-7]/.test(text)) return message;
  let redacted;
  try {
    redacted = redactText(text, secrets);
  } catch {
    const reason = message.truncated ? 'is larger than maxBodyBytes' : 'is neither XML nor JSON';
    return omit(`it may hold a secret, and ${reason}`);
  }
  if (redacted === text) return message;
  if (bytes.toString().replace(/^\uFEFF/, '') === text) {
    return { ...message, body: Buffer.from(redacted) };
  }
  const body = Buffer.from(redacted.replace(/^(<\?xml[^>]*encoding\s*=\s*["'])[^"']*/, '$1utf-8'));
  return { ...message, headers: message.headers.map(asUtf8), body };
}

function redactText(text: string, secrets: Secrets): string {
  if (/^\s*</.test(text)) {
    // Clients written in C send their string's terminator.
    const reader = new XmlTextReader(text.replace(/\0$/, ''), bodyLimits);
    return applyEdits(text, xmlEdits(text, findXmlSecrets(reader, secrets)));
  }
  const root = secrets.isAnswer ? resultStep : secrets.operation;
  return redactJson(text, secrets, root === undefined ? [] : [root]);
}

function asUtf8([name, value]: RecordedHeader): RecordedHeader {
  if (name.toLowerCase() !== 'content-type') return [name, value];
  return [name, `${value.replace(/;\s*charset\s*=[^;]*/i, '')}; charset=utf-8`];
}

/** MTOM's envelope is its first part. The parts of other kinds are only searched. */
function isCleanMultipart(bytes: Buffer, secrets: Secrets, mediaType: string): boolean {
  const text = bytes.toString('latin1');
  const envelope = /\r\n\r\n(?:\xEF\xBB\xBF)?(<.*?Envelope>)\s*\r\n--/s.exec(text)?.[1];
  if (mediaType !== 'multipart/related' || envelope === undefined) {
    return mediaType !== 'multipart/related' && !secrets.mayBeIn(text);
  }
  const xml = Buffer.from(envelope, 'latin1').toString();
  return redactsNothing(() => new XmlTextReader(xml, bodyLimits), secrets);
}

function uncompressed(message: RecordedMessage, maxBytes: number): RecordedMessage | undefined {
  const decoded = headerOf(message, 'content-encoding')?.trim().toLowerCase();
  if (!decoded || decoded === 'identity') return message;
  const headers = message.headers.filter(([name]) => name.toLowerCase() !== 'content-encoding');
  // .NET's DeflateStream writes no zlib header.
  const zlib = /^(?:(?:x-)?gzip|deflate)$/.test(decoded) ? [unzipSync, inflateRawSync] : [];
  for (const inflate of decoded === 'br' ? [brotliDecompressSync] : zlib) {
    try {
      const body = inflate(message.body, { maxOutputLength: maxBytes });
      return { ...message, headers, body, decoded };
    } catch {
      continue;
    }
  }
  return undefined;
}
