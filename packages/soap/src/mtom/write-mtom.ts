import {
  type Tag,
  type TextType,
  WcfTextWriter,
  xmlSerializerLexical,
  type XmlWriter,
} from '@samewire/codecs';
import { joinBytes } from '@samewire/core';
import { bytesOfText } from '../streams/byte-input.js';
import { type OutgoingMessage, writeEnvelope } from '../wcf/write-message.js';

export const xopNamespace = 'http://www.w3.org/2004/08/xop/include';

/** WCF's threshold. Below it, a part's headers would cost more than base64 does. */
const mostInlineBytes = 767;

function isLong(base64: string, type: TextType | undefined): boolean {
  if (type !== 'bytes') return false;
  const padding = base64.endsWith('==') ? 2 : base64.endsWith('=') ? 1 : 0;
  return (base64.length / 4) * 3 - padding > mostInlineBytes;
}

const partId = (index: number) => `http://tempuri.org/${index}`;

/** Sets long runs of bytes aside, and writes a reference to each. */
class XopWriter extends WcfTextWriter {
  readonly parts: Uint8Array[] = [];

  override text(text: string, type?: TextType): void {
    if (isLong(text, type)) this.include(xmlSerializerLexical.bytes.parse(text));
    else super.text(text);
  }

  override textElement(tag: Tag, text: string, type?: TextType): void {
    if (isLong(text, type)) this.plainElement(tag, text, type);
    else super.textElement(tag, text);
  }

  override plainElement(tag: Tag, text: string, type?: TextType): void {
    if (!isLong(text, type)) return super.plainElement(tag, text);
    this.startTag(tag);
    this.text(text, type);
    this.end();
  }

  include(value: Uint8Array): void {
    this.start('Include', xopNamespace, 'xop');
    this.attribute('href', '', `cid:${partId(this.parts.push(value))}`);
    this.end();
  }
}

/** An XOP package as WCF writes it. A stream is the last part, and goes between head and tail. */
export function writeMtom(message: OutgoingMessage) {
  const { stream, version } = message;
  const { mediaType } = version.soap;
  const writer = new XopWriter();
  const body: (writer: XmlWriter) => void =
    stream?.around(() => writer.include(new Uint8Array(0))) ?? message.body;
  writeEnvelope(writer, { ...message, body });

  // Nobody can know the boundary beforehand, so no content holds it.
  const boundary = `uuid:${crypto.randomUUID()}+id=1`;
  const start = (index: number, transfer: string, type: string) =>
    `\r\n--${boundary}\r\nContent-ID: <${partId(index)}>\r\n` +
    `Content-Transfer-Encoding: ${transfer}\r\nContent-Type: ${type}\r\n\r\n`;
  const pieces = [
    start(0, '8bit', `application/xop+xml;charset=utf-8;type="${mediaType}"`),
    writer.finish(),
    ...writer.parts.flatMap((part, index) => [
      start(index + 1, 'binary', 'application/octet-stream'),
      part,
    ]),
  ];
  return {
    contentType:
      `multipart/related; type="application/xop+xml";start="<${partId(0)}>";` +
      `boundary="${boundary}";start-info="${mediaType}"`,
    head: joinBytes(pieces.map(bytesOfText)),
    tail: bytesOfText(`\r\n--${boundary}--\r\n`),
  };
}
