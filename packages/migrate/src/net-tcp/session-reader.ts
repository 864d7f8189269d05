import { binarySessionContentType } from '@samewire/channels';
import {
  BinaryXmlReader,
  formatXml,
  readElement,
  ReaderSession,
  XmlTextReader,
} from '@samewire/codecs';
import { decodeText, parseContentType } from '@samewire/http';
import { isAddressing } from '../compare/answer-parts.js';
import { binaryXmlOf } from '../compare/binary-xml.js';
import { bodyLimits } from '../compare/read-body.js';

/** A message of a net.tcp session, read as far as routing needs. */
export interface SessionMessage {
  /** The strings that it adds to the session's dictionary, as they were sent. */
  readonly strings: Uint8Array;
  /** The rest of its bytes. */
  readonly xml: Uint8Array;
  /** The text of its addressing headers, and an empty one for each other header, by name. */
  readonly headers: ReadonlyMap<string, string>;
  readonly isFault: boolean;
  text(): string;
}

const maxDictionaryBytes = 256 * 1024;

/** Reads the messages that one side of a session sends. It must see them all, in their order. */
export function sessionReader(contentType: string): (bytes: Uint8Array) => SessionMessage {
  const session =
    contentType === binarySessionContentType ? new ReaderSession(maxDictionaryBytes) : undefined;
  return (bytes) => {
    const xml = session ? session.takeTable(bytes) : bytes;
    const sizeEnd = session ? bytes.findIndex((byte) => byte < 0x80) + 1 : 0;
    const open = () => {
      const reader = contentType.includes('msbin')
        ? new BinaryXmlReader(xml, bodyLimits, session)
        : new XmlTextReader(
            decodeText(Buffer.from(xml), parseContentType(contentType).charset),
            bodyLimits,
          );
      reader.acceptsControls = true;
      reader.nextContent();
      return reader;
    };
    const reader = open();
    const headers = new Map<string, string>();
    if (reader.nextContent() === 'start' && reader.name === 'Header') {
      while (reader.nextContent() === 'start') {
        const header = readElement(reader);
        const [first] = header.children;
        if (!isAddressing(header)) headers.set(header.name, headers.get(header.name) ?? '');
        else headers.set(header.name, first?.kind === 'text' ? first.text.trim() : '');
      }
      reader.nextContent();
    }
    return {
      strings: bytes.subarray(sizeEnd, bytes.length - xml.length),
      ...{ xml, headers },
      isFault: reader.nextContent() === 'start' && reader.name === 'Fault',
      text: () => formatXml(readElement(open())),
    };
  };
}

/** A message's bytes, with these strings before it if the session has a dictionary. */
export function withStrings(contentType: string, strings: readonly Uint8Array[], xml: Uint8Array) {
  if (contentType !== binarySessionContentType) return xml;
  const size = [];
  let left = strings.reduce((sum, { length }) => sum + length, 0);
  for (; left >= 0x80; left >>>= 7) size.push((left & 0x7f) | 0x80);
  return Buffer.concat([Buffer.of(...size, left), ...strings, xml]);
}

/** A message that neither uses nor adds to the session's dictionary. */
export function encodeAlone(contentType: string, text: string): Uint8Array {
  if (contentType.includes('msbin')) return withStrings(contentType, [], binaryXmlOf(text));
  return Buffer.from(text, /utf-16/i.test(contentType) ? 'utf16le' : 'utf8');
}
