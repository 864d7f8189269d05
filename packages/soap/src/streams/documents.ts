import {
  BinaryXmlReader,
  type ReaderLimits,
  type XmlReader,
  XmlTextReader,
} from '@samewire/codecs';
import { joinBytes } from '@samewire/core';
import { type ByteInput, bytesOfText } from './byte-input.js';
import { binaryContent, endElement, textContent } from './read-content.js';

/** What the streaming reader needs to know of text or of binary XML. */
export interface DocumentKind {
  /** Each call of the result gives a new reader, after the start tag of the root. */
  opener(bytes: Uint8Array): () => XmlReader;
  /** Where in the bytes a reader stands that has just read a start tag. */
  byteOffset(bytes: Uint8Array, reader: XmlReader): number;
  /** The head of a message with end tags for its open elements, which are outermost first. */
  closed(head: Uint8Array, open: readonly string[]): Uint8Array;
  content(input: ByteInput): AsyncGenerator<Uint8Array>;
}

export function textOpener(text: string, limits: ReaderLimits): () => XmlReader {
  return () => {
    const reader = new XmlTextReader(text, limits);
    reader.acceptsControls = true;
    reader.nextContent();
    return reader;
  };
}

/** The charset must write ASCII as ASCII. */
export function textDocuments(charset: string | undefined, limits: ReaderLimits): DocumentKind {
  const decode = (bytes: Uint8Array) => decodeXml(bytes, charset);
  return {
    opener: (bytes) => textOpener(decode(bytes), limits),
    byteOffset(bytes, { offset }) {
      // Characters and bytes differ in number, but the n-th ">" is the same in both.
      const text = decode(bytes);
      let end = 0;
      for (let at = 0; at < offset; at++) if (text[at] === '>') end = bytes.indexOf(0x3e, end) + 1;
      return end;
    },
    closed: (head, open) =>
      joinBytes([head, ...open.toReversed().map((name) => bytesOfText(`</${name}>`))]),
    content: textContent,
  };
}

export function binaryDocuments(limits: ReaderLimits): DocumentKind {
  return {
    opener: (bytes) => () => {
      const reader = new BinaryXmlReader(bytes, limits);
      reader.nextContent();
      return reader;
    },
    // `offset` would also count what dictionary strings stood for.
    byteOffset: (_bytes, reader) => reader.location().column - 1,
    closed: (head, open) => joinBytes([head, new Uint8Array(open.length).fill(endElement)]),
    content: binaryContent,
  };
}

/** UTF-16 is told by its byte order mark, or by the zero beside its first character. */
export function wideCharset([first, second]: Uint8Array): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : undefined;
}

export function decodeXml(bytes: Uint8Array, charset = 'utf-8'): string {
  const narrow = bytes[0] === 0xef || /^(utf-16|unicode)/.test(charset) ? 'utf-8' : charset;
  let decoder;
  try {
    decoder = new TextDecoder(wideCharset(bytes) ?? narrow);
  } catch {
    decoder = new TextDecoder();
  }
  return decoder.decode(bytes);
}

export async function* asUtf8(input: ByteInput, charset: string): AsyncGenerator<Uint8Array> {
  const decoder = new TextDecoder(charset);
  for await (const chunk of input) yield bytesOfText(decoder.decode(chunk, { stream: true }));
  yield bytesOfText(decoder.decode());
}
