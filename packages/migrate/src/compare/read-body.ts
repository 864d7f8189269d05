import { isUtf8 } from 'node:buffer';
import { brotliDecompressSync, inflateRawSync, unzipSync } from 'node:zlib';
import { BinaryXmlReader, parseJson, XmlTextReader } from '@samewire/codecs';
import { decodeText, parseContentType } from '@samewire/http';
import type { RecordedMessage } from '../recording/entries.js';
import { jsonValue } from './json-values.js';
import { readMimePackage } from './mime-parts.js';
import type { Value } from './value-tree.js';
import { readXmlValue } from './xml-values.js';

export type Message = Pick<RecordedMessage, 'headers' | 'body'>;

export type Body =
  | { readonly format: 'xml' | 'json'; readonly value: Value }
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

/** The body without its `Content-Encoding`, or as it is where that cannot be undone. */
export function plainBytes(message: Message): Buffer {
  const { buffer, byteOffset, byteLength } = message.body;
  const bytes = Buffer.from(buffer, byteOffset, byteLength);
  const coding = headerOf(message, 'content-encoding')?.trim().toLowerCase() ?? '';
  // .NET's DeflateStream writes no zlib header.
  const ways =
    coding === 'br'
      ? [brotliDecompressSync]
      : /gzip|deflate/.test(coding)
        ? [unzipSync, inflateRawSync]
        : [];
  for (const inflate of ways) {
    try {
      return inflate(bytes, { maxOutputLength: maxBodyBytes });
    } catch {
      continue;
    }
  }
  return bytes;
}

/** What is not well-formed is compared as text, or else as bytes. */
export function readBody(message: Message, bytes = plainBytes(message)): Body {
  const contentType = headerOf(message, 'content-type') ?? '';
  const { mediaType, charset } = parseContentType(contentType);
  if (/msbin1$|^multipart\/related$/.test(mediaType)) return readEncoded(bytes, contentType);
  const isText = /^text\/|xml$|json$|javascript$|urlencoded$/.test(mediaType);
  if (!isText && (!isUtf8(bytes) || bytes.includes(0))) return { format: 'bytes', bytes };
  const text = decodeText(bytes, charset);
  try {
    if (/^\s*</.test(text) && mediaType !== 'text/html') {
      return { format: 'xml', value: readXmlValue(new XmlTextReader(text, bodyLimits)) };
    }
    if (mediaType.endsWith('json') || /^\s*[[{]/.test(text)) {
      const node = parseJson(text, { ...bodyLimits, syntax: 'dataContract' });
      return { format: 'json', value: jsonValue(node) };
    }
  } catch {
    return { format: 'text', text };
  }
  return { format: 'text', text };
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
