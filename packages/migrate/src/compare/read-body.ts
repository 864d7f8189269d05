import { isUtf8 } from 'node:buffer';
import { brotliDecompressSync, inflateRawSync, unzipSync } from 'node:zlib';
import { BinaryXmlReader, parseJson, XmlTextReader } from '@samewire/codecs';
import { decodeText, parseContentType } from '@samewire/http';
import type { RecordedMessage } from '../recording/entries.js';
import { jsonValue } from './json-values.js';
import { readMimePackage } from './mime-parts.js';
import type { Value } from './value-tree.js';
import { splitWritten } from './written-body.js';
import { readXmlValue } from './xml-values.js';

export type Message = Pick<RecordedMessage, 'headers' | 'body'>;

export type Body =
  /** `around` is the text around a document that its operation wrote itself. */
  | { readonly format: 'xml' | 'json'; readonly value: Value; readonly around?: string }
  | { readonly format: 'text'; readonly text: string }
  | { readonly format: 'bytes'; readonly bytes: Buffer };

export const maxBodyBytes = 256 * 1024 * 1024;
export const bodyLimits = { maxDepth: 256, maxItems: 5_000_000, maxAttributes: 256 };

export function headerOf({ headers }: Pick<Message, 'headers'>, name: string): string | undefined {
  const wanted = name.toLowerCase();
  return headers.find(
    ([each]) => each.length === wanted.length && each.toLowerCase() === wanted,
  )?.[1];
}

export const bufferOf = ({ buffer, byteOffset, byteLength }: Uint8Array) =>
  Buffer.from(buffer, byteOffset, byteLength);

/** The message without its `Content-Encoding`. Nothing where that cannot be undone. */
export function uncompressed<Given extends Message>(message: Given, maxBytes: number) {
  const decoded = headerOf(message, 'content-encoding')?.trim().toLowerCase();
  if (!decoded || decoded === 'identity' || message.body.length === 0) return message;
  const headers = message.headers.filter(([name]) => name.toLowerCase() !== 'content-encoding');
  // .NET's DeflateStream writes no zlib header.
  const zlib = /gzip|deflate/.test(decoded) ? [unzipSync, inflateRawSync] : [];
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

/** Uncompressed, or as it is where that cannot be done. */
export const plainMessage = <Given extends Message>(message: Given): Given =>
  uncompressed(message, maxBodyBytes) ?? message;

export const plainBytes = (message: Message): Buffer => bufferOf(plainMessage(message).body);

/** What is not well-formed is compared as text, or else as bytes. */
export function readBody(message: Message, bytes = plainBytes(message)): Body {
  const contentType = headerOf(message, 'content-type') ?? '';
  const { mediaType, charset } = parseContentType(contentType);
  if (/msbin1$|^multipart\/related$/.test(mediaType)) return readEncoded(bytes, contentType);
  const isText = /^text\/|xml$|json$|javascript$|urlencoded$/.test(mediaType);
  if (!isText && (!isUtf8(bytes) || bytes.includes(0))) return { format: 'bytes', bytes };
  const text = decodeText(bytes, charset);
  const whole = readDocument(text, mediaType);
  const written = whole ? undefined : splitWritten(text);
  const own = written && readDocument(written.document, mediaType);
  return (
    whole ??
    (own ? { ...own, around: `${written.before}…${written.after}` } : { format: 'text', text })
  );
}

/** Nothing for a text that is neither XML nor JSON. */
export function readDocument(text: string, mediaType: string) {
  try {
    // `Response.Write` leaves the type at text/html unless it is changed.
    if (/^\s*</.test(text) && (mediaType !== 'text/html' || text.startsWith('<?xml'))) {
      return { format: 'xml', value: readXmlValue(new XmlTextReader(text, bodyLimits)) } as const;
    }
    if (!mediaType.endsWith('json') && !/^\s*[[{]/.test(text)) return undefined;
    const node = parseJson(text, { ...bodyLimits, syntax: 'dataContract' });
    return { format: 'json', value: jsonValue(node) } as const;
  } catch {
    return undefined;
  }
}

/** WCF's binary XML, or MTOM. */
function readEncoded(bytes: Buffer, contentType: string): Body {
  try {
    const mime = readMimePackage(bytes, contentType);
    const reader = mime
      ? new XmlTextReader(decodeText(mime.root, mime.charset), bodyLimits)
      : new BinaryXmlReader(bytes, bodyLimits);
    return { format: 'xml', value: readXmlValue(reader, mime?.attachment) };
  } catch {
    return { format: 'bytes', bytes };
  }
}
